package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.papers.Published.assertReproduces;
import static softcluster.testing.Closeness.assertRelative;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.papers.Published.Erratum;
import softcluster.reproduce.AdaptiveDistances2006;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** The paper prints no values of J; those here come from an independent implementation. */
class AdaptiveDistances2006Test {
  private static final AdaptiveDistances2006 PAPER =
      new AdaptiveDistances2006(Published.DATA, Published.TWENTY_SAMPLES);
  private static final Trial BEST_OF_TWENTY = Published.CONVERGED.and("k=3 starts=20");
  private static final Trial SEGMENT = Trial.of("k=7 m=2");

  /** The paper cuts its percentages off after one decimal. */
  private static final double TRUNCATION = 0.1;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          iris-uci, fcm,       10.67, 60.575956
          iris-uci, fcm-pfcv,   6.00, 36.050346
          iris-uci, fcm-pdfcv,  4.67, 53.348107
          iris-uci, gk,        10.00, 31.592005
          iris-uci, fcm-dfcv,   7.33, 49.738650
          thyroid,  fcm,       20.93, 17757.883
          thyroid,  fcm-pfcv,  45.58, 7137.3994
          thyroid,  fcm-pdfcv, 11.16, 8947.0122
          thyroid,  gk,        13.02, 3110.2315
          thyroid,  fcm-dfcv,   3.72, 4031.6567
          wine,     fcm,       31.46, 1796082.8
          wine,     fcm-pdfcv,  5.06, 1331.9600
          wine,     gk,        39.33, 802.54407
          wine,     fcm-dfcv,   8.43, 1278.6099
          """)
  void errorRatesAreThePublishedOnes(String data, String method, double percent, double objective) {
    Fitted model = BEST_OF_TWENTY.and("method=" + method).fit(Examples.named(data));

    assertThat(100 * Trial.agreement(model, "errorRate")).isCloseTo(percent, within(0.005));
    assertRelative(model.summary().objective(), objective, 1e-7);
  }

  /** Its labels are then rounding noise, so the published error rate is no target. */
  @Test
  void pooledCovarianceMergesTheClustersOfWine() {
    Fitted model = BEST_OF_TWENTY.and("method=fcm-pfcv").fit(Examples.named("wine"));

    assertRelative(model.summary().objective(), 803.7465, 1e-7);
    assertThat(model.summary().interpretation().explained()).isLessThan(1e-9);
    assertThat(Trial.warningCodes(model)).contains("merged-clusters");
  }

  /**
   * The published 60.13% belongs to a local minimum with this J. The paper's start and our own must
   * both do as well.
   */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"seeding=memberships", ""})
  void fcmFindsAMinimumOfSegmentAtLeastAsGoodAsThePapers(String start) {
    Fitted model = SEGMENT.and("method=fcm starts=60 " + start).fit(Examples.named("segment"));

    assertThat(model.summary().objective()).isLessThanOrEqualTo(5.6803e6);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"seeding=memberships", ""})
  void pooledWeightsComeNearThePublishedErrorOnSegment(String start) {
    Fitted model =
        SEGMENT.and("method=fcm-pdfcv starts=20 tol=1e-6 " + start).fit(Examples.named("segment"));

    assertRelative(model.summary().objective(), 219199.9, 1e-6);
    assertThat(100 * Trial.agreement(model, "errorRate")).isCloseTo(37.88, within(0.7));
  }

  /** The paper's runs broke down on this set's constant and dependent columns. */
  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"gk", "fcm-dfcv", "fcm-pfcv"})
  void adaptiveDistancesEndFiniteOnSegment(String method) {
    Examples segment = Examples.named("segment");
    Fitted model = SEGMENT.and("starts=2 method=" + method).fit(segment);

    // A cluster that collapses on a column in which it is constant takes J below 1.
    assertThat(model.summary().objective()).isFinite().isGreaterThan(1);
    assertThat(Arrays.stream(Numbers.join(model.prototypes()))).allMatch(Double::isFinite);
    assertThat(Arrays.stream(Numbers.rowSums(Trial.memberships(model, segment))))
        .allMatch(sum -> Math.abs(sum - 1) < 1e-12);
  }

  /**
   * The paper's samples are not ours, and their error rates have standard deviations of up to 0.12.
   */
  @Tag("exhaustive")
  @Test
  void meanErrorRatesOnSyntheticDataAreNearTable1() {
    assertReproduces(PAPER.syntheticErrors(), 0.06);
  }

  @Test
  void explainedScatterOfWineIsThatOfTable2() {
    assertReproduces(PAPER.wineExplained(), 5e-6);
  }

  @Test
  void variablesOfWineAreThoseOfTables3And4() {
    assertReproduces(PAPER.wineVariables(), TRUNCATION);
  }

  @Test
  void clustersOfWineAreThoseOfTables5And6() {
    assertReproduces(PAPER.wineClusters(), 5e-6);
  }

  @Test
  void cellsOfFcmOnWineAreThoseOfTable7() {
    assertReproduces(
        PAPER.wineCellsOfFcm(),
        TRUNCATION,
        new Erratum("7", "CTR 3", 0.24),
        new Erratum("11", "COR 3", 2.97));
  }

  @Test
  void cellsOfPooledWeightsOnWineAreThoseOfTable8() {
    assertReproduces(
        PAPER.wineCellsOfPdfcv(),
        TRUNCATION,
        new Erratum("5", "CTR 3", 5.98),
        new Erratum("8", "COR 3", 0.06));
  }
}
