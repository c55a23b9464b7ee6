package softcluster.internal.data;

import java.io.Serializable;
import java.util.List;

/**
 * Work on the rows of each of some groups, alone and in their order.
 *
 * @param purpose what it is for, as the Spark UI shows it
 * @param sizes how many rows each group has
 * @param rules those that the rows were read under
 */
public record GroupTask<R extends Serializable>(
    String purpose, List<List<String>> keys, long[] sizes, RowRules rules, Work<R> work)
    implements Serializable {
  /** It may use up the rows. */
  public interface Work<R> extends Serializable {
    R on(List<String> key, CachedRows rows);
  }

  /** Does the work on one group, whose rows are in this JVM. */
  public R run(int group, List<Block> blocks) {
    return work.on(keys.get(group), MemoryRows.read(List.of(blocks), List::iterator));
  }
}
