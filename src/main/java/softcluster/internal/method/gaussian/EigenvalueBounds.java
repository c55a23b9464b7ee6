package softcluster.internal.method.gaussian;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import softcluster.internal.util.Numbers;

/**
 * The restriction of TCLUST (Fritz, Garcia-Escudero and Mayo-Iscar 2013): every eigenvalue l of
 * every covariance becomes clip(l, t, c t), for the t that fits best. Unrestricted, the likelihood
 * has no maximum, since a cluster can shrink onto a few rows.
 *
 * @param ratio c; it may be infinite
 * @param floor the least t
 */
public record EigenvalueBounds(double ratio, double floor) {
  /**
   * Restricts eigenvalues, given as [cluster][axis].
   *
   * @param masses the clusters' masses. A cluster with none has no say in t
   */
  public double[][] apply(double[][] values, double[] masses) {
    double least = Double.isInfinite(ratio) ? floor : Math.max(floor, threshold(values, masses));
    return Numbers.rows(
        values.length,
        cluster ->
            Numbers.map(values[cluster], value -> Math.min(ratio * least, Math.max(least, value))));
  }

  /**
   * The t that minimises sum mass (ln l' + l / l'). That sum is convex in ln t, and t times its
   * slope is sum mass (max(0, t - l) - max(0, l / c - t)), which is linear between the numbers l
   * and l / c. So one sweep over those finds its zero.
   */
  private double threshold(double[][] values, double[] masses) {
    List<Break> breaks = new ArrayList<>();
    for (int cluster = 0; cluster < values.length; cluster++) {
      for (int axis = 0; masses[cluster] > 0 && axis < values[cluster].length; axis++) {
        double value = Math.max(0, values[cluster][axis]);
        breaks.add(new Break(value / ratio, masses[cluster], false));
        breaks.add(new Break(value, masses[cluster], true));
      }
    }
    breaks.sort(Comparator.comparingDouble(Break::at));
    // The high eigenvalues are summed from the top, since subtracting them would lose the small.
    double[] highSums = new double[breaks.size() + 1];
    double[] highMasses = new double[breaks.size() + 1];
    for (int at = breaks.size() - 1; at >= 0; at--) {
      double mass = breaks.get(at).isLow ? 0 : breaks.get(at).mass;
      highSums[at] = highSums[at + 1] + mass * breaks.get(at).at;
      highMasses[at] = highMasses[at + 1] + mass;
    }
    double lowSum = 0;
    double lowMass = 0;
    for (int at = 0; ; at++) {
      Break next = breaks.get(at);
      double mass = lowMass + highMasses[at];
      // With no eigenvalue low or high, the bound holds already.
      double zero = mass == 0 ? next.at : (lowSum + highSums[at]) / mass;
      if (zero <= next.at || at == breaks.size() - 1) {
        return zero;
      }
      lowSum += next.isLow ? next.mass * next.at : 0;
      lowMass += next.isLow ? next.mass : 0;
    }
  }

  /** A t above which an eigenvalue is too low, or else below which it is too high. */
  private record Break(double at, double mass, boolean isLow) {}
}
