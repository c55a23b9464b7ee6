package softcluster.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static softcluster.operations.Results.IRIS;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.spark.ml.feature.Binarizer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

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
  void aModelIsPlainJson() throws IOException {
    Map<Path, String> files = Results.contents(model);
    assertThat(files).containsOnlyKeys(Path.of("data/model.json"), Path.of("metadata/part-00000"));
    for (String line : String.join("", files.values()).lines().toList()) {
      assertThat(new ObjectMapper().readTree(line).isObject()).isTrue();
    }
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
