package softcluster.internal.input;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.StringTokenizer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.util.Bytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Reads LIBSVM's sparse rows from lines of text. Spark's own source refuses indices that count from
 * 0, which is how scikit-learn writes them.
 */
final class Libsvm {
  static final String WIDTH = "numFeatures";
  static final String ZERO_BASED = "zeroBased";
  private static final String LINE = "value";

  /** A class, and the indices as they are written with their values. */
  private record Parsed(double label, int[] indices, double[] values) {}

  /** The least and the greatest index in some lines, and what is wrong with the first bad one. */
  private record Range(int least, int greatest, @Nullable String fault) implements Serializable {
    static Range of(Iterator<Row> lines) {
      var range = new Range(Integer.MAX_VALUE, -1, null);
      while (lines.hasNext()) {
        String line = lines.next().getString(0);
        Parsed row = parse(line);
        if (row == null) {
          return new Range(0, 0, line);
        }
        int last = row.indices.length - 1;
        range = last < 0 ? range : range.with(new Range(row.indices[0], row.indices[last], null));
      }
      return range;
    }

    Range with(Range later) {
      return new Range(
          Math.min(least, later.least),
          Math.max(greatest, later.greatest),
          fault != null ? fault : later.fault);
    }
  }

  /** A frame with the fields label and features. */
  record Opened(Dataset<Row> frame, boolean isZeroBased) {}

  private Libsvm() {}

  /**
   * Goes through the lines once, to find the width and whether some index is 0.
   *
   * @param options may give a least width, and say how the indices count
   */
  static Opened open(Dataset<Row> text, Map<String, String> options, String name) {
    Dataset<Row> lines = text.where(functions.not(text.col(LINE).rlike("^\\s*(#|$)")));
    JavaRDD<byte[]> ranges =
        lines
            .select(LINE)
            .javaRDD()
            .mapPartitions(some -> List.of(Bytes.of(Range.of(some))).iterator());
    Range range =
        ranges.collect().stream()
            .map(Bytes::<Range>unpack)
            .reduce(new Range(1, 0, null), Range::with);
    if (range.fault != null && range.fault.indexOf('\0') >= 0) {
      throw new DataException(
          name
              + " is not in UTF-8, or is packed under a name without .gz. Save it as UTF-8, or"
              + " rename it.");
    }
    if (range.fault != null) {
      throw new DataException(
          name
              + " has the line "
              + Words.quote(range.fault)
              + ". In LIBSVM each line must be a class and then pairs index:value, with indices"
              + " that rise. Correct the line.");
    }
    boolean isZeroBased =
        range.least == 0
            || option(options, ZERO_BASED, "true|false").map(Boolean::parseBoolean).orElse(false);
    int first = isZeroBased ? 0 : 1;
    int width =
        Math.max(
            Math.max(1, range.greatest + 1 - first),
            option(options, WIDTH, "[0-9]{1,9}").map(Integer::parseInt).orElse(0));
    Layout.checkWidth(width, name);
    UDF1<String, Double> label =
        line -> Double.valueOf(new StringTokenizer(line, " \t#").nextToken());
    UDF1<String, Vector> features =
        line -> {
          Parsed row = requireNonNull(parse(line));
          return Vectors.sparse(
              width, Arrays.stream(row.indices).map(index -> index - first).toArray(), row.values);
        };
    Dataset<Row> frame =
        lines.select(
            functions.udf(label, DataTypes.DoubleType).apply(lines.col(LINE)).as("label"),
            functions
                .udf(features, SQLDataTypes.VectorType())
                .apply(lines.col(LINE))
                .as("features", new AttributeGroup("features", width).toMetadata()),
            // The names of directories such as year=2026 follow as columns.
            functions.col("*"));
    return new Opened(frame.drop(LINE), isZeroBased);
  }

  private static Optional<String> option(Map<String, String> options, String key, String form) {
    Optional<String> value =
        options.entrySet().stream()
            .filter(option -> option.getKey().equalsIgnoreCase(key))
            .map(Map.Entry::getValue)
            .findFirst();
    if (value.isPresent() && !value.get().matches(form)) {
      throw new SettingException(
          "--option " + key + " cannot be " + Words.quote(value.get()) + ".");
    }
    return value;
  }

  /** Python writes a missing value as nan, which the JDK takes only as NaN. */
  private static double value(String text) {
    return text.equalsIgnoreCase("nan") ? Double.NaN : Double.parseDouble(text);
  }

  /** Null if the line is not of the form. A query's id and a comment are passed over. */
  private static @Nullable Parsed parse(String line) {
    var words =
        new StringTokenizer(line.indexOf('#') < 0 ? line : line.substring(0, line.indexOf('#')));
    int[] indices = new int[words.countTokens()];
    double[] values = new double[indices.length];
    int count = 0;
    try {
      double label = Double.parseDouble(words.nextToken());
      while (words.hasMoreTokens()) {
        String pair = words.nextToken();
        if (!pair.startsWith("qid:")) {
          int colon = pair.indexOf(':');
          indices[count] = Integer.parseInt(pair, 0, Math.max(0, colon), 10);
          values[count] = value(pair.substring(colon + 1));
          if (indices[count] <= (count == 0 ? -1 : indices[count - 1])
              || indices[count] == Integer.MAX_VALUE) {
            return null;
          }
          count++;
        }
      }
      return new Parsed(label, Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
    } catch (NumberFormatException | NoSuchElementException notANumber) {
      return null;
    }
  }
}
