package softcluster.internal.fit.sizes;

import java.util.Arrays;
import softcluster.internal.util.Numbers;

/**
 * The dual of the assignment of rows under bounds, smoothed by a temperature, about the offsets of
 * one pass. It is concave. A positive offset is the price of a cluster's upper bound, and a
 * negative one that of its lower.
 *
 * @param least what each soft size is to stay above
 */
record SmoothDual(
    SizeSums sums, double[] offsets, double temperature, double[] least, double[] most) {
  private static final int MOST_SWEEPS = 300;

  /** The sweeps end when none moves a size by more than this share of the worst miss. */
  private static final double SWEEP_TOLERANCE = 1e-3;

  /** Offsets to try, and what the quadratic model expects them to add to the value. */
  record Proposal(double[] offsets, double gain) {}

  /** A lower bound on the cost of any assignment within the bounds, as the temperature nears 0. */
  double value() {
    return sums.leastSums - sums.softening - price(offsets);
  }

  double price(double[] at) {
    return Numbers.sum(
        at.length, cluster -> at[cluster] * (at[cluster] > 0 ? most : least)[cluster]);
  }

  /** The farthest that a soft size is from where the maximum has it. */
  double miss() {
    return Numbers.max(
        Numbers.vector(
            offsets.length,
            cluster -> {
              double size = sums.softSizes[cluster];
              double above = size - most[cluster];
              double below = least[cluster] - size;
              return offsets[cluster] == 0
                  ? Math.max(0, Math.max(above, below))
                  : Math.abs(offsets[cluster] > 0 ? above : below);
            }));
  }

  /**
   * A damped Newton step. The Hessian is minus the Laplacian of the overlaps over the temperature.
   * The prices have a kink at 0, so the quadratic model is maximised one offset at a time.
   */
  Proposal propose(double damping) {
    int k = offsets.length;
    double[][] overlaps = sums.overlaps;
    int[][] neighbours = new int[k][];
    Arrays.setAll(neighbours, one -> Numbers.where(k, other -> overlaps[one][other] > 0));
    double[] degrees = Numbers.rowSums(overlaps);
    double ridge = damping * sums.weight / k;
    double[] next = offsets.clone();
    double[] expected = sums.softSizes.clone();
    double tolerance = SWEEP_TOLERANCE * miss();
    double largest = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && largest > tolerance; sweep++) {
      largest = 0;
      for (int at = 0; at < k; at++) {
        double slope = expected[at] - ridge * (next[at] - offsets[at]) / temperature;
        double reach = temperature / (degrees[at] + ridge);
        double best =
            Math.max(0, next[at] + reach * (slope - most[at]))
                + Math.min(0, next[at] + reach * (slope - least[at]));
        double move = (best - next[at]) / temperature;
        next[at] = best;
        expected[at] -= degrees[at] * move;
        for (int other : neighbours[at]) {
          expected[other] += overlaps[at][other] * move;
        }
        largest = Math.max(largest, Math.abs(move) * (degrees[at] + ridge));
      }
    }
    double gain =
        Numbers.sum(k, at -> (next[at] - offsets[at]) * (sums.softSizes[at] + expected[at]) / 2);
    return new Proposal(next, gain - (price(next) - price(offsets)));
  }
}
