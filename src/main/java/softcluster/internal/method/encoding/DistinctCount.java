package softcluster.internal.method.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.TreeSet;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Rows;
import softcluster.internal.util.SeededHash;

/**
 * Counts different values in bounded memory, by keeping the 4,096 smallest of their hashes
 * (Bar-Yossef et al. 2002). It is exact below 4,096 values, and beyond has a standard error of
 * 1.6%. The order of the values does not matter.
 */
public final class DistinctCount implements Serializable {
  private static final int KEPT = 4096;

  /** The smallest hashes so far. Hashes are uniform from 0 to 1. */
  private final TreeSet<Double> least = new TreeSet<>();

  private boolean hasFraction;

  void add(double value) {
    hasFraction |= Math.abs(value % 1) > 0;
    keep(SeededHash.uniform(SeededHash.hash(0, Double.doubleToLongBits(value)), 0));
  }

  DistinctCount addAll(DistinctCount other) {
    hasFraction |= other.hasFraction;
    other.least.forEach(this::keep);
    return this;
  }

  private void keep(double hash) {
    if (least.size() < KEPT) {
      least.add(hash);
    } else if (hash < least.last() && least.add(hash)) {
      least.pollLast();
    }
  }

  double estimate() {
    return least.size() < KEPT ? least.size() : (KEPT - 1) / least.last();
  }

  /**
   * For each of some columns, about how many different values it has; 0 unless all are whole
   * numbers.
   */
  public static double[] ofWholeNumbers(Rows rows, int[] columns) {
    Aggregation.Merger<DistinctCount[]> merge =
        (earlier, later) -> {
          Arrays.setAll(earlier, at -> earlier[at].addAll(later[at]));
          return earlier;
        };
    var pass = new Aggregation<>("look for codes", () -> count(columns), merge);
    return Arrays.stream(rows.aggregate(pass))
        .mapToDouble(count -> count.hasFraction ? 0 : count.estimate())
        .toArray();
  }

  private static Aggregation.Accumulator<DistinctCount[]> count(int[] columns) {
    var counts = new DistinctCount[columns.length];
    Arrays.setAll(counts, at -> new DistinctCount());
    return new Aggregation.Accumulator<>(
        (block, position) -> {
          for (int at = 0; at < columns.length; at++) {
            for (int row = 0; row < block.rows(); row++) {
              if (block.weight(row) > 0) {
                counts[at].add(block.value(row, columns[at]));
              }
            }
          }
        },
        () -> counts);
  }
}
