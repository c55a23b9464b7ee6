package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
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
}
