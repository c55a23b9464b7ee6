package softcluster.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import softcluster.internal.io.MatrixMarket;
import softcluster.internal.io.NpyFile;
import softcluster.internal.io.image.ImageSource;
import softcluster.internal.io.text.Gzip;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;

/** Tells the format of files from their names and first bytes. */
final class Formats {
  static final String DELIMITED = "csv";
  static final String WORKBOOK = "xlsx";
  static final String PARQUET = "parquet";
  static final String JSON = "json";
  static final String LIBSVM = "libsvm";
  static final String ARFF = "arff";
  static final String NPY = "npy";
  static final String MATRIX_MARKET = "mtx";
  static final String IMAGE = "image";
  static final Set<String> OF_FILES =
      Set.of(DELIMITED, WORKBOOK, PARQUET, "orc", JSON, LIBSVM, ARFF, NPY, MATRIX_MARKET, IMAGE);

  /** Those that are read without any source of Spark's. */
  static final Set<String> OUR_OWN = Set.of(DELIMITED, WORKBOOK, ARFF, NPY, MATRIX_MARKET);

  /** Formats with no declared types, where one bad cell turns a column of numbers into strings. */
  static final Set<String> UNTYPED = Set.of("json", "csv", "xml");

  private static final Map<String, String> BY_EXTENSION =
      Map.of(
          "xlsx", WORKBOOK,
          "xlsm", WORKBOOK,
          "parquet", PARQUET,
          "pq", PARQUET,
          "orc", "orc",
          "json", JSON,
          "jsonl", JSON,
          "ndjson", JSON,
          "libsvm", LIBSVM,
          "svm", LIBSVM);
  private static final Set<String> ARCHIVES =
      Set.of("zip", "7z", "rar", "tar", "tgz", "bz2", "xz", "zst", "npz");
  private static final Pattern EXTENSION = Pattern.compile("\\.([a-z7][a-z0-9]*?)(\\.gz)?$");
  private static final String BYTE_ORDER_MARK = "(?:\u00EF\u00BB\u00BF)?";
  private static final Pattern JSON_OBJECT = Pattern.compile(BYTE_ORDER_MARK + "\\s*\\{\\s*\"");
  private static final Pattern JSON_ARRAY =
      Pattern.compile(
          BYTE_ORDER_MARK
              + "\\s*\\[[ \\t]*[\\r\\n]\\s*\\{|"
              + BYTE_ORDER_MARK
              + "\\s*\\[\\s*\\{[^\\r\\n]*+(?<!\\])[\\r\\n]");
  private static final Pattern RELATION = Pattern.compile("(?im)^[ \\t]*@relation\\s");
  private static final Pattern WELL_LOG =
      Pattern.compile("(?i)(?:\\s++|#.*+)*+~V.*+(?:\\s++|#.*+)*+(?:VERS|WRAP)\\s*\\.");
  private static final Pattern LEADING_MARK =
      Pattern.compile("^(?:\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF)");
  private static final int SNIFFED_BYTES = 16384;

  private Formats() {}

  /** A format as a user may spell it. */
  static String named(String typed) {
    String format = typed.toLowerCase(Locale.ROOT);
    return format.matches("tsv|text|txt") ? DELIMITED : BY_EXTENSION.getOrDefault(format, format);
  }

  static String detect(List<Location.Entry> files) throws IOException {
    Location first = files.get(0).location();
    String start = start(first);
    // The bands of one image may be files of several formats.
    if (ImageSource.recognises(start)) {
      return IMAGE;
    }
    refuseMixture(files);
    if (ARCHIVES.contains(extension(first))) {
      throw new DataException(
          first.show()
              + " is an archive. Unpack it first: of compressed text, only .gz is read as it is.");
    }
    if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw new DataException(
          first.show()
              + " is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.");
    }
    if (WELL_LOG.matcher(asText(start)).lookingAt()) {
      throw new DataException(
          first.show()
              + " is a well log in the LAS format, which is not read. Convert it with Python's"
              + " lasio: lasio.read('in.las').df().to_csv('out.csv')");
    }
    String extension = extension(first);
    return extension.equals(ARFF) || extension.equals(NPY) || extension.equals(MATRIX_MARKET)
        ? extension
        : BY_EXTENSION.getOrDefault(extension, byContent(start));
  }

  /** Whether a JSON file is one array over many lines, rather than a record on each. */
  static boolean isJsonArray(Location file) throws IOException {
    return JSON_ARRAY.matcher(start(file)).lookingAt();
  }

  private static String byContent(String start) {
    if (start.startsWith("PAR1\u0015")) {
      return PARQUET;
    }
    if (start.startsWith("PK\u0003\u0004")) {
      return WORKBOOK;
    }
    if (start.startsWith(NpyFile.MAGIC)) {
      return NPY;
    }
    String text = asText(start);
    if (MatrixMarket.BANNER.matcher(text).lookingAt()) {
      return MATRIX_MARKET;
    }
    if (RELATION.matcher(text).find()) {
      return ARFF;
    }
    if (JSON_OBJECT.matcher(start).lookingAt()) {
      return JSON;
    }
    return LibsvmStart.matches(text) ? LIBSVM : DELIMITED;
  }

  /**
   * The start of a file, unpacked, with no byte order mark and without the zero bytes of UTF-16.
   * That gives its ASCII characters, which are enough to tell a format by.
   */
  private static String asText(String start) {
    String text = start;
    if (start.startsWith(Gzip.MAGIC)) {
      var packed = new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1));
      try (var in = new GZIPInputStream(packed)) {
        text = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
      } catch (IOException damaged) {
        // The reader of delimited text says what is wrong with such a file.
        return "";
      }
    }
    return LEADING_MARK.matcher(text).replaceFirst("").replace("\0", "");
  }

  /** A stray file, such as a README, must not pass for a part. */
  private static void refuseMixture(List<Location.Entry> files) {
    Location first = files.get(0).location();
    for (Location.Entry file : files) {
      if (!extension(file.location()).equals(extension(first))) {
        throw new DataException(
            "The input has files of more than one kind, such as "
                + first.show()
                + " and "
                + file.location().show()
                + ". Choose among them with a pattern such as 'folder/*.csv', or give --format to"
                + " read them all.");
      }
    }
  }

  /** In lower case, and under any .gz; empty if there is none. */
  private static String extension(Location file) {
    Matcher extension = EXTENSION.matcher(file.name().toLowerCase(Locale.ROOT));
    return extension.find() ? extension.group(1) : "";
  }

  private static String start(Location file) throws IOException {
    try (InputStream in = file.open()) {
      return new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
    }
  }
}
