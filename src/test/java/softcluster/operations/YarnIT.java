package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.internal.util.Version;
import softcluster.testing.Run;

/** The real spark-submit on YARN, which allows an application two attempts. */
@Tag("cluster")
class YarnIT {
  private static final String SETTINGS = "--init-rows 1,51,101 --tol 1e-7";

  /** The cluster's JVMs start sooner without the optimising compiler, which the kernel needs. */
  private static final String FULL_COMPILER =
      "--conf spark.driver.defaultJavaOptions=%1$s --conf spark.executor.defaultJavaOptions=%1$s"
          .formatted(Child.FULL_COMPILER);

  /** For a command that runs no task. */
  private static final String NO_EXECUTORS =
      "--conf spark.dynamicAllocation.enabled=true --conf spark.executor.instances=0";

  @TempDir static Path shared;
  private static Yarn yarn;

  @TempDir Path directory;
  private Path output;

  @BeforeAll
  static void start() throws Exception {
    yarn = new Yarn(shared);
  }

  @AfterAll
  static void stop() throws IOException {
    if (yarn != null) {
      yarn.close();
    }
    Results.unlink(shared);
  }

  @BeforeEach
  void nameTheOutput() throws IOException {
    output = Files.createDirectory(directory.resolve("results")).resolve("out");
  }

  private static ApplicationReport assertEnded(FinalApplicationStatus status, int attempts)
      throws Exception {
    ApplicationReport application = yarn.lastApplication();
    assertThat(application.getFinalApplicationStatus())
        .as(application.getDiagnostics())
        .isEqualTo(status);
    assertThat(application.getCurrentApplicationAttemptId().getAttemptId())
        .as("attempts")
        .isEqualTo(attempts);
    return application;
  }

  private void assertIrisFitted(EventLog log) throws Exception {
    assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
    assertThat(Run.summary(output).get("objective").asDouble())
        .isCloseTo(Results.IRIS_OBJECTIVE, within(1e-6));
    assertThat(Results.ranOn(output, "kernel")).isEqualTo("vector");
    assertThat(output.resolve("_SUCCESS")).exists();
    assertThat(log.values("TaskEnd", "/Task Info/Executor ID")).containsOnly("1");
    assertThat(log.values("BlockManagerAdded", "/Block Manager ID/Host"))
        .containsExactly(Yarn.LOOPBACK, Yarn.LOOPBACK);
  }

  private Path irisWithAGap() throws IOException {
    return Files.writeString(
        directory.resolve("gap.csv"), Files.readString(Results.IRIS) + "5.1,,1.4,0.2,setosa\n");
  }

  /** What the same command says on this machine. */
  private static String refusal(int status, List<String> command) {
    Run local = Run.of(command);
    local.refused(status, "softcluster: ");
    return local.err().substring(local.err().indexOf("softcluster: ")).strip();
  }

  @Test
  void clientModeGivesAResult() throws Exception {
    var log = new EventLog(directory.resolve("events"));
    yarn.submit(
            Distribution.SPARK_4,
            "client",
            Run.words(log.options(), FULL_COMPILER),
            "fit",
            Results.IRIS,
            SETTINGS,
            "--output",
            output)
        .succeeded();
    assertIrisFitted(log);
  }

  @Test
  void inClientModeBadDataGivesOurStatusAndMessage() throws Exception {
    List<String> command = Run.words("fit", irisWithAGap(), SETTINGS, "--output", output);
    Run run = yarn.submit(Distribution.SPARK_4, "client", List.of(), command);
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains(refusal(3, command));
    // The manual warns of this: YARN sees only that the driver has let its executors go.
    assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
  }

  /** Spark's options and a command, whose settings are in a file that is sent along. */
  private List<String> fitWithAFile(EventLog log, Object... jar) throws IOException {
    Path options =
        Files.writeString(directory.resolve("fit.properties"), "init-rows=1,51,101\ntol=1e-7\n");
    return Run.words(
        log.options(),
        FULL_COMPILER,
        "--files",
        options,
        Run.words(jar),
        "fit",
        Results.IRIS,
        "--config fit.properties --output",
        output);
  }

  @Test
  void clusterModeGivesAResult() throws Exception {
    var log = new EventLog(directory.resolve("events"));
    Path submit = Distribution.SPARK_4.home().resolve("bin/spark-submit");

    yarn.run(Distribution.SPARK_4, submit, "cluster", fitWithAFile(log, Child.JAR)).succeeded();

    assertIrisFitted(log);
  }

  @Test
  void theArchivesLauncherTurnsOnTheVectorKernelOfSpark3() throws Exception {
    String name = "softcluster-" + Version.CURRENT;
    Child.run(directory, Map.of(), "tar -xzf", Child.JAR.resolveSibling(name + "-bin.tar.gz"))
        .succeeded();
    var log = new EventLog(directory.resolve("events"));
    Path launcher = directory.resolve(name).resolve("bin/softcluster");

    yarn.run(Distribution.SPARK_3, launcher, "cluster", fitWithAFile(log)).succeeded();

    assertIrisFitted(log);
  }

  @Test
  void badDataFailsTheApplicationOnceWithOurMessage() throws Exception {
    List<String> command = Run.words("fit", irisWithAGap(), SETTINGS, "--output", output);
    Run run = yarn.submit(Distribution.SPARK_4, "cluster", List.of(), command);
    String diagnostics = refusal(3, command) + " (status 3)";
    assertThat(assertEnded(FinalApplicationStatus.FAILED, 1).getDiagnostics())
        .isEqualTo(diagnostics);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(diagnostics);
    assertThat(output.getParent()).isEmptyDirectory();
  }

  /** That YARN takes our word shows that the context had started before anything was parsed. */
  @Test
  void aWrongCallFailsOnceAndLeavesNothingThoughNobodyWaits() throws Exception {
    List<String> command = Run.words("fit --clusterz 3");
    yarn.submit(
            Distribution.SPARK_3,
            "cluster",
            Run.words("--conf spark.yarn.submit.waitAppCompletion=false", NO_EXECUTORS),
            command)
        .succeeded();
    ApplicationReport application = assertEnded(FinalApplicationStatus.FAILED, 1);
    assertThat(application.getDiagnostics()).isEqualTo(refusal(2, command) + " (status 2)");
    yarn.awaitIdle();
    try (Stream<Path> files = Files.walk(yarn.staging())) {
      assertThat(files)
          .noneMatch(file -> file.toString().contains(application.getApplicationId().toString()));
    }
  }

  @Test
  void aFailureThatMayPassIsTriedAgainAndKeepsItsMessage() throws Exception {
    yarn.submit(
        Distribution.SPARK_4,
        "cluster",
        Run.words(
            NO_EXECUTORS,
            "--driver-class-path",
            Child.testClasses(),
            "--conf spark.hadoop.fs.full.impl=" + FullFileSystem.class.getName()),
        "generate --rows 10 --variables 2 -k 2 --output",
        List.of("full://" + output + ".csv"));
    assertThat(assertEnded(FinalApplicationStatus.FAILED, 2).getDiagnostics())
        .contains("softcluster: ", FullFileSystem.COMPLAINT, "(status 1)")
        .doesNotContain("\tat ");
  }

  @Test
  void aCommandThatNeedsNoSparkSucceeds() throws Exception {
    Path rows = directory.resolve("rows.csv");
    yarn.submit(
            Distribution.SPARK_4,
            "cluster",
            Run.words(NO_EXECUTORS),
            "generate --rows 10 --variables 2 -k 2 --output",
            rows)
        .succeeded();
    assertEnded(FinalApplicationStatus.SUCCEEDED, 1);
    assertThat(Files.readAllLines(rows)).hasSize(11);
  }
}
