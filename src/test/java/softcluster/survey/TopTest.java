package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;

/** With --top, the output has each row's highest memberships alone. */
class TopTest extends CommandLineCase {
  private static final Path IRIS = Examples.file("iris");

  @Test
  void theColumnsAreTheHighestOfAllMemberships() {
    Output all = fit(IRIS, "-k 6 --starts 1");
    double[][] memberships = all.memberships();
    assertThat(all.run().out()).contains("--top 2");
    for (Output top :
        List.of(fit(IRIS, "-k 6 --starts 1 --top 2"), predict(IRIS, all, "--top 2"))) {
      assertThat(top.run().out()).doesNotContain("--top");
      assertThat(top.column("memberships.csv", "top_1_cluster")).isEqualTo(all.clusters());
      double[] clusters = top.numbers("top_2_cluster");
      assertThat(top.numbers("top_2_membership"))
          .isEqualTo(
              Numbers.vector(150, row -> Arrays.stream(memberships[row]).sorted().toArray()[4]))
          .isEqualTo(Numbers.vector(150, row -> memberships[row][(int) clusters[row]]));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--top 1 --noise | top_1_cluster,top_1_membership,membership_noise",
        "--top 1 --method pcm | top_1_cluster,top_1_typicality",
        "--top 1 --method pfcm | top_1_cluster,top_1_membership,top_1_typicality",
        "--top 9 | top_1_cluster,top_1_membership,top_2_cluster,top_2_membership"
      })
  void theHeaderFollowsTheMethod(String options, String columns) throws IOException {
    assertThat(
            Files.readAllLines(
                    fit(IRIS, "-k 2 --starts 1", options).directory().resolve("memberships.csv"))
                .get(0))
        .isEqualTo("row,class,cluster," + columns);
  }

  @Test
  void withHardMembershipsTheSecondClusterIsTheNextNearest() throws IOException {
    assertThat(
            fit(csv("x\n0\n10\n11\n"), "--method kmeans --init-rows 1,2,3 --top 2")
                .numbers("top_2_cluster"))
        .containsExactly(1, 2, 1);
  }

  @Tag("exhaustive")
  @Test
  void inParquetClustersAreWholeNumbers() {
    SharedSpark.session();
    Path written =
        fit(IRIS, "-k 3 --starts 1 --top 1 --output-format parquet")
            .directory()
            .resolve("memberships.parquet");
    assertThat(SharedSpark.session().read().parquet(written.toString()).schema().catalogString())
        .endsWith("cluster:int,top_1_cluster:int,top_1_membership:double>");
  }

  @Test
  void itIsNotSuggestedForFewClustersNorTakenWithEveryVariable() {
    assertThat(fit(IRIS, "-k 3 --starts 1").run().out()).doesNotContain("--top");
    tryFit(IRIS, "-k 3 --method mfcm --per-variable --top 1").refused(2, "--top", "--per-variable");
  }
}
