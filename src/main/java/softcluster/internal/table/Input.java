package softcluster.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.DataException;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Words;
import softcluster.internal.spark.Storage;
import softcluster.internal.table.source.Engine;
import softcluster.internal.table.source.Table;
import softcluster.internal.table.text.TextOptions;
import softcluster.internal.table.text.TextTable;

/**
 * What a user named as input, and how it is to be read.
 *
 * @param format null to go by the name and the first bytes
 * @param options for a Spark data source
 */
public record Input(
    String name, @Nullable String format, Map<String, String> options, TextOptions text) {
  private static final String DELIMITED = "csv";
  private static final String WORKBOOK = "xlsx";
  private static final Map<String, String> BY_EXTENSION =
      Map.of(
          "xlsx", WORKBOOK, "xlsm", WORKBOOK, "parquet", "parquet", "pq", "parquet", "orc", "orc",
          "json", "json", "jsonl", "json", "ndjson", "json", "libsvm", "libsvm", "svm", "libsvm");
  private static final Set<String> FILE_FORMATS =
      Set.of(DELIMITED, WORKBOOK, "parquet", "orc", "json", "libsvm");

  /** Local text up to this size is fitted without Spark, if the heap is ample. */
  private static final long MOST_BYTES_IN_PROCESS = 256L << 20;

  private static final int HEAP_PER_BYTE = 12;
  private static final int COMPRESSION = 10;

  /**
   * Spark reads a set of files largest first. Up to this many are read one by one, to keep them in
   * order.
   */
  private static final int MOST_ORDERED_FILES = 200;

  /** The same input with one more option. */
  public Input with(String key, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(key, value);
    return new Input(name, format, more, text);
  }

  public Table open(Engine engine) {
    String stated =
        format == null
            ? (name.startsWith("jdbc:") ? "jdbc" : null)
            : format
                .toLowerCase(Locale.ROOT)
                .replaceAll("^(tsv|text|txt)$", DELIMITED)
                .replace("jsonl", "json");
    try {
      if (stated != null && !FILE_FORMATS.contains(stated)) {
        return openSource(engine, stated);
      }
      List<FileStatus> files = InputFiles.find(engine.storage(), name);
      String kind = stated != null ? stated : detect(engine.storage(), files.get(0).getPath());
      boolean isOurs =
          kind.equals(WORKBOOK)
              || (kind.equals(DELIMITED) && (stated == null || options.isEmpty()));
      return isOurs ? openText(engine, kind, files) : openFiles(engine, kind, files);
    } catch (IOException | UncheckedIOException e) {
      throw new DataException(
          Words.printable(name, 500) + " cannot be read: " + Words.firstLine(e) + ".", e);
    }
  }

  private static String detect(Storage storage, Path file) throws IOException {
    String start;
    try (InputStream in = storage.open(file)) {
      start = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    }
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new DataException(
          Storage.show(file)
              + " is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.");
    }
    String extension =
        file.getName()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\.gz$", "")
            .replaceFirst("(?s).*\\.", "");
    String byContent =
        start.equals("PAR1") ? "parquet" : start.equals("PK\u0003\u0004") ? WORKBOOK : DELIMITED;
    return BY_EXTENSION.getOrDefault(extension, byContent);
  }

  private Table openText(Engine engine, String kind, List<FileStatus> files) throws IOException {
    if (!options.isEmpty()) {
      throw new SettingException(
          "--option is for Spark's data sources. For text and workbooks use --delimiter,"
              + " --encoding, --decimal, --no-header and --sheet.");
    }
    long bytes =
        files.stream()
            .mapToLong(
                file ->
                    file.getLen()
                        * (kind.equals(WORKBOOK) || file.getPath().getName().endsWith(".gz")
                            ? COMPRESSION
                            : 1))
            .sum();
    if (!Storage.isLocal(files.get(0).getPath())
        || bytes
            > Math.min(MOST_BYTES_IN_PROCESS, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE)) {
      engine.useSpark();
    }
    if (kind.equals(DELIMITED)) {
      refuse(text.sheet() != null, "--sheet", "delimited text");
      return TextTable.delimited(engine.storage(), files, text);
    }
    refuse(
        text.delimiter() != null || text.encoding() != null,
        "--delimiter or --encoding",
        "a workbook");
    if (files.size() > 1) {
      throw new DataException(
          name + " names " + files.size() + " workbooks. Give one, or save them as CSV files.");
    }
    return TextTable.workbook(engine.storage(), files.get(0), text);
  }

  private static void refuse(boolean isGiven, String flags, String kind) {
    if (isGiven) {
      throw new SettingException(
          flags + " does not apply to " + kind + ". Leave it out, or give the right --format.");
    }
  }

  private Table openFiles(Engine engine, String kind, List<FileStatus> files) throws IOException {
    Path given = engine.storage().path(name);
    boolean isLiteral = engine.storage().exists(given);
    boolean isDirectory = engine.storage().isDirectory(given);
    return openFrame(
        engine,
        kind,
        reader -> {
          Dataset<Row> all = reader.load(isLiteral ? literal(given) : given.toString());
          if (files.size() == 1
              || files.size() > MOST_ORDERED_FILES
              || kind.equals("libsvm")
              || all.inputFiles().length != files.size()) {
            return all;
          }
          DataFrameReader each =
              (isDirectory ? reader.option("basePath", given.toString()) : reader)
                  .schema(all.schema());
          return files.stream()
              .map(file -> each.load(literal(file.getPath())))
              .reduce(Dataset::union)
              .orElseThrow();
        });
  }

  /** Spark takes every path for a pattern. */
  private static String literal(Path path) {
    return path.toString().replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0");
  }

  private Table openSource(Engine engine, String source) {
    return openFrame(
        engine,
        source,
        reader ->
            switch (source) {
              case "table" -> reader.table(name);
              case "jdbc" ->
                  (name.startsWith("jdbc:")
                          ? reader.option("url", name)
                          : options.containsKey("dbtable") || options.containsKey("query")
                              ? reader
                              : reader.option("dbtable", name))
                      .load();
              default -> name.equals("-") ? reader.load() : reader.load(name);
            });
  }

  private Table openFrame(
      Engine engine, String kind, Function<DataFrameReader, Dataset<Row>> load) {
    refuse(
        text.delimiter() != null
            || text.encoding() != null
            || text.headerLine() != null
            || text.sheet() != null,
        "--delimiter, --encoding, --no-header, --header-line or --sheet",
        "Spark's " + kind + " source");
    DataFrameReader reader =
        engine
            .spark()
            .read()
            .format(format != null && !FILE_FORMATS.contains(kind) ? format : kind);
    // By default Spark turns a broken record into nulls.
    reader =
        (kind.equals("json") || kind.equals(DELIMITED) ? reader.option("mode", "FAILFAST") : reader)
            .options(options);
    try {
      return new FrameTable(load.apply(reader), kind, text.decimal());
    } catch (DataException | SettingException e) {
      throw e;
    } catch (Exception e) {
      if (String.valueOf(e.getMessage()).contains("DATA_SOURCE_NOT_FOUND")) {
        throw new SettingException(
            "--format "
                + Words.quote(kind)
                + " is not a data source that this Spark has. "
                + Words.didYouMean(kind, new TreeSet<>(FILE_FORMATS))
                + " Add others with spark-submit --packages.",
            e);
      }
      throw new DataException(
          show() + " cannot be read as " + kind + ": " + Words.firstLine(e) + ".", e);
    }
  }

  /** The name, without what may be a password. */
  public String show() {
    return name.startsWith("jdbc:")
        ? "the database"
        : Words.printable(name.replaceFirst("//[^/@]*:[^/@]*@", "//"), 500);
  }

  /** The files that are read, if the input is files at all. */
  public List<Path> files(Storage storage) {
    try {
      return name.startsWith("jdbc:")
          ? List.of()
          : InputFiles.find(storage, name).stream().map(FileStatus::getPath).toList();
    } catch (IOException | DataException | SettingException notFiles) {
      return List.of();
    }
  }
}
