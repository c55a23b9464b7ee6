package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.fit.Summary;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Scores;
import softcluster.internal.method.categorical.Indicators;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Json;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Run;
import softcluster.testing.Trial;

class GoldenTest {
  private static final double ABSOLUTE = 1e-7;
  private static final double RELATIVE = 1e-8;
  private static final Map<String, String> INDICES =
      Map.ofEntries(
          Map.entry("PC", "partitionCoefficient"),
          Map.entry("PE", "partitionEntropy"),
          Map.entry("MPC", "modifiedPartitionCoefficient"),
          Map.entry("XB", "xieBeni"),
          Map.entry("SIL", "silhouette"),
          Map.entry("SIL_F", "fuzzySilhouette"),
          Map.entry("RI_F_min", "campelloRand"),
          Map.entry("ARI_F_min", "campelloAdjustedRand"),
          Map.entry("JACCARD_F_min", "campelloJaccard"),
          Map.entry("RI_F_product", "campelloRandProduct"),
          Map.entry("ARI_F_product", "campelloAdjustedRandProduct"),
          Map.entry("JACCARD_F_product", "campelloJaccardProduct"));

  /** The keys of "extra" that are details of the summary, under our names. */
  private static final Map<String, String> DETAILS =
      Map.of(
          "norm_matrices",
          "normMatrices",
          "omega",
          "omega",
          "center_weight",
          "centreWeight",
          "spread",
          "spread",
          "column_memberships",
          "columnMemberships");

  /** The keys of "extra" that are compared with nothing, each with the reason. */
  private static final Map<String, String> NOT_COMPARED =
      Map.of(
          "peer_objective", "records a peer's mistake",
          "total_variance", "describes the data; the typicalities that it scales are compared",
          "start_column_memberships", "is part of the start",
          "table_columns", "names the columns of the input",
          "categories", "names the shares in distributions",
          "figure5_rows", "names the rows of figure5_memberships");

  static List<String> names() throws IOException {
    return Golden.names();
  }

  @ParameterizedTest
  @MethodSource("names")
  void inMemory(String name) throws IOException {
    Golden golden = Golden.load(name);
    check(golden, golden.trial());
  }

  @ParameterizedTest
  @MethodSource("names")
  void byPlainAlternationOnThePlainKernel(String name) throws IOException {
    Golden golden = Golden.load(name);
    check(golden, golden.trial().and("accelerate=false").plainKernel());
  }

  /**
   * Each takes hundreds of Spark jobs. These five stand for a plain pass, matrices, quantiles,
   * ranked rows and an encoding, and {@link ContractTest} runs every method briefly on Spark.
   */
  @Tag("cluster")
  @ParameterizedTest
  @ValueSource(
      strings = {"fcm-iris-m2", "gk-noise-iris", "ref-trimmed-iris", "medoids-iris", "fanny-iris"})
  void onSpark(String name) throws IOException {
    Golden golden = Golden.load(name);
    check(golden, golden.trial().spark().inPartitions(2));
  }

  private static void check(Golden golden, Trial trial) {
    Examples data = golden.data();
    Fitted model = trial.fit(data);
    Summary summary = model.summary();
    JsonNode file = golden.file();
    assertRelative(summary.objective(), file.get("objective").asDouble(), RELATIVE);
    if (file.hasNonNull("prototypes")) {
      assertClose(golden.prototypes(model), Run.matrix(file.get("prototypes")), ABSOLUTE);
    }
    Examples head = data.pick(IntStream.range(0, 10).toArray());
    boolean hasNoise =
        model.predictor().outputs().stream().anyMatch(output -> output.kind() == Scores.Kind.NOISE);
    if (file.hasNonNull("memberships_head")) {
      double[][] memberships = Trial.memberships(model, head);
      assertClose(
          hasNoise
              ? Numbers.rows(
                  10,
                  row -> Numbers.join(memberships[row], Trial.results(model, head, "noise")[row]))
              : memberships,
          Run.matrix(file.get("memberships_head")),
          ABSOLUTE);
    }
    if (file.hasNonNull("typicalities_head")) {
      assertClose(
          Trial.results(model, head, "typicality"),
          Run.matrix(file.get("typicalities_head")),
          ABSOLUTE);
    }
    // The goldens count a trimmed row in its top cluster, and we do not; those rows are checked one
    // by one below.
    if (file.hasNonNull("sizes") && !golden.params().has("trim")) {
      assertThat(
              LongStream.concat(
                      Arrays.stream(summary.sizes()),
                      hasNoise ? LongStream.of(summary.outliers().rows()) : LongStream.empty())
                  .toArray())
          .isEqualTo(Json.convert(file.get("sizes"), long[].class));
    }
    INDICES.forEach(
        (key, ours) -> {
          if (file.path("indices").has(key)) {
            assertThat((key.contains("_F_") ? summary.agreement() : summary.validity()).get(ours))
                .as(ours)
                .isCloseTo(file.get("indices").get(key).asDouble(), within(ABSOLUTE));
          }
        });
    golden.extra().fieldNames().forEachRemaining(key -> checkExtra(key, golden, model, data));
  }

  private static void checkExtra(String key, Golden golden, Fitted model, Examples data) {
    JsonNode extra = golden.extra();
    JsonNode expected = extra.get(key);
    JsonNode details =
        Json.convert(
            Objects.requireNonNullElse(model.summary().details(), Map.of()), JsonNode.class);
    if (DETAILS.containsKey(key)) {
      assertClose(flat(details.required(DETAILS.get(key))), flat(expected), ABSOLUTE);
      return;
    }
    switch (key) {
      case "medoid_rows" ->
          assertThat(flat(details.required("medoidRows")))
              .isEqualTo(Numbers.map(flat(expected), row -> row + 1));
      case "trimmed_rows" ->
          assertThat(
                  IntStream.range(0, data.size())
                      .filter(row -> Trial.cluster(model, data.rows()[row]) == -1)
                      .asDoubleStream()
                      .toArray())
              .containsExactlyInAnyOrder(flat(expected));
      case "modes" -> assertThat(Numbers.join(model.prototypes())).containsExactly(keys(expected));
      case "distributions" ->
          assertClose(
              distributions(model, data, extra.required("categories")), flat(expected), ABSOLUTE);
      case "covariances" -> assertClose(covariances(model), flat(expected), ABSOLUTE);
      case "priors" ->
          assertClose(
              priors(model, data, golden.params().required("m").asDouble()),
              flat(expected),
              ABSOLUTE);
      case "memberships_first_row" ->
          assertClose(
              Trial.memberships(model.with(Settings.PER_VARIABLE, true), data.pick(0))[0],
              flat(expected),
              ABSOLUTE);
      case "coefficients_first_row" ->
          assertClose(coefficientsOfFirstRow(golden, model, data), flat(expected), ABSOLUTE);
      case "figure5_memberships" ->
          assertClose(
              Trial.memberships(
                  model, data.pick(Json.convert(extra.required("figure5_rows"), int[].class))),
              Run.matrix(expected),
              ABSOLUTE);
      case "unclear_count" ->
          assertThat(
                  Arrays.stream(Trial.memberships(model, data))
                      .filter(row -> Numbers.max(row) < 0.5))
              .hasSize(expected.asInt());
      default -> assertThat(NOT_COMPARED).as("the keys that no check reads").containsKey(key);
    }
  }

  /** Examples hold categories by key, without their names. */
  private static double[] keys(JsonNode names) {
    return names.isArray()
        ? Numbers.join(Numbers.rows(names.size(), at -> keys(names.get(at))))
        : new double[] {Categories.key(names.asText())};
  }

  /** By cluster, then by variable, then in the order of the golden's categories. */
  private static double[] distributions(Fitted model, Examples data, JsonNode categories) {
    var indicators = (Indicators) model.encoding();
    // The coded columns are the numbers, and then the categories of each variable in turn.
    int start = data.columns().size() - data.categorical().size();
    List<Integer> columns = new ArrayList<>();
    int variable = 0;
    for (List<Category> known : indicators.categories()) {
      if (!known.isEmpty()) {
        List<Double> ours = known.stream().map(Category::key).toList();
        double[] theirs = keys(categories.required(variable++));
        assertThat(ours)
            .containsExactlyInAnyOrderElementsOf(Arrays.stream(theirs).boxed().toList());
        for (double key : theirs) {
          columns.add(start + ours.indexOf(key));
        }
        start += ours.size();
      }
    }
    return Arrays.stream(model.state().prototypes())
        .map(model.scaler()::toRow)
        .flatMapToDouble(coded -> columns.stream().mapToDouble(column -> coded[column]))
        .toArray();
  }

  /** The norm matrices of Gath and Geva are the inverses of the covariances. */
  private static double[] covariances(Fitted model) {
    return model.summary().detail(Detail.NormMatrices.class).orElseThrow().normMatrices().stream()
        .flatMapToDouble(norm -> Arrays.stream(Numbers.join(Matrices.inverse(norm))))
        .toArray();
  }

  /** Each cluster's share of the sum of u^m. */
  private static double[] priors(Fitted model, Examples data, double m) {
    double[][] memberships = Trial.memberships(model, data);
    return Numbers.shares(
        Numbers.columnSums(
            Numbers.rows(data.size(), row -> Numbers.map(memberships[row], u -> Math.pow(u, m)))));
  }

  /** A prototype that starts on a row and is never updated has that row's coefficients. */
  private static double[] coefficientsOfFirstRow(Golden golden, Fitted model, Examples data) {
    return golden
        .prototypes(
            golden
                .trial()
                .from(Arrays.copyOf(data.rows(), model.state().k()))
                .and("maxIter=0")
                .fit(data))[0];
  }

  private static double[] flat(JsonNode node) {
    return node.isArray()
        ? Numbers.join(Numbers.rows(node.size(), at -> flat(node.get(at))))
        : new double[] {node.asDouble()};
  }
}
