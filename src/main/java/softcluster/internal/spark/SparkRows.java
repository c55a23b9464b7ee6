package softcluster.internal.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Bytes;
import softcluster.internal.data.Census;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Tally;

/**
 * Blocks cached on the executors. An aggregation is one broadcast and one job, and moves no rows.
 */
public final class SparkRows implements Rows {
  /** With more partitions than this, executors merge their sums in this many groups first. */
  private static final int MOST_RESULTS = 64;

  private final JavaSparkContext context;
  private final JavaRDD<Block> blocks;
  private final Census census;

  private SparkRows(JavaSparkContext context, JavaRDD<Block> blocks, Census census) {
    this.context = context;
    this.blocks = blocks;
    this.census = census;
  }

  /** Reads and caches the blocks. If a row is bad it says which, and leaves nothing cached. */
  public static SparkRows cache(JavaRDD<Block> source) {
    var context = JavaSparkContext.fromSparkContext(source.context());
    JavaRDD<Block> blocks =
        source.setName("softcluster: rows in blocks").persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<Tally> tallies =
          Jobs.run(
              context,
              "read and cache the rows",
              () ->
                  blocks
                      .mapPartitions(partition -> List.of(Tally.of(partition)).iterator())
                      .collect());
      return new SparkRows(context, blocks, Census.of(tallies));
    } catch (RuntimeException e) {
      release(context, blocks);
      throw e;
    }
  }

  /** The same rows, in the same order, in this many partitions. These rows are closed. */
  public SparkRows repartitioned(int partitions) {
    if (partitions == census.partitions()) {
      return this;
    }
    try (SparkRows before = this) {
      JavaPairRDD<Long, Block> byPosition =
          JavaPairRDD.fromJavaRDD(
              before.map((block, position) -> List.of(new Tuple2<>(position, block)).iterator()));
      return cache(
          byPosition
              .repartitionAndSortWithinPartitions(new Ranges(partitions, census.rows()))
              .values());
    }
  }

  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
    Broadcast<byte[]> sent = context.broadcast(Bytes.of(new Work<>(aggregation, census)));
    try {
      List<byte[]> results =
          Jobs.run(context, aggregation.purpose(), () -> grouped(partials(sent), sent).collect());
      return results.isEmpty()
          ? aggregation.start().finish()
          : merge(aggregation, results.iterator());
    } finally {
      if (!context.sc().isStopped()) {
        sent.destroy();
      }
    }
  }

  /** What goes to the executors. */
  private record Work<S extends Serializable>(Aggregation<S> aggregation, Census census)
      implements Serializable {
    byte[] run(int partition, Iterator<Block> blocks) {
      var tally = new Tally();
      S sums = aggregation.over(blocks, census.starts()[partition], tally);
      census.verify(partition, tally);
      return Bytes.of(sums);
    }

    byte[] merge(Iterator<byte[]> inOrder) {
      return Bytes.of(SparkRows.merge(aggregation, inOrder));
    }
  }

  private JavaPairRDD<Long, byte[]> partials(Broadcast<byte[]> sent) {
    return JavaPairRDD.fromJavaRDD(
        blocks.mapPartitionsWithIndex(
            (partition, some) ->
                List.of(
                        new Tuple2<>(
                            (long) partition,
                            Bytes.<Work<?>>unpack(sent.value()).run(partition, some)))
                    .iterator(),
            true));
  }

  /** A fixed tree: groups of neighbouring partitions, each merged in order. */
  private static JavaRDD<byte[]> grouped(
      JavaPairRDD<Long, byte[]> partials, Broadcast<byte[]> sent) {
    int partitions = partials.getNumPartitions();
    if (partitions <= MOST_RESULTS) {
      return partials.values();
    }
    int groups = Math.min(MOST_RESULTS, (int) Math.sqrt(partitions));
    return partials
        .repartitionAndSortWithinPartitions(new Ranges(groups, partitions))
        .values()
        .mapPartitions(
            inOrder -> List.of(Bytes.<Work<?>>unpack(sent.value()).merge(inOrder)).iterator());
  }

  private static <S extends Serializable> S merge(
      Aggregation<S> aggregation, Iterator<byte[]> inOrder) {
    S total = Bytes.unpack(inOrder.next());
    while (inOrder.hasNext()) {
      total = aggregation.merge(total, Bytes.unpack(inOrder.next()));
    }
    return total;
  }

  /** Turns a block into values. One copy serves one partition, so it may keep working memory. */
  public interface BlockMapper<T> extends Serializable {
    Iterator<T> apply(Block block, long position);
  }

  /** Maps each block where it lies. A partition that has changed since it was first read fails. */
  public <T> JavaRDD<T> map(BlockMapper<T> mapper) {
    Census expected = census;
    return blocks.mapPartitionsWithIndex(
        (partition, some) -> {
          var tally = new Tally();
          return new Batches<T>(
              () -> {
                if (!some.hasNext()) {
                  expected.verify(partition, tally);
                  return Optional.empty();
                }
                Block block = some.next();
                long position = expected.starts()[partition] + tally.rows();
                tally.add(block);
                return Optional.of(
                    block.rows() == 0
                        ? Collections.emptyIterator()
                        : mapper.apply(block, position));
              });
        },
        true);
  }

  @Override
  public Census census() {
    return census;
  }

  @Override
  public String engine() {
    return "spark";
  }

  @Override
  public void close() {
    release(context, blocks);
  }

  private static void release(JavaSparkContext context, JavaRDD<Block> blocks) {
    if (!context.sc().isStopped()) {
      blocks.unpersist(false);
    }
  }

  /** Cuts the numbers below a total into equal runs. */
  private static final class Ranges extends Partitioner {
    private final int runs;
    private final long total;

    Ranges(int runs, long total) {
      this.runs = runs;
      this.total = total;
    }

    @Override
    public int numPartitions() {
      return runs;
    }

    @Override
    public int getPartition(Object key) {
      return (int) ((Long) key * runs / total);
    }
  }
}
