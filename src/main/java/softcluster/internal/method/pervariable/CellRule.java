package softcluster.internal.method.pervariable;

import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.util.Numbers;

/**
 * How a {@link PerVariable} method divides a row's membership among its cells (pairs of a cluster
 * and a variable), and what it learns to do so.
 */
public interface CellRule extends Learner {
  CellAggregator aggregator(Tile tile, ModelState model);

  /** What each cell's cost is multiplied by. */
  default Numbers.Cell factors(ModelState model) {
    return (cluster, variable) -> 1;
  }
}
