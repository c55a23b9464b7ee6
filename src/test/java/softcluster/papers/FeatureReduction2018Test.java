package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.papers.Published.assertReproduces;
import static softcluster.testing.Closeness.assertClose;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.method.Detail;
import softcluster.papers.Published.Erratum;
import softcluster.reproduce.Comparison;
import softcluster.reproduce.FeatureReduction2018;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** Figures that are not the paper's come from an independent implementation. */
class FeatureReduction2018Test {
  private static final FeatureReduction2018 PAPER =
      new FeatureReduction2018(Published.DATA, Published.TWENTY_SAMPLES);
  private static final Trial FRFCM = Published.CONVERGED.and("method=frfcm asPublished=true");

  private static double[][] irisWeightsByIteration(String startingRows) {
    Fitted model = FRFCM.and("initRows=" + startingRows).fit(Examples.named("iris-uci"));
    return model.summary().detail(Detail.FeatureSelection.class).orElseThrow().weightsByIteration();
  }

  /** Table 4 is a single sample, and the weights of samples have a standard deviation of 0.05. */
  @Test
  void example1LosesItsNoiseAndIsSeparated() {
    double[] means = PAPER.example1Weights().ours("frfcm");

    assertThat(new double[] {means[0], means[3]}).as("x1 and x4").containsExactly(0, 0);
    assertClose(new double[] {means[1], means[2]}, new double[] {0.486, 0.514}, 0.05);
    assertThat(means[4]).as("accuracy").isCloseTo(1.00, within(0.005));
  }

  @Test
  void fcmOnSubsetsOfIrisGivesTable8() {
    assertReproduces(PAPER.irisSubsets(), 5e-4, new Erratum("SW", "Accuracy", 0.567));
  }

  /** The weights of scad2 are the published ones. Those of wkm and ewkm only come near. */
  @ParameterizedTest
  @CsvSource({
    "scad2 1, 0.001",
    "scad2 2, 0.001",
    "scad2 3, 0.001",
    "wkm all, 0.012",
    "ewkm 1, 0.02",
    "ewkm 2, 0.02",
    "ewkm 3, 0.02"
  })
  void baselinesWeighIrisAsInTable9(String cluster, double tolerance) {
    assertReproduces(PAPER.irisBaselines(), cluster, tolerance);
  }

  /**
   * The paper does not give its start. This is one of those, about 1 in 100, that behave like it.
   */
  @Test
  void irisWeightsPassThroughTable10() {
    Comparison table = PAPER.irisReduction();
    double[][] published = table.labels().stream().map(table::published).toArray(double[][]::new);

    assertClose(Arrays.copyOf(irisWeightsByIteration("4,83,104"), 3), published, 0.004);
  }

  @Test
  void irisWeightsFollowAnIndependentImplementation() {
    double[][] expected = {{0.0057, 0.0056, 0.4229, 0.5657}, {0, 0, 0.5605, 0.4395}};

    assertClose(Arrays.copyOf(irisWeightsByIteration("1,61,121"), 2), expected, 5e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k=3", "initRows=1,61,121", "initRows=4,83,104"})
  void irisWeightsHaveOneLimit(String start) {
    Fitted model = FRFCM.and(start).fit(Examples.named("iris-uci"));

    assertClose(model.summary().weights()[0], new double[] {0, 0, 0.5716, 0.4284}, 5e-5);
    assertThat(model.summary().objective()).isCloseTo(4.498501, within(5e-7));
    assertThat(1 - Trial.agreement(model, "errorRate"))
        .as("the worst of Table 12")
        .isCloseTo(0.947, within(5e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"iris-uci", "thyroid", "seeds", "breast-cancer", "pima"})
  void fcmAgreesWithTheClassesAsInTable12(String data) {
    assertReproduces(
        PAPER.fcmAgreement(),
        data,
        0.001,
        new Erratum("iris-uci", "Jaccard", 0.694),
        new Erratum("breast-cancer", "NMI", 0.642));
  }

  /** Table 12 gives frfcm from 0.921 to 1.000 on Pima. */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"frfcm", "wkm"})
  void pimaIsSeparatedOnlyWithItsClassAmongTheVariables(String method) {
    double[] best = PAPER.pimaBestAccuracies().ours(method);

    assertThat(best[0]).as("without the class").isLessThan(0.921);
    assertThat(best[1]).as("with the class").isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "iris-uci, 0.947",
    "seeds, 0.862",
    "soybean-small, 0.979",
    "bupa, 0.548",
    "breast-cancer, 0.916",
    "colon, 0.613"
  })
  void frfcmKeepsAsManyVariablesAsInTable15(String data, double accuracy) {
    Comparison table = PAPER.variablesKept();
    double[] ours = table.ours(data);

    assertThat(ours[0]).as("variables kept").isEqualTo(table.published(data)[0]);
    assertThat(ours[1]).as("accuracy").isCloseTo(accuracy, within(5e-4));
  }
}
