package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.testing.Closeness;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;

/**
 * The small files of the reference collection that each stand for a kind of public file. The
 * objectives are NumPy's, at k = 2 and m = 2.
 */
class RealFilesTest extends InFolder {
  private static Path file(String name) {
    return Examples.reference("cases/" + name);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hours-log.tsv              |                           | 12 | 4 | 1.13022
          r-numeric-times-counts.tsv |                           | 12 | 4 | 215.813
          embedding-index.csv        |                           | 12 | 6 | 0.194976
          embedding-cell.csv         | --columns embedding       | 12 | 6 | 0.127581
          flagged.tsv                | --columns 20*             | 12 | 4 | 4.2871
          area-code.csv              | --exclude DISTRICTCODE    | 12 | 3 | 29.6768
          colon-missing.tsv          | --missing skip            | 12 | 3 | 1.55163
          dash-missing.csv           | --na - --missing skip     | 12 | 2 | 1.75551
          inf-ratio.csv              | --na inf --missing skip   |    | 2 | 0.10662
          tiny.arff                  |                           |    | 2 | 0.226686
          glove.txt                  |                           | 12 | 6 | 0.127581
          word2vec.txt               |                           | 12 | 6 | 0.127581
          zero-based.libsvm          |                           |    | 3 | 0.186604
          vectors.npy                |                           | 12 | 6 | 0.181069
          money-suffix.csv           | --columns value,wage      | 12 | 2 | 2.11806e15
          three-headers.csv          | --columns Q*              | 12 | 3 | 6.79663
          census-plain.csv           | --columns T01*            | 12 | 3 | 1.46197e8
          two-headers-survey.csv     | --columns Rate*           | 12 | 3 | 6.79329
          series_matrix.txt          |                           | 12 | 4 | 1.92568
          counts.mtx                 |                           |  8 | 4 | 12.8308
          dense.mtx                  |                           |  8 | 3 | 1.56611
          """)
  void isReadRightlyInProcessAndOnSparkForFitAndPredict(
      String name, String options, Integer rows, int variables, double objective) {
    SharedSpark.session();
    for (String engine : List.of("", "--master local[2]")) {
      fit(file(name), "-m 2", Objects.toString(options, ""), engine).succeeded();
      assertThat(variables()).hasSize(variables);
      assertThat(summary().required("objective").asDouble())
          .isCloseTo(objective, withinPercentage(0.005));
      List<String> clusters = column("cluster");
      assertThat(clusters).hasSize(rows == null ? clusters.size() : rows);

      run("predict", file(name), "--model", output(), engine).succeeded();
      assertThat(column("cluster")).isEqualTo(clusters);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          embedding-cell.csv | -k 2                  | numbers-as-text   | --columns embedding
          flagged.tsv        | -k 2                  | numbers-as-text   | --columns
          one-outlier.csv    |                       | tiny-cluster      | row 61
          one-outlier.csv    |                       | tiny-cluster      | --noise
          time-row.tsv       |                       | tiny-cluster      | (TIME)
          area-code.csv      | -k 2                  | row-number-column | --exclude
          area-code.csv      | -k 2 --scale standard | row-number-column | --id
          likert-words.csv   | -k 2                  | ordered-answers   | Strongly disagree<Disagree<
          """)
  void isWarnedOf(String name, String options, String code, String advice) {
    run("fit", file(name), Objects.toString(options, "")).succeeded();
    assertThat(warning(code)).contains(advice);
    assertThat(warningCodes()).doesNotContain("dominant-column");
  }

  private List<Integer> sizes() {
    return summary().required("sizes").valueStream().map(JsonNode::asInt).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          null-999.csv           |            | missing-code    | --na -999.25
          bottom-coded.csv       |            | flagged-numbers | income
          below-limit-mostly.csv |            | numbers-as-text | --below-limit
          money-suffix.csv       |            | numbers-as-text | value, wage
          long.csv               | --id meter | repeated-id     | a column for each time
          """)
  void whatMayBeMisreadIsNamed(String name, String options, String code, String advice) {
    fit(file(name), Objects.toString(options, "")).succeeded();
    assertThat(warning(code)).contains(advice);
  }

  @Test
  void furtherRowsOfAHeaderAreNoData() {
    fit(file("three-headers-words.csv"), "--id ResponseId --method k-modes").succeeded();
    assertThat(sizes()).containsExactly(6, 6);
    Reading.of(file("merged.xlsx"))
        .hasVariables("Plot", "Topsoil pH", "Topsoil Clay", "Subsoil pH", "Subsoil Clay", "Slope");
  }

  @Test
  void valuesBelowALimitNeedARuleAndThenKeepTheGroups() {
    fit(file("below-limit.csv"), "--exclude As").refused(3, "'<0.5'", "--below-limit half");
    fit(file("below-limit.csv"), "--exclude As --below-limit half").succeeded();
    assertThat(sizes()).containsExactly(8, 8);
  }

  @Test
  void anOutlierLeavesTheGroupsApartAndNoiseTakesIt() {
    run("fit", file("one-outlier.csv")).succeeded();
    assertThat(sizes()).containsExactlyInAnyOrder(20, 20, 20, 1);
    run("fit", file("one-outlier.csv"), "--noise").succeeded();
    assertThat(sizes()).hasSize(3).allMatch(size -> size >= 18);
    assertThat(column("cluster")).last().isEqualTo("-1");
  }

  @Test
  void anIndexBesideTextIsNoCategory() {
    fit(file("index-text-only.csv"), "--method k-modes").succeeded();
    assertThat(variables()).containsExactly("colour", "size");
    assertThat(sizes()).containsExactly(6, 6);
  }

  @Test
  void anEastAsianDateIsNoVariable() {
    Reading.of(file("date-format-31.xlsx")).hasVariables("x", "y");
  }

  @Test
  void rowsAreClusteredByShape() {
    fit(file("row-shapes.tsv"), "--scale rows").succeeded();
    assertThat(sizes()).containsExactly(6, 6);
    Closeness.assertClose(
        prototypes(),
        new double[][] {{-1.162, -0.387, 0.387, 1.162}, {1.162, 0.387, -0.387, -1.162}},
        1e-3);
  }

  @Test
  void answersInWordsAreCodedInOrder() {
    fit(
            file("likert-words.csv"),
            "-m 2 --exclude Age --ordinal",
            List.of("I *=Strongly disagree<Disagree<Neutral<Agree<Strongly agree"))
        .succeeded();
    assertThat(sizes()).containsExactly(12, 12);
    assertThat(summary().required("objective").asDouble()).isCloseTo(15.9754, within(1e-4));
  }

  @Test
  void aCategoryInAnotherCaseIsTheKnownOne() {
    fit(file("area-fit.csv"), "--method k-prototypes").succeeded();
    run("predict", file("area-new.csv"), "--model", output()).succeeded();
    assertThat(String.join("", column("cluster"))).isIn("0101", "1010");
  }
}
