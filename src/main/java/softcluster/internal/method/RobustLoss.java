package softcluster.internal.method;

import softcluster.internal.kernel.Tile;

/** Transforms the distance's costs before the rule sees them, so that a far row counts for less. */
public interface RobustLoss extends Part {

  Applied on(Tile tile, ModelState model);

  /** Adds the loss's scale, estimated from the untransformed costs. */
  default ModelState calibrate(Points points, AssignmentStep withoutLoss) {
    return withoutLoss.model();
  }

  /** What every cost stays below. */
  default double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  /** The loss, with its working memory for one partition. */
  interface Applied {
    /** Changes the costs in place. */
    default void apply(double[][] costs) {}

    /**
     * The fuzzy weights for updating a mean or median: those given, times the loss's slope at the
     * costs last passed to {@link #apply}. The argument is not changed.
     */
    default double[][] reweight(double[][] fuzzyWeights) {
      return fuzzyWeights;
    }
  }

  /** Leaves the costs alone. */
  record Identity() implements RobustLoss {
    @Override
    public Applied on(Tile tile, ModelState model) {
      return new Applied() {};
    }
  }
}
