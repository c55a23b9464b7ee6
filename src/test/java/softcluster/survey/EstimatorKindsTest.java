package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.ml.FuzzyClusteringSummary;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;

/** The survey's methods through softcluster.ml. */
class EstimatorKindsTest {
  private static final Examples GROUPS =
      Examples.around(new double[][] {{0, 0}, {12, 0}, {6, 10}}, 30, 1);

  @TempDir Path folder;

  /** A generated sample, with the types that Spark infers. */
  private static Dataset<Row> sample(String name) {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Examples.file(name).toString());
  }

  private static double[][] vectors(Dataset<Row> frame, String column) {
    return frame.select(column).collectAsList().stream()
        .map(row -> row.<Vector>getAs(0).toArray())
        .toArray(double[][]::new);
  }

  private FuzzyClusteringModel reloaded(FuzzyClusteringModel model) throws IOException {
    String path = folder.resolve("model").toString();
    model.write().save(path);
    return FuzzyClusteringModel.load(path);
  }

  static Stream<Arguments> kinds() {
    return Stream.of(
        Arguments.of("intervals", new FuzzyClustering().setMethod("interval-cityblock-adaptive")),
        Arguments.of("categorical", new FuzzyClustering().setMethod("k-modes")),
        Arguments.of(
            "mixed", new FuzzyClustering().setMethod("k-prototypes").setLearnMismatch(true)),
        Arguments.of(
            "mixed", new FuzzyClustering().setMethod("relational").setDissimilarity("gower")),
        Arguments.of("curves", new FuzzyClustering().setCurves("fpca")),
        Arguments.of(
            "dissimilarities",
            new FuzzyClustering().setMethod("relational").setDissimilarity("given")),
        Arguments.of("two-mode", new FuzzyClustering().setMethod("double").setColumnClusters(2)),
        Arguments.of("counts", new FuzzyClustering().setMethod("cooccurrence")));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("kinds")
  void findsTheGeneratedGroupsAndSurvivesSaving(String name, FuzzyClustering estimator)
      throws IOException {
    Dataset<Row> data = sample(name);
    FuzzyClusteringModel model =
        estimator
            .setK(3)
            .setLabelCol("class")
            .setInputCols(data.drop("name", "class").columns())
            .fit(data);

    assertThat(model.summary().agreement().get("adjustedRand")).isGreaterThan(0.8);
    assertClose(
        vectors(reloaded(model).transform(data), "probability"),
        vectors(model.transform(data), "probability"),
        0);
  }

  @Test
  void aFuzzyNumberIsFourFeatures() {
    Examples corners =
        Examples.of(
            new double[][] {{0, 1, 1, 2}, {1, 3, 3, 6}, {19, 20, 20, 20}, {19, 22, 22, 24}});
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setMethod("lr")
            .setRule("hard")
            .setInitRows(new int[] {1, 3})
            .fit(corners.frame(2));

    assertClose(model.clusterCenters()[0].toArray(), new double[] {0.5, 2, 2, 4}, 1e-12);
  }

  @Test
  void nominalMetadataMakesTheSameCategoriesAsStrings() {
    Dataset<Row> data = sample("mixed");
    Dataset<Row> indexed =
        new StringIndexer()
            .setInputCols(new String[] {"transport", "home"})
            .setOutputCols(new String[] {"t", "h"})
            .fit(data)
            .transform(data);
    Dataset<Row> assembled =
        new VectorAssembler()
            .setInputCols(new String[] {"age", "income", "t", "h"})
            .setOutputCol("features")
            .transform(indexed);
    Supplier<FuzzyClustering> estimator =
        () -> new FuzzyClustering().setMethod("k-prototypes").setInitRows(new int[] {1, 31, 61});

    assertClose(
        vectors(estimator.get().fit(assembled).transform(assembled), "probability"),
        vectors(
            estimator
                .get()
                .setInputCols("age", "income", "transport", "home")
                .fit(data)
                .transform(data),
            "probability"),
        1e-9);
  }

  @Test
  void theNoiseColumnHoldsWhatTheProbabilitiesLack() throws IOException {
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setNoiseCost(4)
            .setNoiseCol("stray")
            .setInitialPrototypes(new double[][] {{0}, {10}})
            .setMaxIter(0)
            .fit(Examples.column(0, 10).frame(1));
    Row scored = reloaded(model).transform(Examples.column(5).frame(1)).first();

    // The costs are 25, 25 and 4.
    assertClose(
        scored.<Vector>getAs("probability").toArray(), new double[] {4.0 / 33, 4.0 / 33}, 1e-12);
    assertThat(scored.<Double>getAs("stray")).isCloseTo(25.0 / 33, within(1e-12));
    assertThat(scored.<Integer>getAs("prediction")).isEqualTo(-1);
  }

  @Test
  void typicalitiesAloneComeWithoutProbabilities() throws IOException {
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setMethod("yang-wu")
            .setTypicalityCol("typical")
            .setInitialPrototypes(new double[][] {{0}, {10}})
            .setMaxIter(0)
            .fit(Examples.column(0, 10).frame(1));
    Dataset<Row> scored = reloaded(model).transform(Examples.column(0).frame(1));

    assertThat(scored.columns()).doesNotContain("probability");
    // exp(-eta sqrt(k) d / variance), for d of 0 and 100.
    assertClose(
        vectors(scored, "typical")[0],
        new double[] {1, Math.exp(-2 * Math.sqrt(2) * 100 / 25)},
        1e-12);
  }

  @Test
  void maxKChoosesKAndWarnsAtItsLimit() {
    FuzzyClusteringSummary roomy = new FuzzyClustering().setMaxK(6).fit(GROUPS.frame(2)).summary();
    FuzzyClusteringSummary tight = new FuzzyClustering().setMaxK(3).fit(GROUPS.frame(2)).summary();

    assertThat(roomy.k()).isEqualTo(3);
    assertThat(roomy.warnings()).isEmpty();
    assertThat(tight.warnings()).singleElement().asString().contains("top of the range");
  }
}
