package softcluster.internal.method.gaussian;

import java.util.Arrays;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Covariance;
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

  private static final String MAP = "whitening";
  private static final String VARIANCE = "whitenedVariance";
  private static final String FRAME = "whitenedFrame";

  static Whitening of(Points points) {
    Scaler scaler = points.scaler();
    int width = scaler.variables();
    int parts = scaler.width();
    double[] deviations = Numbers.map(scaler.perVariable(scaler.variances()), Math::sqrt);
    double[][] ofCoordinates = Covariance.of(points);
    double[][] covariance =
        Numbers.matrix(
            width,
            width,
            (row, column) ->
                Numbers.sum(
                    Numbers.vector(
                        parts, part -> ofCoordinates[row * parts + part][column * parts + part])));
    // A constant column is here only when a given start is scored; it counts as uncorrelated.
    double[][] correlations =
        Numbers.matrix(
            width,
            width,
            (row, column) ->
                row == column && covariance[row][row] == 0
                    ? 1
                    : covariance[row][column] / deviations[row] / deviations[column]);
    var eigen = Eigen.of(correlations);
    double[] values =
        Arrays.stream(eigen.values())
            .filter(value -> value > RANK_TOLERANCE * eigen.values()[0])
            .toArray();
    int rank = values.length;
    double[][] back =
        Numbers.matrix(
            width,
            rank,
            (at, direction) ->
                deviations[at] * eigen.vectors()[direction][at] * Math.sqrt(values[direction]));
    double[][] frame = Matrices.triangularFactor(back);
    // At full rank the volume is known exactly, however unlike the columns' scales are.
    double logScale =
        rank == width
            ? Numbers.mean(
                Numbers.vector(rank, at -> Math.log(deviations[at]) + Math.log(values[at]) / 2))
            : Numbers.mean(Numbers.vector(rank, at -> Math.log(frame[at][at])));
    double scale = Math.exp(logScale);
    return new Whitening(
        Numbers.matrix(
            rank,
            width,
            (direction, at) ->
                scale
                    / deviations[at]
                    * eigen.vectors()[direction][at]
                    / Math.sqrt(values[direction])),
        scale * scale,
        Numbers.matrix(rank, rank, (row, column) -> frame[row][column] / scale));
  }

  static Whitening in(ModelState model) {
    return new Whitening(model.get(MAP), model.scalar(VARIANCE), model.get(FRAME));
  }

  /** Leaves the coordinates as they are. */
  static Whitening none(int width) {
    double[][] identity = Numbers.matrix(width, width, (row, column) -> row == column ? 1 : 0);
    return new Whitening(identity, 1, identity);
  }

  ModelState storeIn(ModelState model) {
    return model.withShared(MAP, map).withScalar(VARIANCE, variance).withShared(FRAME, frame);
  }

  int rank() {
    return map.length;
  }

  /** A point in whitened coordinates: one vector, or for intervals one for each bound. */
  double[][] apply(double[] point) {
    double[][] byPart = Numbers.transpose(Numbers.split(point, map[0].length));
    return Numbers.rows(byPart.length, part -> Matrices.times(map, byPart[part]));
  }
}
