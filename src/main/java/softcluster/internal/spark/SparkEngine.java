package softcluster.internal.spark;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.DeterministicLevel;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.RDDBlockId;
import scala.Tuple2;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.Bytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/**
 * Spark's executors.
 *
 * @param sessions gives the session, and may start it
 * @param progress hears what share of the partitions has been read
 */
public record SparkEngine(
    Supplier<SparkSession> sessions, Partitioning partitioning, DoubleConsumer progress)
    implements Engine {
  /** Grouping blocks anew takes a shuffle, which is worth it only where one task has most rows. */
  private static final double TOLERABLE_SHARE = 2.0 / 3;

  /** A task of a join holds its rows in memory. */
  private static final long ROWS_PER_JOINED_PART = 500_000;

  /** A DataFrame that the library was given. */
  public static Source source(Dataset<Row> frame, Schema schema, Partitioning partitioning) {
    var engine = new SparkEngine(frame::sparkSession, partitioning, share -> {});
    return new Source(schema, false, packer -> engine.read(frame, packer, schema.description()));
  }

  public SparkSession session() {
    return sessions.get();
  }

  public JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  @Override
  public <T extends Serializable, R extends Serializable> List<R> map(
      String purpose, List<T> inputs, Task<T, R> task) {
    if (inputs.isEmpty()) {
      return List.of();
    }
    JavaRDD<byte[]> results =
        distribute(inputs).map(input -> Bytes.of(task.apply(Bytes.unpack(input))));
    return Jobs.run(context(), purpose, results::collect).stream().map(Bytes::<R>unpack).toList();
  }

  @Override
  public <T extends Serializable> CachedRows read(List<T> parts, Task<T, Iterator<Block>> pack) {
    return cache(distribute(parts).flatMap(part -> pack.apply(Bytes.unpack(part))));
  }

  @Override
  public <S extends Serializable> List<S> join(
      String purpose, Rows left, Rows right, Keys keys, Join<S> join) {
    long rows = left.partitionIndex().rows() + right.partitionIndex().rows();
    var partitioner =
        new HashPartitioner(
            (int) Math.max(context().defaultParallelism(), rows / ROWS_PER_JOINED_PART));
    Function<Rows, JavaRDD<Map.Entry<String, Integer>>> shuffled =
        some ->
            entries(purpose, some, keys)
                .partitionBy(partitioner)
                .map(pair -> Map.entry(pair._1(), pair._2()));
    JavaRDD<byte[]> results =
        shuffled
            .apply(left)
            .zipPartitions(
                shuffled.apply(right),
                (some, others) -> List.of(Bytes.of(join.apply(some, others))).iterator());
    return Jobs.run(context(), purpose, results::collect).stream().map(Bytes::<S>unpack).toList();
  }

  /** Of two inputs, one may have been small enough to be read in this process. */
  private JavaPairRDD<String, Integer> entries(String purpose, Rows rows, Keys keys) {
    return rows instanceof SparkRows cached
        ? cached.blocks().flatMap(keys::of).mapToPair(SparkEngine::toPair)
        : context()
            .parallelizePairs(
                Engine.entries(purpose, rows, keys).stream().map(SparkEngine::toPair).toList());
  }

  private static Tuple2<String, Integer> toPair(Map.Entry<String, Integer> entry) {
    return new Tuple2<>(entry.getKey(), entry.getValue());
  }

  /** Reads the fields of a frame that the packer uses, and no others. */
  public CachedRows read(Dataset<Row> frame, Packer packer, String format) {
    try {
      var internal = Frames.select(frame, packer.usedFields()).queryExecution().toRdd().toJavaRDD();
      return cache(
          internal.mapPartitions(
              rows ->
                  packer.pack(
                      new FrameBatches(() -> rows.hasNext() ? rows.next() : null, packer))));
    } catch (IllegalStateException e) {
      // Spark gives a file that it could not fetch the same code as one that it could not decode.
      Outages.rethrow("the input", e);
      if (SparkErrors.isUnreadableData(e) || Outages.isRefusedQuery(e)) {
        throw new DataException(
                "The input cannot be read as " + format + ": " + Words.firstLine(e) + ".")
            .causedBy(e);
      }
      throw e;
    }
  }

  private CachedRows cache(JavaRDD<Block> blocks) {
    // Rows that come from a shuffle may be computed again in another order, and so fall into other
    // groups.
    boolean keepsOrder =
        blocks.rdd().outputDeterministicLevel().equals(DeterministicLevel.DETERMINATE());
    var listener = new CacheProgress(blocks, progress);
    blocks.context().addSparkListener(listener);
    try {
      return partitioning.group(SparkRows.cache(blocks), keepsOrder ? TOLERABLE_SHARE : 1);
    } finally {
      blocks.context().removeSparkListener(listener);
    }
  }

  /** Tells what share of an RDD's partitions has been cached. */
  private static final class CacheProgress extends SparkListener {
    private final JavaRDD<?> rdd;
    private final DoubleConsumer progress;
    private final BitSet cached = new BitSet();

    CacheProgress(JavaRDD<?> rdd, DoubleConsumer progress) {
      this.rdd = rdd;
      this.progress = progress;
    }

    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated event) {
      if (event.blockUpdatedInfo().blockId() instanceof RDDBlockId block
          && block.rddId() == rdd.id()) {
        cached.set(block.splitIndex());
        progress.accept((double) cached.cardinality() / rdd.getNumPartitions());
      }
    }
  }

  private <T extends Serializable> JavaRDD<byte[]> distribute(List<T> inputs) {
    return context().parallelize(inputs.stream().map(Bytes::of).toList(), inputs.size());
  }
}
