package softcluster.survey;

import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Run;

/** Mixtures on rows with gaps and with categories, against their densities as written in a book. */
class MixturesTest extends CommandLineCase {
  private static final String EXACTLY = " -k 2 --scale none --tol 1e-10 --max-iter 2000";

  private static double normal(double x, double mean, double variance) {
    return Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  }

  private static double[][] covariance(Output fit, int cluster) {
    return Run.matrix(fit.summary().requiredAt("/details/covariances/" + cluster));
  }

  private static double share(Output fit, int cluster) {
    return fit.summary().requiredAt("/details/shares/" + cluster).asDouble();
  }

  /**
   * Anderson (1957) gives the estimates where only y has gaps: x's moments from all rows, and the
   * regression of y from the whole ones. Here x has the mean 3 and the variance 2, and the whole
   * rows have y = 1 + x with a residual variance of 1/2.
   */
  @Test
  void gapsGiveTheEstimatesOfMaximumLikelihood() throws IOException {
    double[][] rows = {{1, 2.5}, {2, 2}, {3, 4.5}, {4, Double.NaN}, {5, Double.NaN}};
    Path input =
        csv("x,y", Numbers.matrix(10, 2, (row, at) -> rows[row % 5][at] + 100 * (row / 5)));

    Output fit = fit(input, "--method gaussian-mixture --missing partial" + EXACTLY);

    assertClose(fit.prototypes()[0], new double[] {3, 4}, 1e-6);
    assertClose(Numbers.join(covariance(fit, 0)), new double[] {2, 2, 2, 2.5}, 1e-6);
  }

  @Test
  void aRowWithAGapIsScoredByTheMarginalDensities() throws IOException {
    Output fit =
        fit(
            Examples.file("iris"),
            "--columns sepal* --method gaussian-mixture --missing partial" + EXACTLY);
    double[] joint =
        Numbers.vector(
            2,
            at -> share(fit, at) * normal(3.2, fit.prototypes()[at][1], covariance(fit, at)[1][1]));

    assertClose(
        predict(csv("sepal_length,sepal_width\nNA,3.2\n"), fit, "").memberships()[0],
        Numbers.shares(joint),
        1e-9);
  }

  @Test
  void aMixedMixtureMultipliesTheDensityByTheCategorysProbability() throws IOException {
    var random = new Random(1);
    double[] numbers = Numbers.vector(200, row -> 3 * (row % 2) + random.nextGaussian());
    double[] isRed =
        Numbers.vector(200, row -> random.nextDouble() < 0.25 + 0.5 * (row % 2) ? 1 : 0);

    Output fit =
        fit(
            csv("x,colour", 200, row -> numbers[row] + (isRed[row] == 1 ? ",red" : ",blue")),
            "--method mixed-mixture" + EXACTLY);

    double[][] weights = Numbers.mapRows(Numbers.transpose(fit.memberships()), Numbers::shares);
    double[][] joint =
        Numbers.matrix(
            200,
            2,
            (row, at) -> {
              double mean = Numbers.dot(weights[at], numbers);
              double variance =
                  Numbers.dot(weights[at], Numbers.times(numbers, numbers)) - mean * mean;
              double red = Numbers.dot(weights[at], isRed);
              return share(fit, at)
                  * normal(numbers[row], mean, variance)
                  * (isRed[row] == 1 ? red : 1 - red);
            });
    assertClose(
        Numbers.join(fit.memberships()),
        Numbers.join(Numbers.mapRows(joint, Numbers::shares)),
        1e-6);
    assertRelative(
        fit.objective(), -Numbers.sum(Numbers.map(Numbers.rowSums(joint), Math::log)), 1e-9);
  }
}
