package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.fit.Candidate;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Summary;
import softcluster.internal.fit.Update;
import softcluster.internal.method.Detail;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * Bounds on the clusters' sizes. test_sizes.py compares the assignments with a linear program's.
 */
class BoundedSizesTest {
  /** Four rows near 0, and two near 10. */
  private static final Examples UNEVEN = Examples.column(0, 1, 2, 3, 10, 11);

  private static int[] clusters(Fitted model, Examples data) {
    return Stream.of(data.rows()).mapToInt(row -> Trial.cluster(model, row)).toArray();
  }

  /** The best even split is 0, 1, 2 and 3, 10, 11, whose sums of squares are 2 and 38. */
  @Test
  void theRowThatCostsLeastToMoveGoesOver() {
    Fitted model = Trial.of("method=kmeans k=2 maxSize=3").fit(UNEVEN).reopened();

    assertThat(clusters(model, UNEVEN)).containsExactly(0, 0, 0, 1, 1, 1);
    assertThat(Numbers.join(model.prototypes())).containsExactly(new double[] {1, 8}, within(0.02));
    assertThat(model.summary().objective()).isCloseTo(40, within(0.01));
    assertThat(model.summary().warnings()).isEmpty();
  }

  /**
   * Under offsets 0 and o the row at 2 has the costs 1 and 36 - o, and the row at 3 has 4 + o and
   * 25.
   */
  @Test
  void membershipsStaySoftAndFollowTheOffsets() {
    Fitted model =
        Trial.of("k=2 m=2 minSize=3 maxIter=0")
            .from(new double[] {1}, new double[] {8})
            .fit(UNEVEN);
    double[] offsets = model.summary().detail(Detail.Offsets.class).orElseThrow().sizeOffsets();
    double[][] memberships = Trial.memberships(model, UNEVEN);

    assertThat(offsets[1]).isZero();
    assertThat(offsets[0]).isStrictlyBetween(21.0, 35.0);
    assertThat(memberships[2][0]).isCloseTo((36 - offsets[0]) / (37 - offsets[0]), within(1e-12));
    assertThat(memberships[3][0]).isCloseTo(4 / (offsets[0] - 13), within(1e-12));
  }

  @Test
  void weightsCountInPlaceOfRows() {
    Examples weighted = UNEVEN.weighted(3, 1, 1, 1, 1, 1);

    assertThat(clusters(Trial.of("k=2 maxSize=4").fit(weighted), UNEVEN))
        .containsExactly(0, 0, 1, 1, 1, 1);
  }

  @Test
  void boundsThatAPlainFitMeetsChangeNothing() {
    Examples iris = Examples.named("iris");
    Fitted plain = Trial.of("k=3").fit(iris);
    Fitted bounded = Trial.of("k=3 minSize=40 maxSize=60").fit(iris);

    assertThat(plain.summary().sizes()).containsExactlyInAnyOrder(40, 50, 60);
    assertThat(Trial.memberships(bounded, iris)).isDeepEqualTo(Trial.memberships(plain, iris));
    assertThat(bounded.summary().objectiveHistory()).isEqualTo(plain.summary().objectiveHistory());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "k=2 maxSize=2.9 | at most 2 x 2 = 4, but there are 6. Give maxSize=3 or more, or k=3.",
        "k=4 minSize=1.5 | at least 4 x 2 = 8, but there are 6. Give minSize=1 or less, or k=3.",
        "k=2 maxK=4 maxSize=1 | at most 4 x 1 = 4, but there are 6. Give maxSize=2 or more, or"
            + " k=6.",
        "k=2 minSize=3 trim=0.2 | at least 2 x 3 = 6, but there are 5 after trimming"
      })
  void boundsThatCannotHoldAreRefusedWithTheArithmetic(String settings, String message) {
    assertThatThrownBy(() -> Trial.of(settings).fit(UNEVEN)).hasMessageContaining(message);
  }

  @Test
  void aRangeOfKIsNarrowedToWhereTheBoundsCanHold() {
    Summary summary =
        Trial.of("k=2 maxK=8 minSize=25 maxSize=40").fit(Examples.named("iris")).summary();

    assertThat(summary.candidates()).extracting(Candidate::k).containsExactly(4, 5, 6);
    assertThat(LongStream.of(summary.sizes())).allMatch(size -> size >= 25 && size <= 40);
  }

  @Test
  void aBoundThatTiesPreventLeavesThePlainClusters() {
    Examples data = Examples.column(0, 0, 0, 0, 0, 0, 0, 0, 0, 30, 31, 60, 61, 90, 91);

    assertThat(Trial.of("k=4 maxSize=6").fit(data).summary().sizes()).containsExactly(9, 2, 2, 2);
  }

  @Test
  void tiesAndHeavyRowsAreReportedWithTheSizesReached() {
    Trial even = Trial.of("k=2 maxSize=3");
    for (Examples data :
        List.of(
            Examples.column(0, 0, 0, 0, 10, 11), Examples.column(0, 10, 11).weighted(4, 1, 1))) {
      assertThat(even.fit(data).summary().warnings())
          .filteredOn(warning -> warning.code().equals("sizes-unmet"))
          .singleElement()
          .satisfies(
              warning ->
                  assertThat(warning.message()).contains("run from 2 to 4", "cluster 0 has 4"));
    }
  }

  @Test
  void aBoundedModelIsNotUpdated() {
    Model model = Trial.of("k=2 maxSize=3").fit(UNEVEN).model();

    assertThatThrownBy(() -> new Update(model, 1, null))
        .hasMessageContaining("bounded sizes cannot be updated");
  }

  static List<String> methods() {
    return ContractTest.methods();
  }

  /** The groups have 45, 45 and 15 rows. */
  @ParameterizedTest
  @MethodSource("methods")
  void everyMethodKeepsTheBoundsWhenItsSavedModelScoresTheRows(String settings) {
    Trial trial = Trial.of(settings).and("k=3 starts=1 minSize=25 maxSize=40");
    Examples data = Specimens.of(trial).pick(Numbers.range(105));
    Fitted model = trial.fit(data).reopened();
    int[] clusters = clusters(model, data);
    long[] sizes = new long[3];
    Arrays.setAll(sizes, cluster -> IntStream.of(clusters).filter(own -> own == cluster).count());

    assertThat(sizes).isEqualTo(model.summary().sizes());
    assertThat(LongStream.of(sizes)).as(settings).allMatch(size -> size >= 25 && size <= 40);
  }

  /** The sample is half of these rows, and the bounds leave no room at all. */
  @Tag("exhaustive")
  @Test
  void sparkReachesEvenSizesBeyondTheSample() {
    Examples data = Examples.around(new double[][] {{0, 0}, {0, 1}, {9, 0}}, 14_000, 3);
    Trial trial = Trial.of("k=4 maxSize=10500").inPartitions(3);
    Fitted local = trial.fit(data);

    assertThat(local.summary().sizes()).containsOnly(10_500);
    assertThat(trial.spark().fit(data).prototypes()).isDeepEqualTo(local.prototypes());
  }
}
