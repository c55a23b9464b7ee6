package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;

/**
 * WMFCM-D: each cell's cost has a weight lambda, with a product of 1 in each cluster. Left free, a
 * small lambda draws membership and shrinks further, down to 0. So it is kept within a factor of
 * the weight that evens out the variables' variances.
 *
 * @param bound that factor
 * @param asPublished whether lambda is taken about the old prototypes, as in the paper
 */
public record WeightedCells(double m, double bound, boolean asPublished) implements CellRule {
  private static final String WEIGHTS = "weights";
  private static final double LEAST_SPREAD = 1e-300;

  /** ln of the weights that even out the variances. */
  private static double[] evening(Space space) {
    double[] logs = Numbers.map(space.variances(), Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> mean - log);
  }

  @Override
  public Parameters start(Points points, Parameters model) {
    double[] evening = evening(points.space());
    boolean onesFit = Arrays.stream(evening).allMatch(log -> Math.abs(log) <= Math.log(bound));
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS,
            Numbers.rows(
                model.k(), cluster -> Numbers.map(evening, log -> onesFit ? 1 : Math.exp(log))));
  }

  @Override
  public Parameters inherit(Parameters model, Parameters earlier) {
    return model.withPerCluster(WEIGHTS, earlier.get(WEIGHTS));
  }

  @Override
  public Numbers.Cell factors(Parameters model) {
    double[][] weights = model.get(WEIGHTS);
    return (cluster, variable) -> weights[cluster][variable];
  }

  @Override
  public Assigner assigner(Tile tile, Parameters model, CellCosts costs) {
    return new PlainCells(m).assigner(tile, model, costs);
  }

  @Override
  public Parameters update(Space space, Parameters model, Moments moments, double smoothing) {
    double[][] spreads = asPublished ? moments.squares() : moments.spreads();
    return bounded(
        space,
        model,
        Numbers.matrix(
            model.k(),
            space.dimensions(),
            (cluster, at) ->
                -Math.log(
                    Math.max(
                        LEAST_SPREAD,
                        spreads[cluster][at]
                            + smoothing * space.variances()[at] * moments.masses()[cluster][at]))));
  }

  /**
   * ln lambda_j = b_j + clip(t + wish_j - b_j), with the t that makes the clipped terms sum to 0.
   */
  private Parameters bounded(Space space, Parameters model, double[][] wishes) {
    double[] evening = evening(space);
    double limit = Math.log(bound);
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] excess = Numbers.minus(wishes[cluster], evening);
              DoubleFunction<double[]> clipped =
                  level ->
                      Numbers.map(
                          excess, value -> Math.max(-limit, Math.min(limit, level + value)));
              double reach = Numbers.max(Numbers.map(excess, Math::abs)) + limit;
              double[] terms =
                  clipped.apply(
                      Numbers.root(level -> Numbers.sum(clipped.apply(level)), -reach, reach));
              return Numbers.vector(terms.length, at -> Math.exp(evening[at] + terms[at]));
            }));
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    return Numbers.map(Numbers.join(model.get(WEIGHTS)), Math::log);
  }

  @Override
  public Parameters atChart(Space space, Parameters model, double[] chart) {
    return bounded(space, model, Numbers.split(chart, model.k()));
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.weights(space, model.get(WEIGHTS));
  }
}
