package softcluster.internal.method;

import java.util.function.UnaryOperator;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/**
 * The scatter within (J) and between (B) the clusters, as [cluster][variable].
 *
 * @param byVariable false for a distance that mixes the variables, which has a single column
 */
public record Dispersion(double[][] within, double[][] between, boolean byVariable) {
  /** The dispersion about the mean of the clusters' means, weighted by their masses. */
  public static Dispersion of(Scaler scaler, Moments moments, Numbers.Cell factor) {
    return of(scaler, moments, factor, moments.centre((cluster, at) -> 1));
  }

  /**
   * J = w D and B = w S (v - z)^2, for a distance that multiplies each squared difference by the
   * factor w. D is the scatter about the cluster's mean v, S its mass, and z the overall centre.
   */
  public static Dispersion of(
      Scaler scaler, Moments moments, Numbers.Cell factor, double[] centre) {
    double[][] means = moments.means();
    double[][] within = new double[means.length][centre.length];
    double[][] between = new double[means.length][centre.length];
    for (int cluster = 0; cluster < means.length; cluster++) {
      for (int at = 0; at < centre.length; at++) {
        double offset = Math.pow(means[cluster][at] - centre[at], 2);
        within[cluster][at] = factor.at(cluster, at) * moments.spread(cluster, at);
        between[cluster][at] = factor.at(cluster, at) * moments.mass(cluster, at) * offset;
      }
    }
    return new Dispersion(within, between, true)
        .gathered(row -> scaler.perInputVariable(scaler.perVariable(row)));
  }

  /** The dispersion by other variables, each a sum of some of these, such as of its indicators. */
  public Dispersion gathered(UnaryOperator<double[]> gather) {
    return byVariable
        ? new Dispersion(Numbers.mapRows(within, gather), Numbers.mapRows(between, gather), true)
        : this;
  }
}
