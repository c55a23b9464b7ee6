package softcluster.internal.method.weighting;

import java.util.function.DoubleFunction;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.util.Numbers;

/**
 * The weights of SCAD1 (Frigui and Nasraoui 2004): J gains delta sum w^2 for each cluster. Delta is
 * estimated anew in each update as K sum w D / sum w^2, which frees it from the size and units of
 * the data, and makes that term K times the distance term.
 */
public record QuadraticWeights() implements Diagonal.Floored, Part.Unaccelerated {
  private static final double K = 2;

  /** w_j = max(0, t - D_j / (2 delta)), with the t that makes the sum 1. */
  @Override
  public double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass) {
    double delta = K * Numbers.dot(before, spread) / Numbers.dot(before, before);
    if (delta == 0) {
      return before;
    }
    double[] costs = Numbers.map(spread, value -> value / (2 * delta));
    double least = Numbers.min(costs);
    DoubleFunction<double[]> weightsAt =
        level -> Numbers.map(costs, cost -> Math.max(0, level - (cost - least)));
    return Numbers.shares(
        weightsAt.apply(Numbers.root(level -> Numbers.sum(weightsAt.apply(level)) - 1, 0, 1)));
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return (1 + K) * rowTerms;
  }
}
