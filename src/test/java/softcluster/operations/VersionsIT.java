package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.testing.Examples;
import softcluster.testing.Run;

/** The one jar, on the other Spark and the other JDK. */
@Tag("cluster")
class VersionsIT {
  private static final String SETTINGS = "--init-rows 1,51,101 --tol 1e-7 --partitions 2";

  @TempDir Path directory;

  private void assertIrisFitted(Path output, String kernel) {
    assertThat(Run.summary(output).get("objective").asDouble())
        .isCloseTo(Results.IRIS_OBJECTIVE, within(1e-6));
    assertThat(Results.ranOn(output, "engine")).isEqualTo("spark");
    assertThat(Results.ranOn(output, "kernel")).isEqualTo(kernel);
    assertThat(output.resolve("_SUCCESS")).exists();
  }

  @Test
  void spark3NeedsOurPropertiesForTheVectorKernelAndSaysWhatExecutorsUsed() throws Exception {
    try (var cluster = Standalone.withFullCompiler(directory, Distribution.SPARK_3, Child.JDK)) {
      Path configured = directory.resolve("configured");
      cluster
          .run(
              Run.words(
                  "--properties-file",
                  Path.of("conf/spark.properties").toAbsolutePath(),
                  Standalone.KRYO),
              "fit",
              irisWorkbook(),
              SETTINGS,
              "--output-format parquet --output",
              configured)
          .succeeded();
      assertIrisFitted(configured, "vector");

      Path driverOnly = directory.resolve("driver-only");
      cluster
          .run(
              Run.words("--driver-java-options --add-modules=jdk.incubator.vector"),
              "fit",
              Results.IRIS,
              SETTINGS,
              "--output",
              driverOnly)
          .succeeded();
      assertIrisFitted(driverOnly, "plain");
    }
  }

  /** Reading a workbook leans on libraries that each Spark ships in its own version. */
  private Path irisWorkbook() throws IOException {
    Path file = directory.resolve("iris.xlsx");
    List<List<String>> cells = Examples.cells(Results.IRIS);
    try (OutputStream out = Files.newOutputStream(file);
        var workbook = new org.dhatim.fastexcel.Workbook(out, "tests", "1.0")) {
      var sheet = workbook.newWorksheet("iris");
      for (int column = 0; column < 4; column++) {
        sheet.value(0, column, cells.get(0).get(column));
        for (int row = 1; row < cells.size(); row++) {
          sheet.value(row, column, Double.valueOf(cells.get(row).get(column)));
        }
      }
    }
    return file;
  }

  @Test
  void onJdk25TheLauncherSendsItsJarToTheExecutorsOfSpark4() throws Exception {
    Path jdk = jdk25();
    Path output = directory.resolve("out");
    var log = new EventLog(directory.resolve("events"));
    String properties = String.join(" ", log.options()).replace("--conf ", "-D");
    try (var cluster = Standalone.withFullCompiler(directory, Distribution.SPARK_4, jdk)) {
      Child.run(
              directory,
              Map.of(
                  "JAVA_HOME",
                  jdk,
                  "JAVA_OPTS",
                  Child.FULL_COMPILER + " -Dspark.ui.enabled=false " + properties),
              Child.LAUNCHER,
              "fit",
              Results.IRIS,
              SETTINGS,
              "--master",
              cluster.url(),
              "--output",
              output)
          .succeeded();
    }
    assertIrisFitted(output, "vector");
    assertThat(log.values("EnvironmentUpdate", "/JVM Information/Java Version"))
        .isNotEmpty()
        .allMatch(version -> version.startsWith("25"));
  }

  private static Path jdk25() throws IOException {
    String named = System.getenv("SOFTCLUSTER_JDK_25");
    if (named != null) {
      return Path.of(named);
    }
    Path usual = Path.of("/usr/lib/jvm");
    for (String name : Files.isDirectory(usual) ? Results.names(usual) : List.<String>of()) {
      Path release = usual.resolve(name).resolve("release");
      if (Files.exists(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
        return usual.resolve(name);
      }
    }
    String reason = "Skipped: there is no JDK 25 in " + usual + ". Name one in SOFTCLUSTER_JDK_25.";
    // Maven's console counts a skipped test, but does not say why.
    System.err.println(reason);
    return Assumptions.abort(reason);
  }
}
