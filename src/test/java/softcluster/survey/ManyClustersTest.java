package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

/** With many clusters, the default fit finds every group. */
class ManyClustersTest extends CommandLineCase {
  /** The groups whose mean is the nearest mean of no prototype: Fraenti's centroid index. */
  private static long missed(Examples data, double[][] prototypes) {
    double[][] means =
        IntStream.range(0, data.size())
            .boxed()
            .collect(Collectors.groupingBy(data.labels()::get))
            .values()
            .stream()
            .map(
                rows ->
                    Numbers.map(
                        Numbers.columnSums(
                            Numbers.rows(rows.size(), at -> data.rows()[rows.get(at)])),
                        sum -> sum / rows.size()))
            .toArray(double[][]::new);
    assertThat(prototypes.length).isEqualTo(means.length);
    return means.length
        - Stream.of(prototypes)
            .map(
                prototype ->
                    Numbers.argMax(
                        Numbers.vector(
                            means.length,
                            group -> -Numbers.squaredDistance(prototype, means[group]))))
            .distinct()
            .count();
  }

  private static Examples grid(int side, int each) {
    return Examples.around(
        Numbers.rows(
            side * side, at -> new double[] {6 * (at % side), 6 * Math.floorDiv(at, side)}),
        each,
        1);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"a3, 50", "s4, 15", "d31, 31", "unbalance, 8"})
  void noGroupOfThePublicSetsIsMissed(String name, int k) {
    Examples data = Examples.named(name);
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(
              missed(data, Trial.of("k=" + k + " seed=" + seed).fit(data).summary().prototypes()))
          .as("seed %d", seed)
          .isZero();
    }
  }

  @Tag("exhaustive")
  @Test
  void noGroupOfAGridIsMissed() {
    Examples data = grid(10, 1000);
    assertThat(missed(data, Trial.of("k=100").fit(data).summary().prototypes())).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=kmeans", "method=fcm-dfcv", "method=entropy", "noise=true"})
  void oneRefinedStartServesOtherMethodsToo(String settings) {
    Examples data = grid(7, 30);
    assertThat(missed(data, Trial.of(settings + " k=49 starts=1").fit(data).summary().prototypes()))
        .isZero();
  }

  @Test
  void aRangeGrowsToTheNumberOfGroups() {
    Examples data = grid(6, 30);
    assertThat(missed(data, Trial.of("k=30 maxK=40 starts=1").fit(data).summary().prototypes()))
        .isZero();
  }

  @Tag("exhaustive")
  @Test
  void banking77IsClusteredAsWellAsByTheBestKMeans() {
    SharedSpark.session();
    assertThat(
            fit(Examples.reference("data/banking77.parquet"), "--label class -k 77").adjustedRand())
        .isGreaterThanOrEqualTo(0.52);
  }

  /**
   * Long rows, whose clusters merge at the usual m. Each m is tried once, from one start, and given
   * up early.
   */
  @Tag("exhaustive")
  @Test
  void longRowsTakeOneSearch() {
    var random = new Random(1);
    Examples data =
        Examples.around(
            Numbers.matrix(40, 384, (group, at) -> 0.5 * random.nextGaussian()), 100, 2);
    List<String> stages = new CopyOnWriteArrayList<>();
    Trial trial = Trial.of("k=40");
    Fitted model =
        trial.fit(
            trial.rows(data),
            trial.layout(data),
            (stage, done, total) -> stages.add(stage),
            Checkpoints.NONE,
            null);

    assertThat(Trial.agreement(model, "adjustedRand")).isEqualTo(1);
    assertThat(Trial.warningCodes(model)).containsExactly("fuzzifier-lowered");
    assertThat(model.summary().starts().tried()).isOne();
    assertThat(model.settings().get(Settings.STARTS)).isOne();
    assertThat(Collections.frequency(stages, "Trying k = 40, m = 2")).isBetween(1, 2);
    assertThat(stages)
        .contains("Placing prototypes, k = 40", "Trying k = 40, m = 1.5")
        .hasSizeLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"'', 10", "--starts 1, 1", "--starts 13, 13"})
  void cheapOrGivenStartsAreAllTried(String option, int tried) {
    Output fit = fit(Examples.file("iris"), "-k 3", option);
    assertThat(fit.summary().requiredAt("/starts/tried").intValue()).isEqualTo(tried);
    assertThat(fit.directory().resolve("report.html"))
        .content()
        .contains(tried == 1 ? "Only one start was run" : "of " + tried + " starts reached");
  }

  /** The sample is costly enough to be thinned, and a tenth of the groups are small. */
  @Tag("exhaustive")
  @Test
  void noGroupIsMissedWhenTheStartIsFoundInTwoLevels() {
    var random = new Random(1);
    double[][] centres = Numbers.matrix(300, 48, (group, at) -> 1.5 * random.nextGaussian());
    double[][] drawn = Numbers.rows(2730, at -> centres[at < 30 ? at : 30 + at % 270]);
    Examples data = Examples.around(drawn, 12, 2);
    double[][] found = Trial.of("k=300").fit(data).summary().prototypes();
    assertThat(
            Stream.of(found)
                .map(
                    prototype ->
                        Numbers.argMin(
                            Numbers.vector(
                                300, group -> Numbers.squaredDistance(prototype, centres[group]))))
                .distinct())
        .hasSize(300);
  }
}
