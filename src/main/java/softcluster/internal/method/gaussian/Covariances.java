package softcluster.internal.method.gaussian;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Moments;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * The forms that Gaussian clusters' covariances can take. Each is held as one array: a flattened
 * matrix, or its diagonal.
 */
public enum Covariances {
  /** A matrix for each cluster. */
  FULL,
  /** One matrix for all clusters. */
  SHARED,
  /** A variance for each cluster and variable. */
  DIAGONAL,
  /** A variance for each cluster. */
  SPHERICAL;

  public boolean areMatrices() {
    return this == FULL || this == SHARED;
  }

  /** How many numbers the covariances of k clusters take. */
  public long parameters(int k, int width) {
    long triangle = width * (width + 1L) / 2;
    return switch (this) {
      case FULL -> k * triangle;
      case SHARED -> triangle;
      case DIAGONAL -> (long) k * width;
      case SPHERICAL -> k;
    };
  }

  /** Each cluster's most likely covariance about these prototypes, before any restriction. */
  double[][] estimate(Moments moments, double[][] prototypes) {
    int k = prototypes.length;
    double[][] scatters =
        areMatrices()
            ? QuadraticAggregator.scatters(
                Whitening.none(prototypes[0].length), moments, prototypes)
            : moments.spreadsAbout(prototypes);
    double[] masses = Numbers.vector(k, moments::mass);
    if (this == SHARED) {
      double total = Numbers.sum(masses);
      double[] pooled = Numbers.map(Numbers.columnSums(scatters), cell -> cell / total);
      return Numbers.rows(k, cluster -> pooled);
    }
    return Numbers.rows(
        k,
        cluster -> {
          double mean = Numbers.mean(scatters[cluster]);
          double mass = Math.max(VarianceFloor.LEAST_MASS, masses[cluster]);
          return Numbers.map(scatters[cluster], cell -> (this == SPHERICAL ? mean : cell) / mass);
        });
  }

  /** A covariance's variances along its own axes. For a diagonal, the axes are left empty. */
  Eigen decompose(double[] covariance, int width) {
    return areMatrices()
        ? Eigen.of(Numbers.split(covariance, width))
        : new Eigen(covariance, new double[0][]);
  }

  /** The covariance with these axes and variances. */
  double[] compose(Eigen axes, double[] variances) {
    return areMatrices() ? Numbers.join(axes.with(variances)) : variances;
  }

  /**
   * What the kernel needs of its inverse: a triangular factor, or the weight of each square. {@code
   * lengths} are the units of the axes' coordinates.
   */
  double[] factor(Eigen axes, double[] variances, double[] lengths) {
    int width = variances.length;
    return areMatrices()
        ? Numbers.join(
            Matrices.triangularFactor(
                Numbers.matrix(
                    width,
                    width,
                    (axis, at) ->
                        axes.vectors()[axis][at] / Math.sqrt(variances[axis]) / lengths[at])))
        : Numbers.vector(width, at -> 1 / (variances[at] * lengths[at] * lengths[at]));
  }

  /** Measures squared Mahalanobis distances, or without factors Euclidean ones. */
  Distance.DistanceAggregator aggregator(
      Tile tile, double[][] prototypes, double @Nullable [][] factors) {
    int width = tile.scaler().dimensions();
    return areMatrices()
        ? new QuadraticAggregator(
            tile,
            prototypes,
            Whitening.none(width),
            factors == null
                ? null
                : Arrays.stream(factors)
                    .map(factor -> Numbers.split(factor, width))
                    .toArray(double[][][]::new))
        : new DiagonalAggregator(tile, prototypes, factors, true);
  }

  /** The moments of a pass, with the squares that a pass for matrices keeps among its products. */
  Moments withSquares(Moments moments) {
    double[][] origins = moments.origins();
    return areMatrices()
        ? new Moments(
            origins,
            moments.masses(),
            moments.sums(),
            Numbers.matrix(
                origins.length,
                origins[0].length,
                (cluster, at) -> moments.products()[cluster][QuadraticAggregator.packed(at, at)]),
            moments.products())
        : moments;
  }
}
