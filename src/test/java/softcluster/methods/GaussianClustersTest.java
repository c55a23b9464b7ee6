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
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Progress;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scores;
import softcluster.internal.method.gaussian.EigenvalueBounds;
import softcluster.internal.method.gaussian.SignedPowerRule;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * TCLUST and the Gaussian mixture. The fits of iris are unscaled, and their sources are named in
 * each test.
 */
class GaussianClustersTest {
  private static final Examples IRIS = Examples.named("iris");
  private static final String EXACT = " scale=none tol=1e-10 maxIter=5000 ";

  private static double[] shares(Fitted model) {
    return model.summary().detail(Detail.Gaussians.class).orElseThrow().shares();
  }

  @Test
  void theRestrictionMatchesACalculationByHand() {
    var bounds = new EigenvalueBounds(4, 0);
    double[][] variances = {{1}, {16}};
    assertClose(bounds.apply(variances, new double[] {1, 1}), new double[][] {{2.5}, {10}}, 1e-12);
    assertClose(bounds.apply(variances, new double[] {3, 1}), new double[][] {{1.75}, {7}}, 1e-12);
    assertClose(
        bounds.apply(new double[][] {{1}, {3}}, new double[] {3, 1}),
        new double[][] {{1}, {3}},
        1e-12);
    assertClose(
        bounds.apply(new double[][] {{1}, {3}, {0}}, new double[] {3, 1, 0})[1],
        new double[] {3},
        1e-12);
  }

  @Test
  void noThresholdOnAFineGridBeatsTheRestriction() {
    var random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      double[][] values =
          Numbers.matrix(3, 4, (cluster, axis) -> Math.exp(8 * random.nextDouble()));
      double[] masses = random.doubles(3).toArray();
      double found = loss(values, new EigenvalueBounds(12, 0).apply(values, masses), masses);
      for (double log = -3; log < 8; log += 0.02) {
        double least = Math.exp(log);
        double[][] clipped =
            Numbers.rows(
                3,
                cluster ->
                    Numbers.map(
                        values[cluster], value -> Math.max(least, Math.min(12 * least, value))));
        assertThat(found).isLessThanOrEqualTo(loss(values, clipped, masses) + 1e-9);
      }
    }
  }

  private static double loss(double[][] values, double[][] clipped, double[] masses) {
    return Numbers.sum(
        Numbers.matrix(
            3,
            4,
            (cluster, axis) ->
                masses[cluster]
                    * (Math.log(clipped[cluster][axis])
                        + values[cluster][axis] / clipped[cluster][axis])));
  }

  @Test
  void aRowWithANegativeCostIsCrisp() {
    Fitted any = Trial.of("k=2").fit(IRIS);
    var tile = new Tile(Kernels.Choice.PLAIN.kernel(), any.scaler());
    tile.load(Block.of(Arrays.copyOf(IRIS.rows(), 3), null), 0);
    double[][] costs = {{1, -0.5, -0.5}, {3, 3, -2}};
    Scores scores =
        Scores.of(2).withCosts(Numbers.mapRows(costs, row -> Arrays.copyOf(row, tile.span())));

    new SignedPowerRule(2).assigner(tile, ModelState.NONE, scores).run();

    double[][] memberships = Numbers.columns(scores.memberships(), Numbers.range(3));
    assertClose(memberships, new double[][] {{0.75, 1, 0}, {0.25, 0, 1}}, 1e-12);
    assertClose(Arrays.copyOf(scores.terms(), 3), new double[] {0.75, -0.5, -2}, 1e-12);
  }

  /**
   * From R's tclust 2.1.2, as the best of 500 starts. It is a local minimum that few starts reach.
   */
  @Test
  void theHardRuleGivesTclust() {
    Fitted model =
        Trial.of("method=tclust rule=hard trim=0.1 k=3 starts=200 seeding=rows" + EXACT).fit(IRIS);
    assertThat(model.summary().objective()).isCloseTo(122.7073484, within(1e-6));
    assertThat(model.summary().sizes()).containsExactly(49, 44, 42);
    assertClose(
        model.summary().prototypes()[1],
        new double[] {5.922727, 2.781818, 4.220455, 1.297727},
        1e-6);
    assertThat(
            IntStream.rangeClosed(1, 150)
                .filter(row -> Trial.cluster(model, IRIS.rows()[row - 1]) < 0))
        .containsExactly(42, 69, 99, 106, 107, 108, 118, 119, 123, 126, 130, 131, 132, 135, 136);
  }

  /** From scikit-learn's GaussianMixture with reg_covar=0. */
  @Test
  void theMixtureIsPlainEm() {
    Fitted model = Trial.of("method=gaussian-mixture initRows=1,51,101" + EXACT).fit(IRIS);
    assertThat(model.summary().objective()).isCloseTo(180.185477, within(1e-6));
    assertClose(shares(model), new double[] {0.333333, 0.299193, 0.367473}, 1e-6);
    assertThat(model.summary().outliers()).isNull();
  }

  /** From the same, with the matching covariance_type and the same first partition. */
  @ParameterizedTest
  @CsvSource({"shared, 256.354043", "diagonal, 307.177572", "spherical, 384.314095"})
  void soAreItsOtherShapes(String covariance, double objective) {
    Fitted model =
        Trial.of("method=gaussian-mixture initRows=1,51,101 covariance=" + covariance + EXACT)
            .fit(IRIS);
    assertThat(model.summary().objective()).isCloseTo(objective, within(1e-5));
  }

  /** From a separate coding of the equations in numpy. */
  @Test
  void thePowerRuleGivesFuzzyTclust() {
    Fitted model = Trial.of("method=tclust m=1.3 trim=0.1 initRows=1,51,101" + EXACT).fit(IRIS);
    assertThat(model.summary().objective()).isCloseTo(122.093327, within(1e-6));
    assertClose(shares(model), new double[] {0.365110, 0.311383, 0.323506}, 1e-6);
  }

  @Test
  void smallUnitsMakeTheRowsCrisp() {
    Trial trial = Trial.of("method=tclust m=2 initRows=1,51,101 scale=none");
    assertThat(
            trial
                .fit(IRIS.map(value -> value / 10))
                .summary()
                .detail(Detail.CrispShare.class)
                .orElseThrow()
                .crispShare())
        .isGreaterThan(0.95);
    assertThat(
            trial
                .fit(IRIS.map(value -> value * 10))
                .summary()
                .detail(Detail.CrispShare.class)
                .orElseThrow()
                .crispShare())
        .isZero();
  }

  @Test
  void covariancesAreReportedInTheInputsUnits() {
    double[][] one = {{20, 1}, {-20, -1}, {0, 2}, {0, -2}};
    Examples rows =
        Examples.of(Numbers.matrix(8, 2, (row, at) -> one[row % 4][at] + (row < 4 ? 0 : 500)));
    Fitted model = Trial.of("method=gaussian-mixture initRows=1,5").fit(rows);
    assertClose(
        model.summary().detail(Detail.Gaussians.class).orElseThrow().covariances().get(0),
        new double[][] {{200, 10}, {10, 2.5}},
        1e-8);
  }

  /** The sums of a cluster of one row are all rounding error or near underflow. */
  @Test
  void aClusterMayShrinkToOneRow() {
    Fitted model =
        Trial.of("method=gaussian-mixture k=6 covariance=full minVariance=0.01 tol=1e-3")
            .fit(Examples.named("glass"));
    assertThat(model.summary().objective()).isFinite();
  }

  @Test
  void aClusterWithNoRowsIsLeftOutWithAWarning() {
    Fitted model =
        Trial.of("method=tclust scale=none")
            .from(IRIS.rows()[0], IRIS.rows()[100], new double[] {99, 99, 99, 99})
            .fit(IRIS);
    assertThat(shares(model)[2]).isZero();
    assertThat(model.summary().objective()).isFinite();
    assertThat(Trial.warningCodes(model)).contains("empty-cluster");
  }

  @Test
  void clustersWithoutAnySpreadAreRefused() {
    assertThatThrownBy(
            () -> Trial.of("method=gaussian-mixture k=2").fit(IRIS.pick(0, 50, 0, 50, 0, 50)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("all equal");
  }

  @Test
  void aRangeOfKIsDecidedByTheLikelihood() {
    Fitted model = Trial.of("method=gaussian-mixture k=2 maxK=4").fit(IRIS);
    // scikit-learn's bic for two components on the unscaled rows.
    assertThat(model.summary().candidates().get(0).score()).isCloseTo(574.0178, within(1e-3));
    assertThat(model.summary().k()).isEqualTo(2);
  }

  @Test
  void aWarmStartConvertsTheCovariancesToItsOwnScale() {
    Fitted earlier = Trial.of("method=gaussian-mixture initRows=1,51,101" + EXACT).fit(IRIS);
    Trial again =
        Trial.of("method=gaussian-mixture scale=range maxIter=0").from(earlier.prototypes());
    Fitted model =
        again.fit(again.rows(IRIS), again.layout(IRIS), Progress.NONE, Checkpoints.NONE, earlier);
    assertClose(Trial.memberships(model, IRIS), Trial.memberships(earlier, IRIS), 1e-9);
  }

  @Test
  void aRareFlagDoesNotRaiseTheFloorOfRoundClusters() {
    Examples flagged =
        Examples.of(
            Numbers.matrix(150, 5, (row, at) -> at < 4 ? IRIS.rows()[row][at] : row == 70 ? 1 : 0));
    Fitted model =
        Trial.of("method=gaussian-mixture covariance=spherical minVariance=0.01 initRows=1,51,101")
            .fit(flagged);
    // Setosa's petal lengths are far tighter than those of all rows, whose variance is 3.1.
    assertThat(
            model.summary().detail(Detail.Gaussians.class).orElseThrow().covariances().get(0)[0][2])
        .isLessThan(1);
  }

  /**
   * In large units the sum of u^m D is far below minus the log-likelihood, whose least BIC is
   * scikit-learn's.
   */
  @Test
  void fuzzyTclustPicksKByTheLikelihoodToo() {
    Fitted model =
        Trial.of("method=tclust scale=none trim=0 m=2 k=2 maxK=3 starts=1")
            .fit(IRIS.map(value -> 10 * value));
    assertThat(model.summary().candidates().get(0).score())
        .isGreaterThan(574.0178 + 2 * 150 * 4 * Math.log(10));
  }

  @Test
  void aFittedModelRefusesPartialRowsUnderAnyScale() {
    Fitted model = Trial.of("method=gath-geva scale=rows k=2").fit(IRIS);
    assertThatThrownBy(() -> model.with(Settings.MISSING, "partial"))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("whole rows");
  }
}
