package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * WMFCM-D: each cell's cost has a weight lambda, with a product of 1 in each cluster. Without a
 * bound, a cell with a small lambda attracts membership, which shrinks lambda further, down to 0.
 * So lambda is kept within a factor of the weight that equalises the variables' variances.
 *
 * @param bound that factor
 * @param asPublished whether lambda is computed from the scatter about the previous prototypes, as
 *     in the paper
 */
public record WeightedCells(double m, double bound, boolean asPublished) implements CellRule {
  public static final Setting<Double> WEIGHT_BOUND =
      Setting.number(
              "weightBound",
              "a number from 1 to 1e50",
              bound -> bound >= 1 && bound <= 1e50,
              "The factor by which a variable's weight may rise or fall.")
          .orElse(2.0);

  private static final String WEIGHTS = "weights";
  private static final double LEAST_SPREAD = 1e-300;

  /** The logarithms of the weights that equalise the variables' variances. */
  private static double[] equalisingLogs(Scaler scaler) {
    double[] logs = Numbers.map(scaler.variances(), Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> mean - log);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    double[] equalisingLogs = equalisingLogs(points.scaler());
    boolean onesFit =
        Arrays.stream(equalisingLogs).allMatch(log -> Math.abs(log) <= Math.log(bound));
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS,
            Numbers.rows(
                model.k(),
                cluster -> Numbers.map(equalisingLogs, log -> onesFit ? 1 : Math.exp(log))));
  }

  @Override
  public ModelState inherit(ModelState model, EarlierFit earlier) {
    return model.withPerCluster(WEIGHTS, earlier.reordered(earlier.model().get(WEIGHTS)));
  }

  @Override
  public Numbers.Cell factors(ModelState model) {
    double[][] weights = model.get(WEIGHTS);
    return (cluster, variable) -> weights[cluster][variable];
  }

  @Override
  public Assigner assigner(Tile tile, ModelState model, CellCosts costs) {
    return new PlainCells(m).assigner(tile, model, costs);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments, double smoothing) {
    double[][] spreads = asPublished ? moments.squares() : moments.spreads();
    return bounded(
        scaler,
        model,
        Numbers.matrix(
            model.k(),
            scaler.dimensions(),
            (cluster, at) ->
                -Math.log(
                    Math.max(
                        LEAST_SPREAD,
                        spreads[cluster][at]
                            + smoothing
                                * scaler.variances()[at]
                                * moments.masses()[cluster][at]))));
  }

  /**
   * Bounds the log weights f: ln lambda_j = b_j + clip(t + f_j - b_j), where b are the equalising
   * log weights and t makes the clipped terms sum to 0.
   */
  private ModelState bounded(Scaler scaler, ModelState model, double[][] freeLogs) {
    double[] equalisingLogs = equalisingLogs(scaler);
    double limit = Math.log(bound);
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] excess = Numbers.minus(freeLogs[cluster], equalisingLogs);
              DoubleFunction<double[]> clipped =
                  level ->
                      Numbers.map(
                          excess, value -> Math.max(-limit, Math.min(limit, level + value)));
              double reach = Numbers.max(Numbers.map(excess, Math::abs)) + limit;
              double[] terms =
                  clipped.apply(
                      Numbers.root(level -> Numbers.sum(clipped.apply(level)), -reach, reach));
              return Numbers.vector(terms.length, at -> Math.exp(equalisingLogs[at] + terms[at]));
            }));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.map(Numbers.join(model.get(WEIGHTS)), Math::log);
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return bounded(scaler, model, Numbers.split(vector, model.k()));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.weights(scaler, model.get(WEIGHTS));
  }
}
