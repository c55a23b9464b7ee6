package softcluster.internal.method;

import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;

/**
 * The scatter within (J) and between (B) the clusters, as [cluster][variable].
 *
 * @param byVariable false for a distance that mixes the variables, which has a single column
 */
public record Dispersion(double[][] within, double[][] between, boolean byVariable) {
  /** J = w D and B = w S0 (v - z)^2, for a distance that gives each cell the factor w. */
  public static Dispersion alongAxes(
      Space space, Moments moments, Numbers.Cell factor, double[] centre) {
    double[][] spreads = moments.spreads();
    double[][] means = moments.means();
    Numbers.Cell within = (cluster, at) -> factor.at(cluster, at) * spreads[cluster][at];
    Numbers.Cell between =
        (cluster, at) ->
            factor.at(cluster, at)
                * moments.masses()[cluster][at]
                * Math.pow(means[cluster][at] - centre[at], 2);
    return new Dispersion(
        perVariable(space, means.length, within), perVariable(space, means.length, between), true);
  }

  private static double[][] perVariable(Space space, int k, Numbers.Cell cell) {
    return Numbers.rows(
        k,
        cluster ->
            space.perInputVariable(
                space.perVariable(Numbers.vector(space.dimensions(), at -> cell.at(cluster, at)))));
  }
}
