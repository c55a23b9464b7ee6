package softcluster.internal.method;

import java.util.Arrays;
import java.util.function.BiConsumer;
import softcluster.internal.kernel.Tile;

/** Transforms the distance's costs before the rule sees them, so that a far row counts for less. */
public interface RobustLoss extends Part.Calibrated {

  /**
   * The loss for the rows of a tile. It changes one cluster's costs in place, and writes its slope
   * at each, over the {@link #steepest}, to the second array. A row's fuzzy weight in a mean or
   * median is multiplied by the slope.
   */
  BiConsumer<double[], double[]> on(Tile tile, ModelState model);

  default double steepest(ModelState model) {
    return 1;
  }

  /** What every cost stays below. */
  default double ceiling() {
    return Double.POSITIVE_INFINITY;
  }

  /** Leaves the costs alone. */
  record Identity() implements RobustLoss {
    @Override
    public BiConsumer<double[], double[]> on(Tile tile, ModelState model) {
      return (costs, slopes) -> Arrays.fill(slopes, 1);
    }
  }
}
