package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import softcluster.testing.SharedSpark;

/** A param that comes in a ParamMap, as Spark's tuning gives them, does what its setter does. */
class ParamMapTest {
  private static final String[] SEPALS = {"sepal_length", "sepal_width"};
  private static final String[] PETALS = {"petal_length", "petal_width"};

  private static Dataset<Row> iris;
  private static FuzzyClusteringModel onSepals;
  private static FuzzyClusteringModel onPetals;

  @BeforeAll
  static void fitWithSetters() {
    iris =
        new VectorAssembler()
            .setInputCols(PETALS)
            .setOutputCol("petals")
            .transform(
                SharedSpark.session()
                    .read()
                    .option("header", true)
                    .schema(
                        "sepal_length double, sepal_width double, petal_length double,"
                            + " petal_width double, class string")
                    .csv("data-samples/iris.csv"));
    onSepals = clustering().fit(iris);
    onPetals = clustering().setFeaturesCol("petals").fit(iris);
  }

  private static FuzzyClustering clustering() {
    return new FuzzyClustering().setK(3).setStarts(1).setMaxIter(10).setInputCols(SEPALS);
  }

  private static <T> ParamMap map(Param<T> param, T value) {
    return new ParamMap().put(param, value);
  }

  private static List<Row> memberships(Dataset<Row> scored) {
    return scored.select("probability").collectAsList();
  }

  @Test
  void featuresColTakesThePlaceOfAnEstimatorsInputCols() {
    FuzzyClustering clustering = clustering();
    assertThat(clustering.fit(iris, map(clustering.featuresCol(), "petals")).clusterCenters())
        .isEqualTo(onPetals.clusterCenters());
    assertThat(clustering.getInputCols()).isEqualTo(SEPALS);
  }

  @Test
  void featuresColTakesThePlaceOfAModelsInputCols() {
    Dataset<Row> frame = iris.selectExpr("*", "array(petal_length, petal_width) as other");
    assertThat(memberships(onSepals.transform(frame, map(onSepals.featuresCol(), "other"))))
        .isEqualTo(
            memberships(onSepals.copy(new ParamMap()).setFeaturesCol("other").transform(frame)));
  }

  @Test
  void featuresColTakesThePlaceOfAnEvaluatorsInputCols() {
    var evaluator = new FuzzyClusteringEvaluator().setInputCols(SEPALS);
    Dataset<Row> scored = onPetals.transform(iris);
    assertThat(evaluator.evaluate(scored, map(evaluator.featuresCol(), "petals")))
        .isEqualTo(evaluator.setFeaturesCol("petals").evaluate(scored));
  }

  @Test
  void inputColsWinWhenTheMapHasThem() {
    FuzzyClustering clustering = clustering().setFeaturesCol("petals");
    ParamMap both = map(clustering.inputCols(), SEPALS).put(clustering.featuresCol(), "petals");
    assertThat(clustering.fit(iris, both).clusterCenters()).isEqualTo(onSepals.clusterCenters());
  }

  @Test
  void topAndHandleInvalidReachTheModelAndItsCopies() {
    FuzzyClustering clustering = clustering();
    Dataset<Row> gaps =
        iris.selectExpr("nullif(sepal_length, 5.1d) as sepal_length", "sepal_width");
    FuzzyClusteringModel model =
        clustering.fit(gaps, map(clustering.handleInvalid(), "skip").put(clustering.top(), 1));
    assertThat(model.summary().skippedRows()).isEqualTo(9);
    Vector row = Vectors.dense(6, 3);
    assertThat(model.predictProbability(row).numNonzeros()).isEqualTo(1);

    List<Row> scored =
        memberships(
            model.transform(gaps, map(model.handleInvalid(), "partial").put(model.top(), 2)));
    assertThat(scored).allMatch(cells -> cells.<Vector>getAs(0).numActives() == 2);
    assertThat(model.getTop()).isEqualTo(1);

    model.clear(model.top());
    assertThat(model.copy(new ParamMap()).predictProbability(row))
        .isEqualTo(model.predictProbability(row));
  }

  @Test
  void aValueOutOfRangeIsRefusedAsByTheSetter() {
    assertThatThrownBy(() -> map(onSepals.handleInvalid(), "keep"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("partial");
  }

  @Tag("exhaustive")
  @Test
  void fourFitsAtOnceGiveTheBitsOfOneAfterAnother() {
    FuzzyClustering clustering = clustering();
    var validator =
        new CrossValidator()
            .setEstimator(clustering)
            .setEvaluator(new FuzzyClusteringEvaluator().setFeaturesCol("petals"))
            .setNumFolds(2)
            .setEstimatorParamMaps(
                new ParamMap[] {
                  map(clustering.k(), 4).put(clustering.m(), 1.5),
                  map(clustering.method(), "gk"),
                  map(clustering.featuresCol(), "petals"),
                  map(clustering.inputCols(), PETALS)
                });
    int cached = SharedSpark.context().getPersistentRDDs().size();
    double[] atOnce = validator.setParallelism(4).fit(iris).avgMetrics();
    assertThat(atOnce).containsExactly(validator.setParallelism(1).fit(iris).avgMetrics());
    assertThat(atOnce[2]).isEqualTo(atOnce[3]).isGreaterThan(Math.max(atOnce[0], atOnce[1]));
    assertThat(SharedSpark.context().getPersistentRDDs()).hasSizeLessThanOrEqualTo(cached);
  }
}
