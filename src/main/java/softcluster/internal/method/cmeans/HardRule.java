package softcluster.internal.method.cmeans;

import java.util.Arrays;
import java.util.Optional;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;

/** The rule of k-means: a row belongs wholly to its nearest cluster, or in a tie to the first. */
public record HardRule() implements Rule.FavoursNearest, Rule.Explicit, Part.Unaccelerated {
  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[][] costs = scores.costs();
    double[] unclaimed = Tile.buffer();
    return () -> {
      kernel.least(costs, scores.terms(), tile.span());
      Arrays.fill(unclaimed, 1);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        kernel.assignFirstMinimum(
            scores.terms(), costs[cluster], unclaimed, scores.memberships()[cluster], tile.span());
      }
      scores.weigh(tile, scores.memberships());
    };
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return Formula.Link.HARD.on(costs, 0);
  }
}
