package softcluster.internal.method.robust;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * The exponential distance of Wu and Yang: a rule sees 1 - exp(-rate d), and a row's fuzzy weight
 * is multiplied by that curve's slope, rate exp(-rate d). One such step lowers J, since the loss is
 * concave and so lies below its tangent.
 *
 * @param rate null for 1 over the total variance
 * @param isKernel whether the loss is doubled, which makes it the squared distance in the space of
 *     a Gaussian kernel whose gamma is the rate (Zhang and Chen 2003)
 */
public record ExponentialLoss(@Nullable Double rate, boolean isKernel) implements RobustLoss {
  public static final Setting<Boolean> EXPONENTIAL =
      Setting.toggle(
          "exponential",
          false,
          "Use 1 - exp(-rate d) for the distance d, so that far rows hardly count.");
  public static final Setting<Double> EXPONENTIAL_RATE =
      Setting.positive("exponentialRate", "Use the exponential distance, at this rate.");

  private static final Key<Double> RATE = Key.scalar("exponentialRate");

  @Override
  public ModelState calibrate(Points points, AssignmentStep withoutLoss) {
    double used = rate != null ? rate : 1 / withoutLoss.totalVariance(points);
    return withoutLoss.model().with(RATE, used);
  }

  @Override
  public double ceiling() {
    return isKernel ? 2 : 1;
  }

  @Override
  public BiConsumer<double[], double[]> on(Tile tile, ModelState model) {
    double used = model.get(RATE);
    return (costs, slopes) -> apply(tile.kernel(), costs, used, ceiling(), slopes, tile.span());
  }

  @Override
  public double steepest(ModelState model) {
    return model.get(RATE);
  }

  /** Turns costs d, in place, into ceiling (1 - exp(-rate d)), and writes exp(-rate d). */
  public static void apply(
      Kernel kernel, double[] costs, double rate, double ceiling, double[] decays, int span) {
    kernel.scale(costs, rate, 0, costs, span);
    kernel.expNegative(costs, 1, decays, span);
    kernel.oneMinusExp(costs, decays, costs, span);
    if (ceiling != 1) {
      kernel.scale(costs, ceiling, 0, costs, span);
    }
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(isKernel ? Settings.GAMMA : EXPONENTIAL_RATE, model.get(RATE));
  }
}
