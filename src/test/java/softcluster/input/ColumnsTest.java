package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Closeness;
import softcluster.testing.Run;

/** Which columns become variables, and how they are found by name. */
class ColumnsTest extends InFolder {
  private static final String MIXED =
      """
      Name,zip,day,ok,Width,height,notes
      a,007,2024-01-31,TRUE,1,2.5,
      b,010,01/02/2024,true,1,2.5,
      NA,123,31.1.24,False,8,9,
      """;

  @Test
  void carriesWhatIsNoNumberAsTypedAndNamesIt() throws IOException {
    Run run = fit(csv(MIXED)).succeeded();
    assertThat(variables()).containsExactly("Width", "height");
    assertThat(run.out())
        .contains(
            "Name (text)",
            "zip (codes with leading zeros)",
            "day (text)",
            "ok (true or false)",
            "notes (empty)");
    assertThat(column("zip")).containsExactly("007", "010", "123");
    assertThat(column("day")).containsExactly("2024-01-31", "01/02/2024", "31.1.24");
    assertThat(column("Name")).containsExactly("a", "b", "NA");
  }

  @Test
  void readsCodesAndTruthValuesWhenNamed() throws IOException {
    fit(csv(MIXED.replace("010", "007")), "--columns zip,ok").succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{7, 1}, {123, 0}}, 1e-9);
    run("predict", csv("ok,zip\nFALSE,123\n1,7\nTRUE,7\n"), "--model", output()).succeeded();
    Closeness.assertClose(numbers("membership_0"), new double[] {0, 1, 1}, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.5.6", "about 4", "#DIV/0!", "<0.1", "-", "TRUE", "4f", "0x1F"})
  void aBadCellAmongNumbersIsAnError(String cell) throws IOException {
    fit(csv("x,y\n1,2\n\n3," + cell + "\n5,6\n"), "--missing skip")
        .refused(3, "Row 2 (line 4 of data.csv)", "'y'", "'" + cell + "'");
  }

  @Test
  void refusesInfinityAndNamedText() throws IOException {
    fit(csv("x,y\n1,2\n3,-Inf\n")).refused(3, "line 3", "'y'", "finite");
    fit(csv(MIXED), "--columns name").refused(3, "line 2", "'Name'", "'a'");
  }

  @Test
  void judgesAColumnThatIsEmptyAtFirstByWhatFollows() throws IOException {
    Reading reading =
        Reading.of(csv("x,late,note,none\n" + "1,,,\n".repeat(10_500) + "2,3.5,hello,\n"));
    assertThat(reading.hasVariables("x", "late").cast().unused())
        .containsExactly("note (text)", "none (empty)");
    assertThat(reading.values()[10_500]).containsExactly(2, 3.5);
  }

  @Test
  void matchesNamesInAnyCaseAndByPattern() throws IOException {
    fit(csv(MIXED), "--columns HEIGHT,wid* --id name").succeeded();
    assertThat(variables()).containsExactly("height", "Width");
    assertThat(memberships().get(0)).startsWith("Name", "zip");
    fit(csv(MIXED), "--exclude width").succeeded();
    assertThat(variables()).containsExactly("height");
  }

  @Test
  void refusesAnUnknownOrAmbiguousName() throws IOException {
    fit(csv(MIXED), "--columns hieght").refused(2, "Did you mean 'height'?");
    fit(csv("ab,AB\n1,2\n3,5\n"), "--columns Ab").refused(2, "ab, AB");
  }

  @Test
  void warnsOfConstantCountingAndDominantColumns() throws IOException {
    Run run =
        fit(csv("no,same,income\n1,7,100\n2,7,9000\n3,7,250\n4,7,8000\n5,7,400\n")).succeeded();
    assertThat(warningCodes())
        .containsExactlyInAnyOrder("constant-column", "row-number-column", "dominant-column");
    assertThat(run.err()).contains("same", "'no'", "'income'", "--scale");
    fit(csv("x,y\n1,2\n2,1\n8,9\n9,7\n1,1\n")).succeeded();
    assertThat(warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "id,row-number-column",
    "customer_id,row-number-column",
    "Order ID,row-number-column",
    "orderId,row-number-column",
    "humid,dominant-column",
    "ACID,dominant-column"
  })
  void warnsOfAnIdByItsNameAndDoesNotAdviseScalingIt(String name, String code) throws IOException {
    fit(csv(name + ",x\n1001,2\n1950,1\n1400,9\n1020,7\n1800,1\n")).succeeded();
    assertThat(warningCodes()).containsExactly(code);
  }

  @Test
  void predictMatchesByNameAndAppliesTheModelsScale() throws IOException {
    fit(csv("x,y\n0,0\n10,1000\n"), "--scale range").succeeded();
    Path model = output();
    run("predict", write("new.csv", "Y;extra;x\n500;9;2,5\n"), "--model", model).succeeded();
    // Scaled, the row is (0.25, 0.5), at squared distances of 5/16 and 13/16.
    Closeness.assertClose(numbers("membership_0"), new double[] {13.0 / 18}, 1e-9);
    assertThat(column("extra")).containsExactly("9");
    run("predict", write("less.csv", "x,z\n1,2\n"), "--model", model)
        .refused(3, "lacks 1 column", ": y.");
  }
}
