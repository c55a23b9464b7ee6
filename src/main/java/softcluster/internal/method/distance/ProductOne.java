package softcluster.internal.method.distance;

import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.method.Points;

/** Weights whose product is 1 (de Carvalho et al. 2006): w_j = (geometric mean of D) / D_j. */
public record ProductOne() implements Weighting {
  /** In logarithms, since the product itself would overflow. */
  static double[] inverseOf(double[] spread) {
    double[] logs = Numbers.map(spread, Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> Math.exp(mean - log));
  }

  @Override
  public double[] first(Points points) {
    return Numbers.vector(points.space().variables(), variable -> 1);
  }

  @Override
  public double[] update(Space space, double[] before, double[] spread, double mass) {
    return inverseOf(spread);
  }

  @Override
  public boolean needsFloor() {
    return true;
  }

  @Override
  public double[] chart(double[] weights) {
    return Numbers.map(weights, Math::log);
  }

  @Override
  public double[] atChart(double[] chart) {
    return inverseOf(Numbers.map(chart, log -> Math.exp(-log)));
  }

  @Override
  public boolean dependsOnUnits() {
    return false;
  }
}
