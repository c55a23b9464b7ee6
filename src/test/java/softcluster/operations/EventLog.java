package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import softcluster.testing.Run;

/** What Spark recorded of one application: the events from which its UI is drawn. */
record EventLog(Path directory) {
  /** The options of spark-submit that make it write the log. */
  List<String> options() throws IOException {
    return Run.words(
        "--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false --conf"
            + " spark.eventLog.rolling.enabled=false --conf",
        List.of("spark.eventLog.dir=file:" + Files.createDirectories(directory)));
  }

  /** The text at a JSON pointer in each event of a kind, such as "JobStart". */
  List<String> values(String kind, String pointer) throws IOException {
    return events(kind).stream().map(event -> event.at(pointer).asText()).toList();
  }

  List<JsonNode> events(String kind) throws IOException {
    List<String> logs =
        Results.names(directory).stream().filter(name -> !name.startsWith(".")).toList();
    assertThat(logs).hasSize(1);
    try (MappingIterator<JsonNode> events =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .readValues(directory.resolve(logs.get(0)).toFile())) {
      return events.readAll().stream()
          .filter(event -> event.get("Event").asText().equals("SparkListener" + kind))
          .toList();
    }
  }
}
