package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.function.BinaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One pass over all blocks that returns a few sums.
 *
 * @param purpose what the pass is for, as the Spark UI shows it
 * @param reliesOnPositions whether the pass takes a row's position for its identity, and so is
 *     wrong if the rows come in another order than at first
 * @param <S> the sums
 */
public record Aggregation<S extends Serializable>(
    String purpose, boolean reliesOnPositions, Starter<S> starter, Merger<S> merger)
    implements Serializable {
  /** Makes fresh sums and working memory for one partition, in the task that holds it. */
  public interface Starter<S> extends Serializable {
    Accumulator<S> start();
  }

  /** Combines the sums of earlier and later rows. It may reuse the earlier ones. */
  public interface Merger<S> extends BinaryOperator<S>, Serializable {}

  /**
   * Adds up the blocks of one partition, in order.
   *
   * @param add takes a block that is not empty, and the position of its first row in the input
   */
  public record Accumulator<S>(ObjLongConsumer<Block> add, Supplier<S> finish) {}

  /** Gives a few values for a block and its position. */
  public interface Picker<T> extends Serializable {
    Stream<T> pick(Block block, long position);
  }

  public Aggregation(String purpose, Starter<S> starter, Merger<S> merger) {
    this(purpose, false, starter, merger);
  }

  /** A pass that picks a few values out of the rows, and gives them in the rows' order. */
  public static <T extends Serializable> Aggregation<ArrayList<T>> collect(
      String purpose, Picker<T> picker) {
    Starter<ArrayList<T>> starter =
        () -> {
          var picked = new ArrayList<T>();
          return new Accumulator<>(
              (block, position) -> picker.pick(block, position).forEach(picked::add), () -> picked);
        };
    return new Aggregation<>(purpose, starter, Aggregation::append);
  }

  /** The merger of lists. */
  public static <T> ArrayList<T> append(ArrayList<T> earlier, ArrayList<T> later) {
    earlier.addAll(later);
    return earlier;
  }

  public Aggregation<S> relyingOnPositions() {
    return new Aggregation<>(purpose, true, starter, merger);
  }

  /** The sums of no rows. */
  public S empty() {
    return starter.start().finish.get();
  }

  /** Sums one partition, whose first row is at position {@code start}, and counts its rows. */
  public S over(Iterator<Block> blocks, long start, PartitionStats stats) {
    Accumulator<S> accumulator = starter.start();
    while (blocks.hasNext()) {
      Block block = blocks.next();
      if (block.rows() > 0) {
        accumulator.add.accept(block, start + stats.rows());
      }
      stats.add(block);
    }
    return accumulator.finish.get();
  }
}
