package softcluster.internal.method.weighting;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * The weights of sparse k-means (Witten and Tibshirani 2010). They maximise sum w_j b_j, where b_j
 * is the scatter between clusters, with an L2 norm of 1 and an L1 norm of at most the sparsity. J
 * is the negative of that sum.
 *
 * @param sparsity null for the middle of its useful range, 1 to sqrt(p)
 */
public record SparseWeights(@Nullable Double sparsity) implements Weighting {
  public static final Setting<Double> SPARSITY =
      Setting.number(
          "sparsity",
          "a finite number above 1",
          bound -> bound > 1,
          "The bound on the sum of the weights: the nearer to 1, the fewer variables keep"
              + " any.");

  private double sparsity(Scaler scaler) {
    return sparsity != null ? sparsity : (1 + Math.sqrt(scaler.variables())) / 2;
  }

  /** Equal weights that satisfy both the L1 and the L2 bound. */
  @Override
  public double[] first(Points points) {
    int variables = points.scaler().variables();
    return Numbers.vector(
        variables,
        variable -> Math.min(1 / Math.sqrt(variables), sparsity(points.scaler()) / variables));
  }

  @Override
  public double[] update(Scaler scaler, double[] before, double[] spread, double mass) {
    double[] variances = scaler.perVariable(scaler.variances());
    double[] between =
        Numbers.vector(spread.length, variable -> mass * variances[variable] - spread[variable]);
    double largest = Numbers.max(between);
    if (largest <= 0) {
      return before;
    }
    // The soft threshold is expressed as a depth below the largest b, which keeps its precision
    // when it is close to that b.
    DoubleFunction<double[]> weightsAt =
        depth -> {
          double[] kept =
              Numbers.map(between, value -> Math.max(0, depth - (largest - value) / largest));
          double norm = Math.sqrt(Numbers.dot(kept, kept));
          return Numbers.map(kept, value -> value / norm);
        };
    double bound = sparsity(scaler);
    double[] weights =
        weightsAt.apply(Numbers.root(depth -> Numbers.sum(weightsAt.apply(depth)) - bound, 0, 1));
    // Variables that tie for the largest b cannot be told apart, so they shrink together.
    double excess = Math.max(1, Numbers.sum(weights) / bound);
    return Numbers.map(weights, weight -> weight / excess);
  }

  @Override
  public double objective(Scaler scaler, double[][] weights, double rowTerms, double weight) {
    return rowTerms - weight * Numbers.dot(weights[0], scaler.perVariable(scaler.variances()));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Scaler scaler, SummaryBuilder summary) {
    summary.setting(SPARSITY, sparsity(scaler));
  }
}
