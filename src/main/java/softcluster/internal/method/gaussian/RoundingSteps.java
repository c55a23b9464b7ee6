package softcluster.internal.method.gaussian;

import java.util.Arrays;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/**
 * Finds the step of each coordinate that takes only a few values, such as answers from 1 to 5: the
 * least gap between two of them. Such a value stands for a whole interval of that width.
 */
final class RoundingSteps {
  private static final int MOST_VALUES = 32;

  private RoundingSteps() {}

  /** Each coordinate's step; 0 if it takes many values. */
  static double[] of(Points points) {
    double[][] seen =
        points.aggregate(
            "find the columns of few values",
            RoundingSteps::start,
            (earlier, later) -> Numbers.rows(earlier.length, at -> union(earlier[at], later[at])));
    return Numbers.vector(seen.length, at -> step(seen[at]));
  }

  private static double step(double[] sorted) {
    return sorted.length < 2 || sorted.length > MOST_VALUES
        ? 0
        : Numbers.min(Numbers.vector(sorted.length - 1, at -> sorted[at + 1] - sorted[at]));
  }

  private static TilePass.Sums<double[][]> start(Tile tile) {
    double[][] seen = new double[tile.scaler().dimensions()][0];
    return TilePass.Sums.of(
        seen,
        () -> {
          for (int at = 0; at < seen.length; at++) {
            for (int row = 0; row < tile.rows() && seen[at].length <= MOST_VALUES; row++) {
              double value = tile.column(at)[row] + 0.0;
              boolean isPresent = !tile.hasMissing() || tile.present(at)[row] > 0;
              if (tile.weights()[row] > 0
                  && isPresent
                  && Arrays.binarySearch(seen[at], value) < 0) {
                seen[at] = union(seen[at], value);
              }
            }
          }
        });
  }

  private static double[] union(double[] some, double... more) {
    return Arrays.stream(Numbers.join(some, more))
        .distinct()
        .limit(MOST_VALUES + 1)
        .sorted()
        .toArray();
  }
}
