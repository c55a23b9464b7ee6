package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;

/** Columns on a logarithmic scale. */
class LogarithmsTest extends CommandLineCase {
  @Test
  void prototypesAreGeometricMeansAndPredictFollows() throws IOException {
    Output fit = fit(csv("x\n1\n4\n1000\n9000\n"), "--method kmeans -k 2 --log x");

    assertRelative(fit.prototypes()[0][0], 2, 1e-6);
    assertRelative(fit.prototypes()[1][0], 3000, 1e-6);
    // The border is the root of 2 times 3,000, which is 77.5.
    assertThat(predict(csv("x\n-5\n0\n77\n78\n"), fit, "").clusters())
        .containsExactly("0", "0", "0", "1");
  }

  @Test
  void zerosAndDebtsGiveTheSameMembershipsInAnyUnit() throws IOException {
    double[][] rows = {{-300}, {-20}, {0}, {0}, {3}, {50}, {700}, {9000}};

    assertClose(
        Numbers.join(fit(csv("x", rows), "-k 3 --log x").memberships()),
        Numbers.join(
            fit(csv("x", Numbers.mapRows(rows, row -> new double[] {1e4 * row[0]})), "-k 3 --log x")
                .memberships()),
        1e-9);
  }

  @Test
  void aPlainFitSuggestsThemWhereATailMakesAClusterAndTheAdviceWorks() throws IOException {
    var random = new Random(1);
    Path input =
        csv(
            "spend,class",
            Numbers.rows(
                1000,
                row ->
                    new double[] {Math.exp(5 * (row % 2) + 0.9 * random.nextGaussian()), row % 2}));

    Output plain = fit(input, "-k 2 --label class");
    Output advised = fit(input, "-k 2 --label class --log spend");

    assertThat(plain.summary().path("warnings").toString()).contains("long-tail", "--log spend");
    assertThat(advised.warnings()).isEmpty();
    assertThat(advised.adjustedRand()).isGreaterThan(0.95);
  }

  /** The 60 lapsed customers were drawn as a group, far above the rest in their days away. */
  @Test
  void aTrueGroupOfLargeValuesIsNoTail() {
    Output plain = fit(Examples.file("customers"), "-k 3 --scale standard --label class");

    assertThat(plain.adjustedRand()).isEqualTo(1);
    assertThat(plain.warnings()).isEmpty();
  }

  @Test
  void whatTheyCannotApplyToIsRefused() {
    tryFit(Examples.file("iris"), "-k 2 --log petal_lenght").refused(2, "--log", "petal_length");
    tryFit(Examples.file("iris"), "-k 2 --method cosine --log petal*")
        .refused(2, "--log", "cosine");
  }
}
