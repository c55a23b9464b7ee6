package softcluster.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.InputSchema;
import softcluster.internal.fit.Document;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.io.ModelStore;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.BinaryArrays;
import softcluster.internal.util.Json;
import softcluster.local.LocalModel;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/**
 * A model of each family as it was saved, with the rows that it was fitted on and the memberships
 * that it gave them. Every later version must open these and give the same. Add to them; never
 * write them again.
 */
class StoredModelsTest {
  private static final Path STORED = Path.of("src/test/resources/models");

  @TempDir Path folder;

  static List<Path> fits() throws IOException {
    try (Stream<Path> files = Files.walk(STORED, 2)) {
      return files.filter(path -> Files.isDirectory(path.resolve("model"))).sorted().toList();
    }
  }

  /** The cluster, and all that follows it. */
  private static double[][] results(Path fit) {
    List<List<String>> lines = Examples.cells(fit.resolve("memberships.csv"));
    int first = lines.get(0).indexOf("cluster");
    return lines.stream()
        .skip(1)
        .map(line -> line.stream().skip(first).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("fits")
  void predictsAsItDid(Path fit) {
    Run.of("predict", fit.resolve("rows.csv"), "--model", fit, "--output", folder.resolve("out"))
        .succeeded();
    assertClose(results(folder.resolve("out")), results(fit), 1e-9);
  }

  @ParameterizedTest
  @MethodSource("fits")
  void opensInSparkWithItsSummary(Path fit) {
    SharedSpark.session();
    FuzzyClusteringModel model = FuzzyClusteringModel.load(fit.resolve("model").toString());
    double[][] saved = results(fit);
    assertThat(model.summary().clusterSizes())
        .isEqualTo(
            IntStream.range(0, model.getK())
                .mapToLong(cluster -> Arrays.stream(saved).filter(row -> row[0] == cluster).count())
                .toArray());
  }

  @ParameterizedTest
  @MethodSource("fits")
  void opensWithoutSpark(Path fit) {
    assertThat(Json.write(LocalModel.load(fit).clusterCenters()))
        .isEqualTo(Json.write(load(fit).summary().prototypes()));
  }

  @Test
  void everyFamilyHasOne() throws IOException {
    assertThat(
            fits().stream()
                .map(fit -> load(fit).summary().method())
                .map(method -> Catalogue.find(method).family()))
        .contains(MethodSpec.Family.values());
  }

  private static FittedModel load(Path fit) {
    return ModelStore.load(Storage.fromEnvironment().locate(fit.toString())).fitted();
  }

  /**
   * This fails if a value is lost, or if the renaming of a class or a field has changed what is
   * stored.
   */
  @ParameterizedTest
  @MethodSource("fits")
  void isWrittenAgainWithAllThatItHeld(Path fit) throws IOException {
    Fitted again = Fitted.of(load(fit)).reopened();
    ObjectNode written = content(ModelFormat.of(again.model()));
    written.set("summary", content(ModelFormat.of(again.summary())));
    // These kinds of columns were numbers with a check, which now belongs to the encoder.
    JsonNode stored =
        Json.parse(
            Files.readAllLines(fit.resolve("model/data/model.json"))
                .get(1)
                .replaceAll(
                    "\"kind\":\"(NON_NEGATIVE|DIRECTION|PROFILE)\"", "\"kind\":\"NUMBER\""));

    assertThat(written.remove("askedMethod")).isEqualTo(stored.at("/summary/method"));
    if (!stored.has("input")) {
      assertThat(written.remove("input")).isEqualTo(Json.parse(Json.write(InputSchema.NONE)));
    }
    assertThat((Object) written).isEqualTo(stored);
  }

  /** A document's content with its matrices in their places, as versions 1 and 2 had it. */
  static ObjectNode content(Document document) throws IOException {
    var text = new ByteArrayOutputStream();
    var binary = new ByteArrayOutputStream();
    document.writeText(text);
    document.writeBinary(binary);
    JsonNode tree = Json.parse(text.toString(UTF_8).lines().toList().get(1));
    return (ObjectNode)
        Json.parse(
            Json.write(BinaryArrays.restore(tree, new ByteArrayInputStream(binary.toByteArray()))));
  }
}
