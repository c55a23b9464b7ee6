package softcluster.internal.method;

/**
 * A property of a distance that decides which other parts it can be combined with, and how it is
 * fitted.
 */
public enum Trait {
  /** A variable counts for the same in any units, or nearly so. */
  SCALE_INVARIANT,
  /** Each cluster has its own weights or matrix, which rules out medoids. */
  VARIES_BY_CLUSTER,
  /**
   * Each cluster has a full covariance matrix, which can degenerate to a thin ellipsoid through a
   * few rows.
   */
  FULL_COVARIANCE,
  /** Its costs are sums of absolute differences, whose best centre is the median. */
  ABSOLUTE,
  /**
   * Its costs are not distances between points: even a cluster's own prototype may have a non-zero
   * cost.
   */
  NON_METRIC,
  /** Though it is {@link #NON_METRIC}, the partition of k-means is a good start for it. */
  FOLLOWS_K_MEANS,

  /** On sparse rows, its work is proportional to the number of non-zero cells. */
  SPARSE,
  /**
   * A cluster has no prototype in the space of the rows, which rules out medoids and the
   * exponential loss.
   */
  NO_CENTRES,
  /**
   * It learns nothing beside the prototypes, and its costs rank them as the Euclidean distance
   * does.
   */
  EUCLIDEAN,
  /** Its prototypes are each column's share in a cluster, and lie nowhere among the rows. */
  SHARES_AS_PROTOTYPES,

  /** It needs every column, constant ones too. */
  KEEPS_CONSTANTS
}
