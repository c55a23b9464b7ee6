package softcluster.methods;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Detail;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Run;
import softcluster.testing.Trial;

/** A golden fixed point, translated into our settings and columns. */
record Golden(String name, JsonNode file) {
  private static final Path HERE = Path.of("src/test/resources/golden");
  private static final Map<String, String> SETTINGS =
      Map.ofEntries(
          Map.entry("k", "k"),
          Map.entry("m", "m"),
          Map.entry("temperature", "temperature"),
          Map.entry("row_temperature", "temperature"),
          Map.entry("beta", "beta"),
          Map.entry("beta_rows", "beta"),
          Map.entry("beta_columns", "columnBeta"),
          Map.entry("noise_cost", "noiseCost"),
          Map.entry("noise_costs", "cellNoiseCosts"),
          Map.entry("trim", "trim"),
          Map.entry("exp_gamma", "exponentialRate"),
          Map.entry("shrinkage", "shrinkage"),
          Map.entry("max_condition", "maxCondition"),
          Map.entry("volumes", "volumes"),
          Map.entry("eta", "eta"),
          Map.entry("a", "membershipWeight"),
          Map.entry("b", "typicalityWeight"),
          Map.entry("gamma", "repulsion"),
          Map.entry("c", "columnClusters"),
          Map.entry("l", "columnM"),
          Map.entry("column_temperature", "columnTemperature"),
          Map.entry("categorical_weight", "categoricalWeight"),
          Map.entry("constraint", "constraint"));

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(HERE)) {
      return Stream.concat(
              files
                  .map(file -> file.getFileName().toString())
                  .filter(name -> name.endsWith(".json"))
                  .map(name -> name.replace(".json", "")),
              Files.readAllLines(HERE.resolve("elsewhere.txt")).stream())
          .sorted()
          .toList();
    }
  }

  static Golden load(String name) throws IOException {
    Path here = HERE.resolve(name + ".json");
    return new Golden(
        name,
        new ObjectMapper()
            .readTree(
                (Files.exists(here) ? here : Examples.reference("golden/" + name + ".json"))
                    .toFile()));
  }

  JsonNode params() {
    return file.get("params");
  }

  JsonNode extra() {
    return file.path("extra");
  }

  private String blocks() {
    return params().path("blocks").asText();
  }

  private static List<String> texts(JsonNode list) {
    return StreamSupport.stream(list.spliterator(), false).map(JsonNode::asText).toList();
  }

  String method() {
    boolean intervals = file.get("data").asText().startsWith("city");
    return switch (file.get("method").asText()) {
      case "fcm" -> intervals ? "ifcm" : "fcm";
      case "l1" ->
          !intervals
              ? "l1"
              : blocks().startsWith("lower") ? "interval-cityblock" : "interval-hausdorff";
      case "lr" ->
          intervals ? "interval-weighted" : params().has("mahalanobis") ? "lr-mahalanobis" : "lr";
      case "pcm93" -> "pcm";
      case "repulsion" -> "pcm-repulsion";
      case "categorical" ->
          params().has("categorical")
              ? "k-prototypes"
              : params().get("categorical_prototype").asText().equals("mode")
                  ? "k-modes"
                  : "fuzzy-centroids";
      default -> file.get("method").asText();
    };
  }

  Examples data() {
    List<String> columns = texts(file.get("columns"));
    String set = file.get("data").asText().replace(".csv", "");
    Examples data =
        Examples.named(
            set,
            columns,
            set.equals("house-votes") ? columns : texts(params().path("categorical")));
    if (method().equals("cooccurrence")) {
      return counts(data);
    }
    if (params().has("rows")) {
      return data.pick(
          IntStream.range(0, data.size())
              .filter(row -> Arrays.stream(data.rows()[row]).noneMatch(Double::isNaN))
              .toArray());
    }
    if (params().has("row_weights")) {
      return data.weighted(Numbers.vector(data.size(), row -> 1 + row % 3));
    }
    if (params().has("nerf")) {
      double[][] rows = data.rows();
      return Examples.of(
          Numbers.matrix(
              rows.length,
              rows.length,
              (row, other) ->
                  Numbers.max(
                      Numbers.map(Numbers.minus(rows[row], rows[other]), gap -> gap * gap))));
    }
    return file.path("standardize").asBoolean() ? data.standardised() : data;
  }

  private Examples counts(Examples votes) {
    List<String> cells = texts(extra().get("table_columns"));
    return Examples.of(
        Numbers.matrix(
            votes.size(),
            cells.size(),
            (row, at) ->
                votes.rows()[row][at / 3]
                        == Categories.key(cells.get(at).substring(cells.get(at).indexOf('=') + 1))
                    ? 1
                    : 0));
  }

  Trial trial() {
    Trial trial = Trial.of("tol=1e-12 maxIter=1500 method=" + method());
    for (String key : SETTINGS.keySet()) {
      trial =
          params().has(key)
              ? trial.and(
                  SETTINGS.get(key)
                      + "="
                      + params().get(key).toString().replaceAll("[\\[\\]\"]", ""))
              : trial;
    }
    trial =
        trial
            .and(
                params().has("temperature")
                    ? "rule=entropy"
                    : params().has("beta") || params().has("beta_rows")
                        ? "rule=polynomial"
                        : method().equals("lr") && params().has("eta") ? "rule=pfcm" : "")
            .and(params().has("medoid") ? "prototype=medoid" : "")
            .and(method().equals("interval-weighted") ? "scale=standard" : "")
            .and(
                params().has("bspline")
                    ? "curves=bspline basisSize=25 grid=1..181 domain=0..181"
                    : "")
            .and(
                params().has("dissimilarity")
                    ? "dissimilarity="
                        + (params().has("nerf") ? "given" : params().get("dissimilarity").asText())
                    : "");
    if (file.hasNonNull("start_rows") && !method().equals("cooccurrence")) {
      return trial.with(
          Settings.INIT_ROWS,
          texts(file.get("start_rows")).stream()
              .mapToInt(row -> Integer.parseInt(row) + 1)
              .toArray());
    }
    return trial.from(start());
  }

  private double[][] start() {
    double[][] given = Run.matrix(file.get("start_prototypes"));
    if (method().equals("double")) {
      return Matrices.times(
          given, Numbers.transpose(Run.matrix(extra().get("start_column_memberships"))));
    }
    if (method().equals("ifcm")) {
      return Numbers.matrix(
          given.length,
          given[0].length,
          (cluster, at) -> given[cluster][at / 2 + at % 2 * given[0].length / 2]);
    }
    if (!params().has("bspline")) {
      return given;
    }
    return Numbers.matrix(
        given.length,
        181,
        (cluster, at) -> SplineByDefinition.value(given[cluster], (at + 1) / 181.0));
  }

  /**
   * The model's prototypes in the golden's form, which lists each part of all variables in turn.
   */
  double[][] prototypes(Fitted model) {
    if (method().equals("double")) {
      return model.summary().detail(Detail.BlockMeans.class).orElseThrow().blockMeans();
    }
    if (method().equals("cooccurrence")) {
      return model.summary().prototypes();
    }
    Scaler scaler = model.scaler();
    int width = Run.matrix(file.get("prototypes"))[0].length;
    int variables = width / scaler.width();
    return Numbers.matrix(
        model.state().k(),
        width,
        (cluster, at) -> {
          double[] point = model.state().prototypes()[cluster];
          return (method().equals("interval-weighted") ? point : scaler.toRow(point))
              [at % variables * scaler.width() + at / variables];
        });
  }
}
