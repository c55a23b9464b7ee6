package softcluster.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Progress;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Json;
import softcluster.internal.util.Numbers;
import softcluster.methods.Specimens;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.Trial;

class LocalClusteringTest {
  private static final double[][] IRIS = Examples.named("iris").rows();

  @TempDir Path folder;

  private static JsonNode summary(LocalModel model) throws IOException {
    return Json.parse(model.summaryJson());
  }

  @Test
  void irisHasTheMinimumThatPeersFindAndMembershipsByTheFormula() throws IOException {
    LocalModel model = new LocalClustering().setK(3).setTol(1e-9).fit(IRIS);

    assertThat(summary(model).get("objective").asDouble()).isCloseTo(60.505711, within(1e-6));
    double[][] centres = model.clusterCenters();
    double[][] expected =
        Numbers.rows(
            150,
            row ->
                Numbers.shares(
                    Numbers.vector(3, at -> 1 / Numbers.squaredDistance(IRIS[row], centres[at]))));
    assertClose(model.predictProbability(IRIS), expected, 1e-12);
    assertThat(model.predict(IRIS))
        .isEqualTo(Arrays.stream(expected).mapToInt(Numbers::argMax).toArray());
    assertThat(model.featureWeights()).isEmpty();
    assertThat(model.report(IRIS)).contains("features_2");
  }

  @Test
  void aWeightOnFloatsCountsAsRepeatedRows() {
    float[][] floats = {{0}, {1}, {3}, {10}, {11}, {14}};
    double[][] repeated = {{0}, {0}, {1}, {10}, {11}, {11}, {11}, {14}};
    var clustering = new LocalClustering().setInitialPrototypes(new double[][] {{2}, {9}});

    assertClose(
        clustering.fit(floats, new double[] {2, 1, 0, 1, 3, 1}).clusterCenters(),
        clustering.fit(repeated).clusterCenters(),
        1e-9);
  }

  static Stream<String> methods() {
    return Specimens.methods().map(MethodSpec::name);
  }

  private static String[] categories(Examples data) {
    return data.categorical().stream()
        .map(name -> name.replace("x", "features_"))
        .toArray(String[]::new);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodGivesTheFitOfTheCoreAndScoresOneRowAsItDoesMany(String method)
      throws IOException {
    Trial trial = Trial.of("k=3 starts=1 maxIter=3 method=" + method);
    Examples data = Specimens.of(trial);
    var clustering =
        new LocalClustering()
            .setMethod(method)
            .setK(3)
            .setStarts(1)
            .setMaxIter(3)
            .setCategorical(categories(data));
    for (Setting<?> setting : Catalogue.settings()) {
      trial.settings().given(setting).ifPresent(value -> clustering.with(setting.name(), value));
    }
    clustering.fit(data.rows()).save(folder);
    LocalModel model = LocalModel.load(folder);

    assertRelative(
        summary(model).get("objective").asDouble(), trial.fit(data).summary().objective(), 1e-9);
    assertThat(model.predictProbability(data.rows()))
        .isDeepEqualTo(
            Arrays.stream(data.rows())
                .parallel()
                .map(model::predictProbability)
                .toArray(double[][]::new));
    assertThat(model.predict(data.rows()))
        .isEqualTo(Arrays.stream(data.rows()).parallel().mapToInt(model::predict).toArray());
  }

  /** Only scikit-learn asks for one cluster or for the costs. */
  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodFitsOneClusterAndGivesItsCosts(String method) throws IOException {
    Trial trial = Trial.of("starts=1 maxIter=3 method=" + method);
    Examples data = Specimens.of(trial);
    var jobs = new ArrayJobs(FrontEnd.SCIKIT_LEARN, Progress.NONE);
    Settings settings =
        trial.settings().with(Settings.K, 1).with(JobSettings.CATEGORICAL, categories(data));
    // To linkage all rows of its sample cost the same, so one is kept out of the fit.
    double[][] fitted = Arrays.copyOf(data.rows(), data.size() - 1);
    Model model =
        jobs.fit(settings, JavaRows.of(fitted), (first, rows, columns) -> {}).fitted().model();

    double[] costs = new double[data.size()];
    jobs.predict(
        model,
        JavaRows.of(data.rows()),
        ArrayJobs.Results.COSTS,
        (first, rows, columns) -> System.arraycopy(columns[1], 0, costs, (int) first, rows));

    assertThat(model.state().k()).isOne();
    assertThat(Arrays.stream(costs).distinct()).hasSizeGreaterThan(1).allMatch(Double::isFinite);
  }

  @Test
  void theCommandAndThisOpenEachOthersModels() throws IOException {
    Path fit = folder.resolve("fit");
    Run.of("fit data-samples/iris.csv -k 3 --method pfcm --output", fit).succeeded();
    List<List<String>> written = Examples.cells(fit.resolve("memberships.csv"));
    LocalModel model = LocalModel.load(fit);

    Map<String, double[]> results = model.predictAll(IRIS);
    assertThat(written.get(0))
        .endsWith(results.keySet().toArray(String[]::new))
        .contains("typicality_2");
    results.forEach(
        (name, column) ->
            assertThat(column)
                .isEqualTo(
                    written.stream()
                        .skip(1)
                        .mapToDouble(
                            line -> Double.parseDouble(line.get(written.get(0).indexOf(name))))
                        .toArray()));

    model.save(folder.resolve("copy"));
    Run.of(
            "predict data-samples/iris.csv --model",
            folder.resolve("copy"),
            "--output",
            folder.resolve("out"))
        .succeeded();
    assertThat(folder.resolve("out/memberships.csv"))
        .hasSameTextualContentAs(fit.resolve("memberships.csv"));
  }

  @Test
  void aRowWithTextIsGivenByItsNames() throws IOException {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "x,kind\n0,a\n1,a\n2,b\n8,b\n9,b\n");
    Run.of("fit", rows, "-k 2 --method k-prototypes --output", folder.resolve("fit")).succeeded();
    List<String> third = Examples.cells(folder.resolve("fit/memberships.csv")).get(3);
    LocalModel model = LocalModel.load(folder.resolve("fit"));

    Map<String, ?> cells = Map.of("kind", "b", "x", 2, "other", "");
    assertThat(model.predict(cells)).hasToString(third.get(1));
    assertThat(model.predictProbability(cells))
        .containsExactly(Double.parseDouble(third.get(2)), Double.parseDouble(third.get(3)));
    assertThatThrownBy(() -> model.predict(new double[] {2, 1}))
        .hasMessageContaining("text, in kind");
    assertThatThrownBy(() -> model.predict(Map.of("x", 2))).hasMessageContaining("lacks kind");
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void sparkOpensWhatIsSaved(int k) throws IOException {
    var model =
        new LocalModel(
            LocalModel.JOBS.fit(
                Settings.NONE.with(Settings.K, k),
                JavaRows.of(IRIS),
                (first, rows, columns) -> {}));
    model.save(folder);
    Dataset<Row> frame = Examples.named("iris").frame(1);

    FuzzyClusteringModel loaded = FuzzyClusteringModel.load(folder.toString());

    assertThat(loaded.getK()).isEqualTo(k);
    assertThat(
            loaded.transform(frame).select("prediction").collectAsList().stream()
                .mapToInt(row -> row.getInt(0))
                .toArray())
        .isEqualTo(model.predict(IRIS));
  }

  @Test
  void topLeavesZerosAndASkippedRowHasNoResult() {
    double[][] rows = {IRIS[70], {5, Double.NaN, 1, 1}};
    var clustering = new LocalClustering().setK(3).setHandleInvalid("skip");
    double[] all = clustering.fit(IRIS).predictProbability(rows[0]);
    all[Numbers.argMax(Numbers.map(all, membership -> -membership))] = 0;
    LocalModel model = clustering.setTop(2).fit(IRIS);

    assertThat(model.predictProbability(rows[0])).isEqualTo(all);
    assertThat(model.predictProbability(rows)[0]).isEqualTo(all);
    assertThat(model.predictProbability(rows)[1]).isEqualTo(Numbers.filled(3, Double.NaN));
    assertThat(model.predict(rows)).containsExactly(Numbers.argMax(all), -1);
  }

  @Test
  void savingReplacesOnlyAModelAndOnlyIfAsked() throws IOException {
    Path place = folder.resolve("model");
    new LocalClustering().fit(IRIS).save(place);
    LocalModel model = new LocalClustering().setK(3).fit(IRIS);

    assertThatThrownBy(() -> model.save(place)).hasMessageContaining("already exists");
    model.save(place, true);
    assertThat(LocalModel.load(place).clusterCenters()).hasNumberOfRows(3);
    Files.writeString(place.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> model.save(place, true)).hasMessageContaining("already exists");
    assertThat(place.resolve("notes.txt")).exists();
  }

  @Test
  void badInputIsRefusedWithItsPlace() {
    var clustering = new LocalClustering();
    Map<ThrowingCallable, String> refusals =
        Map.of(
            () -> clustering.setK(1), "k must be a whole number from 2",
            () -> clustering.setMethod("fmc"), "no method 'fmc'",
            () -> clustering.fit(new double[0][]), "no rows",
            () -> clustering.fit(new double[][] {{1}, null}), "rows[1] has no values",
            () -> clustering.fit(new float[][] {{1}, {2, 3}}), "rows[1] has length 2",
            () -> clustering.fit(IRIS, new double[3]), "150 rows, but 3 weights",
            () -> clustering.fit(new double[][] {{1}, {Double.NaN}}), "handleInvalid=\"skip\"",
            () -> clustering.fit(IRIS).predict(new double[][] {{1}}), "fitted on 4 features",
            () -> LocalModel.load(folder), "is not a softcluster model");
    refusals.forEach(
        (call, text) ->
            assertThatThrownBy(call)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(text));
  }
}
