package softcluster.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.papers.Literal.square;
import static softcluster.papers.Literal.sum;
import static softcluster.papers.Literal.variance;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Fitted;

/**
 * Each baseline's weights, prototypes and J against its equations, after each of its first updates.
 */
class WeightUpdatesTest {
  private static final double[][] X = Samples.GROUPS.rows();
  private static final int N = X.length;
  private static final int C = Samples.START.length;
  private static final int P = X[0].length;
  private static final double[] EQUAL = Numbers.vector(P, j -> 1.0 / P);
  private static final int UPDATES = 4;
  private static final double ROUNDING = 1e-9;

  /** J, from the sum of u^m d and the weights. */
  private interface Objective {
    double of(double distanceTerm, double[][] w);
  }

  private static final Objective DISTANCES_ALONE = (distanceTerm, w) -> distanceTerm;

  /** Returns the last weights. */
  private static double[][] assertFollows(
      String settings, LiteralWeighting literal, double[] firstWeights, Objective objective) {
    var state = new LiteralWeighting.State(Samples.START, Numbers.rows(C, i -> firstWeights));
    for (int updates = 1; updates <= UPDATES; updates++) {
      state = literal.next(state);
      Fitted model = Samples.afterUpdates(settings, updates);
      assertClose(model.summary().weights(), state.w(), ROUNDING);
      assertClose(model.prototypes(), state.v(), ROUNDING);
      assertRelative(
          model.summary().objective(),
          objective.of(literal.distanceTerm(state), state.w()),
          ROUNDING);
    }
    return state.w();
  }

  private static BinaryOperator<double[][]> perCluster(UnaryOperator<double[]> weights) {
    return (before, scatter) -> Numbers.rows(C, i -> weights.apply(scatter[i]));
  }

  private static BinaryOperator<double[][]> shared(UnaryOperator<double[]> weights) {
    return (before, scatter) -> Numbers.rows(C, i -> weights.apply(Numbers.columnSums(scatter)));
  }

  private static double[] powerWeights(double[] scatter, double q) {
    return Numbers.vector(P, j -> 1 / sum(P, h -> Math.pow(scatter[j] / scatter[h], 1 / (q - 1))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3.5})
  void scad2(double q) {
    var literal =
        new LiteralWeighting(
            X, false, w -> Math.pow(w, q), perCluster(scatter -> powerWeights(scatter, q)));

    assertFollows("method=scad2 m=2 weightExponent=" + q, literal, EQUAL, DISTANCES_ALONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4, -2})
  void wkm(double beta) {
    var literal =
        new LiteralWeighting(
            X, true, w -> Math.pow(w, beta), shared(scatter -> powerWeights(scatter, beta)));

    assertFollows("method=wkm weightExponent=" + beta, literal, EQUAL, DISTANCES_ALONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {30, 300})
  void ewkm(double gamma) {
    var literal =
        new LiteralWeighting(
            X,
            true,
            w -> w,
            perCluster(
                scatter ->
                    Numbers.vector(
                        P,
                        j ->
                            Math.exp(-scatter[j] / gamma)
                                / sum(P, h -> Math.exp(-scatter[h] / gamma)))));

    assertFollows(
        "method=ewkm weightTemperature=" + gamma / N,
        literal,
        EQUAL,
        (distanceTerm, w) ->
            distanceTerm + gamma * sum(C, P, (i, j) -> w[i][j] * Math.log(w[i][j])));
  }

  /** With delta = K sum w D / sum w^2 and K = 2, the penalty is twice the distance term. */
  @Test
  void scad1() {
    var literal =
        new LiteralWeighting(
            X,
            false,
            w -> w,
            (before, scatter) -> Numbers.rows(C, i -> scad1Weights(before[i], scatter[i])));

    double[][] last =
        assertFollows("method=scad1 m=2", literal, EQUAL, (distanceTerm, w) -> 3 * distanceTerm);
    assertThat(Numbers.join(last)).as("some weight is cut").contains(0);
  }

  /**
   * w = 1/p + (mean D - D) / (2 delta), over the variables that are left once those below 0 are
   * cut.
   */
  private static double[] scad1Weights(double[] before, double[] scatter) {
    double delta = 2 * sum(P, j -> before[j] * scatter[j]) / sum(P, j -> square(before[j]));
    double[] rising = Arrays.stream(scatter).sorted().toArray();
    for (int kept = P; ; kept--) {
      double level = 1.0 / kept + sum(kept, j -> rising[j]) / kept / (2 * delta);
      if (level >= rising[kept - 1] / (2 * delta)) {
        return Numbers.map(scatter, value -> Math.max(0, level - value / (2 * delta)));
      }
    }
  }

  /** A sparsity of 1.1 cuts weights here. One of 2, which is sqrt(p), never can. */
  @ParameterizedTest
  @CsvSource({"1.1, true", "2, false"})
  void sparseKMeans(double sparsity, boolean binds) {
    var literal =
        new LiteralWeighting(X, true, w -> w, shared(scatter -> sparseWeights(scatter, sparsity)));

    double[][] last =
        assertFollows(
            "method=sparse-kmeans sparsity=" + sparsity,
            literal,
            EQUAL,
            (distanceTerm, w) -> distanceTerm - sum(P, j -> w[0][j] * N * variance(X, j)));
    assertThat(Arrays.stream(last[0]).anyMatch(w -> w == 0))
        .as("some weight is cut")
        .isEqualTo(binds);
  }

  private static double[] sparseWeights(double[] scatter, double sparsity) {
    double[] between = Numbers.vector(P, j -> N * variance(X, j) - scatter[j]);
    DoubleFunction<double[]> thresholded =
        threshold -> {
          double[] kept = Numbers.map(between, b -> Math.max(b - threshold, 0));
          return Numbers.map(kept, value -> value / Math.sqrt(sum(P, j -> square(kept[j]))));
        };
    return thresholded.apply(
        Literal.zero(
            threshold -> sparsity - Numbers.sum(thresholded.apply(threshold)),
            0,
            Numbers.max(between)));
  }

  @Test
  void wfcmHoldsTheWeightsThatItLearntBeforehand() {
    double[] learnt = Samples.afterUpdates("method=wfcm m=2", 0).summary().weights()[0];
    var literal = new LiteralWeighting(X, false, w -> w * w, (before, scatter) -> before);

    assertFollows("method=wfcm m=2", literal, learnt, DISTANCES_ALONE);
  }
}
