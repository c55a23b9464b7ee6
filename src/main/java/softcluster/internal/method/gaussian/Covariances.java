package softcluster.internal.method.gaussian;

import softcluster.internal.method.Moments;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.util.Eigen;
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
  long parameters(int k, int width) {
    long triangle = width * (width + 1L) / 2;
    return switch (this) {
      case FULL -> k * triangle;
      case SHARED -> triangle;
      case DIAGONAL -> (long) k * width;
      case SPHERICAL -> k;
    };
  }

  /** A covariance of this form, from its entry for each pair of variables. */
  double[] of(int width, Numbers.Cell entry) {
    return areMatrices()
        ? Numbers.join(Numbers.matrix(width, width, entry))
        : Numbers.vector(width, at -> entry.at(at, at));
  }

  /** For each cell of a covariance, the product of its two variables' lengths. */
  double[] units(double[] lengths) {
    return of(lengths.length, (one, other) -> lengths[one] * lengths[other]);
  }

  /** The covariance of these coordinates, in this order. */
  double[] reordered(double[] covariance, int[] order) {
    int stride = areMatrices() ? order.length : 0;
    return of(order.length, (one, other) -> covariance[order[one] * stride + order[other]]);
  }

  /** Each cluster's most likely covariance about these prototypes, before any restriction. */
  double[][] estimate(Moments moments, double[][] prototypes) {
    double[][] scatters =
        areMatrices()
            ? QuadraticAggregator.scatters(null, moments, prototypes)
            : moments.spreadsAbout(prototypes);
    double[] masses = moments.masses();
    if (this == SHARED) {
      double total = Numbers.sum(masses);
      double[] pooled = Numbers.map(Numbers.columnSums(scatters), cell -> cell / total);
      return Numbers.mapRows(scatters, any -> pooled);
    }
    for (int cluster = 0; cluster < scatters.length; cluster++) {
      double mean = Numbers.mean(scatters[cluster]);
      double mass = Math.max(VarianceFloor.LEAST_MASS, masses[cluster]);
      scatters[cluster] =
          Numbers.map(scatters[cluster], cell -> (this == SPHERICAL ? mean : cell) / mass);
    }
    return scatters;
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
    Numbers.Cell root =
        (row, at) -> axes.vectors()[row][at] / Math.sqrt(variances[row]) / lengths[at];
    return areMatrices()
        ? QuadraticAggregator.factor(Numbers.matrix(width, width, root))
        : Numbers.vector(width, at -> 1 / (variances[at] * lengths[at] * lengths[at]));
  }
}
