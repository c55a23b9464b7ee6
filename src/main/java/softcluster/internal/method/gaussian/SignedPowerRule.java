package softcluster.internal.method.gaussian;

import java.util.Optional;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Formula;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.util.Numbers;

/**
 * The power rule for costs that may be negative, as in fuzzy TCLUST. Where a row's least cost is
 * not positive, sum u^m d is least if the row belongs wholly to that cluster.
 */
public record SignedPowerRule(double m)
    implements Rule.FavoursNearest, Rule.Explicit, Part.Finishing {
  private static final Key<Double> CRISP_SHARE = Key.scalar("crispShare");

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[][] positive = Tile.buffers(scores.k());
    double[] least = Tile.buffer();
    Runnable fuzzy = new PowerRule(m).assigner(tile, model, scores.withCosts(positive));
    return () -> {
      kernel.least(scores.costs(), least, tile.span());
      for (int cluster = 0; cluster < positive.length; cluster++) {
        kernel.scale(scores.costs()[cluster], 1, 0, positive[cluster], tile.span());
      }
      fuzzy.run();
      for (int row = 0; row < tile.rows(); row++) {
        if (least[row] <= 0) {
          makeCrisp(scores, row, least[row], tile.weights()[row]);
        }
      }
    };
  }

  private static void makeCrisp(Scores scores, int row, double least, double weight) {
    double unclaimed = 1;
    for (int cluster = 0; cluster < scores.k(); cluster++) {
      double membership = scores.costs()[cluster][row] == least ? unclaimed : 0;
      unclaimed -= membership;
      scores.memberships()[cluster][row] = membership;
      scores.fuzzyWeights()[cluster][row] = membership * weight;
    }
    scores.terms()[row] = least;
  }

  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    AssignmentStep.Cellwise crisp =
        (scores, at, row) -> scores.costs()[at][row] <= 0 ? scores.memberships()[at][row] : 0;
    return assignment.model().with(CRISP_SHARE, Numbers.sum(assignment.means(points, crisp)[0]));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.CrispShare(model.get(CRISP_SHARE)));
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return Formula.Link.SIGNED_POWER.on(costs, m);
  }
}
