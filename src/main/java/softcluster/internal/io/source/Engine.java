package softcluster.internal.io.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Rows;

/** Where the parts of an input are read: in this process, or on Spark. */
public interface Engine {
  /** A task that can be sent to an executor. */
  interface Task<T, R> extends Serializable {
    R apply(T input);
  }

  /** Gives a key and a value for each row of a block. */
  interface Keys extends Serializable {
    Iterator<Map.Entry<String, Integer>> of(Block block);
  }

  /** Takes all the entries of some keys, from one input and from the other. */
  interface Join<S> extends Serializable {
    S apply(Iterator<Map.Entry<String, Integer>> left, Iterator<Map.Entry<String, Integer>> right);
  }

  Partitioning partitioning();

  /**
   * Brings the rows of two inputs together by their keys, and gives a result for each part of the
   * keys.
   */
  <S extends Serializable> List<S> join(
      String purpose, Rows left, Rows right, Keys keys, Join<S> join);

  /** The entries of all rows, in this process. */
  static List<Map.Entry<String, Integer>> entries(String purpose, Rows rows, Keys keys) {
    Aggregation.Starter<ArrayList<Map.Entry<String, Integer>>> starter =
        () -> {
          var entries = new ArrayList<Map.Entry<String, Integer>>();
          return new Aggregation.Accumulator<>(
              (block, position) -> keys.of(block).forEachRemaining(entries::add), () -> entries);
        };
    return rows.aggregate(new Aggregation<>(purpose, starter, Aggregation::append));
  }

  /** Runs a task for each input, in parallel, and gives the results in order. */
  <T extends Serializable, R extends Serializable> List<R> map(
      String purpose, List<T> inputs, Task<T, R> task);

  /** Reads the parts in parallel, caches their blocks, and groups those into partitions. */
  <T extends Serializable> CachedRows read(List<T> parts, Task<T, Iterator<Block>> pack);
}
