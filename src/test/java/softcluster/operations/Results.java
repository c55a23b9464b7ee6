package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import softcluster.testing.Run;

/** What a run left on disk. */
final class Results {
  static final Path IRIS = Path.of("data-samples/iris.csv").toAbsolutePath();

  /** The least J of fuzzy c-means on iris with k = 3, as other implementations find it. */
  static final double IRIS_OBJECTIVE = 60.505711;

  private Results() {}

  /** Overlapping groups, in more rows than the restarts sample, so a fit iterates on all rows. */
  static Path generate(Path file, int seed) {
    Run.of(
            "generate --rows 24000 --variables 4 -k 3 --spread 5 --seed",
            seed,
            "--output",
            file,
            "--overwrite")
        .succeeded();
    return file;
  }

  static List<String> names(Path directory) {
    try (Stream<Path> files = Files.list(directory)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of every file below a directory. */
  static Map<Path, String> contents(Path directory) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(
            directory.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  /** Removes the links below a directory; JUnit would too, but with a warning for each. */
  static void unlink(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path link : files.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  /** A fact about how a fit ran, such as "kernel". */
  static String ranOn(Path output, String key) {
    return Run.summary(output).get("run").get(key).asText();
  }

  /** Files keep full precision, so equal text is equal bits. */
  static void assertSameBits(Path actual, Path expected) throws IOException {
    assertThat(actual.resolve("_SUCCESS")).exists();
    assertThat(withoutTimings(actual)).isEqualTo(withoutTimings(expected));
    for (String name : List.of("prototypes.csv", "memberships.csv")) {
      assertThat(Files.mismatch(actual.resolve(name), expected.resolve(name)))
          .as("the first byte of %s that differs", name)
          .isEqualTo(-1);
    }
  }

  private static JsonNode withoutTimings(Path output) {
    return ((ObjectNode) Run.summary(output)).without("run");
  }
}
