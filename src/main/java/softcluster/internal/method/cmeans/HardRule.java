package softcluster.internal.method.cmeans;

import java.util.Arrays;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;

/** The rule of k-means: a row belongs wholly to its nearest cluster, or in a tie to the first. */
public record HardRule() implements Rule {
  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[] unclaimed = Tile.buffer();
    return () -> {
      int span = tile.span();
      kernel.least(scores.costs(), scores.terms(), span);
      Arrays.fill(unclaimed, 1);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        kernel.assignFirstMinimum(
            scores.terms(),
            scores.costs()[cluster],
            unclaimed,
            scores.memberships()[cluster],
            span);
        kernel.multiply(
            scores.memberships()[cluster], tile.weights(), scores.fuzzyWeights()[cluster], span);
      }
    };
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public boolean favoursNearest() {
    return true;
  }
}
