package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Block;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Summary;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** Small inputs that trip other libraries, each with its right result. */
class EdgeCasesTest {
  private static double[][] column(double... values) {
    return Examples.column(values).rows();
  }

  /**
   * The corners of two rectangles of 1 by 200, about (0.5, 100) and (10.5, 4100). With a single
   * column every learnt weight would be 1.
   */
  private static Examples rectangles() {
    return Examples.of(
        Numbers.rows(
            8,
            row ->
                new double[] {row % 2 + 10 * (row / 4), 200 * (row / 2 % 2) + 4000 * (row / 4)}));
  }

  static List<String> adaptive() {
    return List.of(
        "method=fcm", "method=fcm-pdfcv", "method=fcm-dfcv", "method=fcm-pfcv", "method=gk");
  }

  @ParameterizedTest
  @MethodSource("adaptive")
  void rowsOnPrototypesBelongWhollyToThem(String method) {
    Examples data = Examples.column(0, 0, 8, 8);
    Fitted model = Trial.of(method).from(column(0, 8)).fit(data);
    assertThat(Trial.memberships(model, data))
        .isDeepEqualTo(new double[][] {{1, 0}, {1, 0}, {0, 1}, {0, 1}});
    assertThat(model.summary().objective()).isZero();

    double[][] corners = {{0, 0}, {8, 300}, {4, -500}};
    Examples plane = Examples.of(corners).pick(0, 0, 1, 1, 2, 2);
    Fitted inPlane = Trial.of(method).from(corners).fit(plane);
    // A full matrix maps rows and prototypes apart, which leaves the square of a rounding error.
    assertClose(
        Trial.memberships(inPlane, Examples.of(corners)),
        new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
        1e-30);
    assertThat(inPlane.summary().objective()).isBetween(0.0, 1e-24);
  }

  @ParameterizedTest
  @MethodSource("adaptive")
  void equalPrototypesShareARow(String method) {
    Examples data = Examples.column(3);
    assertThat(
            Trial.memberships(
                Trial.of(method + " maxIter=0").from(column(3, 3, 9)).fit(data), data)[0])
        .containsExactly(0.5, 0.5, 0);

    // Equal prototypes learn equal weights, and so stay equal.
    Fitted updated =
        Trial.of(method + " m=2 maxIter=3")
            .from(new double[][] {{1, 50}, {1, 50}, {9, 4000}})
            .fit(rectangles());
    assertClose(
        Trial.memberships(updated, Examples.of(updated.prototypes()[0]))[0],
        new double[] {0.5, 0.5, 0},
        1e-15);
  }

  @ParameterizedTest
  @MethodSource("adaptive")
  void aFuzzifierNearOneStaysFinite(String method) {
    for (double scale : new double[] {1, 1e6}) {
      Fitted model =
          Trial.of(method + " k=2 m=1.0002")
              .fit(Examples.column(0.01, 0.02, 0.31, 0.32).map(value -> value * scale));
      assertClose(model.prototypes(), column(0.015 * scale, 0.315 * scale), 1e-12 * scale);

      Fitted inPlane =
          Trial.of(method + " k=2 m=1.0002").fit(rectangles().map(value -> value * scale / 100));
      assertClose(
          inPlane.prototypes(),
          new double[][] {{0.005 * scale, scale}, {0.105 * scale, 41 * scale}},
          1e-12 * scale);
      // Each row is 0.005 and 1 from its centre, so the weights are 200 and 1 / 200.
      double cost = method.equals("method=fcm") ? 0.005 * 0.005 + 1 : 2 * 0.005;
      assertRelative(inPlane.summary().objective(), 8 * cost * scale * scale, 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("adaptive")
  void aLargeOffsetCostsNoDigits(String method) {
    Trial trial = Trial.of(method + " k=2");
    for (Examples near : List.of(Examples.column(0, 1, 10, 11), rectangles())) {
      Examples far = near.map(value -> value + 1.7e9);
      assertClose(
          Trial.memberships(trial.fit(far), far), Trial.memberships(trial.fit(near), near), 1e-6);
    }
  }

  @Test
  void gkSplitsRowsOnALineAndSaysWhatItLeftOut() {
    Examples data =
        Examples.of(
            IntStream.of(0, 1, 2, 3, 4, 20, 21, 22, 23, 24)
                .mapToObj(t -> new double[] {t, 2 * t, 7})
                .toArray(double[][]::new));
    Fitted model = Trial.of("method=gk k=2").fit(data);
    assertThat(Arrays.stream(Trial.memberships(model, data)).mapToInt(Numbers::argMax))
        .containsExactly(0, 0, 0, 0, 0, 1, 1, 1, 1, 1);
    assertThat(Trial.warningCodes(model)).contains("constant-column", "regularised");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void gkNamesTheClusterThatItConditioned(long seed) {
    double[][] scattered = Examples.around(new double[][] {{0, 0, 0}}, 30, seed).rows();
    Fitted model =
        Trial.of("method=gk k=2")
            .fit(
                Examples.of(
                    Numbers.rows(
                        32, row -> row < 30 ? scattered[row] : new double[] {90, 90, 90})));
    assertThat(Trial.cluster(model, 90, 90, 90)).isOne();
    assertThat(model.summary().warnings())
        .anyMatch(
            warning ->
                warning.code().equals("regularised") && warning.message().startsWith("Cluster 1 "));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void seedingFindsTwentyBlobs(long seed) {
    Examples data =
        Examples.around(
            Numbers.matrix(20, 10, (blob, axis) -> axis != blob / 2 ? 0 : blob % 2 == 0 ? 80 : -80),
            30,
            seed);
    assertThat(Trial.agreement(Trial.of("k=20").fit(data), "errorRate")).isZero();
  }

  @Test
  void aSmallFarGroupSurvivesTheSample() {
    double[][] bulk = Examples.around(new double[][] {{0, 0}, {10, 0}}, 100_000, 1).rows();
    Fitted model =
        Trial.of("k=3")
            .inPartitions(3)
            .fit(
                Examples.of(
                    Numbers.rows(
                        bulk.length + 3,
                        row -> row < bulk.length ? bulk[row] : new double[] {5000 + row % 3, 0})));
    assertThat(model.summary().sizes()[2]).isEqualTo(3);
    assertThat(model.summary().sampling().indices()).containsExactly("cIndex");
  }

  @Test
  void tooFewRowsAreRefused() {
    assertThatThrownBy(() -> Trial.of("k=5").fit(Examples.column(1, 2, 3)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("k is 5", "3 rows");
    assertThatThrownBy(() -> Trial.of("k=5").fit(Examples.column()))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("k is 5", "0 rows");
    Examples twoPoints =
        Examples.of(Numbers.rows(100, row -> row < 50 ? new double[] {1, 1} : new double[] {6, 2}));
    assertThatThrownBy(() -> Trial.of("k=3").fit(twoPoints))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("only 2 distinct rows");
  }

  @Test
  void badWeightsAreRefusedByRow() {
    Examples data = Examples.column(0, 1, 10, 11);
    assertThatThrownBy(() -> Trial.of("k=2").inPartitions(2).fit(data.weighted(1, 1, -2, 1)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("Row 3", "-2");
    assertThatThrownBy(() -> Trial.of("k=2").fit(data.weighted(0, 0, 0, 0)))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("row 1", "weight 0");
  }

  @Test
  void aRowsResultDoesNotDependOnTheRowsBesideIt() {
    Predictor.Session session =
        Trial.of("maxIter=0").from(column(0, 10)).fit(Examples.column(1, 9)).predictor().open();
    for (double[][] rows : List.of(column(2), column(2, 2, 2), column(2, 500))) {
      session.score(Block.of(rows, null));
      assertClose(session.result(0, 0), new double[] {16.0 / 17, 1.0 / 17}, 1e-15);
    }
  }

  @Test
  void everyResultBelongsToThePrototypesReturned() {
    Examples data = Examples.column(Numbers.vector(30, row -> row));
    Fitted model = Trial.of("k=4 m=2 starts=5 maxIter=2").fit(data);
    double[][] costs =
        Numbers.matrix(30, 4, (row, cluster) -> Math.pow(row - model.prototypes()[cluster][0], 2));
    double[][] memberships =
        Numbers.rows(30, row -> Numbers.shares(Numbers.map(costs[row], cost -> 1 / cost)));
    assertClose(Trial.memberships(model, data), memberships, 1e-12);
    assertRelative(
        model.summary().objective(),
        Numbers.dot(Numbers.map(Numbers.join(memberships), u -> u * u), Numbers.join(costs)),
        1e-12);
    assertThat(model.summary().sizes())
        .isEqualTo(
            IntStream.range(0, 4)
                .mapToLong(
                    cluster ->
                        Arrays.stream(memberships)
                            .filter(row -> Numbers.argMax(row) == cluster)
                            .count())
                .toArray());
    assertThat(model.summary().iterations()).isEqualTo(2);
    assertThat(Trial.warningCodes(model)).contains("not-converged");
  }

  @Tag("exhaustive")
  @Test
  void partitioningChangesOnlyRounding() {
    Examples data =
        Examples.of(Numbers.rows(500, row -> new double[] {Math.sin(row), Math.cos(3.0 * row)}));
    Trial trial = Trial.of("k=4");
    for (int partitions : new int[] {7, 600}) {
      assertClose(
          trial.and("maxIter=0").inPartitions(partitions).fit(data).prototypes(),
          trial.and("maxIter=0").fit(data).prototypes(),
          1e-12);
      assertClose(
          trial.inPartitions(partitions).fit(data).prototypes(),
          trial.fit(data).prototypes(),
          1e-9);
    }
    // So many partitions merge through a tree on the executors.
    Trial brief = trial.and("maxIter=1 initRows=1,2,3,4");
    assertClose(
        brief.inPartitions(70).spark().fit(data).prototypes(), brief.fit(data).prototypes(), 1e-12);
  }

  @Tag("exhaustive")
  @Test
  void theNumberOfCoresChangesNoBit() throws Exception {
    Examples data =
        Examples.of(Numbers.rows(500, row -> new double[] {Math.sin(row), Math.cos(3.0 * row)}));
    Callable<double[][]> fit = () -> Trial.of("k=4").inPartitions(8).fit(data).prototypes();
    double[][] onSpark = Trial.of("k=4").inPartitions(8).spark().fit(data).prototypes();
    for (int cores : new int[] {1, 4}) {
      var pool = new ForkJoinPool(cores);
      assertThat(pool.submit(fit).get()).isDeepEqualTo(onSpark);
      pool.shutdown();
    }
  }

  @ParameterizedTest
  @MethodSource("adaptive")
  void aRowOfWeightZeroChangesNothing(String method) {
    Trial trial = Trial.of(method + " k=2 scale=range");
    assertClose(
        trial.fit(Examples.column(0, 1, 10, 11, 1e6).weighted(1, 1, 1, 1, 0)).prototypes(),
        trial.fit(Examples.column(0, 1, 10, 11)).prototypes(),
        1e-12);

    Examples plane = rectangles().map(value -> value / 100);
    Fitted with =
        trial.fit(
            Examples.of(
                    Numbers.rows(9, row -> row < 8 ? plane.rows()[row] : new double[] {1e6, -3e6}))
                .weighted(1, 1, 1, 1, 1, 1, 1, 1, 0));
    Fitted without = trial.fit(plane);
    assertClose(with.prototypes(), without.prototypes(), 1e-12);
    assertRelative(with.summary().objective(), without.summary().objective(), 1e-12);
  }

  @Test
  void aGivenStartKeepsItsOrder() {
    Examples data = Examples.column(0, 1, 9, 10);
    assertThat(Trial.of("k=2").from(column(9, 1)).fit(data).prototypes()[0][0])
        .isBetween(9.0, 10.0);
    assertThatThrownBy(() -> Trial.of("k=2").from(column(9, 1, 5)).fit(data))
        .isInstanceOf(SettingException.class)
        .hasMessageContainingAll("k is 2", "3 prototypes");
  }

  @Test
  void accelerationReachesThePlainObjectiveInFewerPasses() {
    Examples data =
        Examples.around(new double[][] {{0, 0}, {2, 0}, {0, 2}, {2, 2}, {4, 1}}, 400, 3);
    Trial trial = Trial.of("initRows=1,2,3,4,5 tol=1e-8 maxIter=5000");
    Summary fast = trial.fit(data).summary();
    Summary plain = trial.and("accelerate=false").fit(data).summary();
    assertRelative(fast.objective(), plain.objective(), 1e-10);
    assertThat(2 * fast.run().passes()).isLessThan(plain.run().passes());
    double[] history = fast.objectiveHistory();
    assertThat(IntStream.range(1, history.length))
        .allMatch(update -> history[update] <= history[update - 1] * (1 + 1e-12));
  }
}
