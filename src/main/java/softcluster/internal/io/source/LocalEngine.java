package softcluster.internal.io.source;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleConsumer;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;

/**
 * The threads of this process.
 *
 * @param progress hears what share of the parts has been read
 */
public record LocalEngine(Partitioning partitioning, DoubleConsumer progress) implements Engine {
  public static final LocalEngine QUIET = new LocalEngine(Partitioning.AUTOMATIC, share -> {});

  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      String purpose, List<T> inputs, Task<T, R> task) {
    return inputs.parallelStream().map(task::apply).toList();
  }

  @Override
  public <T extends Serializable> CachedRows read(List<T> parts, Task<T, Iterator<Block>> pack) {
    MemoryRows rows = MemoryRows.read(parts, pack::apply, progress);
    // Moving blocks costs nothing here, so they are grouped anew whenever the parts are uneven.
    return partitioning.isFormer() ? rows : partitioning.group(rows, 0);
  }

  @Override
  public <S extends Serializable> List<S> join(
      String purpose, Rows left, Rows right, Keys keys, Join<S> join) {
    return List.of(
        join.apply(
            Engine.entries(purpose, left, keys).iterator(),
            Engine.entries(purpose, right, keys).iterator()));
  }
}
