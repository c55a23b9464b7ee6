package softcluster.internal.method.rule;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Scoring;
import softcluster.internal.method.Settings;

/**
 * The rule of Li and Mukaidono: J = sum u d + T sum u ln u, so u = softmax(-d / T).
 *
 * @param temperature null for the T that a mixture of round Gaussians at the pilot implies
 */
public record EntropyRule(@Nullable Double temperature) implements Rule {
  public static final String TEMPERATURE = "temperature";

  /** T = 2 mean(least d) / p, unless the distance has suggested one. */
  @Override
  public Parameters calibrate(Points points, Scoring pilot) {
    if (temperature != null || pilot.model().has(TEMPERATURE)) {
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
    return pilot
        .model()
        .withScalar(
            TEMPERATURE,
            Math.max(floor, 2 * Numbers.sum(means[0]) / points.space().layout().freedom()));
  }

  private double temperature(Parameters model) {
    return temperature != null ? temperature : model.scalar(TEMPERATURE);
  }

  @Override
  public Runnable assigner(Tile tile, Parameters model, Scores scores) {
    var softmax = new Softmax(tile);
    double used = temperature(model);
    return () -> {
      softmax.apply(scores.costs(), used, scores.memberships(), scores.terms());
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        tile.kernel()
            .multiply(
                scores.memberships()[cluster],
                tile.weights(),
                scores.pulls()[cluster],
                tile.span());
      }
    };
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.settle(Settings.TEMPERATURE, temperature(model));
  }
}
