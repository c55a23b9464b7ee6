package softcluster.internal.spark;

import java.io.Serializable;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import softcluster.internal.data.PartitionIndex;

/** Moves values into the order of their keys. */
final class SortingShuffle extends Partitioner {
  private final int partitions;
  private final Placement placement;

  /** Gives a key its partition, which must not fall as the keys rise. */
  interface Placement extends Serializable {
    int of(long key);
  }

  /** For keys from 0 to total - 1, which go into ranges of equal size. */
  static <T> JavaRDD<T> inEvenRanges(JavaRDD<Tuple2<Long, T>> keyed, int ranges, long total) {
    return of(keyed, ranges, key -> PartitionIndex.evenRange(key, ranges, total)).values();
  }

  static <T> JavaPairRDD<Long, T> of(
      JavaRDD<Tuple2<Long, T>> keyed, int partitions, Placement placement) {
    return JavaPairRDD.fromJavaRDD(keyed)
        .repartitionAndSortWithinPartitions(new SortingShuffle(partitions, placement));
  }

  private SortingShuffle(int partitions, Placement placement) {
    this.partitions = partitions;
    this.placement = placement;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    return placement.of((Long) key);
  }
}
