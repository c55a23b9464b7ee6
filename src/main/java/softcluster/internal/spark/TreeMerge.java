package softcluster.internal.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.util.Bytes;

/**
 * Sums each partition of some blocks and merges the sums in a fixed tree, so that the result
 * repeats bit for bit. Usually that takes one broadcast and one job. Sums that are too large to
 * send to the driver all at once are merged on the executors first.
 */
final class TreeMerge {
  /**
   * With more partitions than this, executors first merge their sums in at most this many groups.
   */
  private static final int MOST_RESULTS = 64;

  private final JavaSparkContext context;
  private final JavaRDD<Block> blocks;
  private final Delivery delivery;

  /** By purpose, the size of the sums if they did not fit, and 0 if they did. */
  private final Map<String, Integer> sizes = new ConcurrentHashMap<>();

  interface Summer<S> extends Serializable {
    S sum(int partition, Iterator<Block> blocks);
  }

  private record Work<S extends Serializable>(Summer<S> summer, Aggregation.Merger<S> merger)
      implements Serializable {
    S merge(Iterator<byte[]> inOrder) {
      S total = Bytes.unpack(inOrder.next());
      while (inOrder.hasNext()) {
        total = merger.apply(total, Bytes.unpack(inOrder.next()));
      }
      return total;
    }
  }

  TreeMerge(JavaRDD<Block> blocks) {
    this.context = JavaSparkContext.fromSparkContext(blocks.context());
    this.blocks = blocks;
    this.delivery = Delivery.within(context);
  }

  /** Empty if there are no partitions. */
  <S extends Serializable> Optional<S> run(
      String purpose, Summer<S> summer, Aggregation.Merger<S> merger) {
    if (blocks.getNumPartitions() == 0) {
      return Optional.empty();
    }
    var work = new Work<>(summer, merger);
    Broadcast<byte[]> sent = context.broadcast(Bytes.of(work));
    try {
      List<byte[]> sums = Jobs.run(context, purpose, () -> collect(purpose, sent));
      return Optional.of(work.merge(sums.iterator()));
    } finally {
      if (!context.sc().isStopped()) {
        sent.destroy();
      }
    }
  }

  private List<byte[]> collect(String purpose, Broadcast<byte[]> sent) {
    JavaRDD<byte[]> sums =
        blocks.mapPartitionsWithIndex(
            (partition, some) ->
                List.of(Bytes.of(received(sent).summer.sum(partition, some))).iterator(),
            true);
    if (sizes.containsKey(purpose)) {
      return deliver(purpose, sums, sent);
    }
    // The first sums of their kind may prove too large for one job, and must not be taken twice.
    sums.setName("softcluster: sums").persist(StorageLevel.MEMORY_AND_DISK());
    try {
      return deliver(purpose, sums, sent);
    } finally {
      release(sums);
    }
  }

  static void release(JavaRDD<?> cached) {
    if (!cached.context().isStopped()) {
      cached.unpersist(false);
    }
  }

  private List<byte[]> deliver(String purpose, JavaRDD<byte[]> sums, Broadcast<byte[]> sent) {
    int partitions = sums.getNumPartitions();
    int usualGroups = Math.min(MOST_RESULTS, (int) Math.sqrt(partitions));
    int size = sizes.computeIfAbsent(purpose, any -> 0);
    if (size == 0) {
      List<Delivery.Parcel> parcels =
          delivery.collect(
              grouped(sums, sent, partitions <= MOST_RESULTS ? partitions : usualGroups));
      if (parcels.stream().allMatch(Delivery.Parcel::isWhole)) {
        return parcels.stream().map(parcel -> parcel.bytes).toList();
      }
      size = parcels.stream().mapToInt(parcel -> parcel.size).max().orElseThrow();
      sizes.put(purpose, size);
    }
    return delivery.fetchAll(
        grouped(sums, sent, (int) Math.max(1, Math.min(usualGroups, delivery.budget() / size))));
  }

  private static Work<?> received(Broadcast<byte[]> sent) {
    return Bytes.unpack(sent.value());
  }

  /** One serialised sum for each group of neighbouring partitions. */
  private static JavaRDD<byte[]> grouped(JavaRDD<byte[]> sums, Broadcast<byte[]> sent, int groups) {
    int partitions = sums.getNumPartitions();
    if (groups == partitions) {
      return sums;
    }
    return SortingShuffle.inEvenRanges(
            sums.map(sum -> new Tuple2<>((long) TaskContext.getPartitionId(), sum)),
            groups,
            partitions)
        .mapPartitions(inOrder -> List.of(Bytes.of(received(sent).merge(inOrder))).iterator());
  }
}
