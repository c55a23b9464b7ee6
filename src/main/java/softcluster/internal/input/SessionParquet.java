package softcluster.internal.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.io.parquet.Footer;
import softcluster.internal.io.parquet.StoredColumn;
import softcluster.internal.spark.ParquetConf;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Lets a session read Parquet that Spark by itself refuses. Columns for which it has no type are
 * read as they are stored, and then decoded.
 *
 * @param first the footer of the first file; empty if only Spark can read it, as when it is
 *     encrypted
 */
record SessionParquet(Optional<Footer> first) {
  /** Whether Spark's vectorised reader can read such a file as it is. */
  static boolean isPlain(Footer footer) {
    return unknown(footer).isEmpty() && !hasSplitStreams(footer);
  }

  private static List<StoredColumn> unknown(Footer footer) {
    return StoredColumn.in(footer).stream().filter(StoredColumn::isUnknownToSpark).toList();
  }

  /** In Spark 3.5 and 4.0, only the reader of single rows knows this encoding. */
  private static boolean hasSplitStreams(Footer footer) {
    return footer
        .chunks()
        .anyMatch(chunk -> chunk.getEncodings().contains(Encoding.BYTE_STREAM_SPLIT));
  }

  /**
   * For nanoseconds Spark has a setting. The other types need a schema, which only the reader of
   * single rows follows.
   */
  private static boolean needsSchema(Footer footer) {
    return !unknown(footer).stream().allMatch(StoredColumn::hasNanoseconds);
  }

  /** A session that can read the files. The given one keeps its settings. */
  SparkSession session(SparkSession spark) {
    if (first.isEmpty() || isPlain(first.get())) {
      return spark;
    }
    requireKnownTypes(first.get());
    SparkSession own = spark.newSession();
    own.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    if (needsSchema(first.get()) || hasSplitStreams(first.get())) {
      own.conf().set("spark.sql.parquet.enableVectorizedReader", false);
    }
    return own;
  }

  private static void requireKnownTypes(Footer footer) {
    for (SchemaElement element : footer.content().getSchema()) {
      if (StoredColumn.isTooNew(element)) {
        throw new DataException(
            "Column "
                + Words.quote(element.getName())
                + " has a type that is newer than this Spark, as half floats are for Spark 3.5."
                + " Use Spark 4, or write the column in another type.");
      }
    }
  }

  /** Sets what the user's options and settings leave open. */
  DataFrameReader reader(SparkSession spark, Map<String, String> options) throws IOException {
    DataFrameReader reader =
        spark.read().format(Formats.PARQUET).option(ParquetConf.VERIFY_PAGES, true);
    SQLConf sql = spark.sessionState().conf();
    for (String option : List.of("datetimeRebaseMode", "int96RebaseMode")) {
      if (!sql.contains("spark.sql.parquet." + option + "InRead")) {
        reader.option(option, "CORRECTED");
      }
    }
    if (first.isPresent() && needsSchema(first.get())) {
      if (Boolean.parseBoolean(options.get("mergeSchema"))) {
        throw new SettingException(
            "--option mergeSchema cannot be used with the type of column "
                + Words.quote(unknown(first.get()).get(0).name())
                + ". Leave the option out.");
      }
      reader.schema(storedSchema(first.get(), sql));
    }
    return reader.options(options);
  }

  private static StructType storedSchema(Footer footer, SQLConf sql) throws IOException {
    Set<SchemaElement> unknown =
        unknown(footer).stream().map(StoredColumn::leaf).collect(Collectors.toSet());
    List<SchemaElement> elements =
        footer.content().getSchema().stream()
            .map(
                element ->
                    unknown.contains(element) ? StoredColumn.withoutAnnotation(element) : element)
            .toList();
    var bare =
        new ParquetMetadataConverter()
            .fromParquetMetadata(new FileMetaData(1, elements, 0, List.of()));
    return new ParquetToSparkSchemaConverter(sql).convert(bare.getFileMetaData().getSchema());
  }

  Dataset<Row> decode(Dataset<Row> frame) {
    Map<String, Column> decoded = new HashMap<>();
    for (StoredColumn column : first.map(SessionParquet::unknown).orElse(List.of())) {
      if (column.isList()) {
        throw new DataException(
            "Column "
                + Words.quote(column.name())
                + " holds lists of half floats. These files need Spark's reader,"
                + " which cannot read those. Write the column as floats of 32 bits.");
      }
      UDF1<Object, @Nullable Object> decoder = cell -> cell == null ? null : column.decode(cell);
      UserDefinedFunction function = functions.udf(decoder, DataType.fromDDL(column.sqlType()));

      Column stored = functions.col("`" + column.name().replace("`", "``") + "`");
      decoded.put(column.name(), function.apply(new Column[] {stored}));
    }
    return decoded.isEmpty() ? frame : frame.withColumns(decoded);
  }
}
