package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.WeightLearner;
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
public record WeightedCells(PlainCells plain, double bound, boolean asPublished)
    implements CellRule, WeightLearner {
  public static final Setting<Double> WEIGHT_BOUND =
      Setting.number(
              "weightBound",
              "a number from 1 to 1e50",
              bound -> bound >= 1 && bound <= 1e50,
              "The factor by which a variable's weight may rise or fall.")
          .orElse(2.0);

  private static final double LEAST_SPREAD = 1e-300;

  /** The logarithms of the weights that equalise the variables' variances. */
  private static double[] equalisingLogs(Scaler scaler) {
    double[] logs = Numbers.map(scaler.variances(), Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> mean - log);
  }

  @Override
  public double[] firstWeights(Scaler scaler, ModelState model) {
    double[] logs = equalisingLogs(scaler);
    boolean onesFit = Arrays.stream(logs).allMatch(log -> Math.abs(log) <= Math.log(bound));
    return Numbers.map(logs, log -> onesFit ? 1 : Math.exp(log));
  }

  @Override
  public Numbers.Cell factors(ModelState model) {
    double[][] weights = model.get(WEIGHTS);
    return (cluster, variable) -> weights[cluster][variable];
  }

  @Override
  public CellAggregator aggregator(Tile tile, ModelState model) {
    return plain.aggregator(tile, model, this);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    Numbers.Cell freeLog =
        (cluster, at) -> {
          double spread = asPublished ? moments.square(cluster, at) : moments.spread(cluster, at);
          double added = plain.smoothing() * scaler.variances()[at] * moments.mass(cluster, at);
          return -Math.log(Math.max(LEAST_SPREAD, spread + added));
        };
    double[][] freeLogs = Numbers.matrix(model.k(), scaler.dimensions(), freeLog);
    return model.withRows(WEIGHTS, cluster -> bounded(scaler, freeLogs[cluster]));
  }

  /**
   * Bounds the log weights f: ln lambda_j = b_j + clip(t + f_j - b_j), where b are the equalising
   * log weights and t makes the clipped terms sum to 0.
   */
  private double[] bounded(Scaler scaler, double[] freeLogs) {
    double[] equalising = equalisingLogs(scaler);
    double[] excess = Numbers.minus(freeLogs, equalising);
    double limit = Math.log(bound);
    DoubleFunction<double[]> clipped =
        t -> Numbers.map(excess, value -> Math.max(-limit, Math.min(limit, t + value)));
    double reach = Numbers.max(Numbers.map(excess, Math::abs)) + limit;
    double[] terms = clipped.apply(Numbers.root(t -> Numbers.sum(clipped.apply(t)), -reach, reach));
    return Numbers.vector(terms.length, at -> Math.exp(equalising[at] + terms[at]));
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    double[][] freeLogs = Numbers.split(vector, model.k());
    return model.withRows(WEIGHTS, cluster -> bounded(scaler, freeLogs[cluster]));
  }
}
