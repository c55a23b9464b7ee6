package softcluster.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/** What every row must satisfy, whether it joins a block or is scored alone. */
public final class RowChecks {
  /** Above this, sums of squares could overflow. */
  static final double LARGEST_VALUE = 1e100;

  private RowChecks() {}

  /** Refuses a row that no method can use, and returns how many of its cells are missing. */
  public static int check(double[] values, Layout layout) {
    int absent = 0;
    for (int column = 0; column < values.length; column++) {
      if (Double.isNaN(values[column])) {
        absent++;
      } else if (Math.abs(values[column]) > LARGEST_VALUE) {
        throw new RowException(
            "column "
                + Words.quote(layout.columns().get(column))
                + " is "
                + values[column]
                + ". Values must be finite and at most 1e100 in size: correct the cell or remove"
                + " the row",
            JobSettings.orAsMissing(Double.toString(values[column]).replace("Infinity", "inf")),
            ".");
      }
    }
    if (layout.kind() == Layout.Kind.DIRECTION) {
      return isZero(values) ? values.length : absent;
    }
    if (layout.kind() == Layout.Kind.PROFILE) {
      return isConstant(values) ? values.length : absent;
    }
    if (layout.kind() != Layout.Kind.NUMBER) {
      checkOrder(values, layout);
    }
    return absent;
  }

  private static boolean isZero(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == 0);
  }

  private static boolean isConstant(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    return range.getMin() >= range.getMax();
  }

  private static void checkOrder(double[] values, Layout layout) {
    Layout.Kind kind = layout.kind();
    IntFunction<String> cell =
        column ->
            Words.quote(layout.columns().get(column)) + " (" + Words.number(values[column]) + ")";
    for (int column = 0; column < values.length; column++) {
      if (kind == Layout.Kind.NON_NEGATIVE && values[column] < 0) {
        throw new RowException(
            "column "
                + cell.apply(column)
                + " is negative, but counts and dissimilarities must be 0 or more. Correct the"
                + " cell.");
      }
      if (column % kind.width() > 0 && values[column - 1] > values[column]) {
        throw new RowException(
            kind == Layout.Kind.INTERVAL
                ? "the lower bound "
                    + cell.apply(column - 1)
                    + " is above the upper bound "
                    + cell.apply(column)
                    + ". Correct the interval."
                : "the corner "
                    + cell.apply(column - 1)
                    + " is above the next, "
                    + cell.apply(column)
                    + ". A fuzzy number's corners must be in rising order.");
      }
    }
  }

  /** Whether a row of finite numbers can still be refused, or count as missing. */
  static boolean looksAtRows(Layout layout) {
    return layout.kind() != Layout.Kind.NUMBER && !layout.kind().takesCategories();
  }

  /** Any other sparse row is written out in full, for {@link #check} to judge. */
  static boolean isPlainlyValid(SparseRow entries, Layout layout) {
    double least = layout.kind() == Layout.Kind.NON_NEGATIVE ? 0 : -LARGEST_VALUE;
    return Arrays.stream(entries.values())
            .allMatch(value -> value >= least && value <= LARGEST_VALUE)
        && !(layout.kind() == Layout.Kind.DIRECTION && isZero(entries.values()));
  }

  /** Whether a row with this many missing cells gets no result. */
  static boolean isSkipped(int absent, Layout layout, Missing missing) {
    return absent == layout.columns().size() || (absent > 0 && missing != Missing.PARTIAL);
  }

  /** What a row lacks, given that {@link #check} found it to lack something. */
  static String describeMissing(double[] values, Layout layout) {
    return IntStream.range(0, values.length)
        .filter(column -> Double.isNaN(values[column]))
        .mapToObj(
            column ->
                "column "
                    + Words.quote(layout.columns().get(column))
                    + " has no value (empty, null or NaN).")
        .findFirst()
        .orElse(
            layout.kind() == Layout.Kind.PROFILE
                ? "all its values are equal, so the row has no shape and counts as missing."
                : "every value is 0, so the row has no direction and counts as missing.");
  }
}
