package softcluster.segments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Run;

/** Clusters keep their names and their numbers from one fit to the next. */
class NamesTest {
  private static final double[] FAR = {-9, -9, 0};

  @TempDir Path directory;
  private Path named;

  /** The clusters are those of Blobs.THREE, in that order. */
  @BeforeEach
  void fitAndName() throws IOException {
    Path start =
        Files.writeString(directory.resolve("start.csv"), "x0,x1,x2\n0,0,0\n7,0,0\n0,7,0\n");
    named = directory.resolve("named");
    Path first = directory.resolve("first");
    Run.of(
            "fit",
            Blobs.write(directory.resolve("first.csv"), Blobs.draw(1, 300, Blobs.THREE)),
            "--id id --init",
            start,
            "--output",
            first)
        .succeeded();
    Run.of(
            "name",
            first,
            "--names origin --names",
            List.of("east, far"),
            "--names =north --output",
            named)
        .succeeded();
  }

  private JsonNode refit(double[][] centres, Object... options) throws IOException {
    Path out = directory.resolve("out");
    Run.of(
            "fit",
            Blobs.write(directory.resolve("later.csv"), Blobs.draw(2, 400, centres)),
            "--id id --overwrite -k",
            centres.length,
            Run.words(options),
            "--output",
            out)
        .succeeded();
    return Run.summary(out);
  }

  private static void assertClusters(
      JsonNode summary, String names, String previous, double[]... centres) {
    assertThat(summary.get("names").toString()).isEqualTo(names.replace('\'', '"'));
    assertThat(summary.get("matching").findValues("previous").toString()).isEqualTo(previous);
    assertThat(Numbers.join(Run.matrix(summary.get("prototypes"))))
        .containsExactly(Numbers.join(centres), within(0.4));
  }

  @Test
  void resultsHaveTheNamesAsText() throws IOException {
    Path rows =
        Files.writeString(directory.resolve("rows.csv"), "id,x0,x1,x2\na,0,7,0\nb,7,0,0\nc,,0,0\n");
    Run.of(
            "predict",
            rows,
            "--id id --missing skip --model",
            named,
            "--output",
            directory.resolve("out"))
        .succeeded();
    assertThat(Files.readString(directory.resolve("out/memberships.csv")))
        .contains(
            "id,cluster,cluster_name,membership_0", "a,2,'=north,", "b,1,\"east, far\",", "c,,,");
  }

  @ParameterizedTest
  @CsvSource({
    "'a,b', but 2 names were given",
    "'a,b,a', Two clusters would be called 'a'",
    "'a,,c', 1 to 200 characters"
  })
  void wrongNamesAreRefused(String names, String message) {
    Run.of("name", named, "--names", names, "--output", directory.resolve("out"))
        .refused(2, message);
  }

  @Test
  void namingNeverReplacesTheResultOfAFit() {
    Path first = directory.resolve("first");
    Run.of("name", first, "--names a,b,c --overwrite --output", first).refused(2, "already exists");
    assertThat(first.resolve("memberships.csv")).exists();
  }

  @Test
  void matchingChangesOnlyTheNumbers() throws IOException {
    JsonNode plain = refit(Blobs.THREE);
    JsonNode matched = refit(Blobs.THREE, "--match", named);
    assertClusters(matched, "['origin','east, far','=north']", "[0, 1, 2]", Blobs.THREE);
    assertThat(Files.readString(directory.resolve("out/report.html")))
        .contains("Cluster 1: east, far");
    assertThat(matched.get("objective")).isEqualTo(plain.get("objective"));
    assertThat(matched.get("prototypes"))
        .isNotEqualTo(plain.get("prototypes"))
        .containsExactlyInAnyOrderElementsOf(plain.get("prototypes"));
    assertThat(matched.get("matching").findValues("overlap"))
        .allMatch(overlap -> overlap.asDouble() > 0.85);
  }

  /** The earlier model puts every row of the new group in the cluster that has vanished. */
  @Test
  void aNewGroupDoesNotTakeTheNameOfOneThatVanished() throws IOException {
    double[][] centres = {FAR, Blobs.THREE[1], Blobs.THREE[2]};
    assertClusters(
        refit(centres, "--match", named), "['new','east, far','=north']", "[null, 1, 2]", centres);
  }

  @Test
  void kMayRiseOrFall() throws IOException {
    double[][] more = Blobs.with(Blobs.THREE, FAR);
    assertClusters(
        refit(more, "--match", named),
        "['origin','east, far','=north','new']",
        "[0, 1, 2, null]",
        more);
    double[][] fewer = {Blobs.THREE[2], Blobs.THREE[1]};
    assertClusters(refit(fewer, "--match", named), "['=north','east, far']", "[2, 1]", fewer);
  }

  @Test
  void theEarlierModelMayHaveOtherColumnsAndAnotherMethod() throws IOException {
    JsonNode summary = refit(Blobs.THREE, "--columns x1,x0 --method gk --match", named);
    assertClusters(
        summary,
        "['origin','east, far','=north']",
        "[0, 1, 2]",
        new double[] {0, 0},
        new double[] {0, 7},
        new double[] {7, 0});
    Run.of("fit data-samples/iris.csv --match", named, "--output", directory.resolve("iris"))
        .refused(3, "--match cannot score these rows", "x0");
  }

  @Test
  void aStartWithALargerKKeepsItsClustersAndFindsTheRest() throws IOException {
    double[][] more = Blobs.with(Blobs.THREE, FAR);
    assertThat(
            Numbers.join(
                Run.matrix(refit(more, "--method fcm-dfcv --init", named).get("prototypes"))))
        .containsExactly(Numbers.join(more), within(0.4));
    Run.of(
            "fit",
            directory.resolve("later.csv"),
            "-k 2 --init",
            named,
            "--output",
            directory.resolve("fewer"))
        .refused(2, "the start has 3");
  }
}
