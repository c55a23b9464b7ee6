package softcluster.internal.io.source;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;

/** Where the parts of an input are read: in this process, or on Spark. */
public interface Engine {
  /** A task that can be sent to an executor. */
  interface Task<T, R> extends Serializable {
    R apply(T input);
  }

  Partitioning partitioning();

  /** Runs a task for each input, in parallel, and gives the results in order. */
  <T extends Serializable, R extends Serializable> List<R> map(
      String purpose, List<T> inputs, Task<T, R> task);

  /** Reads the parts in parallel, caches their blocks, and groups those into partitions. */
  <T extends Serializable> CachedRows read(List<T> parts, Task<T, Iterator<Block>> pack);
}
