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
 * @param purpose what it is for, as the Spark UI shows it
 * @param <S> what it gathers
 */
public record Collector<S extends Serializable>(
    String purpose, Starter<S> starter, Aggregation.Merger<S> merger) implements Serializable {
  /** Makes fresh sums for one partition, whose blocks this scorer will score in this tile. */
  public interface Starter<S> extends Serializable {
    Sums<S> start(Tile tile, Scorer scorer);
  }

  /** How the rows of one partition are added, and what comes of them. */
  public record Sums<S>(Consumer<ScoredTile> add, Supplier<S> finish) {}
}
