package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** A few long rows are searched in the space that they span, which must change nothing. */
class WideRowsTest {
  private static final int COPIES = 400;
  private static final Examples NARROW =
      Examples.of(Numbers.rows(50, row -> Examples.named("iris").rows()[3 * row]));

  /** Each column 400 times at a twentieth of its size, which keeps all lengths and distances. */
  private static final Examples WIDE =
      Examples.of(
          Numbers.matrix(
              NARROW.size(),
              4 * COPIES,
              (row, at) -> NARROW.rows()[row][at % 4] / Math.sqrt(COPIES)));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "method=fcm k=3",
        "method=fcm k=2 maxK=6",
        "method=cosine k=3",
        "method=kmeans k=3",
        "method=entropy k=3 temperature=0.5",
        "method=pfcm k=3",
        "method=fcm k=3 noise=true"
      })
  void theFitIsThatOfTheSameRowsInFewColumns(String settings) {
    Trial trial = Trial.of(settings + " tol=1e-9");
    Fitted narrow = trial.fit(NARROW);
    Fitted wide = trial.fit(WIDE);

    assertThat(wide.summary().objective())
        .isCloseTo(narrow.summary().objective(), withinPercentage(1e-5));
    assertThat(wide.summary().sizes()).isEqualTo(narrow.summary().sizes());
  }

  @Test
  void theSearchLeavesLittleToDoOnAllColumns() {
    assertThat(Trial.of("k=3").fit(WIDE).summary().iterations()).isLessThan(4);
  }

  /** It is twice the mean cost for each variable. */
  @Test
  void theDefaultTemperatureFollowsTheInputsColumns() {
    Trial trial = Trial.of("method=entropy k=3");
    double narrow = (double) trial.fit(NARROW).summary().settings().get("temperature");
    assertThat((double) trial.fit(WIDE).summary().settings().get("temperature"))
        .isCloseTo(narrow / COPIES, withinPercentage(1e-5));
  }
}
