package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static softcluster.testing.Closeness.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.method.Detail;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** The interval methods that are made from methods for numbers. */
class IntervalMatricesTest {
  private static final String START = " m=2 initRows=1,51,101 ";

  private static Examples intervals(Examples numbers, double width) {
    return Examples.of(
            Numbers.matrix(
                numbers.size(),
                2 * numbers.columns().size(),
                (row, at) -> numbers.rows()[row][at / 2] + at % 2 * width))
        .labelled(numbers.labels());
  }

  @ParameterizedTest
  @CsvSource({
    "ifcm-pdfcv, fcm-pdfcv",
    "ifcm-pfcv, fcm-pfcv",
    "ifcm-gk, gk",
    "imfcm, mfcm",
    "iwmfcm-m, wmfcm-m"
  })
  void intervalsOfOneWidthGiveTheMethodForNumbers(String method, String forNumbers) {
    Examples iris = Examples.named("iris");
    String few = START + "maxIter=5 tol=0 accelerate=false";
    Fitted expected = Trial.of("method=" + forNumbers + few).fit(iris);
    for (double width : new double[] {0, 7}) {
      Fitted model = Trial.of("method=" + method + few).fit(intervals(iris, width));
      assertThat(model.summary().objective())
          .isCloseTo(2 * expected.summary().objective(), withinPercentage(1e-7));
      assertClose(
          Trial.memberships(model, intervals(iris, width)),
          Trial.memberships(expected, iris),
          1e-7);
    }
  }

  /**
   * One update by hand: both clusters have Q = ((10, 2), (2, 4)) from their lower and upper bounds.
   */
  @Test
  void oneMatrixServesBothBounds() {
    double[][] one = {{2, 21, 1, 21}, {-2, 19, -1, 19}};
    double[][] rows =
        Numbers.matrix(
            4,
            4,
            (row, at) ->
                one[row % 2][at] + (row < 2 ? 0 : 100) + (at == 3 ? (row % 2 == 0 ? -2 : 2) : 0));
    Fitted model = Trial.of("method=ifcm-gk rule=hard initRows=1,3").fit(Examples.of(rows));
    assertClose(
        model.summary().detail(Detail.NormMatrices.class).orElseThrow().normMatrices().get(0),
        new double[][] {{4 / 6.0, -2 / 6.0}, {-2 / 6.0, 10 / 6.0}},
        1e-6);
  }

  /**
   * The error rates are those of de Carvalho et al. (2006), and J is from a separate coding in
   * numpy.
   */
  @ParameterizedTest
  @CsvSource({"ifcm-pfcv, 72.100692, 9", "ifcm-pdfcv, 106.696214, 7", "ifcm-gk, 63.184010, 15"})
  void pointsGiveThePublishedErrorRates(String method, double objective, int errors) {
    Fitted model =
        Trial.of("method=" + method + START + "tol=1e-9 maxIter=5000")
            .fit(intervals(Examples.named("iris-uci"), 0));
    assertThat(model.summary().objective()).isCloseTo(objective, within(2e-6));
    assertThat(Trial.agreement(model, "errorRate")).isCloseTo(errors / 150.0, within(1e-9));
  }

  @Test
  void aSharedDiagonalOnTheCars() {
    Fitted model =
        Trial.of("method=ifcm-pdfcv k=4 m=2 tol=1e-9").fit(Examples.named("cars-interval"));
    assertThat(model.summary().objective()).isCloseTo(446487.412, within(1e-2));
    assertThat(Trial.agreement(model, "adjustedRand")).isCloseTo(0.50, within(0.005));
  }
}
