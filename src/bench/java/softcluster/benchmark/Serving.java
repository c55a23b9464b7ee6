package softcluster.benchmark;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.cli.Blobs;
import softcluster.internal.data.Block;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Predictor;
import softcluster.internal.io.ModelStore;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.Numbers;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;

/**
 * The cost of {@code predictProbability(vector)}, which does all that predict does and more, beside
 * that of one row when a whole block is scored.
 */
final class Serving {
  private static final int K = 100;
  private static final int VARIABLES = 384;
  private static final int ROUNDS = 15;
  private static final int BLOCKS_PER_ROUND = 200;

  private Serving() {}

  static void run() throws IOException {
    Blobs blobs = Blobs.of(K, VARIABLES, 1, 1);
    double[][] rows = Numbers.rows(Block.CAPACITY, blobs::row);
    Vector[] vectors = Arrays.stream(rows).map(Vectors::dense).toArray(Vector[]::new);
    Block block = Block.of(rows, null);
    Dataset<Row> frame =
        Workload.spark()
            .createDataFrame(
                Arrays.stream(vectors).map(vector -> RowFactory.create(vector)).toList(),
                new StructType().add("features", SQLDataTypes.VectorType()));
    Benchmark.table(
        "One row, k = 100, 384 variables",
        "Method",
        "predictProbability, microseconds",
        "In a block, microseconds",
        "Ratio");
    for (String method : List.of("fcm", "fcm-dfcv")) {
      FuzzyClusteringModel model =
          new FuzzyClustering()
              .setMethod(method)
              .setInitialPrototypes(blobs.centres())
              .setMaxIter(1)
              .fit(frame);
      Predictor.Session session = inner(model).predictor().open();
      double[][] times =
          Numbers.transpose(
              Numbers.rows(
                  ROUNDS,
                  round ->
                      new double[] {
                        microsecondsPerRow(
                            () ->
                                Arrays.stream(vectors)
                                    .mapToInt(vector -> model.predictProbability(vector).argmax())
                                    .sum()),
                        microsecondsPerRow(
                            () -> {
                              // A session does not score the same block twice, so it is given a new
                              // one over the same cells.
                              session.score(block.withValues(block.values()));
                              return IntStream.range(0, rows.length).map(session::cluster).sum();
                            })
                      }));
      Benchmark.row(
          method,
          Benchmark.median(times[0]),
          Benchmark.median(times[1]),
          Benchmark.median(Numbers.vector(ROUNDS, round -> times[0][round] / times[1][round])));
    }
  }

  private static Model inner(FuzzyClusteringModel model) throws IOException {
    Storage storage = Storage.fromEnvironment();
    String directory = "target/benchmark-model";
    model.write().overwrite().save(directory);
    return ModelStore.loadModel(storage.locate(directory)).single();
  }

  private static double microsecondsPerRow(IntSupplier scoreBlock) {
    // The results are kept so that the compiler cannot drop the work.
    int[] results = new int[BLOCKS_PER_ROUND];
    double seconds =
        Benchmark.seconds(() -> Arrays.setAll(results, block -> scoreBlock.getAsInt()));
    return 1e6 * seconds / BLOCKS_PER_ROUND / Block.CAPACITY;
  }
}
