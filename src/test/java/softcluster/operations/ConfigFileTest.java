package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.operations.Results.IRIS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

class ConfigFileTest {
  @TempDir Path directory;

  private Run fit(String config, String options) throws IOException {
    return Run.of(
        "fit",
        IRIS,
        options,
        "--output",
        directory.resolve("out"),
        "--config",
        Files.writeString(directory.resolve("fit.properties"), config));
  }

  private JsonNode summary() {
    return Run.summary(directory.resolve("out"));
  }

  @Test
  void theExampleRuns() throws IOException {
    fit(Files.readString(Path.of("conf/fit.properties")), "").succeeded();
    assertThat(summary().get("method").asText()).isEqualTo("fcm-dfcv");
    assertThat(summary().get("k").asInt()).isEqualTo(3);
    assertThat(summary().at("/settings/scale").asText()).isEqualTo("standard");
  }

  @Test
  void keysAreFlagsOrParams() throws IOException {
    List<String> lines =
        List.of("k=3", "max-iter = 17  ", "--seed: 5", "handleInvalid=skip", "inputCols=petal_*");
    // As Notepad saves it.
    fit("\uFEFF" + String.join("\r\n", lines), "").succeeded();
    assertThat(summary().get("k").asInt()).isEqualTo(3);
    assertThat(summary().at("/settings/maxIter").asInt()).isEqualTo(17);
    assertThat(summary().at("/settings/seed").asInt()).isEqualTo(5);
    assertThat(summary().at("/settings/handleInvalid").asText()).isEqualTo("skip");
    assertThat(summary().get("variables"))
        .extracting(JsonNode::asText)
        .containsExactly("petal_length", "petal_width");
  }

  @Test
  void theCommandLineOverrulesTheFile() throws IOException {
    fit("k=3\nm=1.5", "-k 2").succeeded();
    assertThat(summary().get("k").asInt()).isEqualTo(2);
    assertThat(summary().at("/settings/m").asDouble()).isEqualTo(1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "accelerate=true,true",
    "accelerate=false,false",
    "no-accelerate=true,false",
    "no-accelerate=false,true"
  })
  void aToggleMeansWhatItSays(String line, boolean accelerated) throws IOException {
    fit(line, "-k 2").succeeded();
    assertThat(summary().at("/settings/accelerate")).isEqualTo(BooleanNode.valueOf(accelerated));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          max-itr=3       | '--max-iter'
          config=other    | fit.properties
          overwrite=yes   | must be true or false
          m=0.5           | above 1
          label=\\u12     | cannot be read
          """)
  void aWrongLineIsRefused(String line, String message) throws IOException {
    fit(line, "").refused(2, message);
  }

  @Test
  void oneOptionUnderTwoNamesIsRefused() throws IOException {
    fit("max-iter=3\nmaxIter=4", "").refused(2, "max-iter", "maxIter", "fit.properties");
  }

  @Test
  void aMissingFileIsRefused() {
    Run.of("fit", IRIS, "--config", directory.resolve("absent"))
        .refused(2, "--config", "cannot be read");
  }

  @Test
  void optionsReachTheDataSource() throws IOException {
    SharedSpark.session();
    Path rows = Files.writeString(directory.resolve("rows.txt"), "a#b\n0#0\n0#1\n9#9\n");
    Path config =
        Files.writeString(
            directory.resolve("fit.properties"),
            "format=csv\noption.sep=#\noption.header=true\nk=2");
    Run.of("fit", rows, "--config", config, "--output", directory.resolve("out")).succeeded();
    assertThat(summary().get("variables")).extracting(JsonNode::asText).containsExactly("a", "b");
  }
}
