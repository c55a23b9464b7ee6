package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import softcluster.internal.util.Numbers;

/**
 * The least costs of the rows that are nearest to one cluster. Within a bin they are taken to be
 * evenly spread.
 *
 * @param bins three rows: each bin's least cost, its greatest, and the weight of it and all bins
 *     before
 */
public record CostDistribution(double[][] bins) implements Serializable {
  /**
   * The passes of a fit round otherwise than those that score, and no row is to lie below itself.
   */
  private static final double ROUNDING = 1e-9;

  /** A bin with more than this share of the rows may hold many equal ones, so it is never cut. */
  private static final double CROWDED = 0.01;

  /**
   * The share of a cluster's rows whose cost was lower, from 0 to 100; NaN if there are no
   * distributions.
   */
  public static double percentile(List<CostDistribution> clusters, int cluster, double cost) {
    if (clusters.isEmpty()) {
      return Double.NaN;
    }
    CostDistribution own = clusters.get(cluster);
    double below = own.weightBelow(cost - ROUNDING * Math.abs(cost));
    return own.weight() == 0 ? 100 : 100 * (below / own.weight());
  }

  public double weight() {
    return weightBefore(bins[0].length);
  }

  /** Infinite if there is no row. */
  public double least() {
    return bins[0].length == 0 ? Double.POSITIVE_INFINITY : bins[0][0];
  }

  private double weightBefore(int bin) {
    return bin == 0 ? 0 : bins[2][bin - 1];
  }

  private double weightIn(int bin) {
    return bins[2][bin] - weightBefore(bin);
  }

  private static int countBelow(double[] rising, double value) {
    int found = Arrays.binarySearch(rising, value);
    return found >= 0 ? found : -found - 1;
  }

  private double weightBelow(double cost) {
    int bin = countBelow(bins[0], cost) - 1;
    if (bin < 0 || cost > bins[1][bin]) {
      return weightBefore(bin + 1);
    }
    return weightBefore(bin)
        + weightIn(bin) * (cost - bins[0][bin]) / (bins[1][bin] - bins[0][bin]);
  }

  /** The share of these rows whose cost is above one of their {@link #cut}s. */
  public double shareAbove(double cut) {
    return weight() == 0 ? 0 : 1 - weightBelow(cut) / weight();
  }

  /** A cost just above the quantile of this share, so that rows which tie there lie below it. */
  public double cut(double share) {
    if (weight() == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    int bin = countBelow(bins[2], share * weight());
    double within =
        weightIn(bin) > CROWDED * weight()
            ? 1
            : (share * weight() - weightBefore(bin)) / weightIn(bin);
    double quantile = bins[0][bin] + within * (bins[1][bin] - bins[0][bin]);
    return Math.nextUp(quantile + ROUNDING * Math.abs(quantile));
  }

  /** These rows with their weights times {@code decay}, and later ones, in one of k clusters. */
  public CostDistribution plus(CostDistribution later, double decay, int k) {
    var sketch = new QuantileSketch(k);
    addTo(sketch, decay);
    later.addTo(sketch, 1);
    return sketch.distribution();
  }

  /** The same rows in at most so many bins, of about equal weight. */
  public CostDistribution coarsened(int most) {
    int count = bins[0].length;
    IntUnaryOperator part = bin -> (int) (most * (weightBefore(bin) / weight()));
    int[] lasts =
        Numbers.where(
            count, bin -> bin == count - 1 || part.applyAsInt(bin + 1) > part.applyAsInt(bin));
    double[] lows = Numbers.vector(lasts.length, at -> bins[0][at == 0 ? 0 : lasts[at - 1] + 1]);
    return new CostDistribution(
        new double[][] {lows, Numbers.pick(bins[1], lasts), Numbers.pick(bins[2], lasts)});
  }

  private void addTo(QuantileSketch sketch, double factor) {
    for (int bin = 0; bin < bins[0].length; bin++) {
      if (factor * weightIn(bin) > 0) {
        sketch.add(bins[0][bin], bins[1][bin], factor * weightIn(bin));
      }
    }
  }
}
