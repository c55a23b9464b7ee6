package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;

/** The choice of m and of k. */
class DefaultsTest extends CommandLineCase {
  private static final double[][] FIVE = {{0, 0}, {12, 0}, {0, 12}, {12, 12}, {24, 24}};

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"usps, 10, 0.54", "orl, 40, 0.45"})
  void mIsLoweredOnWideData(String name, int k, double leastAgreement) {
    Output fit = fit(Examples.file(name), "--label class -k", k);

    assertThat(fit.adjustedRand()).isGreaterThanOrEqualTo(leastAgreement);
    assertThat(fit.setting("m")).isLessThan(2);
    assertThat(fit.warnings()).containsExactly("fuzzifier-lowered");
  }

  @ParameterizedTest
  @ValueSource(strings = {"iris", "seeds", "wine"})
  void mStaysAtTwoWhereClustersKeepApart(String name) {
    assertThat(fit(Examples.file(name), "--label class -k 3").setting("m")).isEqualTo(2);
  }

  /** On these rows the grand mean attracts every prototype once m is above 1.87. */
  @Test
  void aGivenMIsObeyedWithAdviceThatWorks() {
    Path teams = Examples.file("nba");
    Output merged = fit(teams, NAMED, "--scale standard -k 2 -m 2");

    assertThat(merged.setting("m")).isEqualTo(2);
    assertThat(merged.warnings()).containsExactly("merged-clusters");
    assertThat(merged.run().err()).contains("With -m 1.5 they stay apart");
    assertThat(fit(teams, NAMED, "--scale standard -k 2 -m 1.5").warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"silhouette", "xie-beni"})
  void kIsChosenAndEveryCandidateShown(String index) throws IOException {
    Output fit = fit(csv("x,y", Examples.around(FIVE, 30, 1).rows()), "--select-by", index);

    assertThat(fit.setting("k")).isEqualTo(FIVE.length);
    assertThat(fit.summary().get("candidates"))
        .map(row -> row.get("k").intValue())
        .containsExactly(2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void theBestKAtTheTopOfTheRangeIsAWarning() throws IOException {
    assertThat(fit(csv("x,y", Examples.around(FIVE, 30, 1).rows()), "-k 2..5").warnings())
        .containsExactly("k-at-limit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a", "a,b", "a,b,c", "a,b,c,d"})
  void oneCloudIsAWarningInAnyDimension(String header) throws IOException {
    var random = new Random(1);
    double[][] uniform =
        Numbers.matrix(300, header.split(",", -1).length, (row, at) -> random.nextDouble());

    assertThat(fit(csv(header, uniform)).warnings()).contains("weak-structure");
  }

  /** With k = 4 a prototype may take the far row or split a group, so more starts can matter. */
  @Test
  void theChosenKIsScoredOnThePartitionThatIsReturned() throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      double[][] rows = Examples.around(new double[][] {{0, 0}, {12, 0}, {6, 10}}, 30, seed).rows();
      rows[0] = new double[] {-7, 0};
      JsonNode summary = fit(csv("x,y", rows), "-k 3..4").summary();
      double best =
          summary.get("candidates").findValues("score").stream()
              .mapToDouble(JsonNode::doubleValue)
              .max()
              .orElseThrow();

      assertThat(summary.at("/validity/silhouette").doubleValue())
          .as("seed %d", seed)
          .isCloseTo(best, within(1e-9));
    }
  }
}
