package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.method.Detail;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * Medoids on dissimilarities, and the kernel's. Figures for iris are from a separate coding in
 * numpy.
 */
class DissimilaritiesTest {
  private static final Examples IRIS = Examples.named("iris");
  private static final String MEDOIDS = "method=relational prototype=medoid m=2 ";

  private static long[] medoids(Fitted model) {
    return model.summary().detail(Detail.MedoidRows.class).orElseThrow().medoidRows();
  }

  @Test
  void medoidsMatchACalculationByHand() {
    Examples points = Examples.column(0, 1, 2, 10, 11, 12);
    Fitted model = Trial.of(MEDOIDS + "initRows=2,5").fit(points);
    assertThat(model.summary().prototypes()).isDeepEqualTo(new double[][] {{1}, {11}});
    assertThat(model.summary().objective()).isCloseTo(109.0 / 30, within(1e-12));
    assertThat(Trial.memberships(model, points)[0][0]).isCloseTo(11.0 / 12, within(1e-12));
    assertThat(medoids(Trial.of(MEDOIDS + "k=2").fit(points))).containsExactly(2, 5);
  }

  /** From FKM.med of fclust 2.1.2. */
  @Test
  void squaredDistancesGiveTheMedoidsOfVectors() {
    Fitted model =
        Trial.of("method=relational prototype=medoid dissimilarity=sqeuclidean initRows=11,61,111")
            .fit(IRIS);
    assertThat(medoids(model)).containsExactly(8, 100, 113);
    assertThat(model.summary().objective()).isCloseTo(78.763011, within(1e-6));
  }

  @Test
  void manhattanMedoids() {
    Fitted model = Trial.of(MEDOIDS + "dissimilarity=manhattan initRows=1,51,101").fit(IRIS);
    assertThat(medoids(model)).containsExactly(8, 79, 117);
    assertThat(model.summary().objective()).isCloseTo(101.809310, within(1e-6));
  }

  @Test
  void medoidsAmongSampledLandmarksAreNumberedAmongAllRows() {
    Fitted model = Trial.of(MEDOIDS + "k=3 landmarks=30").inPartitions(3).fit(IRIS);
    assertThat(Numbers.rows(3, cluster -> IRIS.rows()[(int) medoids(model)[cluster] - 1]))
        .isDeepEqualTo(model.summary().prototypes());
  }

  @Test
  void twoMedoidsAreNeverZeroApart() {
    Examples series =
        Examples.of(
            new double[] {0, 0, 1, 2},
            new double[] {0, 1, 2, 2},
            new double[] {9, 9, 8, 7},
            new double[] {9, 8, 8, 6});
    Fitted model = Trial.of("method=relational dissimilarity=dtw initRows=1,2").fit(series);
    assertThat(model.summary().sizes()).containsExactly(2, 2);
  }

  @Test
  void theKernelAsADissimilarity() {
    Fitted model =
        Trial.of(
                "method=relational dissimilarity=kernel m=2 initRows=1,51,101 tol=1e-10"
                    + " maxIter=5000")
            .fit(IRIS);
    assertThat(model.summary().objective()).isCloseTo(18.732074, within(1e-6));
    assertThat(model.summary().sizes()).containsExactly(50, 54, 46);
    assertThat(Trial.memberships(model, IRIS)[0][0]).isCloseTo(0.978516, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3})
  void theKernelFindsRings(double gammaTimesVariance) {
    Examples rings =
        Examples.of(
                Numbers.matrix(
                    200,
                    2,
                    (row, at) ->
                        (row < 100 ? 1 : 4) * Math.cos(2 * Math.PI * row / 100 + at * Math.PI / 2)))
            .labelled(
                IntStream.range(0, 200).mapToObj(row -> row < 100 ? "inner" : "outer").toList());
    Fitted model =
        Trial.of("method=relational dissimilarity=kernel k=2 gamma=" + gammaTimesVariance / 8.5)
            .fit(rings);
    assertThat(Trial.agreement(model, "adjustedRand")).isEqualTo(1);
  }

  /** The overall medoid is the point 2 or 10, from which the others lie 30 away in all. */
  @Test
  void theTotalVarianceIsTakenAboutTheOverallMedoid() {
    Fitted model =
        Trial.of(MEDOIDS + "exponential=true initRows=1,6")
            .fit(Examples.column(0, 1, 2, 10, 11, 12));
    assertThat((Double) model.summary().settings().get("exponentialRate"))
        .isCloseTo(6.0 / 30, within(1e-12));
  }
}
