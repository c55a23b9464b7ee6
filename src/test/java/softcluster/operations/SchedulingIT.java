package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** Speculation and dynamic allocation, which many sites turn on for every job. */
@Tag("cluster")
class SchedulingIT {
  private static final String SETTINGS =
      "-k 3 -m 2 --method fcm --starts 1 --max-iter 4 --partitions 4 --output-format";

  @TempDir static Path shared;
  private static Standalone cluster;

  @TempDir Path directory;
  private Path input;
  private Path output;
  private EventLog log;

  @BeforeAll
  static void start() throws Exception {
    // A command in this JVM then uses that session, and starts none of its own.
    SharedSpark.session();
    cluster = Standalone.asTwoHosts(shared);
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

  private List<String> sparkOptions(Object... more) throws IOException {
    return Run.words(log.options(), "--conf spark.driver.host=127.0.0.1", Run.words(more));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void anAttemptThatLostToItsCopyLeavesNoTrace(String format) throws Exception {
    input = Results.generate(directory.resolve("rows.csv"), 1);
    cluster
        .run(
            sparkOptions(
                "--conf spark.speculation=true --conf spark.speculation.quantile=0.25",
                "--conf spark.speculation.multiplier=1 --conf spark.locality.wait=0",
                "--conf spark.speculation.efficiency.enabled=false",
                "--conf spark.hadoop.fs.straggling.impl=" + StragglingFileSystem.class.getName(),
                List.of("--conf", "spark.hadoop." + StragglingFileSystem.SIGNS + "=" + directory)),
            "fit",
            input,
            SETTINGS,
            format,
            "--output",
            List.of("straggling://" + output))
        .succeeded();
    assertThat(log.values("TaskStart", "/Task Info/Speculative")).contains("true");
    assertThat(directory.resolve(StragglingFileSystem.WRITTEN_LATE)).exists();
    assertAsUndisturbed(format);
  }

  @Test
  void executorsThatAreAllReleasedAndReplacedChangeNoBit() throws Exception {
    String format = "parquet";
    input = Results.generate(directory.resolve("rows.parquet"), 1);
    var gate = new Gate(directory.resolve("gate"), "rename:.*checkpoint-0*1");
    try (Child driver =
        cluster.submit(
            sparkOptions(
                "--conf spark.dynamicAllocation.enabled=true",
                "--conf spark.dynamicAllocation.initialExecutors=2",
                "--conf spark.dynamicAllocation.executorIdleTimeout=3s",
                "--conf spark.dynamicAllocation.cachedExecutorIdleTimeout=3s",
                "--conf spark.dynamicAllocation.shuffleTracking.timeout=3s",
                "--conf spark.scheduler.minRegisteredResourcesRatio=0",
                List.of("--driver-java-options", gate.javaOptions())),
            "fit",
            input,
            SETTINGS,
            format,
            "--output",
            output,
            "--checkpoint",
            RiggedFileSystem.uri(directory.resolve("checkpoints")))) {
      gate.awaitArrivalOf(driver);
      driver.await(
          "the release of every executor",
          () -> cluster.workers().stream().noneMatch(Child::hasDescendants));
      gate.open();
      driver.finish().succeeded();
    }
    List<String> workers = log.values("TaskEnd", "/Task Info/Executor ID");
    assertThat(log.values("ExecutorRemoved", "/Executor ID")).contains(workers.get(0));
    assertThat(workers.get(workers.size() - 1)).isNotEqualTo(workers.get(0));
    assertAsUndisturbed(format);
  }

  private void assertAsUndisturbed(String format) throws IOException {
    Path expected = directory.resolve("undisturbed");
    Run.of("fit", input, SETTINGS, format, "--output", expected).succeeded();
    assertThat(Results.names(output.getParent())).containsExactly("out");
    assertThat(Results.names(output)).isEqualTo(Results.names(expected));
    if (format.equals("csv")) {
      Results.assertSameBits(output, expected);
    } else {
      assertThat(output.resolve("prototypes.csv"))
          .hasSameBinaryContentAs(expected.resolve("prototypes.csv"));
      assertThat(memberships(output)).isEqualTo(memberships(expected));
    }
  }

  private static List<Row> memberships(Path result) {
    return SharedSpark.session()
        .read()
        .parquet(result.resolve("memberships.parquet").toString())
        .orderBy("row")
        .collectAsList();
  }
}
