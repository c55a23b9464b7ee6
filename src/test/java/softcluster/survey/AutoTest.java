package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Examples;
import softcluster.testing.Run;

/** The method that chooses for the user. */
class AutoTest extends CommandLineCase {
  private static final String AUTO = "--method auto ";

  private static String chosen(Output fit) {
    assertThat(fit.summary().path("method").asText()).isEqualTo("auto");
    assertThat(
            fit.summary().path("candidates").findValues("chosen").stream()
                .filter(JsonNode::asBoolean))
        .hasSize(1);
    return fit.summary().at("/settings/method").asText();
  }

  /** Runs the command that the fit printed, into another directory. */
  private void assertRepeats(Output fit) throws IOException {
    String line =
        fit.run().out().lines().filter(text -> text.startsWith("Repeat")).findFirst().orElseThrow();
    Path again = folder.resolve("again");
    assertThat(line).doesNotContain("--method auto");
    Run.of(
            line.substring(line.indexOf(" fit "))
                .replace(fit.directory().toString(), again.toString()))
        .succeeded();
    assertThat(again.resolve("memberships.csv"))
        .hasSameTextualContentAs(fit.directory().resolve("memberships.csv"));
  }

  @Test
  void findsWinesCultivarsAndSaysHow() throws IOException {
    Output fit = fit(Examples.file("wine"), AUTO + "-k 3 --label class --no-accelerate");
    assertThat(chosen(fit)).isEqualTo("gaussian-mixture");
    assertThat(fit.adjustedRand()).isGreaterThan(0.85);
    assertThat(fit.run().out()).contains("Chose", "lowest ICL");
    assertThat(Files.readString(fit.directory().resolve("report.html")))
        .contains("Candidates", "diagonal, standard", "lowest ICL");
    assertRepeats(fit);
    assertThat(predict(Examples.file("wine"), fit, "").clusters()).isEqualTo(fit.clusters());
  }

  @Test
  void neverSeesTheLabel() {
    assertThat(
            fit(Examples.file("iris"), AUTO + "-k 2..4 --label class").summary().path("candidates"))
        .isEqualTo(
            fit(Examples.file("iris"), AUTO + "-k 2..4 --exclude class")
                .summary()
                .path("candidates"));
  }

  /**
   * Four groups whose shape is set by how a row's two draws are mixed, in columns of unlike units.
   */
  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"0, 0, diagonal", "0.9, 0, shared", "0.9, 1, full"})
  void findsTheShapeAndKOnASample(double tilt, int alternates, String covariance)
      throws IOException {
    var random = new Random(5);
    Path input =
        csv(
            "a,b,class",
            3000,
            row -> {
              int group = row % 4;
              double along = random.nextGaussian() * (tilt == 0 ? 0.3 + 0.4 * group : 1);
              double across =
                  (alternates * group % 2 == 0 ? tilt : -tilt) * along
                      + 0.3 * random.nextGaussian();
              return (14 * (group % 2) + along) * 1000
                  + ","
                  + (14 * (group / 2) + across)
                  + ","
                  + group;
            });
    Output fit = fit(input, AUTO + "-k 2..6 --label class");
    assertThat(fit.summary().path("k").asInt()).isEqualTo(4);
    assertThat(fit.summary().at("/settings/covariance").asText()).isEqualTo(covariance);
    assertThat(fit.adjustedRand()).isEqualTo(1);
    assertRepeats(fit);
  }

  @ParameterizedTest
  @CsvSource({
    "mixed, mixed-mixture",
    "categorical, fuzzy-centroids",
    "intervals, ifcmadc",
    "fuzzy-numbers, lr"
  })
  void eachKindOfColumnGetsItsMethod(String sample, String method) throws IOException {
    Output fit = fit(Examples.file(sample), AUTO + "-k 3 " + NAMED);
    assertThat(chosen(fit)).isEqualTo(method);
    assertRepeats(fit);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 150})
  void countsAndLongVectorsGetCosine(int width) throws IOException {
    var random = new Random(1);
    double[][] rows =
        Numbers.matrix(
            90,
            width,
            (row, at) -> at % 3 == row % 3 ? (1 + random.nextInt(3)) * (1 + row % 7) : 0);
    Output fit =
        fit(
            csv(
                IntStream.range(0, width).mapToObj(at -> "w" + at).collect(Collectors.joining(",")),
                rows),
            AUTO);
    assertThat(chosen(fit)).isEqualTo("cosine");
    assertThat(fit.summary().path("sizes")).hasToString("[30,30,30]");
  }

  @Test
  void aColumnOfNamesDoesNotMakeATableMixed() throws IOException {
    var random = new Random(1);
    Output fit =
        fit(
            csv(
                "who,a,b",
                60,
                row ->
                    "p"
                        + row
                        + ","
                        + (9 * (row % 2) + random.nextGaussian())
                        + ","
                        + random.nextGaussian()),
            AUTO + "-k 2");
    assertThat(chosen(fit)).isEqualTo("gaussian-mixture");
    assertThat(fit.column("memberships.csv", "who")).startsWith("p0", "p1");
  }

  @Test
  void aFewGapsDoNotChangeTheKindOfMethod() throws IOException {
    var random = new Random(1);
    Path input =
        csv(
            "a,b",
            60,
            row ->
                9 * (row % 2)
                    + random.nextGaussian()
                    + ","
                    + (row == 7 ? "" : random.nextGaussian()));
    Output fit = fit(input, AUTO + "-k 2");

    assertThat(chosen(fit)).isEqualTo("gaussian-mixture");
    assertThat(fit.summary().path("sizes")).hasToString("[30,30]");
    assertThat(fit.summary().at("/details/choice").asText()).contains("Rows with gaps count");
    assertRepeats(fit);
    tryFit(input, AUTO + "-k 2 --missing error").refused(3, "line 9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-m 2",
        "--noise",
        "--init-rows 1,2",
        "--select-by silhouette",
        "--scale rows",
        "--init elsewhere"
      })
  void refusesWhatBelongsToOneMethod(String option) {
    tryFit(Examples.file("iris"), AUTO + option).refused(2, option.split(" ", -1)[0], "auto");
  }

  @Tag("exhaustive")
  @Test
  void theEstimatorChoosesToo() throws IOException {
    FuzzyClusteringModel model =
        new FuzzyClustering().setMethod("auto").setK(3).fit(Examples.named("wine").frame(2));
    String saved = folder.resolve("model").toString();
    model.save(saved);
    assertThat(FuzzyClusteringModel.load(saved).getMethod()).isEqualTo("gaussian-mixture");
    double[] partial = Examples.named("wine").rows()[0];
    partial[2] = Double.NaN;
    assertThat(
            FuzzyClusteringModel.load(saved)
                .setHandleInvalid("partial")
                .predict(Vectors.dense(partial)))
        .isEqualTo(model.predict(Vectors.dense(Examples.named("wine").rows()[0])));
    assertThat(model.report(Examples.named("wine").frame(1))).contains("lowest ICL");
  }

  /**
   * A cluster on one answer has no spread in that column, and so would have the best likelihood.
   */
  @Test
  void answersOnAShortScaleAreNotSlicedIntoClusters() throws IOException {
    var random = new Random(2);
    Path input =
        csv(
            "a,b,c,d,class",
            600,
            row ->
                IntStream.range(0, 4)
                    .mapToObj(
                        at ->
                            Long.toString(
                                Math.max(
                                    1,
                                    Math.min(
                                        7,
                                        Math.round(
                                            ((row + at) % 2 == 0 ? 2.7 : 5.3)
                                                + 0.8 * random.nextGaussian())))))
                    .collect(Collectors.joining(",", "", "," + row % 2)));
    assertThat(fit(input, AUTO + "--label class").summary().path("k").asInt()).isEqualTo(2);
  }

  /** Run to its end, EM gives nearly half of these rows to one wide cluster. */
  @Tag("exhaustive")
  @Test
  void overlappingGroupsGetNoBackgroundCluster() {
    assertThat(fit(Examples.file("s4"), AUTO + "-k 15 --label class").adjustedRand())
        .isGreaterThan(0.6);
  }

  /**
   * Three groups whose amounts differ by a factor of 20, with a place and a colour that mean
   * nothing.
   */
  private Path amounts(int rows) throws IOException {
    var random = new Random(3);
    return csv(
        "spend,age,colour,class",
        rows,
        row ->
            String.join(
                ",",
                "" + Math.exp(3 * (row % 3) + 0.5 * random.nextGaussian()),
                "" + (40 + 5 * random.nextGaussian()),
                List.of("red", "green", "blue").get(random.nextInt(3)),
                "" + row % 3));
  }

  @Test
  void takesLogarithmsOfALongTailAndIgnoresAnIdleCategory() throws IOException {
    Output fit = fit(amounts(2400), AUTO + "-k 2..4 --label class");

    assertThat(fit.summary().at("/settings/logCols")).hasToString("[\"spend\"]");
    assertThat(fit.summary().at("/settings/ignoredCols")).hasToString("[\"colour\"]");
    assertThat(fit.adjustedRand()).isGreaterThan(0.98);
    assertRepeats(fit);
  }

  @Test
  void oneFarRowDoesNotHideTheGroups() throws IOException {
    var random = new Random(5);
    Path input =
        csv(
            "x,class",
            200,
            row -> (row == 0 ? 5000 : 10 * (row % 2) + random.nextGaussian()) + "," + row % 2);
    Output fit = fit(input, AUTO + "-k 2..4 --label class");

    assertThat(fit.adjustedRand()).isGreaterThan(0.95);
    assertRepeats(fit);
  }

  @Test
  void aCoinThatSplitsTheClustersIsNamedAndTheAdviceWorks() throws IOException {
    var random = new Random(5);
    Path input =
        csv(
            "x,coin,class",
            400,
            row -> 5 * (row % 2) + random.nextGaussian() + "," + random.nextInt(2) + "," + row % 2);

    assertThat(fit(input, AUTO + "-k 2..4 --label class").summary().path("warnings").toString())
        .contains("few-values", "--categorical coin");
    assertThat(fit(input, AUTO + "-k 2..4 --label class --categorical coin").adjustedRand())
        .isGreaterThan(0.9);
  }

  /** Two rings, one inside the other. The row with a gap lies beyond the inner one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void takesLinkageForRingsAndFindsTheirK(boolean hasGap) throws IOException {
    var random = new Random(4);
    double[][] rows =
        Numbers.rows(
            600,
            row -> {
              double radius = 1 + 2 * (row % 2) + 0.05 * random.nextGaussian();
              return new double[] {radius * Math.cos(row), radius * Math.sin(row), row % 2};
            });

    rows[3][1] = hasGap ? Double.NaN : rows[3][1];

    Output fit = fit(csv("x,y,class", rows), AUTO + "-k 2..5 --label class");

    assertThat(chosen(fit)).isEqualTo("linkage");
    assertThat(fit.adjustedRand()).isEqualTo(1);
    assertRepeats(fit);
  }

  /** Its four classes touch in pairs, between which lies the only real gap. */
  @Tag("exhaustive")
  @Test
  void groupsThatTouchAreNotTakenForFewerShapes() {
    Output fit =
        fit(
            Path.of("data-samples/fields.png"),
            AUTO + "--spatial 2 --label data-samples/fields-known.png");

    assertThat(fit.adjustedRand()).isGreaterThan(0.9);
  }

  private Path tightMass(int idle, double deviation) throws IOException {
    var random = new Random(6);
    double[][] centres = {{30, 0}, {0, 30}, {30, 30}};
    return csv(
        "a,b,class",
        Numbers.rows(
            idle + 600,
            row ->
                row < 600
                    ? new double[] {
                      centres[row % 3][0] + random.nextGaussian(),
                      centres[row % 3][1] + random.nextGaussian(),
                      row % 3
                    }
                    : new double[] {
                      deviation * random.nextGaussian(), deviation * random.nextGaussian(), 3
                    }));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"5400, 0", "5400, 0.01", "270, 0"})
  void findsTheGroupsBesideOneTightMass(int idle, double deviation) throws IOException {
    Path input = tightMass(idle, deviation);

    assertThat(fit(input, AUTO + "--label class").adjustedRand()).isEqualTo(1);
    Output plain = fit(input, "--method gaussian-mixture -k 4 --label class");
    if (plain.adjustedRand() < 1) {
      assertThat(plain.summary().path("warnings").toString()).contains("--min-variance");
    }
  }

  @Tag("exhaustive")
  @Test
  void theRangeOfKGrowsForEmbeddings() throws IOException {
    var random = new Random(8);
    double[][] topics = Numbers.matrix(25, 120, (topic, at) -> random.nextGaussian());
    double[][] rows =
        Numbers.matrix(1500, 120, (row, at) -> topics[row % 25][at] + 1.5 * random.nextGaussian());

    Output fit = fit(csv(String.join(",", Examples.of(rows).columns()), rows), AUTO);

    assertThat(fit.summary().path("k").asInt()).isEqualTo(25);
    assertThat(fit.warnings()).doesNotContain("weak-structure", "k-at-limit");
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"ring-noisy, 2", "spiral, 3", "jain, 2", "smile, 6"})
  void findsThePublicShapes(String name, int k) {
    assertThat(fit(Examples.file(name), AUTO + "--label class -k", k).adjustedRand())
        .isGreaterThan(0.95);
  }
}
