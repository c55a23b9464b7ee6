package softcluster.internal.data;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/** Rows that hold their own blocks. The methods that give other rows use these up. */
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

  /**
   * The task's result for each of its groups, in their order. {@code finished} hears how many more
   * are done.
   */
  <R extends Serializable> List<R> mapGroups(GroupTask<R> task, IntConsumer finished);
}
