package softcluster.internal.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Layout;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.spark.FrameSchema;
import softcluster.internal.spark.Head;
import softcluster.internal.spark.SparkErrors;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Opens an input with one of Spark's data sources. */
record FrameInput(Input input, String format, Engines engines) {
  /**
   * Spark reads a set of files largest first. Up to this many are read one by one, to keep them in
   * order.
   */
  static final int MOST_ORDERED_FILES = 200;

  /**
   * Opens a source whose files, if it has any, we do not list: a catalog table, a database, or
   * another Spark source.
   */
  Source openSource() {
    refuseTextOptions();
    return open(List.of(), this::loadSource);
  }

  private Dataset<Row> loadSource() {
    DataFrameReader reader =
        reader(engines.spark().session(), Objects.requireNonNullElse(input.format(), format));
    return switch (format) {
      case "table" -> reader.table(input.name());
      case "jdbc" -> database(reader).load();
      default -> input.name().equals("-") ? reader.load() : reader.load(input.name());
    };
  }

  /**
   * The input's name is the JDBC URL if it begins with "jdbc:", and otherwise the table, unless an
   * option names that.
   */
  private DataFrameReader database(DataFrameReader reader) {
    boolean hasTable =
        input.options().keySet().stream().anyMatch(key -> key.matches("(?i)dbtable|query"));
    if (!input.name().startsWith("jdbc:")) {
      return hasTable ? reader : reader.option("dbtable", input.name());
    }
    if (!hasTable) {
      throw new SettingException(
          "Say what to read from the database: --option dbtable=NAME or --option query=SQL.");
    }
    return reader.option("url", input.name());
  }

  Source openFiles(List<Location.Entry> files) {
    refuseTextOptions();
    return format.equals(Formats.PARQUET)
        ? new ParquetInput(input, engines, parquet -> open(files, () -> load(files, parquet)))
            .open(files)
        : open(files, () -> load(files));
  }

  /** Into how many parts each of so many files is cut at least, where a part has 4 MB or more. */
  static int partsPerFile(int files) {
    return files > MOST_ORDERED_FILES
        ? Partitioning.USUAL
        : (Partitioning.USUAL + files - 1) / files;
  }

  private Dataset<Row> load(List<Location.Entry> files, SessionParquet parquet) throws IOException {
    SparkSession spark = parquet.session(engines.spark().session());
    engines.cutFiles(spark, partsPerFile(files.size()));
    return parquet.decode(inOrder(parquet.reader(spark, input.options()), files));
  }

  private Dataset<Row> load(List<Location.Entry> files) throws IOException {
    Location first = files.get(0).location();
    SparkSession spark = engines.spark().session();
    engines.cutFiles(spark, partsPerFile(files.size()));
    DataFrameReader reader = reader(spark, format.equals(Formats.LIBSVM) ? "text" : format);
    if (format.equals(Formats.JSON) && Formats.isJsonArray(first)) {
      reader.option("multiLine", true);
    } else if (format.equals(Formats.JSON) && input.options().isEmpty()) {
      // Spark goes through JSON once for its schema and once for its rows, so the lines are kept.
      Dataset<Row> lines = inOrder(reader(spark, "text"), files);
      if (lines.columns().length == 1) {
        return reader.json(engines.keepUntilRead(lines).as(Encoders.STRING()));
      }
    }
    return inOrder(reader, files);
  }

  private Dataset<Row> inOrder(DataFrameReader reader, List<Location.Entry> files)
      throws IOException {
    Location given = engines.storage().locate(input.name());
    Dataset<Row> all = reader.load(given.exists() ? literal(given) : given.toString());
    if (files.size() == 1
        || files.size() > MOST_ORDERED_FILES
        || all.inputFiles().length != files.size()) {
      return all;
    }
    DataFrameReader each =
        (given.isDirectory() ? reader.option("basePath", given.toString()) : reader)
            .schema(all.schema());
    return files.stream()
        .map(file -> each.load(literal(file.location())))
        .reduce(Dataset::union)
        .orElseThrow();
  }

  /** Escapes glob characters, since Spark treats every path as a pattern. */
  private static String literal(Location path) {
    return path.toString().replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
  }

  private DataFrameReader reader(SparkSession spark, String source) {
    DataFrameReader reader = spark.read().format(source);
    // By default Spark turns a broken record into nulls.
    return (Formats.UNTYPED.contains(format) ? reader.option("mode", "FAILFAST") : reader)
        .options(input.options());
  }

  private void refuseTextOptions() {
    input.refuseTextOptions("Spark's " + format + " source");
  }

  /** The typed columns of all fields of a data source, with the conventions of its format. */
  static Schema schema(StructType struct, Head head, String format, TextOptions options) {
    Layout.checkWidth(struct.size(), "The input");
    var hints =
        DeclaredColumns.Hints.ofFile(
            !Formats.UNTYPED.contains(format), options.decimal(), options.na());
    Schema found = FrameSchema.of(struct, head, Numbers.range(struct.size()), hints);
    List<Column> columns = new ArrayList<>(found.columns());
    columns.replaceAll(
        column ->
            format.equals(Formats.LIBSVM) && column.name().equals("label")
                ? Column.scalar(column.name(), column.field(), Column.Type.CLASS, false)
                : column);
    return DeclaredColumns.ofFile(found.fields(), columns, format);
  }

  private Source source(Dataset<Row> frame, boolean isZeroBased) {
    Schema schema = schema(frame.schema(), Head.of(frame), format, input.text());
    return new Source(
        new Schema(schema.fields(), schema.columns(), format, List.of(), isZeroBased),
        format.equals(Formats.LIBSVM) || Formats.UNTYPED.contains(format),
        packer -> {
          CachedRows rows = engines.spark().read(frame, packer, format);
          engines.releaseLines();
          return rows;
        });
  }

  private Source open(List<Location.Entry> files, Callable<Dataset<Row>> load) {
    // Outside the try, since a Spark that cannot start is no fault of the input.
    engines.spark().session();
    try {
      if (format.equals(Formats.LIBSVM)) {
        Libsvm.Opened rows =
            Libsvm.open(engines.keepUntilRead(load.call()), input.options(), input.show());
        return source(rows.frame(), rows.isZeroBased());
      }
      return source(load.call(), false);
    } catch (DataException | SettingException e) {
      throw e;
    } catch (Exception e) {
      Outages.rethrow(input.show(), e);
      if (SparkErrors.isClusterFailure(e)) {
        throw new IllegalStateException("Spark could not open " + input.show(), e);
      }
      if (SparkErrors.isUnknownDataSource(e)) {
        throw new SettingException(
                "--format "
                    + Words.quote(format)
                    + " is not a data source that this Spark has. "
                    + Words.didYouMean(format, new TreeSet<>(Formats.OF_FILES))
                    + " Add others with spark-submit --packages.")
            .causedBy(e);
      }
      throw new DataException(
              input.show()
                  + " cannot be read as "
                  + format
                  + ": "
                  + Words.firstLine(e)
                  + "."
                  + advice(files))
          .causedBy(e);
    }
  }

  private String advice(List<Location.Entry> files) {
    Stream<String> faults = files.stream().flatMap(file -> brokenJson(file.location()).stream());
    String advice =
        " Each line must be one record, in UTF-8. For other forms give --option"
            + " multiLine=true or --option encoding=NAME.";
    return format.equals(Formats.JSON) ? faults.findFirst().orElse("") + advice : "";
  }

  /** Where a file's syntax first goes wrong, which Spark does not say. */
  private Optional<String> brokenJson(Location file) {
    JsonFactory lenient =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .build();
    try (InputStream in = Gzip.open(file);
        JsonParser parser = lenient.createParser(in)) {
      while (parser.nextToken() != null) {
        parser.skipChildren();
      }
      return Optional.empty();
    } catch (JsonParseException e) {
      return Optional.of(
          " See line "
              + e.getLocation().getLineNr()
              + " of "
              + Words.printable(file.name(), 100)
              + ".");
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
