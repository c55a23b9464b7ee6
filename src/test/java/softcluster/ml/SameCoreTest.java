package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.CapturedLog;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/**
 * A model means the same in the library as on the command line, and the library has what the
 * command has.
 */
class SameCoreTest {
  @TempDir Path folder;

  private static Dataset<Row> read(Path csv) {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(csv.toString());
  }

  private static Dataset<Row> values(String rows, String names) {
    return SharedSpark.session().sql("select * from values " + rows + " as t(" + names + ")");
  }

  private static Dataset<Row> assembled(Dataset<Row> frame, String... columns) {
    return new VectorAssembler()
        .setInputCols(columns)
        .setOutputCol("features")
        .transform(frame)
        .select("features");
  }

  private static double[][] memberships(FuzzyClusteringModel model, Dataset<Row> frame) {
    return model.transform(frame).select("probability").collectAsList().stream()
        .filter(row -> !row.isNullAt(0))
        .map(row -> row.<Vector>getAs(0).toArray())
        .toArray(double[][]::new);
  }

  private void assertTransformsAsItFitted(Path input, String options, Dataset<Row> frame) {
    Path output = folder.resolve("out");
    Run.of("fit", input, options, "--starts 1 --output-format csv --output", output).succeeded();
    List<List<String>> lines = Examples.cells(output.resolve("memberships.csv"));
    int first = lines.get(0).indexOf("membership_0");
    assertClose(
        memberships(FuzzyClusteringModel.load(output.toString()), frame),
        lines.stream()
            .skip(1)
            .filter(line -> !line.get(first).isEmpty())
            .map(line -> line.stream().skip(first).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new),
        1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "fuzzy-numbers, --method lr",
    "intervals, --method interval-hausdorff",
    "mixed, --method k-prototypes",
    "categorical, --method k-modes",
    "curves, --curves bspline",
    "counts, --method cooccurrence",
    "dissimilarities, --method relational --dissimilarity given"
  })
  void aModelOfTheCommandTransformsItsOwnSample(String sample, String options) {
    assertTransformsAsItFitted(
        Examples.file(sample), options + " -k 3", read(Examples.file(sample)));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--method ifcm | x_max,x_min / 2,1 / 3,1 / 9,7 / 8,7",
        "--method ifcm | x,y / [1; 2],[0; 1] / [1; 3],[0; 2] / [7; 9],[5; 6] / [7; 8],[5; 7]",
        "--method lr | x_spread,x_center / 1,2 / 0.5,3 / 1,9 / 2,8",
        "--missing skip | x,y / 1,2 / NA,3 / 2,2 / 9,7 / 8,7",
        "-m 2 | x,y / 1%,2 / 2%,3 / 9%,7 / 8%,7"
      })
  void aModelOfTheCommandTransformsEveryFormThatItRead(String options, String lines)
      throws IOException {
    Path input = Files.writeString(folder.resolve("rows.csv"), lines.replace(" / ", "\n"));
    assertTransformsAsItFitted(input, options + " -k 2", read(input));
  }

  @Test
  void aModelOfPartOfAnArrayTransformsTheWholeArray() {
    Dataset<Row> frame =
        values(
                "(array(1d, 50d, 2d)), (array(2d, 0d, 2d)), (array(9d, 70d, 7d)), (array(8d, 5d,"
                    + " 7d))",
                "v")
            .coalesce(1);
    frame.write().parquet(folder + "/rows");
    assertTransformsAsItFitted(folder.resolve("rows"), "-k 2 --columns v_2,v_0", frame);
  }

  @Test
  void theLibraryFitsTrianglesAsTheCommandDoes() {
    Path sample = Examples.file("fuzzy-numbers");
    Run.of("fit", sample, "--method lr --init-rows 1,21,41 --output", folder.resolve("out"))
        .succeeded();
    Dataset<Row> frame = read(sample);
    assertRelative(
        new FuzzyClustering()
            .setMethod("lr")
            .setInitRows(new int[] {1, 21, 41})
            .setInputCols(frame.drop("name", "class").columns())
            .fit(frame)
            .summary()
            .trainingCost(),
        Run.summary(folder.resolve("out")).get("objective").asDouble(),
        1e-12);
  }

  @Test
  void featuresAreMatchedByNameWhereTheyHaveTheModelsNames() {
    Dataset<Row> frame = values("(0, 10, 5), (1, 11, 5), (10, 0, 5), (11, 1, 6)", "x, y, z");
    FuzzyClusteringModel model = new FuzzyClustering().setInputCols("x", "y").fit(frame);
    double[][] expected = memberships(model, frame);

    assertThat(memberships(model, assembled(frame, "y", "x"))).isDeepEqualTo(expected);
    assertThat(memberships(model, assembled(frame.toDF("a", "b", "c"), "a", "b")))
        .isDeepEqualTo(expected);
    assertThatThrownBy(() -> model.transform(assembled(frame, "y", "z")))
        .hasMessageContainingAll("fitted on x, y", "holds y, z");
    assertThat(memberships(model.setInputCols("y", "x"), frame)).isDeepEqualTo(expected);
    assertThat(
            memberships(
                new FuzzyClustering().fit(assembled(frame, "x", "y")), assembled(frame, "y", "x")))
        .isDeepEqualTo(expected);
  }

  @Test
  void aLongerVectorIsRefusedAndNotCutShort() {
    FuzzyClusteringModel model = new FuzzyClustering().fit(Examples.column(0, 1, 10, 11).frame(1));
    Dataset<Row> longer =
        Examples.of(new double[] {0, 5})
            .frame(1)
            .withMetadata("features", new AttributeGroup("features", 2).toMetadata());
    assertThatThrownBy(() -> model.transform(longer))
        .hasMessageContaining("fitted on 1 feature, but the data has 2");
  }

  @Test
  void textThatSpellsOneNumberTwiceIsTwoCategories() throws IOException {
    Dataset<Row> codes = values("('250.1'), ('250.1'), ('250.1'), ('250.10'), ('250.10')", "code");
    new FuzzyClustering()
        .setMethod("k-modes")
        .setInputCols("code")
        .fit(codes)
        .save(folder + "/model");
    FuzzyClusteringModel model = FuzzyClusteringModel.load(folder + "/model");
    assertThat(model.summary().clusterSizes()).containsExactlyInAnyOrder(3, 2);
    assertThat(
            model
                .transform(codes)
                .select("code", "prediction")
                .distinct()
                .select("prediction")
                .distinct()
                .count())
        .isEqualTo(2);

    Path csv =
        Files.writeString(
            folder.resolve("codes.csv"), "code,size\n250.1,1\n250.1,1.0\n250.10,1\n250.10,2\n");
    Run.of("fit", csv, "--method k-modes -k 2 --output", folder.resolve("out")).succeeded();
    JsonNode categories = Run.summary(folder.resolve("out")).at("/details/distributions");
    assertThat(categories.get("code").fieldNames()).toIterable().containsExactly("250.1", "250.10");
    assertThat(categories.get("size").fieldNames()).toIterable().containsExactly("1", "2");
  }

  @Test
  void initialModelKeepsTheClustersWeightsAndFuzzifier() throws IOException {
    Dataset<Row> iris = Examples.named("iris").frame(2);
    FuzzyClusteringModel yesterday =
        new FuzzyClustering()
            .setMethod("fcm-dfcv")
            .setM(1.6)
            .setInitRows(new int[] {101, 1, 51})
            .fit(iris);
    yesterday.save(folder + "/model");
    Run.of(
            "fit data-samples/iris.csv --method fcm-dfcv -m 1.6 --init-rows 101,1,51 --output",
            folder.resolve("out"))
        .succeeded();

    for (String start : List.of("/model", "/out")) {
      FuzzyClusteringModel today =
          new FuzzyClustering()
              .setMethod("fcm-dfcv")
              .setInitialModel(folder + start)
              .setMaxIter(0)
              .fit(iris);
      assertThat(today.getM()).isEqualTo(1.6);
      assertClose(memberships(today, iris), memberships(yesterday, iris), 1e-9);
    }
  }

  @Test
  void theReportIsOfTheRowsThatItIsGiven() {
    Examples iris = Examples.named("iris");
    FuzzyClusteringModel model =
        new FuzzyClustering().setK(3).setLabelCol("label").fit(iris.frame(2));
    assertThat(model.report(iris.frame(2)))
        .startsWith("<!doctype html>")
        .contains("3 clusters in 150 rows", "Clusters against labels", "Contributions (CTR)")
        .doesNotContain("--output");
    assertThat(model.report(iris.pick(0, 1, 2, 60).frame(2).drop("label")))
        .contains("3 clusters in 4 rows", "Sizes run from 0 to 3 rows")
        .doesNotContain("Clusters against labels");
    assertThatThrownBy(() -> model.report(iris.frame(2).limit(0)))
        .hasMessageContaining("no rows to report on");
  }

  @Test
  void theSettingsAndEachIterationAreLogged() {
    Dataset<Row> iris = Examples.named("iris").frame(2);
    for (FuzzyClustering clustering :
        List.of(
            new FuzzyClustering().setK(3),
            new FuzzyClustering().setInitRows(new int[] {1, 51, 101}))) {
      try (var log = new CapturedLog()) {
        double[] history = clustering.fit(iris).summary().objectiveHistory();
        assertThat(log.lines().get(0))
            .startsWith("Fitting 150 rows with method=fcm, k=3")
            .contains("m=2");
        assertThat(log.lines().stream().skip(1))
            .containsExactlyElementsOf(
                IntStream.range(0, history.length)
                    .mapToObj(at -> "Iteration " + at + ": objective " + history[at])
                    .toList());
      }
    }
  }

  @Test
  void messagesNameParamsInTheLibraryAndFlagsOnTheCommandLine() {
    Dataset<Row> iris = Examples.named("iris").frame(2);
    assertThatThrownBy(() -> new FuzzyClustering().setMaxIter(-1))
        .hasMessageStartingWith("maxIter must be");
    assertThatThrownBy(
            () -> new FuzzyClustering().setMethod("gk").setHandleInvalid("partial").fit(iris))
        .hasMessageContaining("Use handleInvalid=\"skip\"")
        .hasMessageNotContaining("--");
    assertThat(new FuzzyClustering().setK(3).setMaxIter(1).fit(iris).summary().warnings())
        .singleElement()
        .asString()
        .endsWith("Raise maxIter or tol.");
    assertThat(
            Run.of("fit data-samples/iris.csv -k 3 --max-iter 1 --output", folder.resolve("out"))
                .err())
        .contains("Raise --max-iter or --tol.");
  }

  /** The packages that only the command line reaches may spell its flags. */
  @Test
  void noMessageOfTheCoreSpellsAFlagToTheLibrary() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java/softcluster"))) {
      List<Path> core =
          files
              .filter(
                  file ->
                      file.toString().matches(".*/(ml|app|spark|fit|index|method|data)/.*\\.java"))
              .toList();
      assertThat(core).hasSizeGreaterThan(100);
      String forCommandLine = "new Message\\((\\s*\\+? *\"[^\"]*\")+";
      for (Path file : core) {
        assertThat(Files.readString(file).replaceAll(forCommandLine, ""))
            .as(file.toString())
            .doesNotContainPattern("[\" ](--[a-z]|-[km] [0-9\"])");
      }
    }
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"fcm", "fcm-dfcv", "gk", "pfcm", "mfcm"})
  void manyThreadsPredictTheBitsOfTransform(String method) {
    Examples iris = Examples.named("iris");
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setMethod(method)
            .setInitRows(new int[] {1, 51, 101})
            .setMaxIter(2)
            .fit(iris.frame(1));
    double[][] expected = memberships(model, iris.frame(1));
    var pool = new ForkJoinPool(8);
    assertThat(
            pool.submit(
                    () ->
                        IntStream.range(0, 30_000)
                            .parallel()
                            .filter(
                                call ->
                                    !Arrays.equals(
                                        model
                                            .predictProbability(
                                                Vectors.dense(iris.rows()[call % 150]))
                                            .toArray(),
                                        expected[call % 150]))
                            .count())
                .join())
        .isZero();
    pool.shutdown();
  }
}
