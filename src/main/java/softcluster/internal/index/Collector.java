package softcluster.internal.index;

import java.io.Serializable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import softcluster.internal.data.Aggregation;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scorer;

/**
 * Gathers something from scored rows. Several share one {@link ScoringPass}, so that the rows are
 * scored once for them all.
 *
 * @param <S> what it gathers
 */
public interface Collector<S extends Serializable> extends Serializable {
  /** What it is for, as the Spark UI shows it. */
  String purpose();

  /** Fresh sums for one partition, whose blocks this scorer will score in this tile. */
  Sums<S> start(Tile tile, Scorer scorer);

  /** Combines the sums of earlier and later rows. It may reuse {@code earlier}. */
  S merge(S earlier, S later);

  /** See {@link Aggregation#reliesOnPositions}. */
  default boolean reliesOnPositions() {
    return false;
  }

  /** Whether it gives rows their results, whose bits must not depend on the rows beside them. */
  default boolean needsExactScores() {
    return false;
  }

  /** How the rows of one partition are added, and what comes of them. */
  record Sums<S>(Consumer<ScoredTile> add, Supplier<S> finish) {}
}
