package softcluster.segments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;
import softcluster.testing.Run;

/** Rows from the fit's own distribution seldom warn, and real changes always do. */
class DriftTest {
  private static final double[] SHARES = {0.6, 0.37, 0.03};
  private static final LocalModel MODEL =
      new LocalClustering()
          .setK(3)
          .setInitialPrototypes(Blobs.THREE)
          .setM(1.2)
          .fit(Blobs.draw(1, 10_000, Blobs.THREE, SHARES));

  @TempDir Path directory;

  private static long alarms(LocalModel model, int runs, IntFunction<double[][]> draw) {
    return IntStream.range(2, 2 + runs)
        .filter(seed -> !model.drift(draw.apply(seed)).findings().isEmpty())
        .count();
  }

  /** A fit of few rows in many variables lies much nearer to its own rows than to fresh ones. */
  @ParameterizedTest
  @CsvSource({
    "fcm, 3, 3000, 200",
    "fcm, 3, 150, 5000",
    "gaussian-mixture, 12, 180, 2000",
    "fcm, 100, 300, 1000"
  })
  void freshDrawsWarnInAtMostOneRunOfTwenty(String method, int width, int fitted, int fresh) {
    double[][] centres = Numbers.mapRows(Blobs.THREE, centre -> Arrays.copyOf(centre, width));
    LocalModel model =
        new LocalClustering()
            .setMethod(method)
            .setK(3)
            .setStarts(1)
            .fit(Blobs.draw(1, fitted, centres));
    assertThat(alarms(model, 40, seed -> Blobs.draw(seed, fresh, centres))).isLessThanOrEqualTo(2);
  }

  /** A third of the rows are equal, and the rest have long tails. */
  @Test
  void tiesAndLongTailsRaiseNoFalseAlarms() {
    BiFunction<Integer, Integer, double[][]> draw =
        (seed, rows) ->
            Numbers.mapRows(
                Blobs.draw(seed, rows, new double[][] {{0, 0}, {2, 1}}),
                row -> row[1] < 0 ? new double[2] : Numbers.map(row, Math::exp));
    LocalModel model = new LocalClustering().setK(3).setStarts(1).fit(draw.apply(1, 5000));
    assertThat(alarms(model, 40, seed -> draw.apply(seed, seed % 2 == 0 ? 200 : 10_000)))
        .isLessThanOrEqualTo(2);
  }

  @Test
  @Tag("exhaustive")
  void aMillionFreshRowsDoNotWarnOfTheFitsOwnSamplingError() {
    assertThat(alarms(MODEL, 3, seed -> Blobs.draw(seed, 1_000_000, Blobs.THREE, SHARES))).isZero();
  }

  private static void assertAlwaysFound(String words, IntFunction<double[][]> draw) {
    for (int seed = 2; seed < 12; seed++) {
      assertThat(String.join(" ", MODEL.drift(draw.apply(seed)).findings())).contains(words);
    }
  }

  @Test
  void aNewGroupIsFoundFarAwayAndInsideACluster() {
    assertAlwaysFound(
        "farther from their cluster than 99%",
        seed ->
            Blobs.draw(seed, 10_000, Blobs.with(Blobs.THREE, 0, 0, -6), 0.6, 0.37, 0.03, 0.0526));
    assertAlwaysFound(
        "A new group may have joined it",
        seed -> {
          double[][] rows = Blobs.draw(seed, 10_000, Blobs.THREE, SHARES);
          Arrays.setAll(
              rows,
              row -> row % 20 == 0 ? new double[] {-1.5, 0, 1.7 + rows[row][2] / 10} : rows[row]);
          return rows;
        });
  }

  @Test
  void aSmallShareThatDoublesIsFound() {
    assertAlwaysFound(
        "The share of cluster 2 is",
        seed -> Blobs.draw(seed, 10_000, Blobs.THREE, 0.58, 0.36, 0.06));
  }

  @Test
  void aVariableThatMovesByHalfADeviationIsFound() {
    double[][] moved =
        Numbers.mapRows(Blobs.THREE, centre -> new double[] {centre[0], centre[1], -0.5});
    assertAlwaysFound(
        "The mean of 'features_2' is -0.", seed -> Blobs.draw(seed, 10_000, moved, SHARES));
  }

  /**
   * The fit has the shares 1/2 and 1/2, a mean of 6, a variance of 26 and costs of 1. The new rows
   * have 1/4 and 3/4, a mean of 9.5, and costs of 0, 0, 0 and 16.
   */
  @Test
  void theFiguresAreThoseWorkedOutByHand() {
    LocalModel model =
        new LocalClustering().setMethod("kmeans").fit(new double[][] {{0}, {2}, {10}, {12}});
    softcluster.local.Drift drift = model.drift(new double[][] {{1}, {11}, {11}, {15}});
    assertThat(drift.shares()).isCloseTo(0.25 * Math.log(3), within(1e-12));
    assertThat(drift.costRatio()).isCloseTo(4, within(1e-12));
    assertThat(drift.beyond()).isEqualTo(0.25);
    assertThat(drift.variables().get("features_0")).isCloseTo(3.5 / Math.sqrt(26), within(1e-12));
    assertThat(drift.findings()).isEmpty();
  }

  @Test
  void driftFailsOnlyWhereStabilityIsRequiredAndLeavesAWholeOutput() throws IOException {
    double[][] rows = Blobs.draw(1, 600, Blobs.THREE);
    Path fitted = Blobs.write(directory.resolve("logarithms.csv"), rows);
    Path raw =
        Blobs.write(
            directory.resolve("raw.csv"),
            Numbers.mapRows(rows, row -> Numbers.map(row, Math::exp)));
    Path model = directory.resolve("fit");
    Path out = directory.resolve("out");
    Run.of("fit", fitted, "-k 3 --id id --output", model).succeeded();
    List<String> predict = Run.words("--id id --overwrite --model", model, "--output", out);

    assertThat(Run.of("predict", raw, predict).succeeded().err())
        .contains("Warning (drift)", "standard deviations higher");
    Run failed = Run.of("predict", raw, predict, "--require-stable");
    assertThat(failed.status()).isEqualTo(5);
    assertThat(out.resolve("_SUCCESS")).doesNotExist();
    assertThat(Files.readAllLines(out.resolve("memberships.csv"))).hasSize(601);
    assertThat(Run.summary(out).at("/drift/variables/x0").asDouble()).isGreaterThan(10);

    assertThat(Run.of("predict", fitted, predict, "--require-stable").succeeded().err())
        .doesNotContain("drift");
    assertThat(out.resolve("_SUCCESS")).exists();
    assertThat(Run.summary(out).at("/drift/costRatio").asDouble()).isCloseTo(1, within(1e-9));
  }

  @Test
  void aCategoryThatSpreadsIsNamed() throws IOException {
    IntFunction<String> table =
        every ->
            IntStream.range(0, 900)
                .mapToObj(
                    row ->
                        row % 2 * 9 + row % 7 / 10.0 + "," + (row % every == 0 ? "plus" : "basic"))
                .collect(Collectors.joining("\n", "x,plan\n", "\n"));
    Path model = directory.resolve("fit");
    Run.of(
            "fit",
            Files.writeString(directory.resolve("a.csv"), table.apply(9)),
            "--method k-prototypes -k 2 --output",
            model)
        .succeeded();
    Run run =
        Run.of(
            "predict",
            Files.writeString(directory.resolve("b.csv"), table.apply(3)),
            "--model",
            model,
            "--output",
            directory.resolve("out"));
    assertThat(run.succeeded().err()).contains("The mean of 'plan=plus' is 0.3333, and was 0.1111");
  }

  @Test
  void aModelOfAnEarlierReleaseSaysWhatItLacks() throws IOException {
    Path folder = Path.of("src/test/resources/models/format-2/mixed");
    Path out = directory.resolve("out");
    List<String> input = Run.words(folder.resolve("rows.csv"), "--model", folder, "--output", out);
    Run.of("predict", input, "--require-stable").refused(3, "earlier release", "lacks the figures");
    Run.of("update", input).refused(3, "earlier release", "cannot be updated");
    assertThat(Run.of("predict", input, "--cost").succeeded().err())
        .contains("Warning (no-baseline)");
    assertThat(Run.summary(out).has("drift")).isFalse();
    assertThat(Files.readAllLines(out.resolve("memberships.csv")).get(1)).matches(".*,[0-9.E-]+,");
  }
}
