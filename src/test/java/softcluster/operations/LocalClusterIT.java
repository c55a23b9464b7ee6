package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/**
 * The jar goes through SparkSubmit to executors in processes of their own, on Maven's jars alone.
 */
@Tag("cluster")
class LocalClusterIT {
  @TempDir Path directory;

  @AfterEach
  void unlink() throws IOException {
    Results.unlink(directory);
  }

  /** The least that Spark takes for a distribution. */
  private Path sparkHome() throws IOException {
    Path home = directory.resolve("spark");
    Path jars = Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String jar :
        Files.readString(Path.of("target/spark.classpath")).strip().split(File.pathSeparator, -1)) {
      Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
    }
    return home;
  }

  @Test
  void executorsFitIrisUnderReadableNames() throws Exception {
    Path home = sparkHome();
    Path input = directory.resolve("iris.parquet");
    SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Results.IRIS.toString())
        .repartition(2)
        .write()
        .parquet(input.toString());
    Path output = directory.resolve("out");
    var log = new EventLog(directory.resolve("events"));

    Child.run(
            directory,
            Map.of("SPARK_HOME", home, "SPARK_SCALA_VERSION", "2.13"),
            Child.JDK.resolve("bin/java"),
            List.of("@" + Path.of("conf/jvm.options").toAbsolutePath()),
            "-cp",
            home.resolve("jars/*"),
            "org.apache.spark.deploy.SparkSubmit --master local-cluster[2,1,1024]",
            "--conf spark.ui.enabled=false --conf spark.master.rest.enabled=false",
            "--conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=2 --conf"
                + " spark.scheduler.maxRegisteredResourcesWaitingTime=5min",
            log.options(),
            Child.JAR,
            "fit",
            input,
            "--init-rows 1,2,3 --tol 1e-7 --output",
            output)
        .succeeded();

    assertThat(Run.summary(output).get("objective").asDouble())
        .isCloseTo(Results.IRIS_OBJECTIVE, within(1e-6));
    assertThat(Results.ranOn(output, "engine")).isEqualTo("spark");
    assertThat(
            SharedSpark.session()
                .read()
                .parquet(output.resolve("memberships.parquet").toString())
                .count())
        .isEqualTo(150);
    assertThat(log.values("TaskEnd", "/Task Info/Executor ID")).containsOnly("0", "1");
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
