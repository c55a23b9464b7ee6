package softcluster.internal.method.relational;

/** How unlike two rows are. */
public enum Dissimilarity {
  EUCLIDEAN,
  SQEUCLIDEAN,
  MANHATTAN,
  /**
   * The mean, over the columns that both rows have, of |difference| / range for numbers and of 0 or
   * 1 for categories.
   */
  GOWER,
  /** The shortest path along nearest neighbours. */
  GEODESIC,
  /** Dynamic time warping of series. */
  DTW,
  /** The squared distance in the space of a Gaussian kernel, 2 (1 - exp(-gamma d)). */
  KERNEL,
  /** The input is the square matrix itself. */
  GIVEN,
  /** The input is a square matrix of similarities, each of which is subtracted from the largest. */
  SIMILARITY;

  public boolean isMatrix() {
    return this == GIVEN || this == SIMILARITY;
  }
}
