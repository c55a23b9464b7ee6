package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Run;

class LauncherIT {
  @TempDir Path directory;

  @AfterEach
  void unlink() throws IOException {
    Results.unlink(directory);
  }

  @Test
  void itWorksThroughALinkFromAnotherDirectory() throws Exception {
    Path elsewhere = Files.createDirectory(directory.resolve("my data"));
    Path link = Files.createSymbolicLink(elsewhere.resolve("softcluster"), Child.LAUNCHER);
    Files.copy(Results.IRIS, elsewhere.resolve("my flowers.csv"));

    Run fit =
        Child.run(
                elsewhere,
                Map.of(),
                link,
                "fit",
                Path.of("my flowers.csv"),
                "-k 3 --tol 1e-9 --output out")
            .succeeded();
    assertThat(fit.out()).contains("my flowers.csv");
    assertThat(Run.summary(elsewhere.resolve("out")).get("objective").asDouble())
        .isCloseTo(Results.IRIS_OBJECTIVE, within(1e-6));
  }

  @Test
  void theExitStatusIsTheCommands() throws Exception {
    Child.run(directory, Map.of(), Child.LAUNCHER, "fit absent.csv --output out")
        .refused(3, "absent.csv does not exist");
  }

  /** The memberships alone would take 800 MB. */
  @Tag("cluster")
  @Test
  void manyClustersNeedNoMatrixOfMemberships() throws Exception {
    Run.of(
            "generate --rows 400000 --variables 4 -k 250 --spread 0.2 --output",
            directory.resolve("rows.csv"))
        .succeeded();
    Child.run(
            directory,
            Map.of("JAVA_OPTS", "-Xmx600m " + Child.FULL_COMPILER),
            Child.LAUNCHER,
            "fit rows.csv -k 250 -m 2 --method fcm --starts 1 --max-iter 5 --output-format parquet"
                + " --output out")
        .succeeded();
    assertThat(Run.summary(directory.resolve("out")).get("sizes")).hasSize(250);
  }

  private Run fitIris(Map<String, ?> environment, String options) throws Exception {
    return Child.run(
        directory,
        environment,
        Child.LAUNCHER,
        "fit",
        Results.IRIS,
        "-k 3 --starts 1 --overwrite --output out",
        options);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS", "JAVA_TOOL_OPTIONS"})
  void theUsersCollectorTakesThePlaceOfOurs(String variable) throws Exception {
    fitIris(Map.of(variable, "-XX:+UseSerialGC"), "").succeeded();
  }

  @Tag("exhaustive")
  @Test
  void aNameWithAnAccentIsFoundInAnAsciiLocale() throws Exception {
    // The shell makes the name, since this JVM's own locale may lack the letter.
    String script =
        "name=$(printf 'donn\\303\\251es.csv'); cp \"$1\" $name; trap 'rm $name' EXIT; \"$0\" fit"
            + " $name -k 3 --output out";
    Child.run(
            directory,
            Map.of("LC_ALL", "C"),
            "bash -c",
            List.of(script),
            Child.LAUNCHER,
            Results.IRIS)
        .succeeded();
  }

  @Tag("exhaustive")
  @Test
  void aTemporaryDirectoryThatCannotBeWrittenIsNamedBeforeTheFit() throws Exception {
    fitIris(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=/dev/null/tmp"), "--output-format parquet")
        .refused(2, "/dev/null/tmp", "-Djava.io.tmpdir=DIR");
    fitIris(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + directory), "--output-format parquet")
        .succeeded();
  }

  @Tag("cluster")
  @Test
  void aHeapTooSmallForSparkIsNamed() throws Exception {
    fitIris(Map.of("JAVA_OPTS", "-Xmx300m"), "--master local[1]")
        .refused(2, "needs Spark", "-Xmx600m");
    fitIris(Map.of("JAVA_OPTS", "-Xmx600m"), "--master local[1]").succeeded();
  }

  /** A user namespace gives such an id, and leaves the checkout as readable as it was. */
  @Tag("cluster")
  @Test
  void aUserIdWithNoEntryInPasswdWritesParquetOnSpark() throws Exception {
    String asStranger = "unshare --map-user=54321";
    assumeTrue(
        Child.run(directory, Map.of(), "bash -c", List.of(asStranger + " true")).status() == 0,
        "Skipped: this system gives no user namespaces.");
    Child.run(
            directory,
            Map.of(),
            asStranger,
            Child.LAUNCHER,
            "fit",
            Results.IRIS,
            "-k 3 --starts 1 --master local[1] --output-format parquet --output out")
        .succeeded();
  }

  @Tag("exhaustive")
  @Test
  void aFileTooLargeIsNamed() throws Exception {
    Child.run(directory, Map.of(), Child.LAUNCHER, "--version").succeeded();
    Child.run(
            directory,
            Map.of("JAVA_OPTS", Child.FULL_COMPILER),
            "bash -c",
            List.of("ulimit -f 4; exec \"$0\" fit \"$1\" -k 3 --output out"),
            Child.LAUNCHER,
            Results.IRIS)
        .refused(1, ".out.staging-", "File too large");
  }

  @Test
  void anOldJavaBehindAShimIsRefused() throws Exception {
    Path shim = Files.createDirectories(directory.resolve("shims/bin")).resolve("java");
    Files.writeString(shim, "#!/bin/sh\necho 'openjdk version \"11.0.2\" 2019-01-15' >&2\n");
    assertThat(shim.toFile().setExecutable(true)).isTrue();
    fitIris(Map.of("JAVA_HOME", directory.resolve("shims")), "")
        .refused(1, "Java 17 or later", "11.0.2");
  }
}
