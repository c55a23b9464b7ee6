package softcluster.internal.method.cmeans;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Softmax;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Formula;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * The rule of Li and Mukaidono: J = sum u d + T sum u ln u, so u = softmax(-d / T).
 *
 * @param temperature null to estimate T from the pilot, as for a mixture of spherical Gaussians
 */
public record EntropyRule(@Nullable Double temperature)
    implements Rule.FavoursNearest, Rule.Explicit {
  public static final Setting<Double> TEMPERATURE =
      Setting.positive(
          "temperature", "The fuzzifier of the entropy rule, in the units of the costs.");

  public static final Key<Double> LEARNT_TEMPERATURE = Key.scalar("temperature");

  /** T = 2 mean(least d) / p, unless the distance has suggested one. */
  @Override
  public ModelState calibrate(Points points, AssignmentStep pilot) {
    if (temperature != null || pilot.model().has(LEARNT_TEMPERATURE)) {
      return pilot.model();
    }
    double[][] means =
        pilot.means(
            points,
            (scores, cluster, row) ->
                cluster == scores.cluster(row) ? scores.costs()[cluster][row] : 0,
            (scores, cluster, row) -> scores.costs()[cluster][row]);
    // Where every row lies on a prototype, any small T will do.
    double floor = Math.max(1e-12 * Numbers.mean(means[1]), 1e-300);
    double estimate = 2 * Numbers.sum(means[0]) / points.scaler().layout().degreesOfFreedom();
    return pilot.model().with(LEARNT_TEMPERATURE, Math.max(floor, estimate));
  }

  private double temperature(ModelState model) {
    return temperature != null ? temperature : model.get(LEARNT_TEMPERATURE);
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    var softmax = new Softmax(tile);
    double used = temperature(model);
    return () -> {
      softmax.apply(scores.costs(), used, scores.memberships(), scores.terms());
      scores.weigh(tile, scores.memberships());
    };
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(TEMPERATURE, temperature(model));
  }

  @Override
  public PilotUse pilotUse() {
    return temperature == null ? PilotUse.START : PilotUse.NONE;
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return Formula.Link.SOFTMAX.on(costs, temperature(model));
  }
}
