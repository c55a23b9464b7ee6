package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;

/** Linkage, against cases that are small enough to work out by hand. */
class ShapesTest extends CommandLineCase {
  private static final String LINKAGE = "--method linkage ";

  /** The edges within the clusters have the squares 1, 1, 4 and 4, so h is 2.5. */
  @Test
  void aCostIsTheSquaredDistanceFromTheNearestLinkedRowPlusTheMeanEdge() throws IOException {
    Output fit = fit(csv("x\n0\n1\n2\n10\n12\n14\n"), LINKAGE + "-k 2");

    assertThat(fit.clusters()).containsExactly("0", "0", "0", "1", "1", "1");
    assertClose(Numbers.join(fit.prototypes()), new double[] {1, 12}, 1e-12);
    assertClose(
        predict(csv("x\n5\n-1\n"), fit, "").numbers("membership_0"),
        new double[] {27.5 / (11.5 + 27.5), 123.5 / (3.5 + 123.5)},
        1e-12);
  }

  /** The row at 5 is 3 and 5 from the nearest linked rows, and h is 2.5 as above. */
  @Test
  void aRowWithAGapIsNotLinkedAndIsMeasuredInTheRest() throws IOException {
    Output fit =
        fit(csv("x,y\n0,0\n1,0\n2,0\n10,7\n12,7\n14,7\n5,\n"), LINKAGE + "-k 2 --missing partial");

    assertClose(
        new double[] {fit.numbers("membership_0")[6]}, new double[] {27.5 / (11.5 + 27.5)}, 1e-12);
    tryFit(csv("x,y\n0,\n,1\n2,\n,7\n5,5\n"), LINKAGE + "-k 2 --missing partial")
        .refused(3, "only 1 distinct row");
    tryFit(csv("x,y\n0,\n,1\n2,\n,7\n"), LINKAGE + "-k 2 --missing partial")
        .refused(3, "rows without gaps");
  }

  /** Single linkage spends a cluster on the far row, and Genie does not. */
  @ParameterizedTest
  @CsvSource({"1, '[10,1]'", "0.3, '[5,6]'"})
  void theGiniThresholdKeepsAnOutlierFromBeingACluster(double gini, String sizes)
      throws IOException {
    Path input = csv("x\n0\n1\n2\n3\n4\n10\n11\n12\n13\n14\n40\n");

    assertThat(fit(input, LINKAGE + "-k 2 --gini", gini).summary().path("sizes"))
        .hasToString(sizes);
  }

  @Tag("exhaustive")
  @Test
  void rowsBeyondTheSampleFollowItsBands() throws IOException {
    var random = new Random(1);
    double[][] rows =
        Numbers.rows(
            30_000,
            row ->
                new double[] {
                  50 * random.nextDouble(), 3 * (row % 3) + random.nextDouble(), row % 3
                });

    assertThat(fit(csv("x,y,class", rows), LINKAGE + "-k 2..6 --label class").adjustedRand())
        .isEqualTo(1);
  }
}
