package softcluster.internal.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.GroupTask;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.PartitionStats;
import softcluster.internal.data.ScanResult;

/**
 * Blocks cached on the executors. An aggregation is one broadcast and one job, and moves no rows.
 */
public final class SparkRows implements CachedRows {

  private final JavaRDD<Block> blocks;
  private final TreeMerge merge;
  private final PartitionIndex partitionIndex;
  private final ColumnStatistics statistics;

  private SparkRows(JavaRDD<Block> blocks, TreeMerge merge, ScanResult scan) {
    this.merge = merge;

    this.blocks = blocks;
    this.partitionIndex = PartitionIndex.of(scan.partitions());
    this.statistics = scan.statistics();
  }

  /** Reads and caches the blocks. If a row is bad it says which, and leaves nothing cached. */
  public static SparkRows cache(JavaRDD<Block> source) {

    JavaRDD<Block> blocks =
        source.setName("softcluster: rows in blocks").persist(StorageLevel.MEMORY_AND_DISK());
    var merge = new TreeMerge(blocks);
    try {
      Optional<ScanResult> scan =
          merge.run("read and cache the rows", (at, some) -> ScanResult.of(some), ScanResult::add);
      return new SparkRows(blocks, merge, scan.orElseGet(ScanResult::empty));
    } catch (RuntimeException e) {
      TreeMerge.release(blocks);
      throw e;
    }
  }

  @Override
  public SparkRows mapped(Mapper mapper) {
    try (SparkRows before = this) {
      BlockMapper<Block> changing =
          () -> {
            UnaryOperator<Block> change = mapper.open();
            return (block, position) -> change.apply(block);
          };
      return cache(before.map(changing));
    }
  }

  @Override
  public SparkRows repartitioned(int partitions) {
    if (partitions == partitionIndex.partitions()) {
      return this;
    }
    try (SparkRows before = this) {
      JavaRDD<Tuple2<Long, Block>> placed =
          before.map(() -> (block, position) -> new Tuple2<>(position, block));
      return cache(
          SortingShuffle.inEvenRanges(
              placed.filter(pair -> pair._2().rows() > 0), partitions, partitionIndex.rows()));
    }
  }

  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
    PartitionIndex expected = partitionIndex;
    TreeMerge.Summer<S> summer =
        (partition, some) -> {
          var stats = new PartitionStats();
          S sums = aggregation.over(some, expected.starts()[partition], stats);
          expected.verify(partition, stats, aggregation.reliesOnPositions());
          return sums;
        };
    return merge
        .run(aggregation.purpose(), summer, aggregation.merger())
        .orElseGet(aggregation::empty);
  }

  @Override
  public <R extends Serializable> List<R> mapGroups(GroupTask<R> task, IntConsumer finished) {
    return new SparkGroups<>(blocks(), partitionIndex, statistics.cellsPerRow(), task)
        .run(finished);
  }

  JavaRDD<Block> blocks() {
    return map(() -> (block, position) -> block);
  }

  /** Makes, for each partition, a function of a block and its position. */
  private interface BlockMapper<T> extends Serializable {
    BiFunction<Block, Long, T> open();
  }

  /** Maps each block where it is cached. A partition that has changed since it was read fails. */
  private <T> JavaRDD<T> map(BlockMapper<T> mapper) {
    PartitionIndex expected = partitionIndex;
    return blocks.mapPartitionsWithIndex(
        (partition, some) -> mapped(some, mapper.open(), expected, partition), true);
  }

  private static <T> Iterator<T> mapped(
      Iterator<Block> some,
      BiFunction<Block, Long, T> function,
      PartitionIndex expected,
      int partition) {
    var stats = new PartitionStats();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (!some.hasNext()) {
          expected.verify(partition, stats, false);
        }
        return some.hasNext();
      }

      @Override
      public T next() {
        Block block = some.next();
        long position = expected.starts()[partition] + stats.rows();
        stats.add(block);
        return function.apply(block, position);
      }
    };
  }

  @Override
  public PartitionIndex partitionIndex() {
    return partitionIndex;
  }

  @Override
  public ColumnStatistics statistics() {
    return statistics;
  }

  @Override
  public String engine() {
    return "spark";
  }

  @Override
  public void close() {
    TreeMerge.release(blocks);
  }
}
