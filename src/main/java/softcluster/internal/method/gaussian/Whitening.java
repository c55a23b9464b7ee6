package softcluster.internal.method.gaussian;

import java.util.Arrays;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * A linear map that gives the rows equal variance in all directions and keeps volumes, so that J is
 * what it would be without it. Directions in which the rows do not vary are left out. For intervals
 * one map serves both bounds, and comes from the sum of their covariances.
 *
 * @param map from variables to whitened coordinates, [direction][variable]
 * @param variance of the rows in every whitened direction
 * @param frame a square map from whitened coordinates to ones that have the input's lengths and
 *     angles
 */
record Whitening(double[][] map, double variance, double[][] frame) {
  /**
   * An eigenvalue of the correlation matrix below this fraction of the largest is rounding error.
   */
  private static final double RANK_TOLERANCE = 1e-10;

  private static final Key<double[][]> MAP = Key.matrix("whitening");
  private static final Key<Double> VARIANCE = Key.scalar("whitenedVariance");
  private static final Key<double[][]> FRAME = Key.matrix("whitenedFrame");

  static Whitening of(Points points) {
    Scaler scaler = points.scaler();
    int width = scaler.variables();
    int parts = scaler.width();
    double[] deviations = Numbers.map(scaler.perVariable(scaler.variances()), Math::sqrt);
    double[][] all = points.covariance();
    Numbers.Cell covariance =
        (i, j) -> Numbers.sum(parts, part -> all[i * parts + part][j * parts + part]);
    Numbers.Cell correlation = (i, j) -> covariance.at(i, j) / deviations[i] / deviations[j];
    double[][] correlations = Numbers.matrix(width, width, correlation);
    for (int at = 0; at < width; at++) {
      // A constant column is here only when a given start is scored; it counts as uncorrelated.
      correlations[at][at] = covariance.at(at, at) == 0 ? 1 : correlations[at][at];
    }
    var eigen = Eigen.of(correlations);
    double[][] axes = eigen.vectors();
    double least = RANK_TOLERANCE * eigen.values()[0];
    double[] values = Arrays.stream(eigen.values()).filter(value -> value > least).toArray();
    int rank = values.length;
    Numbers.Cell back = (at, axis) -> deviations[at] * axes[axis][at] * Math.sqrt(values[axis]);
    double[][] frame = Matrices.triangularFactor(Numbers.matrix(width, rank, back));
    // At full rank the volume is known exactly, however unlike the columns' scales are.
    double logVolume =
        rank == width
            ? Numbers.sum(rank, at -> Math.log(deviations[at]) + Math.log(values[at]) / 2)
            : Numbers.sum(rank, at -> Math.log(frame[at][at]));
    double scale = Math.exp(logVolume / rank);
    Numbers.Cell map =
        (axis, at) -> scale / deviations[at] * axes[axis][at] / Math.sqrt(values[axis]);
    return new Whitening(
        Numbers.matrix(rank, width, map),
        scale * scale,
        Numbers.matrix(rank, rank, (row, column) -> frame[row][column] / scale));
  }

  static Whitening in(ModelState model) {
    return new Whitening(model.get(MAP), model.get(VARIANCE), model.get(FRAME));
  }

  ModelState storeIn(ModelState model) {
    return model.with(MAP, map).with(VARIANCE, variance).with(FRAME, frame);
  }

  int rank() {
    return map.length;
  }

  /** A point in whitened coordinates: one vector, or for intervals one for each bound. */
  double[][] apply(double[] point) {
    double[][] byPart = Numbers.transpose(Numbers.split(point, map[0].length));
    return Numbers.mapRows(byPart, part -> Matrices.times(map, part));
  }
}
