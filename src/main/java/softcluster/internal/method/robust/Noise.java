package softcluster.internal.method.robust;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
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
 * The noise cluster of Dave: one more cluster, at the same cost from every row and with no
 * prototype.
 *
 * @param cost null for the mean of all costs at the pilot, times the factor
 */
public record Noise(Rule inner, @Nullable Double cost, double factor)
    implements Rule.WithOutliers, Rule.Explicit {
  public static final Setting<Boolean> NOISE =
      Setting.toggle(
          "noise",
          false,
          "Add a noise cluster, which takes the rows that are far from all others.");
  public static final Setting<Double> NOISE_COST =
      Setting.positive(
          "noiseCost", "Add a noise cluster at this cost, a squared distance, from every row.");
  public static final Setting<Double> NOISE_FACTOR =
      Setting.positive("noiseFactor", "Add a noise cluster at this many times the default cost.");

  /**
   * The model's key for the default noise cost. A distance may set it; otherwise it is estimated
   * from the pilot.
   */
  public static final Key<Double> COST = Key.scalar("noiseCost");

  @Override
  public ModelState calibrate(Points points, AssignmentStep pilot) {
    ModelState model = inner.calibrate(points, pilot);
    return cost != null || model.has(COST)
        ? model
        : model.with(COST, Math.max(Double.MIN_NORMAL, pilot.meanCost(points)));
  }

  private double cost(ModelState model) {
    return cost != null ? cost : factor * model.get(COST);
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    return inner.assigner(
        tile,
        model,
        new Scores(
            append(scores.costs(), Tile.filled(cost(model))),
            append(scores.memberships(), scores.noise()),
            scores.typicalities(),
            append(scores.fuzzyWeights(), scores.noiseWeights()),
            scores.terms(),
            scores.noise(),
            scores.noiseWeights(),
            scores.kept()));
  }

  private static double[][] append(double[][] buffers, double[] last) {
    return Numbers.rows(buffers.length + 1, at -> at < buffers.length ? buffers[at] : last);
  }

  @Override
  public Set<Scores.Kind> outputKinds() {
    return Set.of(Scores.Kind.MEMBERSHIP, Scores.Kind.NOISE);
  }

  @Override
  public boolean accelerates() {
    return inner.accelerates();
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    inner.describe(scaler, model, summary);
    summary.setting(NOISE_COST, cost(model));
  }

  @Override
  public Optional<Formula> formula(CostFormula costs, ModelState model) {
    return Explicit.of(inner, costs, model).map(formula -> formula.withNoise(cost(model)));
  }
}
