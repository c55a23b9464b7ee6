package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.data.Block;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.RowRules;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** Dynamic time warping and autocorrelations. */
class TimeSeriesTest {
  private static final double NONE = Double.NaN;
  private static final String DTW = "method=relational dissimilarity=dtw initRows=1,2 maxIter=0 ";

  /** The coded form of a row is its dissimilarity to each of the rows that were fitted. */
  private static double warped(String settings, double[] one, double[] other) {
    return Trial.of(DTW + settings).fit(Examples.of(one, other)).encoding().encode(one)[1];
  }

  private static double[] autocorrelations(String settings, double... series) {
    Examples rows = Examples.of(series, Numbers.vector(series.length, time -> time % 2));
    return Trial.of("curves=acf initRows=1,2 maxIter=0 " + settings)
        .fit(rows)
        .encoding()
        .encode(series);
  }

  @Test
  void warpingMatchesCalculationsByHand() {
    double[] late = {0, 0, 1, 2};
    double[] early = {0, 1, 2, 2};
    assertThat(warped("window=0", late, early)).isEqualTo(2);
    Fitted model = Trial.of(DTW + "window=1").fit(Examples.of(late, new double[] {5, 5, 5, 5}));
    assertThat(model.encoding().encode(early)[0]).isZero();
    assertThat(warped("", new double[] {1, 2, 3}, new double[] {2, 2, 4})).isEqualTo(2);
    assertThat(warped("scale=rows", new double[] {1, 2, 3}, new double[] {30, 20, 10}))
        .isCloseTo(8, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "2, 1", "30, 1", "1, 2"})
  void warpingMatchesTheWholeTableOnSeriesOfUnlikeLengths(int window, int curves) {
    var random = new SplittableRandom(window);
    int[] lengths =
        IntStream.range(0, 40).map(row -> row % 3 == 0 ? 12 : 1 + random.nextInt(12)).toArray();
    double[][] rows =
        Numbers.matrix(
            40, 12 * curves, (row, at) -> at % 12 < lengths[row] ? random.nextDouble() : NONE);
    Fitted model = Trial.of(DTW + "grid=1..12 window=" + window).fit(Examples.of(rows));
    Block coded =
        model
            .encoding()
            .encoder()
            .apply(
                Examples.of(rows)
                    .blocks(
                        0, 40, new RowRules(model.layout(), Missing.PARTIAL, new RowCheck.None()))
                    .next());
    assertClose(
        Numbers.matrix(40, 40, coded::value),
        Numbers.matrix(
            40,
            40,
            (row, other) ->
                byDefinition(rows[row], lengths[row], rows[other], lengths[other], window)),
        1e-12);
  }

  private static double byDefinition(
      double[] one, int length, double[] other, int otherLength, int window) {
    double[][] table =
        Numbers.matrix(
            length + 1, otherLength + 1, (s, t) -> s + t == 0 ? 0 : Double.POSITIVE_INFINITY);
    for (int s = 1; s <= length; s++) {
      for (int t = 1; t <= otherLength; t++) {
        if (Math.abs(s - t) <= Math.max(window, Math.abs(length - otherLength))) {
          table[s][t] = Math.min(table[s - 1][t - 1], Math.min(table[s - 1][t], table[s][t - 1]));
          for (int first = 0; first < one.length; first += 12) {
            table[s][t] += Math.pow(one[first + s - 1] - other[first + t - 1], 2);
          }
        }
      }
    }
    return table[length][otherLength];
  }

  @Test
  void aGapInASeriesIsRefused() {
    Examples rows =
        Examples.of(new double[] {1, 2, 3}, new double[] {1, 2, NONE}, new double[] {1, NONE, 3});
    assertThatThrownBy(() -> Trial.of(DTW).fit(rows))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("Row 3", "'x1'", "gap");
  }

  @Test
  void autocorrelationsMatchACalculationByHand() {
    double[] expected = {0.4, -0.1, -0.4};
    assertClose(autocorrelations("lags=3", 1, 2, 3, 4, 5), expected, 1e-12);
    assertClose(
        autocorrelations("lags=3", 1e9 - 3, 1e9 - 6, 1e9 - 9, 1e9 - 12, 1e9 - 15), expected, 1e-12);
    assertClose(autocorrelations("lags=3 differences=true", 0, 1, 3, 6, 10, 15), expected, 1e-12);
    // Less the mean these are -2, -1, 1 and 2, and the products with the missing value are skipped.
    assertClose(autocorrelations("lags=2", 1, 2, NONE, 4, 5), new double[] {0.4, -0.1}, 1e-12);
    assertThat(
            autocorrelations(
                "lags=2 differences=true", 1000.1, 1000.2, 1000.3, 1000.4, 1000.5, 1000.6))
        .containsOnly(0);
    assertThat(autocorrelations("lags=2", 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1)).containsOnly(0);
  }

  /** From dtaidistance 2.5.1 and statsmodels. */
  @Test
  void bothAgreeWithPeersOnVelib() {
    double[][] rows = Examples.named("velib").rows();
    assertThat(warped("window=0", rows[0], rows[1])).isCloseTo(20.976613, within(1e-6));
    assertThat(warped("", rows[0], rows[1])).isCloseTo(7.570179, within(1e-6));
    assertThat(warped("window=181", rows[0], rows[1])).isCloseTo(6.651061, within(1e-6));
    assertClose(
        Arrays.copyOf(autocorrelations("", rows[0]), 3),
        new double[] {0.825882, 0.631538, 0.430455},
        1e-6);
  }
}
