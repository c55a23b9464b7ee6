package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Words;
import softcluster.testing.Closeness;
import softcluster.testing.SharedSpark;

/** What spreadsheets, statistical offices and notebooks put in and around a table. */
class ExportsTest extends InFolder {
  private static final double NAN = Double.NaN;

  private Path below(String first, String name, boolean whole) throws IOException {
    return csv(
        table(
            first,
            12,
            row ->
                (name.isEmpty()
                        ? ""
                        : name.equals("#") ? row + "," : name + (char) ('A' + row) + ",")
                    + Stream.of(9 - row % 2 * 6, 7, 5 + row, 3 + row % 3)
                        .map(value -> value + (whole ? "" : "." + (row % 9 + 1)))
                        .collect(Collectors.joining(","))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gene,0,2,6,24                      | AB | true
          Symbol,0.1,1,10,100                | AB | false
          Zelle,0,2,6,12                     | AB | false
          ,0,2,6,12                          | #  | false
          Land,2018.0,2019.0,2020.0,2021.0   | AB | false
          2018.0,2019.0,2020.0,2021.0        | '' | false
          """)
  void aHeaderOfNumbersIsFound(String first, String name, boolean whole) throws IOException {
    Reading reading = Reading.of(below(first, name, whole));
    assertThat(reading.values().length).isEqualTo(12);
    assertThat(first).endsWith(String.join(",", reading.variables()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,2,6,12       | '' | false
          Zelle,0,2,6,24 | AB | true
          ,7,3,9,4       | #  | true
          sample,7,3,9,4 | AB | true
          """)
  void aDoubtfulRowIsAskedAboutAndPredictThenKnows(String first, String name, boolean whole)
      throws IOException {
    Path file = below(first, name, whole);
    fit(file).refused(3, "--header-line 1", "--no-header");
    for (String answer : List.of("--header-line 1", "--no-header --missing skip")) {
      fit(file, answer).succeeded();
      run("predict", file, "--model", output()).succeeded();
      assertThat(column("cluster")).hasSize(answer.startsWith("--no") ? 13 : 12);
    }
  }

  @Test
  void aFirstRowLikeTheOthersIsData() throws IOException {
    assertThat(Reading.of(below("ABZ,2.5,4.1,6.2,7.7", "AB", false)).values().length).isEqualTo(13);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1.5, -2, 3e0]",
        "[1.5,-2,3]",
        "[ 1.5 -2.\n  3. ]",
        "{1.5,-2,3}",
        "(1.5, -2.0, 3.0)",
        "array([ 1.5, -2. ,  3. ], dtype=float32)",
        "[np.float32(1.5), np.int64(-2), 3]",
        "[[1.5, -2, 3]]"
      })
  void aListIsAVector(String list) throws IOException {
    Reading.of(csv("name,v\na,\"" + list + "\"\nb,\"[4, null, 6]\"\n"))
        .hasVariables("v_0", "v_1", "v_2")
        .hasValues(1.5, -2, 3, 4, NAN, 6);
  }

  @Test
  void aPairIsAVectorOrAnIntervalAsTheMethodNeeds() throws IOException {
    Path file = csv(table("v", 6, row -> "\"[" + row + ", " + (2 * row + 1) + "]\""));
    fit(file).succeeded();
    assertThat(variables()).containsExactly("v_0", "v_1");
    fit(file, "--method ifcm").succeeded();
    assertThat(variables()).containsExactly("v");
  }

  @Test
  void aListBesideNumbersIsLeftOutWithAdviceThatWorks() throws IOException {
    Path file = csv(table("n,v", 6, row -> row * row + ",\"[" + row + ", 1, " + row % 2 + "]\""));
    fit(file).succeeded();
    assertThat(variables()).containsExactly("n");
    assertThat(warning("numbers-as-text")).contains("--columns v");
    fit(file, "--columns v").succeeded();
    assertThat(variables()).containsExactly("v_0", "v_1", "v_2");
  }

  @Test
  void aShortOrAbridgedListIsRefused() throws IOException {
    fit(csv(table("v", 9, row -> row == 7 ? "[1 2 3 4]" : "[1 2 " + row + "]")), "--delimiter ,")
        .refused(3, "line 9", "has 4 numbers, but 3");
    fit(csv(table("v", 9, row -> "[1 2 ... " + row + "]")), "--delimiter ,").refused(3, "tolist()");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "inf", "-inf", "n.d.", "#DIV/0!", "5%"})
  void aRefusedCellNamesTheMarkAndTheModelRemembersIt(String mark) throws IOException {
    Path file = csv(table("x,y", 8, row -> row * row + "," + (row == 3 ? mark : row + ".5")));
    fit(file).refused(3, "Row 4", "--na " + Words.forShell(mark));
    fit(file, "--missing skip --na", mark).succeeded();
    run("predict", file, "--model", output()).succeeded();
    assertThat(column("cluster").indexOf("")).isEqualTo(3);
  }

  @Test
  void aNumberCanBeTheMarkInAnySpellingAndInParquet() throws IOException {
    Path parquet = folder.resolve("in");
    SharedSpark.session()
        .sql("VALUES (1, array(2F)), (-999, array(3F)), (4, array(-99.9F)), (9, array(7F))")
        .coalesce(1)
        .write()
        .parquet(parquet.toString());
    for (Path file : List.of(csv("x,y\n1,2\n-999.0,3\n4,-99.90\n9,7\n"), parquet)) {
      fit(file, "--na -999 --na -99.9 --missing skip").succeeded();
      Closeness.assertClose(prototypes(), new double[][] {{1, 2}, {9, 7}}, 1e-9);
    }
  }

  @Test
  void otherWaysToWriteANumberOrToLackOne() throws IOException {
    Reading.of(csv("x;y\n1.08-;\uFF11\uFF12\uFF0E\uFF15\n:;..\n2.5;\uFF0D\uFF13\n"))
        .hasValues(-1.08, 12.5, NAN, NAN, 2.5, -3);
  }

  @Test
  void aFewFlagsAreDroppedWithAWarning() throws IOException {
    assertThat(
            Reading.of(csv("geo,x\na,1.5\nb,2.5 p\nc,: c\nd,4\ne,5\n"))
                .hasValues(1.5, 2.5, NAN, 4, 5)
                .warningCodes())
        .containsExactly("flagged-numbers");
  }

  @Test
  void aUnitIsDroppedOnRequestUnlessTheCellsDifferInIt() throws IOException {
    Path file = csv("x,w\n1,5 kg\n4,5kg\n3,9 kg\n7,9 kg\n");
    fit(file).succeeded();
    assertThat(warning("numbers-as-text")).contains("unit: w.", "--columns");
    fit(file, "--columns w").succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{5}, {9}}, 1e-9);
    fit(csv("w\n5 kg\n6 kg\n500 g\n"), "--delimiter , --columns w").refused(3, "'500 g'", "(kg)");
    fit(csv("w\n5m\n6m\n7m\n500\n"), "--columns w").refused(3, "'500'", "(m)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,x,y\n,-,-\na,1,2\nb,3,4\nc,5,6\n",
        ",x,y\n0.0,1,2\n1.0,3,4\n2.0,5,6\n",
        "name,x,y\n,(cm),kg\na,1,2\nb,3,4\nc,5,6\n",
        "Here it is:\n\n```csv\nname,x,y\na,1,2\nb,3,4\nc,5,6\n```\n\nAsk for more; or not.\n",
        "```\n| name | x | y |\n|---|--:|:-:|\n| a | 1 | 2 |\n| b | 3 | 4 |\n| c | 5 | 6 |\n```\n",
        "name,x,y\na,1,2\nb,3,4\nc,5,6\nTotal,9,12\n",
        "name,x,y\na,1,2\nb,3,4\nc,5,6\nSum,9,12\nAverage,3,4\n"
      })
  void whatStandsAroundTheRowsIsNoData(String text) throws IOException {
    Path file = write("table.txt", text);
    Reading.of(file).hasVariables("x", "y").hasValues(1, 2, 3, 4, 5, 6);
    Reading.onSpark(file).hasValues(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aTotalBelowTheHeadIsLeftOutAndNamed() throws IOException {
    String text = table("name,x", 12_000, row -> "r" + row + "," + row % 4) + "TOTAL,18000\n";
    for (Path file : List.of(csv(text), write("packed.gz", gzip(text)))) {
      Reading reading = Reading.of(file, TextOptions.DETECT, Reading.local(3));
      assertThat(reading.values().length).isEqualTo(12_000);
      assertThat(reading.schema().warnings().get(0).text(FrontEnd.COMMAND_LINE).message())
          .contains("line 12002", "'TOTAL'", "left out");
    }
  }

  @Test
  void aCompanyCalledTotalStays() throws IOException {
    Reading.of(csv("name,x,y\nShell,1,2\nEni,3,4\nTotal,7,1\n")).hasValues(1, 2, 3, 4, 7, 1);
  }

  @Test
  void anotherQuoteOrNone() throws IOException {
    fit(csv("name,x\n'a,b',1\n'it''s',5\n"), "--quote '").succeeded();
    assertThat(column("name")).containsExactly("a,b", "it's");
    Path inches = csv("name,x\n\"a,1\nb,5\nc,6\n");
    fit(inches).refused(3, "--quote none");
    fit(inches, "--quote none").succeeded();
    assertThat(column("name")).containsExactly("\"a", "b", "c");
  }
}
