package softcluster.internal.index;

import java.util.stream.IntStream;
import softcluster.internal.data.DataException;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Settings;
import softcluster.internal.method.distance.Euclidean;

/**
 * A rule that reads memberships from the rows themselves, where they follow the features. It lets
 * the indices judge any clustering.
 */
public record GivenMemberships(int firstColumn) implements Rule {
  /** The indices of rows that hold {@code width} features and then their memberships. */
  public static Assessment assess(Rows rows, Layout layout, int width, Settings settings) {
    Space all = Space.of(layout, rows.profile(), Scale.NONE, true);
    if (all.weight() == 0) {
      throw new DataException("There are no rows to evaluate.");
    }
    Space features = all.restrictedTo(IntStream.range(0, width).toArray());
    var points = new Points(rows, features, Kernels.Choice.FASTEST);
    var method = new Composition(new Euclidean(), new GivenMemberships(width));
    Parameters means =
        method
            .step(
                points,
                Parameters.NONE.withPrototypes(new double[layout.columns().size() - width][width]))
            .next()
            .get();
    return Assessment.of(points, method, means, settings);
  }

  /** Prototypes are the means under u^2. */
  @Override
  public Runnable assigner(Tile tile, Parameters model, Scores scores) {
    return () -> {
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        double[] memberships = scores.memberships()[cluster];
        System.arraycopy(
            tile.block().values(),
            (firstColumn + cluster) * tile.span(),
            memberships,
            0,
            tile.span());
        tile.kernel()
            .multiply(
                memberships, memberships, tile.weights(), scores.pulls()[cluster], tile.span());
      }
    };
  }
}
