package softcluster.internal.method.rule;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Bend;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scoring;
import softcluster.internal.method.Settings;

/**
 * The exponential distance of Wu and Yang: a rule sees 1 - exp(-rate d), and a row's pull is
 * multiplied by that curve's slope, rate exp(-rate d). One such step lowers J, since the bent cost
 * lies under its tangent.
 *
 * @param rate null for 1 over the total variance
 */
public record Exponential(@Nullable Double rate) implements Bend {
  private static final String RATE = "exponentialRate";

  @Override
  public Parameters calibrate(Points points, Scoring unbent) {
    return unbent.model().withScalar(RATE, rate != null ? rate : 1 / unbent.totalVariance(points));
  }

  @Override
  public Bender on(Tile tile, Parameters model) {
    Kernel kernel = tile.kernel();
    double used = model.scalar(RATE);
    double[] rates = Tile.filled(used);
    double[][] decays = Tile.buffers(model.k());
    return new Bender() {
      @Override
      public void bend(double[][] costs) {
        for (int cluster = 0; cluster < costs.length; cluster++) {
          kernel.scale(costs[cluster], used, 0, costs[cluster], tile.span());
          kernel.decay(costs[cluster], 1, decays[cluster], tile.span());
          kernel.saturate(costs[cluster], decays[cluster], costs[cluster], tile.span());
        }
      }

      @Override
      public double[][] weaken(double[][] pulls) {
        for (int cluster = 0; cluster < pulls.length; cluster++) {
          kernel.multiply(pulls[cluster], decays[cluster], rates, decays[cluster], tile.span());
        }
        return decays;
      }
    };
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.settle(Settings.EXPONENTIAL_RATE, model.scalar(RATE));
  }
}
