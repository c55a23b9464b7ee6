package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.operations.Results.IRIS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.storage.Storage;
import softcluster.testing.Run;

class StagedOutputTest {
  @TempDir Path directory;
  private Path output;

  @BeforeEach
  void nameTheOutput() {
    output = directory.resolve("out");
  }

  private Run fit(String options) {
    return Run.of("fit", IRIS, "--output", output, options);
  }

  private Run overwriteWatchedBy(RiggedFileSystem.Watcher watcher) {
    return RiggedFileSystem.run(
        watcher, "fit", IRIS, "-k 3 --overwrite --output", RiggedFileSystem.uri(output));
  }

  private Map<Path, String> earlierResult() throws IOException {
    fit("-k 2").succeeded();
    return Results.contents(output);
  }

  private void assertOnlyResultHas(int k) throws IOException {
    assertThat(Results.names(directory)).containsExactly("out");
    assertThat(output.resolve("_SUCCESS")).exists();
    assertThat(Run.summary(output).get("k").asInt()).isEqualTo(k);
    assertThat(Files.readAllLines(output.resolve("prototypes.csv"))).hasSize(k + 1);
    assertThat(Files.readAllLines(output.resolve("memberships.csv")))
        .hasSize(151)
        .first()
        .asString()
        .endsWith("membership_" + (k - 1));
  }

  @Test
  void thePartsOfTasksAreAsPrivateAsTheEarlierResult() throws IOException {
    var ownerOnly = PosixFilePermissions.fromString("rwx------");
    Files.createDirectory(output, PosixFilePermissions.asFileAttribute(ownerOnly));
    var storage = new Storage(new Configuration());
    try (var staged =
        new StagedOutput(storage.locate(output.toString()), List.of(), existing -> {})) {
      assertThat(Files.getPosixFilePermissions(Path.of(staged.scratch().uri())))
          .isEqualTo(ownerOnly);
    }
  }

  @Test
  void anEarlierResultIsReplacedOnlyOnRequest() throws IOException {
    Map<Path, String> earlier = earlierResult();
    fit("-k 3").refused(2, "already exists", "--overwrite");
    assertThat(Results.contents(output)).isEqualTo(earlier);

    fit("-k 3 --overwrite").succeeded();
    assertOnlyResultHas(3);
  }

  @Test
  void anEmptyDirectoryIsTaken() throws IOException {
    Files.createDirectory(output);
    fit("-k 3").succeeded();
    assertOnlyResultHas(3);
  }

  @Test
  void aRefusedRunLeavesTheEarlierResult() throws IOException {
    Map<Path, String> earlier = earlierResult();
    fit("-k 151 --overwrite").refused(3, "151");
    assertThat(Results.contents(output)).isEqualTo(earlier);
    assertOnlyResultHas(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create:.*/_parts/.*",
        "create:.*/memberships.csv",
        "create:.*/summary.json",
        "create:.*/model.json",
        "rename:.*/out:.*",
        "rename:.*staging.*:.*/out"
      })
  void aFailureAtAnyStepLeavesTheEarlierResult(String step) throws IOException {
    Map<Path, String> earlier = earlierResult();
    overwriteWatchedBy(RiggedFileSystem.failingAt(step)).refused(1, "No space left");
    assertThat(Results.contents(output)).isEqualTo(earlier);
    assertOnlyResultHas(2);
  }

  @Test
  void anOldResultThatCannotBeDeletedDoesNotFailTheNewOne() throws IOException {
    earlierResult();
    overwriteWatchedBy(RiggedFileSystem.failingAt("delete:.*previous.*")).succeeded();
    assertThat(output.resolve("_SUCCESS")).exists();
    assertThat(Run.summary(output).required("k").asInt()).isEqualTo(3);
    assertThat(Results.names(directory)).anyMatch(name -> name.startsWith("out.previous-"));

    fit("-k 4 --overwrite").succeeded();
    assertOnlyResultHas(4);
  }

  @Test
  void onAnObjectStoreTheMarkerFollowsTheMove() {
    List<String> changes = new ArrayList<>();
    overwriteWatchedBy(changes::add).succeeded();
    changes.removeIf(change -> change.matches("(delete|renamed):.*"));
    assertThat(changes).filteredOn(change -> change.contains("_SUCCESS")).hasSize(1);
    assertThat(changes.get(changes.size() - 2)).matches("rename:.*staging.*/out");
    assertThat(changes).last().isEqualTo("create:" + output.resolve("_SUCCESS"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theNewestResultThatWasMovedAsideIsPutBack(boolean newestSortsFirst) throws IOException {
    Path older = directory.resolve("out.previous-" + (newestSortsFirst ? "f" : "0").repeat(12));
    Map<Path, String> earlier = earlierResult();
    Run.of("fit", IRIS, "-k 4 --output", older).succeeded();
    age(older, Duration.ofDays(1));
    Files.move(output, directory.resolve("out.previous-" + "7".repeat(12)));

    fit("-k 3").refused(2, "already exists");
    assertThat(Results.contents(output)).isEqualTo(earlier);
  }

  @Test
  void leftoversDoNotBlockAndAreClearedAfterAWeek() throws IOException {
    Path recent = Files.createDirectory(directory.resolve(".out.staging-" + "a".repeat(12)));
    Path abandoned = Files.createDirectory(directory.resolve(".out.staging-" + "b".repeat(12)));
    Path undated = Files.createDirectory(directory.resolve(".out.staging-" + "c".repeat(12)));
    age(recent, Duration.ofDays(6));
    age(abandoned, Duration.ofDays(8));
    Files.setLastModifiedTime(undated, FileTime.fromMillis(0));

    fit("-k 3").succeeded();
    assertThat(List.of(recent, undated)).allMatch(Files::exists);
    assertThat(abandoned).doesNotExist();
  }

  private static void age(Path path, Duration age) throws IOException {
    Files.setLastModifiedTime(path, FileTime.from(Instant.now().minus(age)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"thesis.tex", "summary.json", "prototypes.csv"})
  void aDirectoryOfOtherFilesIsNeverReplaced(String name) throws IOException {
    Path theirs = Files.writeString(Files.createDirectory(output).resolve(name), "{}");
    fit("-k 3 --overwrite").refused(2, "did not write", name);
    assertThat(theirs).hasContent("{}");
  }

  @Test
  void aResultWithAnAddedFileIsNeverReplaced() throws IOException {
    earlierResult();
    Path notes = Files.writeString(output.resolve("notes.txt"), "mine");
    fit("-k 3 --overwrite").refused(2, "did not write", "notes.txt");
    assertThat(notes).exists();
  }

  @Test
  void aResultThatTheRunReadsIsNeverReplaced() throws IOException {
    Map<Path, String> earlier = earlierResult();
    Path link = Files.createSymbolicLink(directory.resolve("link"), output);
    for (Path spelling : List.of(output, link, output.resolve("model/.."))) {
      Run.of("fit", spelling.resolve("memberships.csv"), "-k 2 --overwrite --output", output)
          .refused(2, "which this run needs");
    }
    Run.of("predict", IRIS, "--overwrite --model", output, "--output", link)
        .refused(2, "which this run needs");
    assertThat(Results.contents(output)).isEqualTo(earlier);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out", "out/checkpoints"})
  void checkpointsInTheOutputAreRefusedBeforeAnythingIsMade(String place) {
    Run.of("fit", IRIS, "-k 3 --output", output, "--checkpoint", directory.resolve(place))
        .refused(2, "which this run needs");
    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void anUnwritableTargetIsFoundBeforeTheInputIsRead() throws IOException {
    Path file = Files.writeString(directory.resolve("file"), "");
    Path absent = directory.resolve("absent.csv");
    Run.of("fit", absent, "--output", file.resolve("out")).refused(2, "cannot be written");
    Run.of("fit", absent, "--overwrite --output", file).refused(2, "is a file");
  }

  @Test
  void aRunThatIsOvertakenDoesNotReplaceTheOtherUnasked() throws IOException {
    RiggedFileSystem.run(
            change -> {
              if (change.endsWith("report.html")) {
                fit("-k 2").succeeded();
              }
            },
            "fit",
            IRIS,
            "-k 3 --output",
            RiggedFileSystem.uri(output))
        .refused(2, "already exists");
    assertOnlyResultHas(2);
  }

  @Test
  void aRunThatIsOvertakenBetweenItsRenamesStillEndsWhole() throws IOException {
    earlierResult();
    var overtaken = new AtomicBoolean();
    overwriteWatchedBy(
            change -> {
              if (change.matches("rename:.*staging.*:.*/out") && !overtaken.getAndSet(true)) {
                fit("-k 4 --overwrite").succeeded();
              }
            })
        .succeeded();
    assertThat(overtaken).isTrue();
    assertOnlyResultHas(3);
  }

  @Test
  void runsAtTheSameTimeNeverMix() throws Exception {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<Callable<Run>> runs =
          IntStream.of(2, 3, 4)
              .<Callable<Run>>mapToObj(k -> () -> fit("--overwrite --starts 1 -k " + k))
              .toList();
      for (int round = 0; round < 10; round++) {
        for (Future<Run> run : threads.invokeAll(runs)) {
          run.get().succeeded();
        }
        assertOnlyResultHas(Run.summary(output).get("k").asInt());
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aFitThatMustConvergeAndDoesNotHasNoMarker() {
    Run run = fit("-k 3 --max-iter 1 --require-convergence");
    assertThat(run.status()).isEqualTo(4);
    assertThat(run.err()).contains("did not converge");
    assertThat(Results.names(output))
        .contains("memberships.csv", "model")
        .doesNotContain("_SUCCESS");

    fit("-k 3 --max-iter 1 --overwrite").succeeded();
    assertThat(output.resolve("_SUCCESS")).exists();
    fit("-k 3 --require-convergence --overwrite").succeeded();
    assertThat(output.resolve("_SUCCESS")).exists();
  }

  @ParameterizedTest
  @CsvSource({"false, 2750", "false, 700", "false, 1777", "true, 750"})
  void aDirectoryThatIsReplacedKeepsItsPermissions(boolean isRemote, String octal)
      throws IOException {
    int mode = Integer.parseInt(octal, 8);
    Files.setAttribute(Files.createDirectory(output), "unix:mode", mode);
    for (int run = 0; run < 2; run++) {
      (isRemote ? overwriteWatchedBy(change -> {}) : fit("-k 3 --overwrite")).succeeded();
      assertThat(mode(output)).isEqualTo(mode);
    }
  }

  @Test
  void aPrivateResultIsPrivateWhileItIsWrittenToo() throws IOException {
    Files.setAttribute(Files.createDirectory(output), "unix:mode", 0700);
    age(output, Duration.ofDays(8));
    var storage = Storage.fromEnvironment();
    try (var staged = new StagedOutput(storage.locate(output.toString()), List.of(), any -> {})) {
      Path staging = Path.of(staged.directory().uri());
      assertThat(mode(staging)).isEqualTo(0700);
      fit("-k 3").succeeded();
      assertThat(staging).as("not taken for abandoned").exists();
    }
  }

  private static int mode(Path path) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:mode") & 07777;
  }

  @Test
  void onAnObjectStoreLeftoversAreAsOldAsTheirNewestFile() throws IOException {
    Path recent = Files.createDirectory(directory.resolve(".out.staging-" + "a".repeat(12)));
    Path abandoned = Files.createDirectory(directory.resolve(".out.staging-" + "b".repeat(12)));
    Files.createFile(recent.resolve("part"));
    age(recent, Duration.ofDays(8));
    age(Files.createFile(abandoned.resolve("part")), Duration.ofDays(8));
    overwriteWatchedBy(change -> {}).succeeded();
    assertThat(recent).exists();
    assertThat(abandoned).doesNotExist();
  }
}
