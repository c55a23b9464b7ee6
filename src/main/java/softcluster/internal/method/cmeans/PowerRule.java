package softcluster.internal.method.cmeans;

import java.util.Optional;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;

/** The rule of fuzzy c-means: J = sum u^m d. Clusters at distance 0 share the row equally. */
public record PowerRule(double m)
    implements Rule.FavoursNearest, Rule.SharesFuzzifier, Rule.Explicit {
  /**
   * With q = (least d) / d, r = q^(1/(m-1)) and s = sum r: u = r / s, u^m = u q s^(1-m), and the
   * row's term is (least d) s^(1-m). As q is at most 1 nothing overflows, however near m is to 1.
   */
  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double exponent = 1 / (m - 1);
    double[][] costs = scores.costs();
    double[][] memberships = scores.memberships();
    double[][] fuzzyWeights = scores.fuzzyWeights();
    double[] least = Tile.buffer();
    double[] inverseSum = Tile.buffer();
    double[] factor = Tile.buffer();
    return () -> {
      int span = tile.span();
      kernel.leastCost(costs, least, span);
      kernel.sumRatioPowers(least, costs, exponent, memberships, fuzzyWeights, inverseSum, span);
      kernel.reciprocal(inverseSum, inverseSum, span);
      kernel.power(inverseSum, m - 1, factor, span);
      kernel.multiply(least, factor, scores.terms(), span);
      kernel.multiply(factor, tile.weights(), factor, span);
      kernel.shareByPowers(
          least, costs, exponent, memberships, fuzzyWeights, inverseSum, factor, span);
    };
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return Formula.Link.POWER.on(costs, m);
  }
}
