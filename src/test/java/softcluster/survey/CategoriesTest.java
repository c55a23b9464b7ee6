package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Examples;

class CategoriesTest extends CommandLineCase {
  private static final Path MIXED = Examples.file("mixed");

  @Test
  void anUnseenCategoryMismatchesEveryMode() throws IOException {
    Output fit =
        fit(
            csv("colour,shape\nred,round\nred,round\nblue,square\nblue,square\n"),
            "--method k-modes -m 2 --init-rows 1,3");
    Output fresh = predict(csv("colour,shape\ngreen,round\ngreen,oval\n"), fit, "");

    assertThat(fit.column("prototypes.csv", "colour")).containsExactly("red", "blue");
    // The mismatches are 1 and 2, and then 2 and 2.
    assertClose(fresh.memberships(), new double[][] {{2.0 / 3, 1.0 / 3}, {0.5, 0.5}}, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k-prototypes", "relational --dissimilarity gower"})
  void prototypesNameTheirCategories(String method) {
    Output fit = fit(MIXED, NAMED, "-k 3 --method", method);

    assertThat(fit.column("prototypes.csv", "transport"))
        .containsExactlyInAnyOrder("bicycle", "car", "train");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 20_000})
  void aColumnThatNamesTheRowsIsLeftOut(int rows) throws IOException {
    Output fit =
        fit(
            csv("customer,plan", rows, row -> "c" + row + ",p" + row % 2),
            "--method k-modes -k 2 --starts 1");

    assertThat(fit.warnings()).containsExactly("identifier-column");
    assertThat(fit.summary().get("variables")).map(JsonNode::asText).containsExactly("plan");
  }

  /** The first rows all differ, as an identifier's would. */
  @ParameterizedTest
  @ValueSource(ints = {1001, 10_000})
  void tooManyCategoriesAreRefused(int categories) throws IOException {
    Path data =
        csv("postcode,plan", 2 * categories, row -> "c" + row % categories + ",p" + row % 2);

    tryFit(data, "--method k-modes -k 2")
        .refused(3, "'postcode' has more than 1,000 categories", "--exclude");
  }

  @Test
  void fcmPointsToKPrototypesOnlyIfItLeavesTextOut() {
    assertThat(fit(MIXED, NAMED, "-k 3").run().out()).contains("--method k-prototypes");
    assertThat(fit(MIXED, NAMED, "-k 3 --exclude transport,home").run().out())
        .doesNotContain("k-prototypes");
  }

  /**
   * Red and pink occur with round alone, so they differ by 0, and by 1 from blue. A pink square
   * then costs 1 from either prototype, where plain matching gives 2 and 1.
   */
  @ParameterizedTest
  @CsvSource({"--learn-mismatch, 1, 1", "'', 2, 1"})
  void categoriesThatKeepTheSameCompanyAreLearntToBeAlike(
      String option, double first, double second) throws IOException {
    Output fit =
        fit(
            csv("colour,shape\nred,round\npink,round\nblue,square\n"),
            "--method k-prototypes -m 2 --init-rows 1,3 --max-iter 0",
            option);

    assertThat(predict(csv("colour,shape\npink,square\n"), fit, "").numbers("membership_0"))
        .containsExactly(new double[] {second / (first + second)}, within(1e-12));
  }
}
