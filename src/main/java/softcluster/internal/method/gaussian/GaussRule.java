package softcluster.internal.method.gaussian;

import java.util.Optional;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Softmax;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.cmeans.PowerRule;

/**
 * The power rule on the costs of Gath and Geva, ln D = offset + (squared Mahalanobis distance) / 2.
 * D itself is never formed, since it overflows about 38 standard deviations from the prototype.
 */
public record GaussRule(double m)
    implements Rule.SharesFuzzifier, Rule.Explicit, Part.Unaccelerated {
  /** For each cluster, ln(det F) / 2 - ln(prior). The distance learns it. */
  static final Key<double[]> OFFSETS = Key.clusterValues("logOffsets");

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    if (!model.has(OFFSETS)) {
      return new PowerRule(m).assigner(tile, model, scores);
    }
    Kernel kernel = tile.kernel();
    double[] offsets = model.get(OFFSETS);
    double[][] memberships = scores.memberships();
    var softmax = new Softmax(tile);
    return () -> {
      int span = tile.span();
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        kernel.affine(0.5, scores.costs()[cluster], offsets[cluster], memberships[cluster], span);
      }
      softmax.apply(memberships, m - 1, memberships, scores.terms());
      // sum u^m D is the exponential of that soft minimum.
      kernel.expNegative(scores.terms(), -1, scores.terms(), span);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        kernel.power(memberships[cluster], m, scores.fuzzyWeights()[cluster], span);
      }
      scores.weigh(tile, scores.fuzzyWeights());
    };
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return model.has(OFFSETS)
        ? Formula.Link.SOFTMAX.on(costs.affine(0.5, model.get(OFFSETS)), m - 1)
        : Formula.Link.POWER.on(costs, m);
  }
}
