package softcluster.internal.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;
import softcluster.internal.data.Block;
import softcluster.internal.data.GroupTask;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.RowsByKey;
import softcluster.internal.util.Bytes;
import softcluster.internal.util.Numbers;

/**
 * Runs a task on each group of some cached rows. One shuffle brings each group's rows to the
 * executor that works on them. A group too large for that stays spread out, and is worked on by
 * passes.
 */
record SparkGroups<R extends Serializable>(
    JavaRDD<Block> blocks, PartitionIndex index, long cellsPerRow, GroupTask<R> task) {
  /** A task holds a group of at most so many cells, which take 64 MiB. */
  private static final long MOST_CELLS = 1 << 23;

  /** Besides its cells, a row costs about as much as this many more. */
  private static final int CELLS_OF_ROW = 4;

  /** However small a group is, its search takes about as long as a pass over so many cells. */
  private static final long CELLS_OF_GROUP = 1 << 12;

  /** Several for each core, since some groups take far longer than others. */
  private static final int TASKS_PER_CORE = 4;

  List<R> run(IntConsumer finished) {
    int count = task.keys().size();
    int[] small = Numbers.where(count, group -> cells(group) <= MOST_CELLS);
    Iterator<R> ofSmall =
        small.length == 0 ? Collections.emptyIterator() : inTasks(small).iterator();
    finished.accept(small.length);
    List<R> results = new ArrayList<>();
    for (int group = 0; group < count; group++) {
      if (cells(group) <= MOST_CELLS) {
        results.add(ofSmall.next());
      } else {
        SparkRows rows = SparkRows.cache(pieces(new int[] {group}).map(Tuple2::_2));
        results.add(task.work().on(task.keys().get(group), rows));
        finished.accept(1);
      }
    }
    return results;
  }

  private long cells(int group) {
    return task.sizes()[group] * (cellsPerRow + CELLS_OF_ROW);
  }

  private List<R> inTasks(int[] groups) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(blocks.context());
    long[] before = new long[task.keys().size()];
    long total = 0;
    for (int group : groups) {
      before[group] = total;
      total += cells(group) + CELLS_OF_GROUP;
    }
    long all = total;
    long wanted = Math.max(TASKS_PER_CORE * (long) context.defaultParallelism(), all / MOST_CELLS);
    int partitions = (int) Math.min(groups.length, wanted);
    long rows = index.rows();
    GroupTask<R> sent = task;
    JavaRDD<byte[]> results =
        SortingShuffle.of(
                pieces(groups),
                partitions,
                key -> PartitionIndex.evenRange(before[(int) (key / rows)], partitions, all))
            .mapPartitions(sorted -> List.of(Bytes.of(runEach(sorted, sent, rows))).iterator());
    return Jobs.run(context, task.purpose(), results::collect).stream()
        .flatMap(bytes -> Bytes.<ArrayList<R>>unpack(bytes).stream())
        .toList();
  }

  private static <R extends Serializable> ArrayList<R> runEach(
      Iterator<Tuple2<Long, Block>> sorted, GroupTask<R> task, long rows) {
    var results = new ArrayList<R>();
    List<Block> pieces = new ArrayList<>();
    for (Tuple2<Long, Block> next = sorted.hasNext() ? sorted.next() : null; next != null; ) {
      long group = next._1() / rows;
      pieces.add(next._2());
      next = sorted.hasNext() ? sorted.next() : null;
      if (next == null || next._1() / rows != group) {
        results.add(task.run((int) group, RowsByKey.joined(pieces, task.rules())));
        pieces.clear();
      }
    }
    return results;
  }

  /**
   * The rows of these groups, in blocks that each hold rows of one. A block's key is its group's
   * number times the number of all rows, plus a number that rises with its place in the input.
   */
  private JavaRDD<Tuple2<Long, Block>> pieces(int[] groups) {
    Map<List<String>, Long> firstKeys = new HashMap<>();
    Arrays.stream(groups)
        .forEach(group -> firstKeys.put(task.keys().get(group), group * index.rows()));
    var cutter = new Cutter(firstKeys, task.rules(), cellsPerRow);
    long[] starts = index.starts();
    return blocks.mapPartitionsWithIndex(
        (partition, some) -> cutter.cut(some, starts[partition]), true);
  }

  private record Cutter(Map<List<String>, Long> firstKeys, RowRules rules, long cellsPerRow)
      implements Serializable {
    Iterator<Tuple2<Long, Block>> cut(Iterator<Block> some, long start) {
      return new Iterator<>() {
        private final Queue<Tuple2<Long, Block>> ready = new ArrayDeque<>();
        private long position = start;

        @Override
        public boolean hasNext() {
          while (ready.isEmpty() && some.hasNext()) {
            position += cutMore(some, position, ready);
          }
          return !ready.isEmpty();
        }

        @Override
        public Tuple2<Long, Block> next() {
          return hasNext() ? ready.remove() : ready.element();
        }
      };
    }

    /** Returns how many rows it took. */
    private long cutMore(Iterator<Block> some, long position, Queue<Tuple2<Long, Block>> ready) {
      var sorted = new RowsByKey();
      while (some.hasNext() && !sorted.isFull(cellsPerRow + CELLS_OF_ROW)) {
        sorted.add(some.next());
      }
      for (List<String> key : sorted.keys()) {
        Long first = firstKeys.get(key);
        List<Block> pieces = first == null ? List.of() : sorted.gather(key, rules);
        for (int at = 0; first != null && at < pieces.size(); at++) {
          ready.add(new Tuple2<>(first + position + at, pieces.get(at)));
        }
      }
      return sorted.blocks().stream().mapToLong(Block::rows).sum();
    }
  }
}
