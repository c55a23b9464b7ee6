package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Method;
import softcluster.internal.method.Points;
import softcluster.internal.util.Numbers;
import softcluster.reproduce.FeatureReduction2018;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** What frfcm does with the two variables of noise, x1 and x4, in Example 1 of its paper. */
class DroppedVariablesTest {
  private static final Examples DATA = Samples.of(FeatureReduction2018.example1(new Random(1)));
  private static final Fitted MODEL = Published.CONVERGED.and("method=frfcm k=2").fit(DATA);

  /**
   * One pass over the rows, with these columns infinite. Even a weight of 0 would turn that into
   * NaN.
   */
  private static Method.Step passWithInfinite(Set<Integer> columns, Kernels.Choice kernels) {
    double[][] rows =
        Numbers.matrix(
            DATA.size(),
            DATA.columns().size(),
            (row, at) -> columns.contains(at) ? Double.POSITIVE_INFINITY : DATA.rows()[row][at]);
    var points =
        new Points(
            MemoryRows.of(
                Arrays.stream(rows).map(SparseRow::of).toArray(SparseRow[]::new),
                rows[0].length,
                DATA.weights()),
            MODEL.scaler(),
            kernels);
    return MODEL.resolved().method().step(points, MODEL.state());
  }

  @ParameterizedTest
  @EnumSource(Kernels.Choice.class)
  void aPassDoesNotReadThem(Kernels.Choice kernels) {
    Method.Step sound = passWithInfinite(Set.of(), kernels);
    Method.Step spoilt = passWithInfinite(Set.of(0, 3), kernels);

    assertThat(spoilt.objective()).isFinite().isEqualTo(sound.objective());
    assertClose(spoilt.next().get().prototypes(), sound.next().get().prototypes(), 0);
    assertThat(passWithInfinite(Set.of(1), kernels).objective())
        .as("with a kept column infinite")
        .isNotFinite();
  }

  @Test
  void theSummaryNamesThem() {
    assertThat(MODEL.summary().detail(Detail.FeatureSelection.class).orElseThrow().dropped())
        .containsExactly("x1", "x4");
  }

  @Test
  void theirWeightsAreReportedUntilTheyFallToTheThreshold() {
    double[][] history =
        MODEL.summary().detail(Detail.FeatureSelection.class).orElseThrow().weightsByIteration();
    double threshold = 1 / Math.sqrt(400 * 4);

    assertThat(history.length).isEqualTo(MODEL.summary().iterations());
    for (int noise : new int[] {0, 3}) {
      double[] weights = Numbers.transpose(history)[noise];
      assertThat(weights[0]).isPositive().isLessThanOrEqualTo(threshold);
      assertThat(Arrays.copyOfRange(weights, 1, weights.length)).containsOnly(0);
      assertThat(Numbers.transpose(MODEL.summary().weights())[noise]).containsOnly(0);
    }
  }

  @Test
  void theirPrototypesAreStillTheClustersMeans() {
    double[][] fuzzyWeights = Numbers.transpose(Trial.memberships(MODEL, DATA));
    double[][] columns = Numbers.transpose(DATA.rows());
    double[][] means =
        Numbers.matrix(
            2,
            4,
            (cluster, at) ->
                Numbers.dot(
                    Numbers.shares(Numbers.map(fuzzyWeights[cluster], u -> u * u)), columns[at]));

    assertClose(MODEL.prototypes(), means, 1e-6);
  }
}
