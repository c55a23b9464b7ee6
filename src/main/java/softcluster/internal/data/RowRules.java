package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/** What a row must satisfy, whether it joins a block or is scored alone. */
public record RowRules(Layout layout, Missing missing, RowCheck own) implements Serializable {
  /** Above this, sums of squares could overflow. */
  static final double LARGEST_VALUE = 1e100;

  /** Refuses a row that cannot be used, and returns how many of its cells are missing. */
  public int check(double[] row) {
    int absent = 0;
    for (int column = 0; column < row.length; column++) {
      if (Double.isNaN(row[column])) {
        absent++;
      } else if (Math.abs(row[column]) > LARGEST_VALUE) {
        throw new RowException(
            "column "
                + Words.quote(name(column))
                + " is "
                + row[column]
                + ". Values must be finite and at most 1e100 in size: correct the cell or remove"
                + " the row",
            JobSettings.orAsMissing(Double.toString(row[column]).replace("Infinity", "inf")),
            ".");
      }
    }
    int width = layout.kind().width();
    for (int column = 1; width > 1 && column < row.length; column++) {
      if (column % width > 0 && row[column - 1] > row[column]) {
        throw outOfOrder(show(name(column - 1), row[column - 1]), show(name(column), row[column]));
      }
    }
    return own.whyMissing(row, this::name) == null ? absent : row.length;
  }

  private RowException outOfOrder(String first, String next) {
    return new RowException(
        layout.kind() == Layout.Kind.INTERVAL
            ? "the lower bound "
                + first
                + " is above the upper bound "
                + next
                + ". Correct the interval."
            : "the corner "
                + first
                + " is above the next, "
                + next
                + ". A fuzzy number's corners must be in rising order.");
  }

  private String name(int column) {
    return layout.columns().get(column);
  }

  static String show(String column, double cell) {
    return Words.quote(column) + " (" + Words.number(cell) + ")";
  }

  /** Whether a row of usable numbers can still be refused, or count as missing. */
  boolean looksAtRows() {
    return layout.kind().width() > 1 || !(own instanceof RowCheck.None);
  }

  /** Any other sparse row is written out in full, for {@link #check} to judge. */
  boolean isComplete(SparseRow entries) {
    return Arrays.stream(entries.values()).allMatch(value -> Math.abs(value) <= LARGEST_VALUE)
        && own.whyMissing(entries.values(), at -> name(entries.columns()[at])) == null;
  }

  /** Whether a row with this many missing cells gets no result. */
  public boolean isSkipped(int absent) {
    return absent == layout.columns().size() || (absent > 0 && missing != Missing.PARTIAL);
  }

  /** What a row lacks, given that {@link #check} found it to lack something. */
  String describeMissing(double[] row) {
    int[] gaps = Numbers.where(row.length, column -> Double.isNaN(row[column]));
    return gaps.length > 0
        ? "column " + Words.quote(name(gaps[0])) + " has no value (empty, null or NaN)."
        : Objects.requireNonNull(own.whyMissing(row, this::name));
  }
}
