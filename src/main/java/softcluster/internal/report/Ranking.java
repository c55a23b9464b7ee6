package softcluster.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import softcluster.internal.util.Numbers;

/** Picks what is worth showing when there is too much. */
final class Ranking {
  private Ranking() {}

  /** The positions of the largest values, largest first; of equal ones, the earlier. */
  private static IntStream ranked(double[] values) {
    double[] keys =
        Numbers.map(values, value -> Double.isNaN(value) ? Double.POSITIVE_INFINITY : -value);
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(at -> keys[at]))
        .mapToInt(at -> at);
  }

  static int[] top(double[] values, int most) {
    return ranked(values).limit(most).toArray();
  }

  /** The same positions in their own order, which often means something, as with months. */
  static int[] topInOrder(double[] values, int most) {
    return topInOrder(values, most, at -> true);
  }

  static int[] topInOrder(double[] values, int most, IntPredicate admitted) {
    return ranked(values).filter(admitted).limit(most).sorted().toArray();
  }

  static int[] largest(long[] sizes, int most) {
    return topInOrder(Arrays.stream(sizes).asDoubleStream().toArray(), most);
  }

  /** At most so many positions below {@code length}, evenly spaced, with the first and the last. */
  static int[] spaced(int length, int most) {
    return IntStream.range(0, Math.min(length, most))
        .map(at -> length <= most ? at : (int) ((length - 1L) * at / (most - 1)))
        .toArray();
  }
}
