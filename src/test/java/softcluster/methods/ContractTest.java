package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Summary;
import softcluster.internal.fit.VectorPredictor;
import softcluster.internal.index.Interpretation;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.catalogue.Rules;
import softcluster.internal.method.curves.Autocorrelations;
import softcluster.internal.method.robust.Medoids;
import softcluster.internal.util.Bytes;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Json;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.ForwardingRows;
import softcluster.testing.Trial;

/**
 * What every method must do, alone and with every rule, prototype and robustness that it admits.
 */
class ContractTest {
  private static final double ROUNDING = 1e-8;
  private static final List<String> RULES = Rules.RULE.choices();
  private static final List<String> ROBUSTNESS =
      List.of(
          "",
          "noise=true",
          "trim=0.1",
          "exponential=true",
          "noise=true exponential=true",
          "trim=0.1 exponential=true");

  static List<String> methods() {
    return Stream.concat(
            Specimens.methods().map(spec -> "method=" + spec.name()),
            Stream.of(
                "curves=bspline",
                "curves=fpca method=gk",
                "method=k-prototypes learnMismatch=true",
                "method=k-prototypes prototype=mode",
                "method=time-varying constraint=pointwise",
                "method=relational dissimilarity=gower",
                "method=relational dissimilarity=geodesic",
                "method=relational dissimilarity=manhattan noise=true",
                "method=relational dissimilarity=kernel",
                "method=relational dissimilarity=dtw",
                "method=relational dissimilarity=dtw prototype=mean scale=rows",
                "method=relational prototype=medoid",
                "method=relational prototype=medoid dissimilarity=gower noise=true",
                "method=relational prototype=medoid huber=true",
                "method=relational prototype=medoid rule=pfcm",
                "curves=acf lags=4",
                "huber=true",
                "method=lr huber=true trim=0.1",
                "method=medoids huber=true",
                "method=ifcm-gk huber=true",
                "method=minkowski order=1.5 power=0.75",
                "method=gaussian-mixture covariance=shared",
                "method=gaussian-mixture covariance=diagonal",
                "method=tclust covariance=spherical equalShares=true",
                "method=gk trim=0.1",
                "method=l1 prototype=medoid",
                "method=double noise=true"))
        .toList();
  }

  /**
   * Each method with every choice that it does not refuse. A method under a rule's name is left
   * out, since it is fcm with that rule.
   */
  static Stream<String> combinations() {
    return Specimens.methods()
        .filter(spec -> !RULES.contains(spec.name()))
        .flatMap(
            spec ->
                RULES.stream()
                    .flatMap(
                        rule ->
                            ROBUSTNESS.stream()
                                .flatMap(
                                    robustness ->
                                        Stream.of("", "prototype=medoid")
                                            .filter(
                                                medoid ->
                                                    medoid.isEmpty()
                                                        || (!spec.name().equals("medoids")
                                                            && (rule.equals("power")
                                                                || robustness.isEmpty())))
                                            .map(
                                                medoid ->
                                                    "method="
                                                        + spec.name()
                                                        + " rule="
                                                        + rule
                                                        + " "
                                                        + robustness
                                                        + " "
                                                        + medoid))))
        .filter(ContractTest::isAdmitted);
  }

  /**
   * Only a refusal of the settings leaves a combination out. Any other exception fails the test.
   */
  private static boolean isAdmitted(String settings) {
    try {
      return Trial.of(settings).resolved() != null;
    } catch (SettingException refused) {
      return false;
    }
  }

  /** A few plain updates from fixed rows, so that two runs take the same path. */
  private static Trial briefly(String settings) {
    return Trial.of(settings + " maxIter=4 tol=0 accelerate=false " + Specimens.startRows());
  }

  private static Examples data(Trial trial) {
    return trial.resolved().encoder() instanceof Autocorrelations.Finder
        ? Specimens.series()
        : Specimens.of(trial);
  }

  private static double[][] results(Fitted model, Examples data) {
    Predictor predictor = model.predictor();
    Predictor.Session session = predictor.open();
    List<double[]> results = new ArrayList<>();
    data.blocks(
            0,
            data.size(),
            new RowRules(model.layout(), Missing.PARTIAL, model.model().rules().own()))
        .forEachRemaining(
            block -> {
              session.score(block);
              IntStream.range(0, block.rows())
                  .forEach(row -> results.add(Trial.allResults(model, session, row)));
            });
    return results.toArray(double[][]::new);
  }

  private static void assertSame(Fitted actual, Fitted expected, Examples data) {
    assertRelative(actual.summary().objective(), expected.summary().objective(), ROUNDING);
    assertClose(results(actual, data), results(expected, data), ROUNDING);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void findsTheGroupsWithNothingButK(String settings) {
    Trial trial = Trial.of(settings + " k=3");
    Examples data = data(trial);
    Fitted model = trial.fit(data);
    assertSound(model, data);
    assertThat(model.summary().converged()).isTrue();
    assertThat(Trial.agreement(model, "adjustedRand")).isGreaterThan(0.7);
  }

  /** A refusal drops a combination in silence, so one that is too wide shows only here. */
  @Test
  void theCombinationsDoNotDwindle() {
    assertThat(combinations().count()).isGreaterThanOrEqualTo(950);
  }

  /** Enough of the combinations for every two choices that go together to meet at least once. */
  static List<String> pairwise() {
    List<String> all = combinations().toList();
    Map<String, Set<List<String>>> pairs = new HashMap<>();
    all.forEach(settings -> pairs.put(settings, pairsIn(settings)));
    Set<List<String>> unmet =
        pairs.values().stream().flatMap(Set::stream).collect(Collectors.toCollection(HashSet::new));
    List<String> chosen = new ArrayList<>();
    while (!unmet.isEmpty()) {
      String best =
          Collections.max(
              all,
              Comparator.comparingLong(
                  settings -> pairs.get(settings).stream().filter(unmet::contains).count()));
      chosen.add(best);
      unmet.removeAll(pairs.get(best));
    }
    return chosen;
  }

  private static Set<List<String>> pairsIn(String settings) {
    List<String> choices = List.of(settings.strip().split(" +", -1));
    Set<List<String>> pairs = new HashSet<>();
    for (int one = 0; one < choices.size(); one++) {
      for (int other = 0; other < one; other++) {
        pairs.add(List.of(choices.get(one), choices.get(other)));
      }
    }
    return pairs;
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("pairwise")
  void keepsTheContractWithEveryPairOfParts(String settings) {
    keepsTheContract(settings);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void keepsTheContract(String settings) {
    Trial trial = briefly(settings);
    Examples data = data(trial);
    Fitted model = trial.fit(data);
    assertSound(model, data);
    assertDescends(model);
    assertSame(trial.inPartitions(5).plainKernel().fit(data), model, data);

    Fitted loaded = model.reopened();
    double[][] results = results(model, data);
    assertThat(results(loaded, data)).isDeepEqualTo(results);
    var alone = new VectorPredictor(loaded.model());
    for (int row = 0; row < data.size(); row += 20) {
      assertThat(
              alone.<double[]>score(
                  data.rows()[row], Missing.ERROR, session -> Trial.allResults(model, session, 0)))
          .as("a row scored alone")
          .isEqualTo(results[row]);
    }
    assertThat(Json.write(loaded.summary())).isEqualTo(Json.write(model.summary()));

    Examples doubled =
        data.pick(
            IntStream.concat(
                    IntStream.range(0, data.size()),
                    IntStream.range(0, data.size()).filter(row -> row % 4 == 0))
                .toArray());
    Fitted weighted =
        trial.fit(data.weighted(Numbers.vector(data.size(), row -> row % 4 == 0 ? 2 : 1)));
    if (!(weighted.resolved().method() instanceof Composition parts
        && parts.prototype() instanceof Medoids medoids
        && !medoids.quadratic())) {
      // The exception: such medoids are chosen among 60 candidate rows, and a copy takes up a
      // place.
      assertSame(weighted, trial.fit(doubled), data);
    }
  }

  /**
   * One method for each set of parts on each kind of data. The rule is ignored, since it sees only
   * costs, and so are curves, which are encoded as a few numbers.
   */
  static Collection<String> wideMethods() {
    Map<List<Object>, String> byParts = new LinkedHashMap<>();
    for (String settings : methods()) {
      ResolvedMethod resolved = Trial.of(settings).resolved();
      List<Object> parts = new ArrayList<>(List.of(resolved.kind()));
      resolved.method().parts().stream()
          .filter(part -> !(part instanceof Rule))
          .forEach(part -> parts.add(part.getClass()));
      if (!settings.startsWith("curves=")) {
        byParts.putIfAbsent(parts, settings);
      }
    }
    return byParts.values();
  }

  /** The plain kernel takes only differences, and so defines what the products must give. */
  @ParameterizedTest
  @MethodSource("wideMethods")
  void givesByMatrixProductsWhatItGivesByDifferences(String settings) {
    Trial trial =
        Trial.of(settings + " maxIter=2 tol=0 accelerate=false " + Specimens.startRows(10));
    trial = settings.contains("relational") ? trial.and("landmarks=60") : trial;
    Examples data = Specimens.wide(trial);

    Fitted model = trial.fit(data);
    Fitted plain = trial.inPartitions(3).plainKernel().fit(data);

    assertThat(Kernels.Choice.SINGLE.tile(model.scaler()).takesFloats(10))
        .as("the rows are wide enough for the panels")
        .isTrue();
    assertSame(model, plain, data);
    assertClose(
        numbersIn(model.summary().interpretation()),
        numbersIn(plain.summary().interpretation()),
        ROUNDING);
  }

  /** The shares of the scatter, which come from a pass of their own. */
  private static double[] numbersIn(@Nullable Interpretation interpretation) {
    return interpretation == null || interpretation.cells() == null
        ? new double[0]
        : Numbers.join(interpretation.cells().get("CTR"));
  }

  /** Rows whose passes and sums travel as bytes, as they do between a driver and its executors. */
  private static final class Remote extends ForwardingRows {
    Remote(Rows rows) {
      super(rows);
    }

    private record Task<S extends Serializable>(byte[] pass) implements Serializable {
      private Aggregation<S> unpacked() {
        return Bytes.unpack(pass);
      }

      Aggregation.Accumulator<byte[]> start() {
        Aggregation.Accumulator<S> sums = unpacked().starter().start();
        return new Aggregation.Accumulator<>(sums.add(), () -> Bytes.of(sums.finish().get()));
      }

      byte[] merge(byte[] earlier, byte[] later) {
        return Bytes.of(unpacked().merger().apply(Bytes.unpack(earlier), Bytes.unpack(later)));
      }
    }

    @Override
    public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
      var task = new Task<S>(Bytes.of(aggregation));
      return Bytes.unpack(
          rows.aggregate(new Aggregation<>(aggregation.purpose(), task::start, task::merge)));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void losesNothingWhenItsPassesTravelAsBytes(String settings) {
    Trial trial = briefly(settings).and("maxIter=2").inPartitions(2);
    Examples data = data(trial);

    Fitted remote = trial.fit(new Remote(trial.rows(data)), trial.layout(data));

    assertThat(Json.write(remote.state())).isEqualTo(Json.write(trial.fit(data).state()));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("methods")
  void givesOnSparkWhatItGivesInMemory(String settings) {
    Trial trial = briefly(settings).and("maxIter=2").inPartitions(2);
    Examples data = data(trial);

    Fitted onSpark = trial.spark().fit(data);

    assertThat(onSpark.summary().run().engine()).isEqualTo("spark");
    assertThat(Json.write(onSpark.state())).isEqualTo(Json.write(trial.fit(data).state()));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void refusesBadInputClearly(String settings) {
    Trial trial = Trial.of(settings + " k=3");
    Examples data = data(trial);
    assertThatThrownBy(() -> trial.fit(data.pick(0, 50)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("k is 3")
        .hasMessageContaining("2 rows");
    assertThatThrownBy(() -> trial.fit(data.pick(0, 50, 0, 50, 0, 50)))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("2 distinct rows");
    data.rows()[16][1] = Double.POSITIVE_INFINITY;
    assertThatThrownBy(() -> trial.fit(data))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("Row 17", "'x1'", "Infinity");
  }

  private static void assertSound(Fitted model, Examples data) {
    Set<Scores.Kind> outputKinds = model.resolved().method().outputKinds();
    int shares = model.state().k() + (outputKinds.contains(Scores.Kind.NOISE) ? 1 : 0);
    for (double[] row : results(model, data)) {
      assertThat(Arrays.stream(row).allMatch(value -> value >= 0 && value <= 1 + ROUNDING))
          .as(Arrays.toString(row))
          .isTrue();
      if (outputKinds.contains(Scores.Kind.MEMBERSHIP)) {
        assertThat(Numbers.sum(Arrays.copyOf(row, shares))).isCloseTo(1, within(ROUNDING));
      }
    }
    try (Rows rows = new Trial(model.settings(), 3, false, Kernels.Choice.FASTEST).rows(data)) {
      Summary predicted = model.predict(rows);
      assertRelative(predicted.objective(), model.summary().objective(), ROUNDING);
      assertThat(predicted.sizes()).isEqualTo(model.summary().sizes());
    }
  }

  private static void assertDescends(Fitted model) {
    double[] history = model.summary().objectiveHistory();
    // While a floor binds the update is no longer a minimiser, so the specimens must reach none.
    assertThat(Trial.warningCodes(model)).doesNotContain("regularised");
    if (model.resolved().spec().whyObjectiveMayRise().isEmpty()) {
      for (int update = 1; update < history.length; update++) {
        assertThat(history[update])
            .as("J in %s", Arrays.toString(history))
            .isLessThanOrEqualTo(history[update - 1] + 1e-12 * Math.abs(history[update - 1]));
      }
    }
  }
}
