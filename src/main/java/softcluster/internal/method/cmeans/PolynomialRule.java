package softcluster.internal.method.cmeans;

import java.util.Arrays;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.settings.Setting;

/**
 * The rule of Klawonn and Hoeppner: J = sum f(u) d, with f(u) = ((1 - beta) u^2 + 2 beta u) / (1 +
 * beta). A far cluster gets a membership of exactly 0.
 */
public record PolynomialRule(double beta) implements Rule {
  public static final Setting<Double> BETA =
      Setting.share(
              "beta", "How crisp the polynomial rule is: 0 is fuzzy c-means, and 1 is k-means.")
          .orElse(0.5);

  /** Beta = 0 gives the power rule with m = 2, and beta = 1 the hard rule. */
  public static Rule of(double beta) {
    return beta == 0 ? new PowerRule(2) : beta == 1 ? new HardRule() : new PolynomialRule(beta);
  }

  /**
   * With q = (least d) / d, and Q the sum of q over the c clusters of non-zero membership: u =
   * max(0, L q - beta) / (1 - beta), for L = (1 + (c - 1) beta) / Q. In place of a sort, clusters
   * with L q below beta are dropped until none is left to drop, which vectorises over the rows of a
   * tile.
   */
  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[][] closeness = scores.fuzzyWeights();
    double[] level = Tile.buffer();
    double[] threshold = Tile.buffer();
    double[] sum = Tile.buffer();
    double[] count = Tile.buffer();
    double[] countBefore = Tile.buffer();
    return () -> {
      int span = tile.span();
      kernel.least(scores.costs(), level, span);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        kernel.costRatio(level, scores.costs()[cluster], closeness[cluster], span);
      }
      Arrays.fill(threshold, beta);
      Arrays.fill(countBefore, 0);
      for (int round = 0; round <= scores.k(); round++) {
        kernel.sumsFrom(closeness, threshold, sum, count, span);
        if (Arrays.equals(count, 0, span, countBefore, 0, span)) {
          break;
        }
        System.arraycopy(count, 0, countBefore, 0, span);
        kernel.combine(beta, count, 1 - beta, Tile.ONES, level, span);
        kernel.reciprocal(sum, sum, span);
        kernel.multiply(level, sum, level, span);
        kernel.reciprocal(level, threshold, span);
        kernel.scale(threshold, beta, beta, threshold, span);
      }
      Arrays.fill(scores.terms(), 0);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        share(tile, scores, cluster, level, sum);
      }
    };
  }

  private void share(Tile tile, Scores scores, int cluster, double[] level, double[] scratch) {
    Kernel kernel = tile.kernel();
    int span = tile.span();
    double[] membership = scores.memberships()[cluster];
    double[] fuzzyWeight = scores.fuzzyWeights()[cluster];
    kernel.multiply(fuzzyWeight, level, membership, span);
    kernel.standardise(membership, 0, beta, 1 / (1 - beta), membership, span);
    kernel.scale(membership, 1, 0, membership, span);
    kernel.combine(
        (1 - beta) / (1 + beta), membership, 2 * beta / (1 + beta), Tile.ONES, scratch, span);
    kernel.multiply(membership, scratch, fuzzyWeight, span);
    kernel.addProduct(fuzzyWeight, scores.costs()[cluster], scores.terms(), span);
    kernel.multiply(fuzzyWeight, tile.weights(), fuzzyWeight, span);
  }

  @Override
  public boolean favoursNearest() {
    return true;
  }
}
