package softcluster.internal.data;

import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Rows that hold their own blocks. Both methods use up these rows, and give others. */
public interface CachedRows extends Rows {
  /** Makes a function of blocks for each partition, so that it may keep working memory. */
  interface Mapper extends Serializable {
    UnaryOperator<Block> open();
  }

  /** Each block changed into another of the same rows. */
  CachedRows mapped(Mapper mapper);

  /**
   * The same blocks in this many partitions, each an equal range of the positions at which they
   * begin.
   */
  CachedRows repartitioned(int count);
}
