package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers with a mark that changes what they mean, and codes that are no measurements. */
class MarkedNumbersTest extends InFolder {
  /** With the first two rows as fixed prototypes, the summary shows how they were read. */
  private double[][] firstRows(String text, String options) throws IOException {
    run("fit", csv(text), "--init-rows 1,2 --max-iter 0", options).succeeded();
    return prototypes();
  }

  @ParameterizedTest
  @CsvSource({"half, 0.25, 1", "limit, 0.5, 2", "zero, 0, 0"})
  void aValueBelowALimitIsWhatTheRuleSaysAlsoInPredict(String rule, double first, double second)
      throws IOException {
    assertThat(firstRows("a,b\n<0.5,3\n4,< 2\n5,<2\n6,<2\n7,<2\n8,<2\n", "--below-limit " + rule))
        .isDeepEqualTo(new double[][] {{first, 3}, {4, second}});

    run("predict", csv("a,b\n<0.5,3\n"), "--cost --model", output()).succeeded();
    assertThat(numbers("cost")).containsExactly(0);
  }

  @Test
  void multipliersAreReadInTheFitAndWhereNewRowsHaveOnlyOne() throws IOException {
    assertThat(firstRows("a\n$1.1K\n$2.5M\n$300\n$4B\n", "--columns a"))
        .isDeepEqualTo(new double[][] {{1100}, {2_500_000}});

    run("predict", csv("a\n$2500K\n$1.1K\n"), "--cost --model", output()).succeeded();
    assertThat(numbers("cost")).containsExactly(0, 0);
  }

  @Test
  void oneLetterAfterEveryNumberIsAUnit() throws IOException {
    assertThat(firstRows("a\n300K\n280K\n310K\n", "--columns a"))
        .isDeepEqualTo(new double[][] {{300}, {280}});
  }

  @Test
  void aTrailingMinusOnTheLeastValueAloneIsAFlag() throws IOException {
    Reading flagged =
        Reading.of(csv("a\n2500-\n4000\n2500-\n9000+\n3000\n5000\n"))
            .hasValues(2500, 4000, 2500, 9000, 3000, 5000);
    assertThat(flagged.warningCodes()).containsExactly("flagged-numbers");
    Reading.of(csv("a\n25-\n40\n70-\n10\n")).hasValues(-25, 40, -70, 10);
    Reading.of(csv("a\n5.00-\n40.00\n5.00-\n")).hasValues(-5, 40, -5);
    assertThat(firstRows(table("a", 12, row -> row == 0 ? "25-" : "" + (30 + row)), ""))
        .isDeepEqualTo(new double[][] {{25}, {31}});
  }

  @Test
  void newRowsMustHaveTheUnitOfTheFit() throws IOException {
    firstRows("a,n\n3 kg,p\n8 kg,q\n9 kg,r\n", "--columns a");
    Path model = Files.move(output(), folder.resolve("fitted"));

    run("predict", csv("a,n\n22 lb,p\n7 lb,q\n"), "--model", model).refused(3, "'22 lb'", "kg");
    run("predict", csv("a,n\n8 kg,p\n3 kg,q\n"), "--cost --model", model).succeeded();
    assertThat(numbers("cost")).containsExactly(0, 0);
  }

  @Test
  void amongPlainNumbersAMultiplierIsToldOfAndALoneBIsRefused() throws IOException {
    assertThat(firstRows(table("a", 12, row -> row == 0 ? "1.2K" : "" + row), "")[0])
        .containsExactly(1200);
    assertThat(warning("flagged-numbers")).contains("thousands");
    fit(csv(table("a", 12, row -> row == 5 ? "9.87B" : "" + row))).refused(3, "'9.87B'");
  }

  @Test
  void rarerCodesAreNamedBesideARepeatedOne() throws IOException {
    fit(csv(table("a", 40, row -> "" + (row < 3 ? 99 : row == 3 ? 97 : 1 + row % 4)))).succeeded();
    assertThat(warning("missing-code")).contains("--na 97 --na 99");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-999", "-9999", "99", "9999", "-666666666", "-999.25"})
  void aRepeatedFarCodeIsNamedAndTheAdviceWorks(String code) throws IOException {
    Path input =
        csv(
            table(
                "a,b",
                40,
                row -> (row % 10 == 3 ? code : "" + (row % 2 * 8 + row % 3)) + "," + row % 2));
    fit(input).succeeded();
    assertThat(warning("missing-code"))
        .contains("In a,", "--na " + code + " and --missing partial");

    fit(input, "--na", code, "--missing partial").succeeded();
    assertThat(warningCodes()).doesNotContain("missing-code");
    assertThat(summary().required("sizes")).map(JsonNode::asInt).containsExactly(20, 20);
  }

  @Test
  void zerosAndACodeAmongItsNeighboursAreMeasurements() throws IOException {
    fit(csv(table("a,b", 40, row -> (row < 25 ? 0 : 5000 + row) + "," + Math.min(99, 70 + row))))
        .succeeded();
    assertThat(warningCodes()).doesNotContain("missing-code");
  }

  @Test
  void anIdIsRepeatedOnlyWithinItsGroup() throws IOException {
    Path input =
        csv(table("name,shop,x", 20, row -> "n" + row / 2 + ",s" + row % 2 + "," + row % 7));
    fit(input, "--id name").succeeded();
    assertThat(warning("repeated-id")).contains("'n0'");
    fit(input, "--id name --by shop").succeeded();
    assertThat(warningCodes()).doesNotContain("repeated-id");
  }

  @Test
  void valuesTooSmallToSquareAreNotCalledConstantAndTheAdviceWorks() throws IOException {
    fit(csv(table("a", 10, row -> row % 2 * 9 + row % 3 + "e-170")))
        .refused(3, "differ by too little", "1e-150");
    fit(csv(table("a", 10, row -> row % 2 * 9 + row % 3 + "e-149"))).succeeded();
    assertThat(summary().required("sizes")).map(JsonNode::asInt).containsExactly(5, 5);
  }

  @Test
  void seriesOfTwoPointsAreNotToldApartByRounding() throws IOException {
    fit(csv(table("t_1,t_2", 20, row -> 0.1 * row + "," + (3 + 0.7 * row))), "--curves acf")
        .refused(3, "3 or more values");
    fit(
            csv(
                table(
                    "t_1,t_2,t_3",
                    20,
                    row ->
                        (row == 0 ? "," : "")
                            + 0.1 * row
                            + ","
                            + (3 + 0.7 * row)
                            + (row == 0 ? "" : ","))),
            "--curves acf")
        .refused(3, "constant");
  }
}
