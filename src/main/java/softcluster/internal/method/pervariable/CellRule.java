package softcluster.internal.method.pervariable;

import java.util.List;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Part;
import softcluster.internal.method.Scores;

/** How a {@link PerVariable} method shares a row among its cells, and what it learns for that. */
public interface CellRule extends Part {
  /** What each cell's cost is multiplied by. */
  default Numbers.Cell factors(Parameters model) {
    return (cluster, variable) -> 1;
  }

  Assigner assigner(Tile tile, Parameters model, CellCosts costs);

  /** Updates what the rule keeps. {@code model} still has the prototypes that were sent out. */
  default Parameters update(Space space, Parameters model, Moments moments, double smoothing) {
    return model;
  }

  default boolean runsFixedUpdates() {
    return false;
  }

  /** The names of the {@link Assigner#outputs()}. */
  default List<String> outputs() {
    return List.of("membership");
  }

  /** The rule at work on one partition. */
  interface Assigner {
    /** Scores the tile's rows, with cells in the place of clusters. */
    Scores assign();

    /** What a user can ask to see for the rows just assigned. */
    double[][][] outputs();
  }
}
