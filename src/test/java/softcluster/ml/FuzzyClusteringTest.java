package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.ml.tuning.ParamGridBuilder;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Rows;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

class FuzzyClusteringTest {
  private static final Examples IRIS = Examples.named("iris");
  private static final String[] MEASURES = IRIS.columns().toArray(String[]::new);

  @TempDir Path folder;

  private static Dataset<Row> irisTable() {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv("data-samples/iris.csv");
  }

  private static double[][] vectors(Dataset<Row> frame, String column) {
    return frame.select(column).collectAsList().stream()
        .map(row -> row.<Vector>getAs(0).toArray())
        .toArray(double[][]::new);
  }

  private static Dataset<Row> frameOf(Vector... features) {
    return SharedSpark.session()
        .createDataFrame(
            Arrays.stream(features).map(vector -> RowFactory.create(vector)).toList(),
            new StructType().add("features", SQLDataTypes.VectorType()));
  }

  @Test
  void fitsIrisAndTransformsAsItPredicts() {
    Dataset<Row> frame = IRIS.frame(3);
    FuzzyClusteringModel model =
        new FuzzyClustering().setK(3).setTol(1e-8).setLabelCol("label").fit(frame);
    assertThat(model.summary().trainingCost()).isCloseTo(60.505711, within(5e-7));
    assertThat(model.summary().clusterSizes()).containsExactly(50, 60, 40);
    assertThat(model.summary().objectiveHistory()).hasSize(model.summary().numIter() + 1);
    assertThat(model.summary().agreement().get("errorRate")).isCloseTo(16.0 / 150, within(1e-12));
    assertThat(model.featureWeights()).isEmpty();
    Dataset<Row> scored = model.transform(frame);
    assertThat(scored.schema()).isEqualTo(model.transformSchema(frame.schema()));
    assertThat(scored.collectAsList())
        .hasSize(150)
        .allSatisfy(
            row -> {
              assertThat(row.<Integer>getAs("prediction"))
                  .isEqualTo(model.predict(row.getAs("features")));
              assertThat(row.<Vector>getAs("probability"))
                  .isEqualTo(model.predictProbability(row.getAs("features")));
            });
  }

  @Test
  void namingAFeaturesColumnReplacesTheInputColumns() {
    var clustering = new FuzzyClustering().setInputCols(MEASURES).setFeaturesCol("x");
    var evaluator = new FuzzyClusteringEvaluator().setInputCols(MEASURES).setFeaturesCol("x");

    assertThat(clustering.isSet(clustering.inputCols())).isFalse();
    assertThat(evaluator.isSet(evaluator.inputCols())).isFalse();
  }

  @Test
  void gettersGiveCopiesOfArrays() {
    var clustering =
        new FuzzyClustering()
            .setInitRows(new int[] {1, 2})
            .setInitialPrototypes(new double[][] {{1}, {2}});

    clustering.getInitRows()[0] = 9;
    clustering.getInitialPrototypes()[0][0] = 9;

    assertThat(clustering.getInitRows()).containsExactly(1, 2);
    assertThat(clustering.getInitialPrototypes()[0]).containsExactly(1);
  }

  @Test
  void pipelinesKeepTheirSettingsOutputAndSummary() throws IOException {
    var clustering =
        new FuzzyClustering()
            .setMethod("fcm-dfcv")
            .setK(3)
            .setM(1.4)
            .setFeaturesCol("x")
            .setPredictionCol("group")
            .setProbabilityCol("degrees");
    var pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new VectorAssembler().setInputCols(MEASURES).setOutputCol("x"), clustering
                });
    pipeline.save(folder + "/unfitted");
    PipelineModel fitted = Pipeline.load(folder + "/unfitted").fit(irisTable());
    fitted.save(folder + "/fitted");
    PipelineModel loaded = PipelineModel.load(folder + "/fitted");
    var model = (FuzzyClusteringModel) loaded.stages()[1];
    assertThat(model.getM()).isEqualTo(1.4);
    assertThat(model.summary().toJson())
        .isEqualTo(((FuzzyClusteringModel) fitted.stages()[1]).summary().toJson())
        .contains("petal_width");
    assertThat(
            Arrays.stream(model.featureWeights()[0].toArray())
                .reduce(1, (product, weight) -> product * weight))
        .isCloseTo(1, within(1e-12));
    assertThat(vectors(loaded.transform(irisTable()), "degrees"))
        .isDeepEqualTo(vectors(fitted.transform(irisTable()), "degrees"));
    assertThat(
            AttributeGroup.fromStructField(loaded.transform(irisTable()).schema().apply("x"))
                .hasAttr("petal_width"))
        .isTrue();
  }

  @Test
  void aModelFromTheCommandLineLoads() {
    SharedSpark.session();
    Run.of("fit data-samples/iris.csv -k 3 --scale standard --output", folder.resolve("out"))
        .succeeded();
    FuzzyClusteringModel model = FuzzyClusteringModel.load(folder + "/out/model");
    double[][] written =
        Examples.cells(folder.resolve("out/memberships.csv")).stream()
            .skip(1)
            .map(cells -> cells.subList(3, 6).stream().mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    assertThat(vectors(model.transform(irisTable()), "probability")).isDeepEqualTo(written);
    assertThat(vectors(model.transform(IRIS.frame(2)), "probability")).isDeepEqualTo(written);
  }

  @Test
  void everySettingIsAParamWithItsHelp() {
    assertThat(Catalogue.settings())
        .isNotEmpty()
        .allSatisfy(
            setting ->
                assertThat(new FuzzyClustering().getParam(setting.name()).doc())
                    .isEqualTo(setting.help()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadFuzzifierIsRefusedWhenSet(double m) {
    assertThatThrownBy(() -> new FuzzyClustering().setM(m))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("above 1", m == 1 ? "is 1." : "is " + m);
  }

  @Test
  void aBadRowIsNamed() {
    Vector good = Vectors.dense(1, 2);
    Map<String, Vector> faults =
        new HashMap<>(
            Map.of(
                "'features_1' has no value",
                Vectors.dense(1, Double.NaN),
                "'features_0' is Infinity",
                Vectors.dense(Double.POSITIVE_INFINITY, 1),
                "has length 3",
                Vectors.dense(1, 2, 3)));
    faults.put("'features_0' has no value", null);
    faults.forEach(
        (fault, bad) ->
            assertThatThrownBy(
                    () -> new FuzzyClustering().fit(frameOf(good, Vectors.dense(5, 6), bad, good)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("Row 3", fault));
  }

  @Test
  void skippedRowsAreCountedAndKept() {
    Dataset<Row> frame =
        frameOf(
            Vectors.dense(0.0), Vectors.dense(1.0), null, Vectors.dense(9.0), Vectors.dense(10.0));
    FuzzyClusteringModel model = new FuzzyClustering().setHandleInvalid("skip").fit(frame);
    assertThat(model.summary().skippedRows()).isOne();
    assertThat(model.transform(frame).collectAsList())
        .extracting(row -> row.get(1))
        .containsExactly(0, 0, null, 1, 1);
  }

  @Test
  void sparseRowsGiveTheDenseResultFarFromZero() {
    Function<Double, double[][]> memberships =
        offset -> {
          Dataset<Row> frame =
              frameOf(
                  DoubleStream.of(0, 1, 10, 11)
                      .mapToObj(
                          value -> Vectors.sparse(3, new int[] {1}, new double[] {offset + value}))
                      .toArray(Vector[]::new));
          return vectors(new FuzzyClustering().fit(frame).transform(frame), "probability");
        };
    Examples dense = Examples.column(0, 1, 10, 11);
    assertClose(
        memberships.apply(1.7e9), Trial.memberships(Trial.of("k=2").fit(dense), dense), 1e-6);
  }

  @Test
  void gkRefusesWideRowsAtOnce() {
    Dataset<Row> frame =
        frameOf(
            IntStream.range(0, 4)
                .mapToObj(row -> Vectors.sparse(50_000, new int[] {row}, new double[] {1}))
                .toArray(Vector[]::new));
    assertThatThrownBy(() -> new FuzzyClustering().setMethod("gk").fit(frame))
        .hasMessageContainingAll("50,000 columns", "GiB", "fcm-dfcv");
  }

  @Tag("exhaustive")
  @Test
  void nothingOfOursStaysCached() throws InterruptedException {
    Dataset<Row> cached = IRIS.frame(2).cache();
    cached.count();
    Set<Integer> before = Set.copyOf(SharedSpark.context().getPersistentRDDs().keySet());
    for (int fit = 0; fit < 19; fit++) {
      new FuzzyClustering().setStarts(1).fit(fit % 2 == 0 ? cached : IRIS.frame(2));
    }
    assertThatThrownBy(() -> new FuzzyClustering().fit(Examples.column(1, 2, Double.NaN).frame(2)))
        .hasMessageContaining("Row 3");
    assertThat(SharedSpark.context().getPersistentRDDs().keySet()).isEqualTo(before);
    assertThat(cached.storageLevel().useMemory()).isTrue();

    // Spark removes a destroyed broadcast on another thread.
    for (int waits = 0; waits < 100 && ourBroadcasts() > 0; waits++) {
      Thread.sleep(20);
    }
    assertThat(ourBroadcasts()).isZero();
    cached.unpersist();
  }

  @Test
  void aBroadcastOfOursIsSeenWhileItsJobRuns() {
    try (Rows rows = Trial.of("k=2").spark().rows(IRIS)) {
      assertThat(
              rows.aggregate(
                  Aggregation.<Long>collect(
                      "look", (block, position) -> Stream.of(ourBroadcasts()))))
          .isNotEmpty()
          .doesNotContain(0L);
    }
  }

  /**
   * Spark's own broadcasts are arrays of bytes too. Ours begin with the name of a class of ours.
   */
  private static long ourBroadcasts() {
    var blocks = org.apache.spark.SparkEnv.get().blockManager();
    return scala.jdk.javaapi.CollectionConverters.asJava(
            blocks.getMatchingBlockIds(id -> id.isBroadcast() && !id.name().contains("piece")))
        .stream()
        .map(blocks::getLocalValues)
        .filter(scala.Option::isDefined)
        .map(held -> held.get().data().toList().head())
        .filter(
            value ->
                value instanceof byte[] bytes
                    && new String(bytes, 0, Math.min(bytes.length, 40), StandardCharsets.ISO_8859_1)
                        .contains("softcluster."))
        .count();
  }

  @Tag("exhaustive")
  @Test
  void theEvaluatorGivesThePeersIndicesAndServesCrossValidation() throws IOException {
    JsonNode peer =
        new ObjectMapper()
            .readTree(new File("src/test/resources/golden/fkm-iris.json"))
            .get("indices");
    Dataset<Row> scored =
        new FuzzyClustering().setK(3).setTol(1e-11).fit(IRIS.frame(2)).transform(IRIS.frame(2));
    Map.of(
            "silhouette",
            "SIL",
            "xieBeni",
            "XB",
            "partitionEntropy",
            "PE",
            "campelloRand",
            "RI_F_min")
        .forEach(
            (metric, key) ->
                assertThat(new FuzzyClusteringEvaluator().setMetricName(metric).evaluate(scored))
                    .as(metric)
                    .isCloseTo(peer.get(key).asDouble(), within(1e-7)));

    var clustering = new FuzzyClustering().setStarts(2);
    new FuzzyClusteringEvaluator().setMetricName("xieBeni").save(folder + "/evaluator");
    FuzzyClusteringEvaluator evaluator = FuzzyClusteringEvaluator.load(folder + "/evaluator");
    assertThat(evaluator.isLargerBetter()).isFalse();
    CrossValidatorModel chosen =
        new CrossValidator()
            .setEstimator(clustering)
            .setEvaluator(evaluator)
            .setNumFolds(2)
            .setSeed(1)
            .setEstimatorParamMaps(
                new ParamGridBuilder().addGrid(clustering.k(), new int[] {2, 3, 5}).build())
            .fit(Examples.around(new double[][] {{0, 0}, {20, 0}, {10, 17}}, 40, 1).frame(2));
    assertThat(((FuzzyClusteringModel) chosen.bestModel()).getK()).isEqualTo(3);
  }
}
