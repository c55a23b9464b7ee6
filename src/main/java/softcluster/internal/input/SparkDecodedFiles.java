package softcluster.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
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
import softcluster.internal.io.parquet.Footer;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Packer;
import softcluster.internal.spark.FrameBatches;
import softcluster.internal.spark.Head;
import softcluster.internal.spark.ParquetConf;
import softcluster.internal.util.Names;

/** Local Parquet files of one schema, which this process reads with Spark's decoder. */
record SparkDecodedFiles(Configuration configuration, StructType schema, List<ParquetSplit> splits)
    implements Head {
  /** Empty if only a session can read the files. Each is cut into so many parts. */
  static Optional<Source> open(Input input, List<Footer> footers, int parts, Engines engines) {
    Configuration configuration = engines.storage().configuration();
    ParquetConf.defaults().forEach(configuration::set);
    List<ParquetSplit> splits = new ArrayList<>();
    for (Footer footer : footers) {
      Path path = new Path(footer.file().location().uri());
      footer
          .ranges(parts)
          .forEach(
              range ->
                  splits.add(
                      new ParquetSplit(path, range.start(), range.length(), footer.metadata())));
    }
    try {
      return schema(splits.get(0).file(), configuration)
          .map(
              struct ->
                  new SparkDecodedFiles(configuration, struct, splits)
                      .source(input, engines.local()));
    } catch (Exception e) {
      throw Footer.unreadable(input.show(), e);
    }
  }

  private static Optional<StructType> schema(Path file, Configuration configuration)
      throws IOException {
    try (var reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, configuration))) {
      StructType schema =
          ParquetFileFormat.readSchemaFromFooter(
                  new org.apache.parquet.hadoop.Footer(file, reader.getFooter()),
                  new ParquetToSparkSchemaConverter(configuration))
              .asNullable();
      boolean hasDistinctNames =
          Arrays.stream(schema.fieldNames()).map(Names::fold).distinct().count() == schema.size();
      return Optional.of(schema)
          .filter(
              any ->
                  hasDistinctNames
                      && ParquetUtils.isBatchReadSupportedForSchema(SQLConf.get(), schema));
    }
  }

  private Source source(Input input, Engine engine) {
    return new Source(
        FrameInput.schema(schema, this, Formats.PARQUET, input.text()),
        false,
        packer -> read(packer, engine));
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
