package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static softcluster.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.RowRules;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * Wide data in single and double precision, against the plain kernel, which takes only differences.
 */
class PrecisionTest {
  private static final int K = 16;

  private static Examples groups(double distance) {
    return Examples.around(
        Numbers.matrix(K, 40, (group, at) -> distance * SeededHash.uniform(group, at)), 40, 1);
  }

  private static Trial from(Examples data, String settings) {
    return Trial.of("scale=none m=1.3 " + settings)
        .from(Numbers.rows(K, group -> data.rows()[40 * group]));
  }

  @ParameterizedTest
  @CsvSource({
    "3, 1, 0, method=fcm",
    "3, 1, 1e9, method=fcm",
    "1e7, 1, 0, method=fcm",
    "3, 1e40, 0, method=fcm",
    "3, 1e-40, 0, method=fcm",
    "3, 1, 0, method=cosine",
    "3, 1, 0, method=fcm tol=0 maxIter=5",
    "3, 1, 0, method=fcm-dfcv"
  })
  void membershipsAgreeWithThoseByDifferences(
      double distance, double unit, double offset, String settings) {
    Examples data = groups(distance).map(value -> unit * value + offset);
    Fitted plain = from(data, settings).plainKernel().fit(data);
    Fitted exact = from(data, settings).fit(data);
    Fitted single = from(data, settings + " precision=single").fit(data);
    assertClose(Trial.memberships(exact, data), Trial.memberships(plain, data), 1e-9);
    assertClose(Trial.memberships(single, data), Trial.memberships(plain, data), 1e-4);
    assertThat(single.summary().objective())
        .isCloseTo(plain.summary().objective(), withinPercentage(1e-4));
    assertThat(single.summary().converged()).isEqualTo(plain.summary().converged());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e5})
  void rowsThatAreFloatsKeepTheirDigitsToo(double offset) {
    Examples data = groups(3).map(value -> (float) (value + offset));
    double[][] plain = Trial.memberships(from(data, "maxIter=3").plainKernel().fit(data), data);
    assertClose(Trial.memberships(from(data, "maxIter=3").fit(data), data), plain, 1e-9);
    assertClose(
        Trial.memberships(from(data, "maxIter=3 precision=single").fit(data), data), plain, 1e-4);
  }

  /** Too few clusters or variables, a variance beyond floats, and distances that learn. */
  @ParameterizedTest
  @CsvSource({
    "40, 1, k=9",
    "15, 1, k=16",
    "40, 1e40, k=16",
    "40, 1, k=16 method=fcm-dfcv",
    "40, 1, k=16 method=l1 maxIter=3",
    "16, 1, k=10 method=fcm-pfcv"
  })
  void aFitWithNoPathInFloatsKeepsEveryBit(int width, double unit, String settings) {
    double[][] rows = groups(3).map(value -> unit * value).rows();
    assertKeepsEveryBit(
        Examples.of(Numbers.columns(rows, IntStream.range(0, width).toArray())), settings);
  }

  @Test
  void soDoesAFitWhoseBlocksAllHaveMissingCells() {
    Examples data = groups(3);
    IntStream.range(0, data.size()).forEach(row -> data.rows()[row][row % 40] = Double.NaN);
    assertKeepsEveryBit(data, "k=16 handleInvalid=partial");
  }

  private static void assertKeepsEveryBit(Examples data, String settings) {
    Trial trial = Trial.of("scale=none m=1.3 starts=1 tol=1e-10 " + settings);
    Fitted exact = trial.fit(data);
    Fitted single = trial.and("precision=single").fit(data);

    assertThat(single.summary().objectiveHistory()).isEqualTo(exact.summary().objectiveHistory());
    assertThat(single.prototypes()).isDeepEqualTo(exact.prototypes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"fcm", "cosine"})
  void singlePrecisionDoesComputeInFloats(String method) {
    Examples data = groups(3);
    Trial trial = from(data, "maxIter=1 method=" + method);
    double[][] exact = trial.fit(data).prototypes();
    double[][] single = trial.and("precision=single").fit(data).prototypes();
    assertThat(
            Numbers.max(
                Numbers.map(Numbers.minus(Numbers.join(single), Numbers.join(exact)), Math::abs)))
        .isBetween(1e-9, 1e-4);
  }

  @Test
  void theSearchFindsEveryGroupInSinglePrecision() {
    assertThat(Trial.agreement(Trial.of("k=16 precision=single").fit(groups(6)), "adjustedRand"))
        .isEqualTo(1);
  }

  @Test
  void floatsAreCachedAsFloatsAndNothingElseIs() {
    Examples doubles = groups(3);
    Examples floats = doubles.map(value -> (float) value);
    floats.rows()[130][39] = 0.1;
    Layout layout = Trial.of("").layout(floats);
    List<Block> blocks = new ArrayList<>();
    floats
        .blocks(0, 300, new RowRules(layout, Missing.ERROR, new RowCheck.None()))
        .forEachRemaining(blocks::add);
    assertThat(blocks).extracting(Block::holdsFloats).containsExactly(true, false, true);
    assertThat(Numbers.rows(300, row -> blocks.get(row / Block.CAPACITY).row(row % Block.CAPACITY)))
        .isDeepEqualTo(Arrays.copyOf(floats.rows(), 300));
  }
}
