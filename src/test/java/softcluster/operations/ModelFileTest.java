package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static softcluster.operations.Results.IRIS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.spark.ml.feature.Binarizer;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.io.ModelStore;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.Numbers;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

class ModelFileTest {
  @TempDir Path directory;
  private Path model;
  private Path data;

  @BeforeEach
  void fit() {
    Run.of("fit", IRIS, "-k 3 --method gk --output", directory.resolve("fit")).succeeded();
    model = directory.resolve("fit/model");
    data = model.resolve("data/model.json");
  }

  /** By the command line and by the library, in the same words. */
  private void assertRefused(String... parts) {
    Path output = directory.resolve("scored");
    Run run = Run.of("predict", IRIS, "--model", model, "--output", output);
    run.refused(3, parts);
    assertThat(run.err()).contains(model.toString());
    assertThat(output).doesNotExist();
    assertThatThrownBy(
            () -> FuzzyClusteringModel.read().session(SharedSpark.session()).load(model.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(parts);
  }

  private static void edit(Path file, String old, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).contains(old);
    Files.writeString(file, text.replace(old, replacement));
  }

  @Test
  void aModelIsJsonAndPlainDoubles() throws IOException {
    assertThat(Results.contents(model).keySet().stream().map(Path::toString))
        .containsExactly(
            "data/model.bin",
            "data/model.json",
            "data/summary.bin",
            "data/summary.json",
            "metadata/part-00000");
    JsonNode summary =
        new ObjectMapper().readTree(Files.readAllLines(model.resolve("data/summary.json")).get(1));
    assertThat(summary.get("prototypes")).hasToString("[\"matrix\",3,4]");

    double[] first = new double[12];
    ByteBuffer.wrap(Files.readAllBytes(model.resolve("data/summary.bin")))
        .order(ByteOrder.LITTLE_ENDIAN)
        .asDoubleBuffer()
        .get(first);
    assertThat(first)
        .isEqualTo(Numbers.join(Run.matrix(Run.summary(model.getParent()).get("prototypes"))));
  }

  @Test
  void matricesThatAreCutAlteredOrMissingAreRefused() throws IOException {
    Path matrices = model.resolve("data/model.bin");
    byte[] whole = Files.readAllBytes(matrices);
    Files.write(matrices, Arrays.copyOf(whole, whole.length - 1));
    assertRefused("cut short or damaged");
    whole[whole.length / 2] ^= 1;
    Files.write(matrices, whole);
    assertRefused("cut short or damaged");
    Files.delete(matrices);
    assertRefused("cut short or damaged");
  }

  /**
   * Prototype i is 2 in column i, and a row that is 2 in column 7 and 1 in the last is at squared
   * distances of 1 from prototype 7 and 9 from the other 319.
   */
  @Test
  @Tag("exhaustive")
  void aModelAtTheLimitOfCellsSavesLoadsAndScores() throws IOException {
    int width = 100_000;
    Layout layout =
        Layout.of(Layout.Kind.NUMBER, IntStream.range(0, width).mapToObj(at -> "x" + at).toList());
    double[] ones = Numbers.vector(width, at -> 1);
    var large =
        new Model(
            Trial.of("k=320 m=2").resolved().settings(),
            new Encoding.Identity(layout),
            new Scaler(
                layout,
                IntStream.range(0, width).toArray(),
                new double[width],
                ones,
                ones,
                ones,
                320),
            ModelState.NONE.withPrototypes(
                Numbers.matrix(320, width, (cluster, at) -> cluster == at ? 2 : 0)),
            InputSchema.NONE,
            "fcm");
    Location place = Storage.fromEnvironment().locate(model.toString());
    ModelStore.save(
        place,
        new ModelStore.Stage(
            "large", Map.of(), new FittedModel(large, ModelStore.load(place).fitted().summary())));

    assertThat(Files.size(model.resolve("data/model.bin"))).isBetween(256_000_000L, 260_000_000L);
    FuzzyClusteringModel loaded =
        FuzzyClusteringModel.read().session(SharedSpark.session()).load(model.toString());
    assertThat(
            loaded
                .predictProbability(
                    Vectors.sparse(width, new int[] {7, width - 1}, new double[] {2, 1}))
                .apply(7))
        .isCloseTo(1 / (1 + 319.0 / 9), within(1e-12));
  }

  @Test
  void aModelCutAnywhereIsRefused() throws IOException {
    String whole = Files.readString(data);
    int envelope = whole.indexOf('\n');
    for (int length :
        new int[] {
          0, 1, envelope - 1, envelope, envelope + 1, whole.length() / 2, whole.length() - 2
        }) {
      Files.writeString(data, whole.substring(0, length));
      assertRefused("cut short or damaged");
    }
  }

  @Test
  void anAlteredNumberIsRefused() throws IOException {
    edit(data, "\"m\":2.0", "\"m\":3.0");
    assertRefused("cut short or damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"data/model.json", "metadata/part-00000"})
  void aMissingFileIsRefused(String name) throws IOException {
    Files.delete(model.resolve(name));
    assertRefused("incomplete or damaged");
  }

  @Test
  void metadataCutShortIsRefused() throws IOException {
    Files.writeString(model.resolve("metadata/part-00000"), "{\"class\":\"softcl");
    assertRefused("incomplete or damaged");
  }

  @Test
  void aNewerFormatIsRefusedByItsVersion() throws IOException {
    Files.writeString(
        data, "{\"format\":\"softcluster-model\",\"formatVersion\":99,\"writtenBy\":\"7.1.0\"}\n");
    assertRefused("format version 99", "softcluster 7.1.0", "Upgrade");
  }

  @Test
  void aMethodFromALaterReleaseIsRefusedByItsName() throws IOException {
    List<String> lines = Files.readAllLines(data);
    String content = lines.get(1).replace("\"gk\"", "\"gk-2040\"");
    var checksum = new CRC32();
    checksum.update(content.getBytes(UTF_8));
    Files.write(
        data,
        List.of(
            lines.get(0).replaceFirst("(?<=\"checksum\":)\\d+", "" + checksum.getValue()),
            content));
    assertRefused("needs a later softcluster", "gk-2040");
  }

  @Test
  void anotherStageIsRefusedByItsClass() throws IOException {
    new Binarizer().write().session(SharedSpark.session()).overwrite().save(model.toString());
    assertRefused("is not a softcluster model", "Binarizer");
  }

  @Test
  void otherJsonIsRefused() throws IOException {
    Files.writeString(data, "{\"centers\": [[1, 2]]}\n");
    assertRefused("is not a softcluster model");
  }

  @Test
  void aSerialisedJavaObjectIsNeverRead() throws IOException {
    try (var out = new ObjectOutputStream(Files.newOutputStream(data))) {
      out.writeObject(new Tripwire());
    }
    assertRefused("damaged");
  }

  private static final class Tripwire implements Serializable {
    private Object readResolve() {
      throw new AssertionError("deserialised");
    }
  }
}
