package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertRelative;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/**
 * Spark 4 on a real cluster, with the faults that clusters have, gives the bits of a fit in
 * process.
 */
@Tag("cluster")
class StandaloneIT {
  private static final String SETTINGS = "-k 3 --method gk --starts 2 --tol 1e-7 --partitions 4";
  private static final String ONE_EXECUTOR = "--total-executor-cores 1";
  private static final List<String> CLUSTER_MODE =
      Run.words(
          "--deploy-mode cluster --class softcluster.Main --conf"
              + " spark.standalone.submit.waitAppCompletion=true "
              + ONE_EXECUTOR);

  @TempDir static Path shared;
  private static Standalone cluster;
  private static Path input;
  private static Path undisturbed;

  @TempDir Path directory;
  private Path output;
  private EventLog log;

  @BeforeAll
  static void startAndFitUndisturbed() throws Exception {
    cluster = Standalone.ofTwoWorkers(shared);
    input = Results.generate(shared.resolve("rows.csv"), 1);
    undisturbed = shared.resolve("undisturbed");
    Run.of("fit", input, SETTINGS, "--output", undisturbed).succeeded();
    assertThat(Results.ranOn(undisturbed, "engine")).isEqualTo("local");
  }

  @AfterAll
  static void stop() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @BeforeEach
  void nameThePlaces() {
    output = directory.resolve("results/out");
    log = new EventLog(directory.resolve("events"));
  }

  @Test
  void clusterModeWorksWithEverythingOnHdfs() throws Exception {
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), directory.resolve("hdfs").toFile())
            .build()) {
      String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
      FileSystem files = hdfs.getFileSystem();
      files.copyFromLocalFile(path(input), path("/rows.csv"));
      SharedSpark.session();
      Run.of("fit", Results.IRIS, "-k 2 --output", root + "/results/out").succeeded();
      List<String> command =
          Run.words(
              "fit",
              root + "/rows.csv",
              SETTINGS,
              "--checkpoint",
              root + "/checkpoints",
              "--overwrite --output");
      RiggedFileSystem.run(
              RiggedFileSystem.failingAt("create:.*/memberships.csv"),
              command,
              RiggedFileSystem.uri(output))
          .refused(1, "No space left");
      assertThat(files.listStatus(path("/checkpoints"))).isNotEmpty();

      cluster.run(CLUSTER_MODE, command, root + "/results/out").succeeded();

      assertThat(cluster.lastDriverState()).isEqualTo("FINISHED");
      assertThat(cluster.lastDriverLog()).contains("Resuming from the checkpoint " + root);
      assertThat(files.listStatus(path("/checkpoints"))).isEmpty();
      assertThat(files.listStatus(path("/results"))).hasSize(1);
      files.copyToLocalFile(false, path("/results/out"), path(output), true);
      Results.assertSameBits(output, undisturbed);

      Run.of(
              "predict",
              root + "/rows.csv --output-format parquet --model",
              root + "/results/out --output",
              root + "/scored")
          .succeeded();
      assertThat(
              SharedSpark.session()
                  .read()
                  .parquet(root + "/scored/memberships.parquet")
                  .filter("cluster = 0")
                  .count())
          .isEqualTo(Run.summary(undisturbed).at("/sizes/0").asLong());
    }
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }

  @Test
  void inClusterModeAFailedRunFailsTheApplication() throws Exception {
    Run submitted =
        cluster.run(CLUSTER_MODE, "fit", directory.resolve("absent.csv"), "--output", output);
    assertThat(submitted.status())
        .as("spark-submit's own status, which the manual warns of")
        .isZero();
    assertThat(cluster.lastDriverState()).isEqualTo("FAILED");
    assertThat(cluster.lastDriverLog()).contains("absent.csv does not exist");
    assertThat(output).doesNotExist();
  }

  @Test
  void aFitOnAShuffledFrameSurvivesALostExecutor() throws Exception {
    var gate = new Gate(directory.resolve("gate"), "rename:.*checkpoint-0*1");
    try (Child driver =
        cluster.submit(
            Run.words(
                log.options(),
                "--class",
                FitShuffled.class.getName(),
                "--driver-class-path",
                Child.testClasses() + File.pathSeparator + Child.JAR,
                List.of("--driver-java-options", gate.javaOptions()),
                Standalone.KRYO,
                "--conf spark.driver.maxResultSize=400k"),
            RiggedFileSystem.uri(directory.resolve("checkpoints")))) {
      gate.awaitArrivalOf(driver);
      assertThat(cluster.workers().get(0).killDescendants()).isPositive();
      gate.open();
      double[] objectives =
          driver
              .finish()
              .succeeded()
              .out()
              .lines()
              .filter(line -> line.matches("[0-9.E]+"))
              .mapToDouble(Double::parseDouble)
              .toArray();
      assertRelative(objectives[1], objectives[0], 1e-10);
    }
    assertThat(log.events("ExecutorRemoved")).isNotEmpty();
  }

  @Test
  void anInputThatHasChangedWhenItIsReadAgainFailsClearly() throws Exception {
    // Every line keeps its length, so only the values can give the change away.
    Run run = fitLosingAnExecutor(text -> text.replace('7', '8'), ONE_EXECUTOR);
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains("softcluster: The input changed during the run");
    assertThat(output.getParent()).isEmptyDirectory();
  }

  /** After the first update on all rows, the input is edited and an executor killed. */
  private Run fitLosingAnExecutor(UnaryOperator<String> edit, String sparkOptions)
      throws Exception {
    Path rows = Files.copy(input, directory.resolve("rows.csv"));
    var gate = new Gate(directory.resolve("gate"), "rename:.*checkpoint-0*1");
    try (Child driver =
        cluster.submit(
            Run.words(
                log.options(), sparkOptions, List.of("--driver-java-options", gate.javaOptions())),
            "fit",
            rows,
            SETTINGS,
            "--output",
            output,
            "--checkpoint",
            RiggedFileSystem.uri(directory.resolve("checkpoints")))) {
      gate.awaitArrivalOf(driver);
      Files.writeString(rows, edit.apply(Files.readString(rows)));
      cluster.workers().stream()
          .filter(Child::hasDescendants)
          .findFirst()
          .orElseThrow()
          .killDescendants();
      gate.open();
      return driver.finish();
    }
  }

  @Test
  void tasksThatRunTwiceAndAKilledExecutorChangeNoBitUnderKryo() throws Exception {
    fitLosingAnExecutor(
            UnaryOperator.identity(),
            "--conf spark.plugins=" + FailFirstAttempts.class.getName() + " " + Standalone.KRYO)
        .succeeded();

    assertThat(log.events("ExecutorRemoved")).isNotEmpty();
    assertThat(log.events("TaskEnd"))
        .filteredOn(task -> task.at("/Task End Reason/Reason").asText().equals("Success"))
        .isNotEmpty()
        .allMatch(task -> task.at("/Task Info/Attempt").asInt() > 0);
    Results.assertSameBits(output, undisturbed);
    assertThat(Results.names(output)).isEqualTo(Results.names(undisturbed));
    assertThat(log.values("TaskEnd", "/Task Info/Executor ID")).contains("0", "1");
    assertReadableNames();
  }

  private void assertReadableNames() throws IOException {
    assertThat(log.values("JobStart", "/Properties/spark.job.description"))
        .allMatch(name -> name.startsWith("softcluster: "))
        .contains(
            "softcluster: read and cache the rows",
            "softcluster: update the prototypes",
            "softcluster: gather rows for the report, and write the memberships, and take the"
                + " silhouettes");
    assertThat(log.events("StageSubmitted"))
        .flatMap(stage -> stage.at("/Stage Info/RDD Info").valueStream().toList())
        .filteredOn(rdd -> rdd.at("/Storage Level/Use Memory").asBoolean())
        .extracting(rdd -> rdd.get("Name").asText())
        .containsOnly("softcluster: rows in blocks", "softcluster: sums");
  }
}
