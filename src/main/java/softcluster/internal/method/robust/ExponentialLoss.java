package softcluster.internal.method.robust;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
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

  private static final String RATE = "exponentialRate";

  @Override
  public ModelState calibrate(Points points, AssignmentStep withoutLoss) {
    return withoutLoss
        .model()
        .withScalar(RATE, rate != null ? rate : 1 / withoutLoss.totalVariance(points));
  }

  @Override
  public double ceiling() {
    return isKernel ? 2 : 1;
  }

  @Override
  public Applied on(Tile tile, ModelState model) {
    Kernel kernel = tile.kernel();
    double used = model.scalar(RATE);
    double[] rates = Tile.filled(used);
    double[][] decays = Tile.buffers(model.k());
    return new Applied() {
      @Override
      public void apply(double[][] costs) {
        for (int cluster = 0; cluster < costs.length; cluster++) {
          kernel.scale(costs[cluster], used, 0, costs[cluster], tile.span());
          kernel.expNegative(costs[cluster], 1, decays[cluster], tile.span());
          kernel.oneMinusExp(costs[cluster], decays[cluster], costs[cluster], tile.span());
          if (isKernel) {
            kernel.scale(costs[cluster], ceiling(), 0, costs[cluster], tile.span());
          }
        }
      }

      @Override
      public double[][] reweight(double[][] fuzzyWeights) {
        for (int cluster = 0; cluster < fuzzyWeights.length; cluster++) {
          kernel.multiply(
              fuzzyWeights[cluster], decays[cluster], rates, decays[cluster], tile.span());
        }
        return decays;
      }
    };
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(isKernel ? Settings.GAMMA : EXPONENTIAL_RATE, model.scalar(RATE));
  }
}
