package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.reproduce.Comparison;
import softcluster.reproduce.MonteCarlo;
import softcluster.reproduce.Multivariate2016;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/**
 * The paper's tables are mostly out of reach, so its equations are the reference for its methods.
 */
class Multivariate2016Test {
  private static final double ROUNDING = 1e-9;
  private static final double PRACTICAL_SMOOTHING = 0.1;

  private static LiteralMultivariate literal(double m, boolean asPublished) {
    return new LiteralMultivariate(
        Samples.GROUPS.rows(), Samples.START, m, asPublished ? 0 : PRACTICAL_SMOOTHING);
  }

  private static Fitted fit(String settings, double m, boolean asPublished, int updates) {
    return Samples.afterUpdates(
        settings + " perVariable=true m=" + m + " asPublished=" + asPublished, updates);
  }

  /** Cells span hundreds of orders of magnitude, so they are compared by their logarithms. */
  private static void assertSameCells(Fitted model, String output, double[][] expected) {
    double[] ours = Numbers.join(Trial.results(model, Samples.GROUPS, output));
    assertThat(logs(ours)).as(output).containsExactly(logs(Numbers.join(expected)), within(1e-6));
  }

  private static double[] logs(double[] values) {
    return Numbers.map(values, Math::log);
  }

  private static void assertSameFit(Fitted model, LiteralMultivariate literal) {
    assertClose(model.prototypes(), literal.prototypes(), ROUNDING);
    assertRelative(model.summary().objective(), literal.objective(), ROUNDING);
    assertClose(
        Trial.memberships(model.with(Settings.PER_VARIABLE, false), Samples.GROUPS),
        literal.delta(),
        ROUNDING);
    assertSameCells(model, "membership", literal.u());
  }

  @ParameterizedTest
  @CsvSource({
    "2, true, 0",
    "2, true, 10",
    "1.5, true, 5",
    "3, true, 5",
    "2, false, 10",
    "1.5, false, 5"
  })
  void mfcmIsAlgorithm1(double m, boolean asPublished, int updates) {
    assertSameFit(
        fit("method=mfcm", m, asPublished, updates), literal(m, asPublished).mfcm(updates));
  }

  /** The literal coding overflows within a few updates, and the sooner the smaller m is. */
  @ParameterizedTest
  @CsvSource({
    "2, true, 0",
    "2, true, 3",
    "1.5, true, 1",
    "3, true, 5",
    "2, false, 5",
    "1.5, false, 2"
  })
  void wmfcmMIsAlgorithm2(double m, boolean asPublished, int updates) {
    Fitted model = fit("method=wmfcm-m", m, asPublished, updates);
    LiteralMultivariate literal = literal(m, asPublished).wmfcmM(updates);

    assertSameFit(model, literal);
    assertSameCells(model, "gamma", literal.gamma());
  }

  /** Soon after these updates lambda reaches the bound that keeps it from collapsing. */
  @ParameterizedTest
  @CsvSource({"2, 1", "2, 3", "1.5, 2", "3, 3"})
  void wmfcmDAsPublishedIsAlgorithm3(double m, int updates) {
    Fitted model = fit("method=wmfcm-d", m, true, updates);
    LiteralMultivariate literal = literal(m, true).wmfcmD(updates);

    assertSameFit(model, literal);
    assertClose(model.summary().weights(), literal.lambda(), ROUNDING);
  }

  /** Weights of 1 lie outside the usual bound of 2 here, and inside a bound of 50. */
  @ParameterizedTest
  @CsvSource({"'', 2, 2, 1", "'', 2, 2, 10", "'', 2, 1.5, 5", "weightBound=50, 50, 2, 10"})
  void wmfcmDKeepsLambdaWithinItsBounds(String setting, double bound, double m, int updates) {
    Fitted model = fit("method=wmfcm-d " + setting, m, false, updates);
    LiteralMultivariate literal = literal(m, false).boundedWmfcmD(updates, bound);

    assertSameFit(model, literal);
    assertClose(model.summary().weights(), literal.lambda(), ROUNDING);
  }

  /**
   * By hand, R is 1 / sum(CTR / COR) from Table 15, and (T - J) / (B - J) from the first cluster of
   * Table 16. Table 14 prints 0.713, 0.809 and 0.803.
   */
  @ParameterizedTest
  @CsvSource({"mfcm, 0.760, 0.068", "wmfcm-m, 0.496, 0.092", "wmfcm-d, 0.862, 1.104"})
  void tables15And16ImplyOtherSharesThanTable14(String method, double from15, double from16) {
    assertThat(Multivariate2016.impliedShares().ours(method))
        .startsWith(new double[] {from15, from16}, within(5e-4));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "3", "4", "5", "6", "7"})
  void gkFcmAndDfcvAreRoughlyAsInTables3And10(String set) {
    Comparison table =
        new Multivariate2016(Published.DATA, new MonteCarlo(10)).syntheticPerCluster();
    double[] ours = table.ours(set);

    for (String method : List.of("gk", "fcm", "fcm-dfcv")) {
      int column = table.columns().indexOf(method);
      assertThat(ours[column]).as(method).isCloseTo(table.published(set)[column], within(0.09));
    }
  }
}
