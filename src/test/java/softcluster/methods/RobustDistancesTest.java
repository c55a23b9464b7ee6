package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * Minkowski distances, Huber's loss and the kernel. The objectives on iris agree with SciPy's BFGS,
 * or for the kernel with the package fuzzy-c-means 2.3.1.
 */
class RobustDistancesTest {
  private static final Examples IRIS = Examples.named("iris");
  private static final String EXACT = " tol=1e-10 maxIter=5000 ";

  private static Summary iris(String settings) {
    return Trial.of(settings + EXACT + "m=2 initRows=1,51,101").fit(IRIS).summary();
  }

  /** Two copies of some rows, so far apart that each is a hard cluster. */
  private static Summary twice(String settings, double[]... rows) {
    double[][] both =
        Numbers.matrix(
            2 * rows.length,
            rows[0].length,
            (row, at) -> rows[row % rows.length][at] + (row < rows.length ? 0 : 40));
    return Trial.of(settings + EXACT + "rule=hard initRows=1," + (rows.length + 1))
        .fit(Examples.of(both))
        .summary();
  }

  @Test
  void theSpatialMedianOfATriangleIsItsFermatPoint() {
    Summary summary =
        twice("method=minkowski", new double[] {0, 0}, new double[] {1, 0}, new double[] {0, 1});
    double corner = (3 - Math.sqrt(3)) / 6;
    assertClose(summary.prototypes()[0], new double[] {corner, corner}, 1e-6);
    assertThat(summary.objective()).isCloseTo(2 * Math.sqrt(2 + Math.sqrt(3)), within(1e-6));
  }

  @Test
  void spatialMediansLeaveTheRowsThatTheyStartOn() {
    Summary summary = Trial.of("method=minkowski m=2 initRows=1,51,101").fit(IRIS).summary();
    assertThat(summary.sizes()).containsExactly(50, 55, 45);
    assertClose(
        summary.prototypes()[0], new double[] {5.018337, 3.409196, 1.481722, 0.238690}, 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "method=minkowski, 60.894384",
    "method=minkowski order=1.5 power=1, 82.889884",
    "method=minkowski order=1.5 power=0.75, 76.782253",
    "method=minkowski power=1, 60.505711",
    "huberRadius=1, 53.389383",
    "huberRadius=1000, 60.505711",
    "method=kernel, 20.468395",
    "exponential=true, 10.2341975"
  })
  void objectivesOnIris(String settings, double objective) {
    assertThat(iris(settings).objective()).isCloseTo(objective, within(1e-6));
  }

  @Test
  void orderOneAtHalfThePowerIsL1() {
    assertThat(iris("method=minkowski order=1 power=0.5").objective())
        .isEqualTo(iris("method=l1").objective());
  }

  @Test
  void anOrderAboveTwoIsRefused() {
    assertThatThrownBy(() -> Trial.of("method=minkowski order=3"))
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("from 1 to 2");
  }

  @Test
  void huberMatchesACalculationByHand() {
    Summary summary =
        twice(
            "huberRadius=1.5",
            new double[] {0},
            new double[] {1},
            new double[] {2},
            new double[] {10});
    assertThat(summary.prototypes()[0][0]).isCloseTo(1.5, within(1e-8));
    assertThat(summary.objective()).isCloseTo(2 * 26, within(1e-8));
  }

  @Test
  void hubersRadiusIsTwiceTheMedianDistance() {
    Fitted model =
        Trial.of("huber=true maxIter=0")
            .from(new double[] {0}, new double[] {100})
            .fit(Examples.column(1, 2, 3, 104, 150));
    assertThat((Double) model.summary().settings().get("huberRadius")).isCloseTo(6, within(1e-9));
  }

  @Test
  void huberLiesBetweenMeansAndSpatialMedians() {
    assertThat(iris("huberRadius=1").sizes()).containsExactly(50, 58, 42);
    assertClose(
        Trial.of("huberRadius=1e-5 m=2 k=3" + EXACT).fit(IRIS).summary().prototypes(),
        iris("method=minkowski").prototypes(),
        1e-4);
  }

  @Test
  void huberResistsGrossOutliers() {
    double[][] rows =
        Numbers.matrix(
            158,
            4,
            (row, at) ->
                row < 150 ? IRIS.rows()[row][at] : 5 + (((row >> at) & 1) == 0 ? 30 : -20));
    double[][] clean = iris("").prototypes();
    ToDoubleFunction<String> shift =
        settings ->
            Numbers.norm(
                Numbers.minus(
                    Numbers.join(
                        Trial.of(settings + " m=2 initRows=1,51,101")
                            .fit(Examples.of(rows))
                            .summary()
                            .prototypes()),
                    Numbers.join(clean)));
    assertThat(shift.applyAsDouble("huber=true")).isLessThan(shift.applyAsDouble("") / 3);
  }

  @Test
  void theKernelTakesItsRateFromTheTotalVariance() {
    Summary summary = iris("method=kernel");
    assertThat((Double) summary.settings().get("gamma")).isCloseTo(0.2201445, within(1e-7));
    assertClose(
        summary.prototypes()[0], new double[] {4.998399, 3.410323, 1.477846, 0.248170}, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=kernel", "method=relational dissimilarity=kernel"})
  void aWideKernelTendsToFuzzyCMeans(String method) {
    assertThat(iris(method + " gamma=1e-7").objective() / 2e-7).isCloseTo(60.505711, within(1e-3));
  }

  @Test
  void twoLossesAreRefused() {
    for (String settings :
        List.of(
            "huber=true exponential=true",
            "method=kernel huber=true",
            "method=relational huber=true")) {
      assertThatThrownBy(() -> Trial.of(settings).resolved())
          .isInstanceOf(SettingException.class)
          .hasMessageContaining("huber");
    }
  }
}
