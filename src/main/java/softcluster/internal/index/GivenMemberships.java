package softcluster.internal.index;

import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Composition;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;

/**
 * A rule that reads memberships from the columns that follow the features in each row. It lets the
 * indices judge any clustering.
 */
public record GivenMemberships(int firstColumn) implements Rule {
  /** The indices of rows that hold {@code width} features and then their memberships. */
  public static Assessment assess(Rows rows, Layout layout, int width, Settings settings) {
    Scaler all = Scaler.of(layout, rows.statistics(), Scale.NONE, true);
    if (all.weight() == 0) {
      throw new DataException("There are no rows to evaluate.");
    }
    Scaler features = all.restrictedTo(IntStream.range(0, width).toArray());
    var points = new Points(rows, features, Kernels.Choice.FASTEST);
    var method = new Composition(new Euclidean(), new GivenMemberships(width));
    double[][] origin = new double[layout.columns().size() - width][width];
    ModelState means = method.step(points, ModelState.NONE.withPrototypes(origin)).next().get();
    return new Assessor(points, method, means, settings, false).finish();
  }

  /** Prototypes are the means under u^2. */
  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    return () -> {
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        double[] memberships = scores.memberships()[cluster];
        for (int row = 0; row < tile.rows(); row++) {
          memberships[row] = tile.block().value(row, firstColumn + cluster);
        }
        double[] fuzzyWeights = scores.fuzzyWeights()[cluster];
        tile.kernel().multiply(memberships, memberships, tile.weights(), fuzzyWeights, tile.span());
      }
    };
  }
}
