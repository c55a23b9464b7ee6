package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.testing.Examples;
import softcluster.testing.Trial;

/** What the search spares itself where the sample is not all rows. */
class LargeInputsTest {
  private static Summary fit(String settings, Examples data) {
    return Trial.of(settings).fit(data).summary();
  }

  @Test
  void startsEndAtThreeOnlyIfThoseAgreeAndNoNumberWasGiven() {
    Examples two = Examples.around(new double[][] {{0, 0}, {9, 9}}, 11_000, 1);
    // Plain seeds seldom find all the groups of a grid, so there the starts disagree.
    Examples grid =
        Examples.around(
            Numbers.matrix(25, 2, (at, axis) -> 9.0 * (axis == 0 ? at % 5 : Math.floorDiv(at, 5))),
            900,
            1);

    assertThat(fit("k=2", two).starts()).isEqualTo(new Summary.Starts(3, 3));
    assertThat(fit("k=2 starts=5", two).starts().tried()).isEqualTo(5);
    assertThat(fit("k=25 maxIter=20", grid).starts().tried()).isEqualTo(10);
  }

  @Test
  void aSmallInputGetsOneStartOnlyIfItsClustersLieClearlyApart() {
    Examples two = Examples.around(new double[][] {{0, 0}, {9, 9}}, 100, 1);

    assertThat(fit("k=2", two).starts().tried()).isOne();
    assertThat(fit("k=3", two).starts().tried()).isEqualTo(10);
  }

  @Tag("exhaustive")
  @Test
  void aCostlyFitIsTakenInFloatsUnlessToldAndEndsWhereDoublesDo() {
    Examples wide =
        Examples.around(
            Numbers.matrix(100, 256, (group, at) -> 9 * SeededHash.uniform(group, at)), 120, 1);

    Summary chosen = fit("k=100 m=1.2", wide);
    Summary told = fit("k=100 m=1.2 precision=double", wide);

    assertThat(chosen.settings()).containsEntry("precision", "single");
    assertThat(told.settings()).containsEntry("precision", "double");
    assertThat(chosen.objective()).isCloseTo(told.objective(), withinPercentage(1e-7));
  }
}
