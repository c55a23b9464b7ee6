package softcluster.internal.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** The indices that no golden covers, against their definitions. */
class IndicesTest {
  private static final Examples IRIS = Examples.named("iris");
  private static final Fitted MODEL = Trial.of("k=3 m=2").fit(IRIS);
  private static final double[][] MEMBERSHIPS = Trial.memberships(MODEL, IRIS);

  private static Stream<int[]> pairs() {
    return IntStream.range(0, IRIS.size())
        .boxed()
        .flatMap(row -> IntStream.range(0, row).mapToObj(other -> new int[] {row, other}));
  }

  private static double unlike(int[] pair) {
    return IRIS.labels().get(pair[0]).equals(IRIS.labels().get(pair[1])) ? 0 : 1;
  }

  @Test
  void hardAgreementOfASmallTable() {
    // Clusters {a, a, b} and {b, b, c}: 2 pairs share both, 4 a class, 6 a cluster, of 15.
    Fitted model =
        Trial.of("method=kmeans k=2")
            .fit(
                Examples.column(0, 1, 2, 10, 11, 12)
                    .labelled(List.of("a", "a", "b", "b", "b", "c")));
    double classEntropy = Math.log(3) / 3 + Math.log(2) / 2 + Math.log(6) / 6;
    double jointEntropy = 2 * Math.log(3) / 3 + Math.log(6) / 3;
    Map.of(
            "errorRate",
            2.0 / 6,
            "rand",
            9.0 / 15,
            "jaccard",
            2.0 / 8,
            "adjustedRand",
            (2 - 24.0 / 15) / (5 - 24.0 / 15),
            "fuzzyRand",
            9.0 / 15,
            "nmi",
            2 * (classEntropy + Math.log(2) - jointEntropy) / (classEntropy + Math.log(2)))
        .forEach(
            (index, expected) ->
                assertThat(Trial.agreement(model, index))
                    .as(index)
                    .isCloseTo(expected, within(1e-12)));
  }

  @Test
  void fuzzyRandInBothForms() {
    Function<int[], double[]> gaps =
        pair -> Numbers.minus(MEMBERSHIPS[pair[0]], MEMBERSHIPS[pair[1]]);
    double halfL1 =
        pairs()
            .mapToDouble(
                pair ->
                    Math.abs(
                        Numbers.sum(Numbers.map(gaps.apply(pair), Math::abs)) / 2 - unlike(pair)))
            .average()
            .orElseThrow();
    double squared =
        pairs()
            .mapToDouble(
                pair ->
                    Math.abs(Numbers.dot(gaps.apply(pair), gaps.apply(pair)) - 2 * unlike(pair))
                        / 3)
            .average()
            .orElseThrow();
    assertThat(Trial.agreement(MODEL, "fuzzyRand")).isCloseTo(1 - halfL1, within(1e-12));
    assertThat(Trial.agreement(MODEL, "fuzzyRandPrinted"))
        .isCloseTo(1 - 2 * squared, within(1e-12));
  }

  @Test
  void cIndexBySorting() {
    ToDoubleFunction<int[]> distance =
        pair -> Math.sqrt(Numbers.squaredDistance(IRIS.rows()[pair[0]], IRIS.rows()[pair[1]]));
    double[] shared =
        pairs()
            .filter(
                pair ->
                    Numbers.argMax(MEMBERSHIPS[pair[0]]) == Numbers.argMax(MEMBERSHIPS[pair[1]]))
            .mapToDouble(distance)
            .toArray();
    double[] all = pairs().mapToDouble(distance).sorted().toArray();
    double least = Numbers.sum(Arrays.copyOf(all, shared.length));
    double greatest = Numbers.sum(Arrays.copyOfRange(all, all.length - shared.length, all.length));
    assertThat(MODEL.summary().validity().get("cIndex"))
        .isCloseTo((Numbers.sum(shared) - least) / (greatest - least), within(1e-10));
  }

  @Test
  void aHeavyRowCountsAsItsCopiesInEveryIndex() {
    Trial trial = Trial.of("initRows=1,51,101 maxIter=3");
    Summary weighted =
        trial.fit(IRIS.weighted(Numbers.vector(150, row -> row % 5 == 0 ? 2 : 1))).summary();
    Summary copied =
        trial
            .fit(
                IRIS.pick(
                    IntStream.range(0, 180)
                        .map(row -> row < 150 ? row : 5 * (row - 150))
                        .toArray()))
            .summary();
    assertSameIndices(weighted.validity(), copied.validity());
    assertSameIndices(weighted.agreement(), copied.agreement());
  }

  private static void assertSameIndices(Map<String, Double> actual, Map<String, Double> expected) {
    assertThat(actual).isNotEmpty().containsOnlyKeys(expected.keySet());
    expected.forEach(
        (index, value) ->
            assertThat(actual.get(index)).as(index).isFinite().isCloseTo(value, within(1e-10)));
  }

  @Test
  void matchingEqualsTheBestOfAllAssignments() {
    var random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[][] gains =
          Numbers.matrix(1 + random.nextInt(5), 5, (row, column) -> random.nextInt(10));
      assertThat(Matching.largestTotal(gains))
          .isEqualTo(best(gains, 0, 0))
          .isEqualTo(Matching.largestTotal(Numbers.transpose(gains)));
    }
  }

  private static double best(double[][] gains, int row, int taken) {
    return row == gains.length
        ? 0
        : IntStream.range(0, 5)
            .filter(column -> (taken >> column & 1) == 0)
            .mapToDouble(column -> gains[row][column] + best(gains, row + 1, taken | 1 << column))
            .max()
            .orElseThrow();
  }
}
