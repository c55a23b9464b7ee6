package softcluster.internal.method.weighting;

import softcluster.internal.data.Scaler;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/**
 * The weights of WFCM (Wang et al. 2004). They are learnt before clustering, by making the
 * similarities of pairs of rows as crisp as they can be, and enter the distance as w^2.
 */
public record SimilarityWeights(long seed) implements Weighting {
  /**
   * The work is quadratic in the number of rows, so rows are sampled to keep (pairs x variables)
   * near this number.
   */
  private static final double BUDGET = 4e6;

  private static final int MOST_ROWS = 400;
  private static final int LEAST_ROWS = 30;
  private static final int MOST_STEPS = 300;
  private static final double TOLERANCE = 1e-9;

  @Override
  public double[] first(Points points) {
    Scaler scaler = points.scaler();
    int rows =
        (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, Math.sqrt(2 * BUDGET / scaler.variables())));
    var pairs = new RowPairs(Sample.draw(points, rows, seed), scaler);
    double[] weights = Numbers.vector(scaler.variables(), variable -> 1);
    double fuzziness = pairs.fuzziness(weights);
    double rate = 1;
    for (int step = 0; step < MOST_STEPS && !pairs.isEmpty(); step++) {
      double[] gradient = pairs.gradient(weights);
      double[] next;
      double lower;
      rate *= 4;
      do {
        rate /= 2;
        next = descend(weights, gradient, rate);
        lower = Numbers.max(next) > 0 ? pairs.fuzziness(next) : Double.POSITIVE_INFINITY;
      } while (lower > fuzziness);
      boolean settled = fuzziness - lower <= TOLERANCE * fuzziness;
      weights = next;
      fuzziness = lower;
      if (settled) {
        break;
      }
    }
    return Numbers.shares(weights);
  }

  private static double[] descend(double[] weights, double[] gradient, double rate) {
    return Numbers.vector(
        weights.length, variable -> Math.max(0, weights[variable] - rate * gradient[variable]));
  }

  @Override
  public double[] update(Scaler scaler, double[] before, double[] spread, double mass) {
    return before;
  }

  @Override
  public double factor(double weight) {
    return weight * weight;
  }
}
