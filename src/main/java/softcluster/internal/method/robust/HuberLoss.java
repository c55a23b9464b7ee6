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
import softcluster.internal.method.Quantiles;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;

/**
 * Huber's loss on whole rows. With r the square root of a cost, a rule sees r^2 up to the radius
 * delta and 2 delta r - delta^2 beyond, and a row's fuzzy weight is multiplied by the slope, min(1,
 * delta / r). So near rows are left alone, and the pull of a far one is bounded.
 *
 * @param radius null for twice the median distance to the nearest prototype
 */
public record HuberLoss(@Nullable Double radius) implements RobustLoss {
  public static final Setting<Boolean> HUBER =
      Setting.toggle(
          "huber", false, "Let a far row's cost grow with its distance, and not with the square.");
  public static final Setting<Double> HUBER_RADIUS =
      Setting.number(
          "huberRadius",
          "a number from 1e-100 to 1e100",
          radius -> radius >= 1e-100 && radius <= 1e100,
          "Use Huber's loss beyond this distance from a prototype.");

  private static final Key<Double> RADIUS = Key.scalar("huberRadius");

  @Override
  public ModelState calibrate(Points points, AssignmentStep withoutLoss) {
    double used = radius != null ? radius : usualRadius(points, withoutLoss.costsOnly());
    return withoutLoss.model().with(RADIUS, used);
  }

  private static double usualRadius(Points points, AssignmentStep costs) {
    Quantiles.Source nearest =
        tile -> {
          Scorer scorer = costs.on(tile);
          double[] least = Tile.buffer();
          return sink -> {
            tile.kernel().least(scorer.score().costs(), least, tile.span());
            sink.add(0, least, tile.weights());
          };
        };
    double median =
        Quantiles.medians(points, "find the median distance", nearest, new double[1][2])[0];
    // Where most rows lie on a prototype, the median gives no scale.
    return 2 * Math.sqrt(median > 0 ? median : costs.totalVariance(points));
  }

  /** With w the slope, the loss is cost w (2 - w), which is the cost itself within the radius. */
  @Override
  public BiConsumer<double[], double[]> on(Tile tile, ModelState model) {
    Kernel kernel = tile.kernel();
    double perSquaredRadius = 1 / Math.pow(model.get(RADIUS), 2);
    double[] scratch = Tile.buffer();
    return (costs, slopes) -> {
      kernel.scale(costs, perSquaredRadius, 1, slopes, tile.span());
      kernel.sqrt(slopes, slopes, tile.span());
      kernel.reciprocal(slopes, slopes, tile.span());
      kernel.affine(-1, slopes, 2, scratch, tile.span());
      kernel.multiply(costs, slopes, scratch, costs, tile.span());
    };
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(HUBER_RADIUS, model.get(RADIUS));
  }
}
