package softcluster.internal.method.weighting;

import softcluster.internal.data.Scaler;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/**
 * The weights of WFCM (Wang et al. 2004). They are learnt before clustering, by making the
 * similarities of pairs of rows as crisp as they can be, and enter the distance as w^2.
 */
public record SimilarityWeights(long seed) implements Diagonal, Distance.Updatable {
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
  public boolean pooled() {
    return true;
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    Scaler scaler = points.scaler();
    double affordable = Math.sqrt(2 * BUDGET / scaler.variables());
    int rows = (int) Math.max(LEAST_ROWS, Math.min(MOST_ROWS, affordable));
    var pairs = new RowPairs(Sample.draw(points, rows, seed), scaler);
    double[] weights = Numbers.filled(scaler.variables(), 1);
    double fuzziness = pairs.fuzziness(weights);
    double rate = 1;
    boolean converged = pairs.isEmpty();
    for (int step = 0; step < MOST_STEPS && !converged; step++) {
      double[] gradient = pairs.gradient(weights);
      double[] next;
      double lower;
      rate *= 4;
      do {
        rate /= 2;
        next = descend(weights, gradient, rate);
        lower = Numbers.max(next) > 0 ? pairs.fuzziness(next) : Double.POSITIVE_INFINITY;
      } while (lower > fuzziness);
      converged = fuzziness - lower <= TOLERANCE * fuzziness;
      weights = next;
      fuzziness = lower;
    }
    return model.with(FIRST_WEIGHTS, Numbers.shares(weights));
  }

  private static double[] descend(double[] weights, double[] gradient, double rate) {
    return Numbers.vector(weights.length, at -> Math.max(0, weights[at] - rate * gradient[at]));
  }

  @Override
  public double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass) {
    return before;
  }

  @Override
  public double factor(double weight) {
    return weight * weight;
  }
}
