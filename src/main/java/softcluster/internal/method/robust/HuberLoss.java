package softcluster.internal.method.robust;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Quantiles;
import softcluster.internal.method.RobustLoss;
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

  private static final String RADIUS = "huberRadius";

  @Override
  public ModelState calibrate(Points points, AssignmentStep withoutLoss) {
    return withoutLoss
        .model()
        .withScalar(RADIUS, radius != null ? radius : usualRadius(points, withoutLoss.costsOnly()));
  }

  private static double usualRadius(Points points, AssignmentStep costs) {
    double median =
        Quantiles.find(
            points,
            "find the median distance",
            tile -> {
              AssignmentStep.TileScorer scorer = costs.on(tile);
              double[] least = Tile.buffer();
              return sink -> {
                tile.kernel().least(scorer.score().costs(), least, tile.span());
                sink.add(0, least, tile.weights());
              };
            },
            new double[][] {{0, 0}},
            total -> total / 2)[0]
            .value();
    // Where most rows lie on a prototype, the median gives no scale.
    return 2 * Math.sqrt(median > 0 ? median : costs.totalVariance(points));
  }

  @Override
  public Applied on(Tile tile, ModelState model) {
    Kernel kernel = tile.kernel();
    double perSquaredRadius = 1 / Math.pow(model.scalar(RADIUS), 2);
    double[][] slopes = Tile.buffers(model.k());
    double[] scratch = Tile.buffer();
    return new Applied() {
      /**
       * With w the slope, the loss is cost w (2 - w), which is the cost itself within the radius.
       */
      @Override
      public void apply(double[][] costs) {
        int span = tile.span();
        for (int cluster = 0; cluster < costs.length; cluster++) {
          double[] slope = slopes[cluster];
          kernel.scale(costs[cluster], perSquaredRadius, 1, slope, span);
          kernel.sqrt(slope, slope, span);
          kernel.reciprocal(slope, slope, span);
          kernel.combine(2, Tile.ONES, -1, slope, scratch, span);
          kernel.multiply(costs[cluster], slope, scratch, costs[cluster], span);
        }
      }

      @Override
      public double[][] reweight(double[][] fuzzyWeights) {
        for (int cluster = 0; cluster < fuzzyWeights.length; cluster++) {
          kernel.multiply(fuzzyWeights[cluster], slopes[cluster], slopes[cluster], tile.span());
        }
        return slopes;
      }
    };
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(HUBER_RADIUS, model.scalar(RADIUS));
  }
}
