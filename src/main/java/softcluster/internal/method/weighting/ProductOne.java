package softcluster.internal.method.weighting;

import softcluster.internal.data.Scaler;
import softcluster.internal.method.Points;
import softcluster.internal.util.Numbers;

/** Weights whose product is 1 (de Carvalho et al. 2006): w_j = (geometric mean of D) / D_j. */
public record ProductOne() implements Weighting {
  /**
   * The weights for these scatters. It works in logarithms, since the product itself would
   * overflow.
   */
  public static double[] inverseOf(double[] spread) {
    double[] logs = Numbers.map(spread, Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> Math.exp(mean - log));
  }

  @Override
  public double[] first(Points points) {
    return Numbers.vector(points.scaler().variables(), variable -> 1);
  }

  @Override
  public double[] update(Scaler scaler, double[] before, double[] spread, double mass) {
    return inverseOf(spread);
  }

  @Override
  public boolean needsFloor() {
    return true;
  }

  @Override
  public double[] toVector(double[] weights) {
    return Numbers.map(weights, Math::log);
  }

  @Override
  public double[] fromVector(double[] vector) {
    return inverseOf(Numbers.map(vector, log -> Math.exp(-log)));
  }

  @Override
  public boolean dependsOnUnits() {
    return false;
  }
}
