package softcluster.internal.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;
import softcluster.internal.util.Numbers;

/**
 * Brings one array of bytes from each partition to the driver, without any job exceeding
 * spark.driver.maxResultSize.
 *
 * @param budget the most bytes that one job may return
 */
record Delivery(long budget) {
  /** Past this, merging on the executors is quicker than sending everything to the driver. */
  private static final long MOST_BYTES = 1 << 28;

  /**
   * The size and hash of one partition's bytes, and all of them if they fitted. It is a plain class
   * so that Kryo can send it.
   */
  static final class Parcel implements Serializable {
    final int size;
    final int hash;
    final byte[] bytes;

    private Parcel(byte[] all, long quota) {
      size = all.length;
      bytes = size <= quota ? all : new byte[0];
      hash = size <= quota ? 0 : Arrays.hashCode(all);
    }

    boolean isWhole() {
      return bytes.length == size;
    }
  }

  /**
   * Half of Spark's limit is left for the tasks' own metrics, and most of the heap for unpacking.
   */
  static Delivery within(JavaSparkContext context) {
    long limit =
        org.apache.spark.network.util.JavaUtils.byteStringAsBytes(
            context.sc().conf().get("spark.driver.maxResultSize", "1g"));
    return new Delivery(
        Math.min(
            limit == 0 ? MOST_BYTES : limit / 2,
            Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 6)));
  }

  /**
   * One job. A partition sends its bytes only if they are within its share of the budget. It avoids
   * collect, for whose lambdas Spark reads and searches its own largest class files at every call.
   */
  List<Parcel> collect(JavaRDD<byte[]> results) {
    Parcel[] parcels = new Parcel[results.getNumPartitions()];
    scala.Function2<Object, Parcel, BoxedUnit> receive =
        (partition, parcel) -> {
          parcels[(Integer) partition] = parcel;
          return BoxedUnit.UNIT;
        };
    var packing = new Packing(budget / parcels.length);
    results
        .context()
        .runJob(results.rdd(), packing, receive, ClassTag$.MODULE$.apply(Parcel.class));
    return List.of(parcels);
  }

  private static final class Packing
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<byte[]>, Parcel>
      implements Serializable {
    private final long quota;

    Packing(long quota) {
      this.quota = quota;
    }

    @Override
    public Parcel apply(TaskContext task, scala.collection.Iterator<byte[]> results) {
      byte[] bytes = results.next();
      // Spark releases a cached partition only once its iterator has been seen to end.
      if (results.hasNext()) {
        throw new IllegalStateException("a partition has more than one sum");
      }
      return new Parcel(bytes, quota);
    }
  }

  /** Keeps the results on the executors, and fetches in pieces those that one job cannot bring. */
  List<byte[]> fetchAll(JavaRDD<byte[]> results) {
    results.setName("softcluster: large sums").persist(StorageLevel.MEMORY_AND_DISK());
    try {
      List<Parcel> parcels = collect(results);
      return Numbers.list(parcels.size(), at -> fetch(results, at, parcels.get(at)));
    } finally {
      TreeMerge.release(results);
    }
  }

  private byte[] fetch(JavaRDD<byte[]> results, int partition, Parcel parcel) {
    var whole = ByteBuffer.allocate(parcel.size).put(parcel.bytes);
    while (whole.hasRemaining()) {
      int from = whole.position();
      int to = from + (int) Math.min(budget, whole.remaining());
      JavaRDD<byte[]> piece = results.map(bytes -> Arrays.copyOfRange(bytes, from, to));
      whole.put(piece.collectPartitions(new int[] {partition})[0].get(0));
    }
    if (!parcel.isWhole() && Arrays.hashCode(whole.array()) != parcel.hash) {
      throw new IllegalStateException(
          "a sum was lost while it was being fetched, and differed when computed again");
    }
    return whole.array();
  }
}
