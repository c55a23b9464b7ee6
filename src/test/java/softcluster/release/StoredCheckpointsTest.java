package softcluster.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static softcluster.testing.Closeness.assertClose;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.util.Json;
import softcluster.testing.Examples;
import softcluster.testing.Run;

/**
 * Checkpoints as a release wrote them, each with the command of its run and the prototypes that the
 * run ended with. Add to them; never write them again.
 */
class StoredCheckpointsTest {
  private static final String CHECKPOINT = "checkpoint-000000001";

  @TempDir Path folder;

  static List<Path> runs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/checkpoints"), 2)) {
      return files.filter(path -> Files.exists(path.resolve(CHECKPOINT))).sorted().toList();
    }
  }

  private static double[][] prototypes(Path fit) {
    return Examples.cells(fit.resolve("prototypes.csv")).stream()
        .skip(1)
        .map(
            line ->
                line.stream()
                    .mapToDouble(
                        cell ->
                            cell.matches("[a-z ]+") ? cell.hashCode() : Double.parseDouble(cell))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** The other runs read a small sample. */
  private static boolean generatesItsRows(Path run) {
    return contentOf(run.resolve("commands.txt").toFile()).startsWith("generate");
  }

  static Stream<Path> smallRuns() throws IOException {
    return runs().stream().filter(run -> !generatesItsRows(run));
  }

  static Stream<Path> largeRuns() throws IOException {
    return runs().stream().filter(run -> generatesItsRows(run));
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @MethodSource("largeRuns")
  void aLargeRunGoesOnToItsResultToo(Path run) throws IOException {
    theRunGoesOnToItsResult(run);
  }

  @ParameterizedTest
  @MethodSource("smallRuns")
  void theRunGoesOnToItsResult(Path run) throws IOException {
    Path checkpoints = Files.createDirectory(folder.resolve("checkpoints"));
    Files.copy(run.resolve(CHECKPOINT), checkpoints.resolve(CHECKPOINT));
    List<String> commands =
        Files.readString(run.resolve("commands.txt"))
            .replace("FOLDER", folder.toString())
            .lines()
            .toList();
    List<Run> results = commands.stream().map(command -> Run.of(command).succeeded()).toList();
    assertThat(results.get(results.size() - 1).err()).contains("Resuming from the checkpoint");
    assertClose(prototypes(folder.resolve("out")), prototypes(run), 1e-5);
  }

  @ParameterizedTest
  @MethodSource("runs")
  void isWrittenAgainAsItWasStored(Path run) throws Exception {
    try (InputStream in = Files.newInputStream(run.resolve(CHECKPOINT))) {
      assertThat(
              (Object)
                  StoredModelsTest.content(
                      ModelFormat.of(ModelFormat.readCheckpoint(in, CHECKPOINT).content())))
          .isEqualTo(Json.parse(Files.readAllLines(run.resolve(CHECKPOINT)).get(1)));
    }
  }
}
