package softcluster.internal.method;

import java.io.Serializable;
import java.util.function.Supplier;
import softcluster.internal.kernel.Tile;

/**
 * The work of a pass over tiles, in one partition.
 *
 * @param <S> the sums
 */
public interface TilePass<S> extends Serializable {
  /** Fresh sums for one partition, whose blocks will be loaded into this tile in turn. */
  Sums<S> start(Tile tile);

  /** Makes the working memory of one partition, in the task that holds its rows. */
  interface OnTile<T> extends Serializable {
    T on(Tile tile);
  }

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
