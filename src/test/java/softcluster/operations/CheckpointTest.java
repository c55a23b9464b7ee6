package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.fit.Progress;
import softcluster.internal.method.catalogue.MethodSpec;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.util.Json;
import softcluster.methods.Specimens;
import softcluster.ml.FuzzyClustering;
import softcluster.testing.CapturedLog;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

class CheckpointTest {
  private static final String SETTINGS = "-k 3 --method gk --starts 2 --tol 1e-8";

  @TempDir static Path shared;
  private static Path input;
  private static Path unbroken;
  private static Path leftBehind;

  @TempDir Path directory;
  private Path checkpoints;
  private Path output;

  @BeforeAll
  static void fitWithAndWithoutABreak() {
    input = Results.generate(shared.resolve("rows.csv"), 1);
    unbroken = shared.resolve("unbroken");
    Run.of("fit", input, SETTINGS, "--output", unbroken).succeeded();
    leftBehind = shared.resolve("left-behind");
    RiggedFileSystem.run(
            RiggedFileSystem.failingAt("create:.*"),
            "fit",
            input,
            SETTINGS,
            "--checkpoint",
            leftBehind,
            "--output",
            RiggedFileSystem.uri(shared.resolve("broken")))
        .refused(1, "No space left");
  }

  @BeforeEach
  void nameThePlaces() {
    checkpoints = directory.resolve("checkpoints");
    output = directory.resolve("out");
  }

  private Run fit(Path rows, String settings) {
    return Run.of("fit", rows, settings, "--checkpoint", checkpoints, "--output", output);
  }

  /** Leaves the checkpoints of a run that failed to write its result, and returns the newest. */
  private Path failOnce() throws IOException {
    Files.createDirectory(checkpoints);
    for (String name : Results.names(leftBehind)) {
      Files.copy(leftBehind.resolve(name), checkpoints.resolve(name));
    }
    return checkpoints.resolve(Collections.max(Results.names(checkpoints)));
  }

  @Test
  void aFailedRunIsResumedAndItsCheckpointsThenGo() throws IOException {
    Path newest = failOnce();
    assertThat(fit(input, SETTINGS).succeeded().err())
        .contains("Resuming from the checkpoint " + newest);
    Results.assertSameBits(output, unbroken);
    assertThat(checkpoints).isEmptyDirectory();
  }

  @Test
  void checkpointsThatCannotBeDeletedDoNotFailAFinishedRun() {
    Run run =
        RiggedFileSystem.run(
            change -> {
              if (Files.exists(output)) {
                throw new IOException("Try later");
              }
            },
            "fit",
            input,
            SETTINGS,
            "--checkpoint",
            RiggedFileSystem.uri(checkpoints),
            "--output",
            output);
    assertThat(run.succeeded().err()).contains("checkpoints could not be deleted");
  }

  @Test
  void otherSettingsOrPartitionsAreRefused() throws IOException {
    Path newest = failOnce();
    for (String other : List.of("-m 1.5", "--seed 2", "--exclude x1", "--partitions 3")) {
      fit(input, SETTINGS + " " + other).refused(2, newest.toString(), "other data");
    }
    assertThat(newest).exists();
    assertThat(output).doesNotExist();
  }

  @Test
  void withNoNumberOfPartitionsAskedForAnyWillDo() throws IOException {
    Path newest = failOnce();
    Path halves = directory.resolve("halves");

    List<String> lines = Files.readAllLines(input);
    Files.write(Files.createDirectory(halves).resolve("1.csv"), lines.subList(0, 999));
    Files.write(halves.resolve("2.csv"), lines.subList(999, lines.size()));

    assertThat(fit(halves, SETTINGS).succeeded().err())
        .contains("Resuming from the checkpoint " + newest);
  }

  @Test
  void dataThatDiffersInOneCellIsRefused() throws IOException {
    failOnce();
    List<String> lines = new ArrayList<>(Files.readAllLines(input));
    lines.set(20_000, lines.get(20_000).replaceFirst("[^,]*", "0.125"));
    fit(Files.write(directory.resolve("edited.csv"), lines), SETTINGS).refused(2, "other data");
  }

  static Stream<UnaryOperator<String>> tears() {
    return Stream.of(
        whole -> "",
        whole -> "\n",
        whole -> "\0".repeat(whole.length()),
        whole -> whole.substring(0, 20),
        whole -> whole.substring(0, whole.length() - 20),
        whole -> whole.replace("\"history\":[", "\"history\":[1"));
  }

  @ParameterizedTest
  @MethodSource("tears")
  void aTornCheckpointIsPassedOverForTheOneBefore(UnaryOperator<String> tear) throws IOException {
    Path whole = failOnce();
    Path torn =
        Files.writeString(
            checkpoints.resolve("checkpoint-000009999"),
            tear.apply(Files.readString(whole, StandardCharsets.ISO_8859_1)),
            StandardCharsets.ISO_8859_1);
    assertThat(fit(input, SETTINGS).succeeded().err())
        .contains("Passing over the checkpoint " + torn, "Resuming from the checkpoint " + whole);
    Results.assertSameBits(output, unbroken);
  }

  @Test
  void withOnlyATornCheckpointTheFitStartsAfresh() throws IOException {
    Files.writeString(Files.createDirectory(checkpoints).resolve("checkpoint-000000001"), "{\"for");
    Path notes = Files.writeString(checkpoints.resolve("notes.txt"), "mine");
    assertThat(fit(input, SETTINGS).succeeded().err())
        .contains("Passing over")
        .doesNotContain("Resuming");
    Results.assertSameBits(output, unbroken);
    assertThat(notes).exists();
  }

  @Test
  void anUnwritableDirectoryIsFoundBeforeTheInputIsRead() throws IOException {
    Files.writeString(checkpoints, "");
    fit(directory.resolve("absent.csv"), SETTINGS).refused(2, "--checkpoint", "cannot be written");
  }

  /** Linkage takes one pass, and so has none to go on from. */
  static Stream<String> methods() {
    return Specimens.methods().map(MethodSpec::name).filter(name -> !name.equals("linkage"));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aFitGoesOnFromEveryPassToTheSameBits(String method) throws Exception {
    Trial trial = Trial.of(Specimens.startRows() + " maxIter=4 method=" + method);
    assertResumes(trial, Specimens.of(trial));
  }

  /** Groups that overlap keep a fit going through several extrapolations. */
  @ParameterizedTest
  @MethodSource("methodsThatLearnFromNumbers")
  void aLongerFitGoesOnToTheSameBitsToo(String method) throws Exception {
    assertResumes(
        Trial.of("initRows=1,51,101 maxIter=12 method=" + method), Examples.named("iris"));
  }

  static Stream<String> methodsThatLearnFromNumbers() {
    return Specimens.methods()
        .filter(
            spec ->
                Set.of(Family.ADAPTIVE, Family.PER_VARIABLE, Family.WEIGHTING)
                    .contains(spec.family()))
        .map(MethodSpec::name);
  }

  private static void assertResumes(Trial trial, Examples data) throws Exception {
    var recorded = new Recorder(Optional.empty(), new ArrayList<>());
    String expected = state(trial, data, recorded);
    List<byte[]> passes = recorded.offered();
    assertThat(passes).hasSizeGreaterThan(1);

    for (int pass = 0; pass < passes.size(); pass++) {
      var resumed =
          new Recorder(
              Optional.of(
                  ModelFormat.readCheckpoint(
                          new ByteArrayInputStream(passes.get(pass)), "the test's checkpoint")
                      .content()),
              new ArrayList<>());
      assertThat(state(trial, data, resumed)).isEqualTo(expected);
      assertThat(resumed.offered())
          .containsExactlyElementsOf(passes.subList(pass + 1, passes.size()));
    }
  }

  private static String state(Trial trial, Examples data, Checkpoints checkpoints) {
    try (Rows rows = trial.rows(data)) {
      return Json.write(
          trial.fit(rows, trial.layout(data), Progress.NONE, checkpoints, null).state());
    }
  }

  private record Recorder(Optional<Checkpoint> start, List<byte[]> offered) implements Checkpoints {
    @Override
    public Optional<Checkpoint> latest(Predicate<Checkpoint> belongsToRun) {
      return start;
    }

    @Override
    public void saveIfDue(Checkpoint checkpoint) {
      var bytes = new ByteArrayOutputStream();
      try {
        ModelFormat.of(checkpoint).write(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      offered.add(bytes.toByteArray());
    }
  }

  @Tag("exhaustive")
  @Test
  void aRunWhoseFuzzifierWasLoweredIsNotResumedUnderTheUsualOne() throws IOException {
    Path wide = directory.resolve("wide.csv");
    Run.of("generate --rows 21000 --variables 20 -k 3 --spread 10 --output", wide).succeeded();
    RiggedFileSystem.run(
            RiggedFileSystem.failingAt("create:.*"),
            "fit",
            wide,
            "-k 3 --starts 1 --checkpoint",
            checkpoints,
            "--output",
            RiggedFileSystem.uri(output))
        .refused(1, "No space left");

    fit(wide, "-k 3 --starts 1 -m 2").refused(2, "other data, partitions or settings");
    assertThat(fit(wide, "-k 3 --starts 1").succeeded().err())
        .contains("Resuming", "fuzzifier-lowered");
  }

  @Tag("exhaustive")
  @Test
  void theLibraryResumesWhatTheCommandLeftAndClearsIt() throws IOException {
    // Spark's reader and ours give the same rows in one partition, and so the same fingerprint.
    String start = "--method gk --init-rows 1,51,101 --checkpoint";
    RiggedFileSystem.run(
            RiggedFileSystem.failingAt("create:.*"),
            "fit",
            Results.IRIS,
            start,
            checkpoints,
            "--output",
            RiggedFileSystem.uri(output))
        .refused(1, "No space left");
    Dataset<Row> iris =
        SharedSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(Results.IRIS.toString());
    var clustering =
        new FuzzyClustering()
            .setMethod("gk")
            .setInitRows(new int[] {1, 51, 101})
            .setInputCols(Arrays.copyOf(iris.columns(), 4));
    double[] unbrokenHistory = clustering.fit(iris).summary().objectiveHistory();
    clustering.setCheckpointDir(checkpoints.toString());

    assertThatThrownBy(() -> clustering.copy(new ParamMap()).setM(1.5).fit(iris))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("other data, partitions or settings");
    try (var log = new CapturedLog()) {
      assertThat(clustering.fit(iris).summary().objectiveHistory()).isEqualTo(unbrokenHistory);
      assertThat(log.lines()).anyMatch(line -> line.startsWith("Resuming from the checkpoint"));
    }
    assertThat(checkpoints).isEmptyDirectory();
  }
}
