package softcluster.benchmark;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.cli.Blobs;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;

/** The model's transform against that of MLlib's KMeansModel, on the same cached vectors. */
final class Transforms {
  private static final int ROUNDS = 7;
  private static final int[][] SHAPES = {
    {2_000_000, 16, 8}, {1_000_000, 32, 16}, {100_000, 384, 100}
  };

  private Transforms() {}

  static void run() {
    Benchmark.table(
        "transform",
        "Rows",
        "Variables",
        "k",
        "KMeansModel, s",
        "Ours, prediction, s",
        "Times as long",
        "Ours, with probability, s",
        "Times as long");
    for (int[] shape : SHAPES) {
      Blobs blobs = Blobs.of(shape[2], shape[1], 5, 1);
      Dataset<Row> frame =
          Workload.spark()
              .createDataFrame(
                  Workload.spark()
                      .range(0, shape[0], 1, 4)
                      .javaRDD()
                      .map(row -> RowFactory.create(Vectors.dense(blobs.row(row)))),
                  new StructType().add("features", SQLDataTypes.VectorType()))
              .cache();
      Dataset<Row> few = frame.limit(5000);
      FuzzyClusteringModel ours =
          new FuzzyClustering().setInitialPrototypes(blobs.centres()).setMaxIter(0).fit(few);
      Transformer theirs = new KMeans().setK(shape[2]).setSeed(1).fit(few);
      List<Dataset<Row>> queries =
          List.of(
              theirs.transform(frame).select("prediction"),
              ours.transform(frame).select("prediction"),
              ours.transform(frame).select("prediction", "probability"));
      double[][] times =
          Numbers.transpose(
              Numbers.matrix(
                  ROUNDS,
                  queries.size(),
                  (round, query) ->
                      Benchmark.seconds(
                          () ->
                              queries.get(query).write().format("noop").mode("overwrite").save())));
      IntToDoubleFunction ratio =
          query ->
              Benchmark.median(
                  Numbers.vector(ROUNDS, round -> times[query][round] / times[0][round]));
      Benchmark.row(
          Words.count(shape[0]),
          shape[1],
          shape[2],
          Benchmark.median(times[0]),
          Benchmark.median(times[1]),
          ratio.applyAsDouble(1),
          Benchmark.median(times[2]),
          ratio.applyAsDouble(2));
      frame.unpersist(true);
    }
  }
}
