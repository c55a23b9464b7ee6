package softcluster.internal.method;

import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import softcluster.internal.kernel.Tile;

/**
 * An {@link softcluster.internal.data.Aggregation} over tiles.
 *
 * @param <S> the sums
 */
public interface TilePass<S extends Serializable> extends Serializable {
  String purpose();

  /** Fresh sums for one partition, whose blocks will be loaded into this tile in turn. */
  Sums<S> start(Tile tile);

  /** Combines the sums of earlier and later rows. It may reuse {@code earlier}. */
  S merge(S earlier, S later);

  /** See {@link softcluster.internal.data.Aggregation#reliesOnPositions}. */
  default boolean reliesOnPositions() {
    return false;
  }

  /** Makes the working memory of one partition, in the task that holds its rows. */
  interface OnTile<T> extends Serializable {
    T on(Tile tile);
  }

  /** See {@link #merge}. */
  interface Merger<S> extends BinaryOperator<S>, Serializable {}

  /**
   * The running sums of one partition.
   *
   * @param add adds the rows that are in the tile now
   * @param finish gives the sums once the partition is done
   */
  record Sums<S>(Runnable add, Supplier<S> finish) {
    /** Sums that an action adds to in place. */
    public static <S> Sums<S> of(S sums, Runnable add) {
      return from(add, () -> sums);
    }

    public static <S> Sums<S> from(Runnable add, Supplier<S> finish) {
      return new Sums<>(add, finish);
    }
  }
}
