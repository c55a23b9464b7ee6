package consumer;

import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import softcluster.ml.FuzzyClusteringModel;

/** Takes a CSV file, a saved pipeline and a saved fitted one, and prints what each gives. */
public final class ScoreWithPipelines {
  private ScoreWithPipelines() {}

  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder().master("local[2]").config("spark.ui.enabled", false).getOrCreate();
    Dataset<Row> rows =
        spark.read().option("header", true).option("inferSchema", true).csv(arguments[0]);
    print(Pipeline.load(arguments[1]).fit(rows), rows);
    print(PipelineModel.load(arguments[2]), rows);
    spark.stop();
  }

  private static void print(PipelineModel pipeline, Dataset<Row> rows) {
    var model = (FuzzyClusteringModel) pipeline.stages()[1];
    System.out.println("k = " + model.getK() + ", m = " + model.getM());
    pipeline
        .transform(rows)
        .select(model.getPredictionCol(), model.getProbabilityCol())
        .collectAsList()
        .forEach(System.out::println);
  }
}
