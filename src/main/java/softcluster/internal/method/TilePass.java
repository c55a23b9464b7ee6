package softcluster.internal.method;

import java.io.Serializable;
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

  /** The running sums of one partition. */
  interface Sums<S> {
    /** Adds the rows that are in the tile now. */
    void add();

    S finish();

    /** Sums that an action adds to in place. */
    static <S> Sums<S> of(S sums, Runnable add) {
      return from(add, () -> sums);
    }

    /** Sums that need a last step once the partition is done. */
    static <S> Sums<S> from(Runnable add, Supplier<S> finish) {
      return new Sums<>() {
        @Override
        public void add() {
          add.run();
        }

        @Override
        public S finish() {
          return finish.get();
        }
      };
    }
  }
}
