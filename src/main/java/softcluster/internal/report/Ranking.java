package softcluster.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks what is worth showing when there is too much. */
final class Ranking {
  private Ranking() {}

  /** The positions of the largest values, largest first; of equal ones, the earlier. */
  static int[] top(double[] values, int most) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                at -> Double.isNaN(values[at]) ? Double.POSITIVE_INFINITY : -values[at]))
        .limit(most)
        .mapToInt(at -> at)
        .toArray();
  }

  /** The same positions in their own order, which often means something, as with months. */
  static int[] topInOrder(double[] values, int most) {
    return Arrays.stream(top(values, most)).sorted().toArray();
  }

  /** At most so many positions below {@code length}, evenly spaced, with the first and the last. */
  static int[] spaced(int length, int most) {
    return IntStream.range(0, Math.min(length, most))
        .map(at -> length <= most ? at : (int) ((length - 1L) * at / (most - 1)))
        .toArray();
  }
}
