package softcluster.internal.spark;

import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import softcluster.internal.data.PartitionIndex;

/** Partitions the keys from 0 to total - 1 into contiguous ranges of equal size. */
final class EvenRangePartitioner extends Partitioner {
  private final int runs;
  private final long total;

  /** The values in the order of their keys, in so many partitions. It takes a shuffle. */
  static <T> JavaRDD<T> regroup(JavaRDD<Tuple2<Long, T>> keyed, int runs, long total) {
    return JavaPairRDD.fromJavaRDD(keyed)
        .repartitionAndSortWithinPartitions(new EvenRangePartitioner(runs, total))
        .values();
  }

  private EvenRangePartitioner(int runs, long total) {
    this.runs = runs;
    this.total = total;
  }

  @Override
  public int numPartitions() {
    return runs;
  }

  @Override
  public int getPartition(Object key) {
    return PartitionIndex.evenRange((Long) key, runs, total);
  }
}
