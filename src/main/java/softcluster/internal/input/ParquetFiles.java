package softcluster.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.column.statistics.BinaryStatistics;
import org.apache.parquet.hadoop.Footer;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.execution.datasources.parquet.ParquetUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.CachedRows;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.spark.FrameBatches;
import softcluster.internal.spark.Head;
import softcluster.internal.spark.ParquetConf;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.Names;

/** Local Parquet files of one schema, which this process reads as Spark would. */
record ParquetFiles(Configuration configuration, StructType schema, List<ParquetSplit> splits)
    implements Head {
  /** Decoded, a value takes 8 bytes, and the heap must be this many times the size of all. */
  private static final int HEAP_PER_BYTE = 3;

  /** Empty if Spark must read the input. */
  static Optional<Source> open(Input input, List<Location.Entry> files, Engines engines) {
    // The name of a directory such as year=2026 adds a column, which only Spark finds.
    Location folder = Objects.requireNonNull(files.get(0).location().parent());
    boolean isPartitioned =
        folder.name().contains("=")
            || files.stream().anyMatch(file -> !folder.equals(file.location().parent()));
    if (isPartitioned || !input.options().isEmpty() || !folder.isLocal()) {
      return Optional.empty();
    }
    Engine engine = engines.local();
    try {
      return open(files, engines.storage(), engine.partitioning())
          .map(
              parquet -> {
                Schema schema =
                    FrameInput.schema(parquet.schema, parquet, Formats.PARQUET, input.text());
                return new Source(schema, false, packer -> parquet.read(packer, engine));
              });
    } catch (Exception e) {
      throw ParquetSplit.unreadable(input.show(), e);
    }
  }

  /** Empty if the files do not fit in the heap, or if only a session can read them. */
  private static Optional<ParquetFiles> open(
      List<Location.Entry> files, Storage storage, Partitioning partitioning) throws IOException {
    Configuration configuration = storage.configuration();
    ParquetConf.defaults().forEach(configuration::set);
    List<ParquetMetadata> footers = new ArrayList<>();
    long room = Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE;
    for (Location.Entry file : files) {
      try (var reader =
          ParquetFileReader.open(HadoopInputFile.fromPath(path(file), configuration))) {
        footers.add(reader.getFooter());
        room -= decodedBytes(reader.getFooter());
      }
      if (room < 0) {
        return Optional.empty();
      }
    }
    MessageType stored = footers.get(0).getFileMetaData().getSchema();
    if (!NanosecondTimes.in(stored).equals(NanosecondTimes.NONE)
        || !footers.stream()
            .allMatch(footer -> footer.getFileMetaData().getSchema().equals(stored))) {
      return Optional.empty();
    }
    StructType schema =
        ParquetFileFormat.readSchemaFromFooter(
                new Footer(path(files.get(0)), footers.get(0)),
                new ParquetToSparkSchemaConverter(configuration))
            .asNullable();
    if (!ParquetUtils.isBatchReadSupportedForSchema(SQLConf.get(), schema)
        || Arrays.stream(schema.fieldNames()).map(Names::fold).distinct().count() < schema.size()) {
      return Optional.empty();
    }
    int parts =
        partitioning.isFormer()
            ? Runtime.getRuntime().availableProcessors()
            : FrameInput.partsPerFile(files.size());
    List<ParquetSplit> splits = new ArrayList<>();
    for (int at = 0; at < files.size(); at++) {
      splits.addAll(split(files.get(at), footers.get(at), parts));
    }
    return Optional.of(new ParquetFiles(configuration, schema, splits));
  }

  private static Path path(Location.Entry file) {
    return new Path(file.location().uri());
  }

  private static long decodedBytes(ParquetMetadata footer) {
    return footer.getBlocks().stream()
        .flatMap(group -> group.getColumns().stream())
        .mapToLong(
            chunk ->
                Math.max(
                    bytesPerValue(chunk) * chunk.getValueCount(), chunk.getTotalUncompressedSize()))
        .sum();
  }

  /** A dictionary stores a long text once, but the blocks hold it for every row. */
  private static long bytesPerValue(ColumnChunkMetaData chunk) {
    return (long) Double.BYTES
        + (chunk.getStatistics() instanceof BinaryStatistics texts && texts.hasNonNullValue()
            ? Math.max(texts.genericGetMin().length(), texts.genericGetMax().length())
            : 0);
  }

  /** Cuts a file as Spark does, so that sums are taken in the same order with it and without. */
  private static List<ParquetSplit> split(Location.Entry file, ParquetMetadata footer, int parts) {
    long least = SQLConf.get().filesOpenCostInBytes();
    long size =
        Math.min(
            SQLConf.get().filesMaxPartitionBytes(),
            Math.max(least, (file.length() + least) / parts));
    Map<String, String> metadata = footer.getFileMetaData().getKeyValueMetaData();
    return LongStream.iterate(0, start -> start < file.length(), start -> start + size)
        .mapToObj(
            start ->
                new ParquetSplit(
                    path(file), start, Math.min(size, file.length() - start), metadata))
        .toList();
  }

  private CachedRows read(Packer packer, Engine engine) {
    StructType used = select(packer.usedFields());
    CachedRows rows =
        engine.read(
            splits,
            split -> packer.pack(new FrameBatches(split.open(configuration, used), packer)));
    return engine.partitioning().asked().map(rows::repartitioned).orElse(rows);
  }

  private StructType select(int[] fields) {
    return new StructType(
        Arrays.stream(fields)
            .mapToObj(field -> schema.fields()[field])
            .toArray(StructField[]::new));
  }

  @Override
  public List<Row> rows(int[] fields, int count) {
    return first(fields, count, row -> true);
  }

  @Override
  public List<Row> values(int field, int count) {
    return first(new int[] {field}, count, row -> !row.isNullAt(0));
  }

  private List<Row> first(int[] fields, int count, Predicate<InternalRow> isWanted) {
    var convert = CatalystTypeConverters.createToScalaConverter(select(fields));
    List<Row> found = new ArrayList<>();
    for (int at = 0; at < splits.size() && found.size() < count; at++) {
      try (ParquetSplit.Cursor rows = splits.get(at).open(configuration, select(fields))) {
        for (InternalRow row = rows.next();
            row != null && found.size() < count;
            row = rows.next()) {
          if (isWanted.test(row)) {
            found.add((Row) convert.apply(row));
          }
        }
      }
    }
    return found;
  }
}
