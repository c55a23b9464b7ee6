package softcluster.internal.method.gaussian;

import java.io.Serializable;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Scaler;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * The conditioning of Babuska et al. (2002), which keeps a cluster from degenerating to a very thin
 * ellipsoid. Unlike the rest of the distance it depends on the columns' units, so it is off unless
 * asked for.
 *
 * @param shrinkage how far a covariance is drawn towards a sphere with the volume of all rows
 * @param maxCondition the largest ratio of two eigenvalues
 */
public record Conditioning(double shrinkage, double maxCondition) implements Serializable {
  public static final Setting<Double> SHRINKAGE =
      Setting.share("shrinkage", "How far covariances are drawn towards a sphere.").orElse(0.0);
  public static final Setting<Double> MAX_CONDITION =
      Setting.number(
          "maxCondition",
          "a finite number, 1 or more",
          ratio -> ratio >= 1,
          "The largest ratio of two eigenvalues of a covariance.");

  boolean isOff() {
    return shrinkage == 0 && maxCondition == Double.POSITIVE_INFINITY;
  }

  /** Takes and returns a covariance in whitened coordinates. */
  double[][] apply(double[][] covariance, Whitening whitening, Scaler scaler) {
    if (isOff()) {
      return covariance;
    }
    double sphere =
        whitening.variance() * scaler.weight() / ColumnStatistics.degreesOfFreedom(scaler.weight());
    var eigen = Eigen.of(Matrices.transform(whitening.frame(), covariance));
    double[] shrunk =
        Numbers.map(eigen.values(), value -> (1 - shrinkage) * value + shrinkage * sphere);
    double[] capped = Numbers.map(shrunk, value -> Math.max(value, shrunk[0] / maxCondition));
    return Matrices.transform(Matrices.inverse(whitening.frame()), eigen.with(capped));
  }
}
