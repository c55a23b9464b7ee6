package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which line holds the names, and what the columns are called. */
class HeaderTest extends InFolder {
  private static final String FRACTIONS =
      "0.5,0.1,0.3\n0.2,0.9,0.4\n0.7,0.3,0.8\n0.1,0.6,0.2\n0.9,0.2,0.6\n";

  @Test
  void numbersTheColumnsOfAFileWithoutAHeader() throws IOException {
    Reading reading =
        Reading.of(csv("5.1,3.5,setosa\n4.9,3,setosa\n"))
            .hasVariables("column_1", "column_2")
            .hasValues(5.1, 3.5, 4.9, 3);
    assertThat(reading.schema().description()).endsWith("no header");
  }

  @Test
  void keepsAnOddFirstRowOfData() throws IOException {
    Reading.of(csv(",3.5,4.2\n1.5,2.5,3\n")).hasValues(Double.NaN, 3.5, 4.2, 1.5, 2.5, 3);
    Reading.of(csv("1,2,3\n4,5,6\n7,8,9\n")).hasValues(1, 2, 3, 4, 5, 6, 7, 8, 9);
    Reading.of(csv("0.0,1.0\n0.1,0.9\n")).hasValues(0, 1, 0.1, 0.9);
    Reading.of(csv("#1;1,5\n#2;2,5\n")).hasValues(1.5, 2.5);
  }

  @Test
  void aRowOfDashesDoesNotDisplaceTheHeader() throws IOException {
    fit(csv(",a,b\nx,-,-\ny,1,2\nz,3,5\n")).refused(3, "line 2", "'a'", "'-'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b\n0,1.5,2\n1,3,4.5\n",
        "Unnamed: 0,a,b\n0,1.5,2\n1,3,4.5\n",
        "\"\",\"a\",\"b\"\n\"1\",1.5,2\n\"2\",3,4.5\n",
        "\"\";\"a\";\"b\"\n\"1\";1,5;2\n\"2\";3;4,5\n",
        "\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" 3 4.5\n",
        "     a    b\n0  1.5  2.0\n1  3.0  4.5",
        ",,,\n,,a,b\n,0,1.5,2\n,1,3,4.5\n"
      })
  void leavesOutTheIndexOfPandasAndR(String text) throws IOException {
    Reading reading = Reading.of(csv(text)).hasVariables("a", "b").hasValues(1.5, 2, 3, 4.5);
    assertThat(reading.cast().unused()).singleElement().asString().endsWith("(row index)");
  }

  @Test
  void readsTheCommentThatNumPyWrites() throws IOException {
    Reading.of(csv("# a b\n1.5e+00 2.0e+00\n3.0e+00 4.5e+00\n"))
        .hasVariables("a", "b")
        .hasValues(1.5, 2, 3, 4.5);
  }

  @Test
  void takesYearsAndCountsForNames() throws IOException {
    Reading.of(csv("country,1990,2000,2005\nA,1,2,3\nB,4,6,5\n"))
        .hasVariables("1990", "2000", "2005")
        .hasValues(1, 2, 3, 4, 6, 5);
    Reading.of(csv("0,1,2\n" + FRACTIONS)).hasVariables("0", "1", "2");
    Reading.of(csv(",0,1,2\n0,0,1,2\n1,3,4,5\n"))
        .hasVariables("0", "1", "2")
        .hasValues(0, 1, 2, 3, 4, 5);
    Reading.of(csv(",0\n0,0.12\n1,0.5\n")).hasVariables("0").hasValues(0.12, 0.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "400.5,410.2,425.1\n" + FRACTIONS,
        "0,1,2\n7,3,4\n5,9,1\n",
        "0,1\n0.1,0.9\n0.2,0.7\n",
        "abc,1.5\n2.5,3.5\n4.5,1\n",
        "1,2\n3,4,5\n6,7,9\n"
      })
  void refusesAFirstRowThatCouldBeEither(String text) throws IOException {
    fit(csv(text)).refused(3, "line 1", "--header-line 1", "--no-header");
  }

  @Test
  void aFlagSettlesIt() throws IOException {
    Path file = csv("400.5,410.2,425.1\n" + FRACTIONS);
    fit(file, "--header-line 1").succeeded();
    assertThat(variables()).containsExactly("400.5", "410.2", "425.1");
    assertThat(column("row")).hasSize(5);
    fit(file, "--no-header").succeeded();
    assertThat(column("row")).hasSize(6);
  }

  @Test
  void aGivenLineSkipsAPreambleOfNumbers() throws IOException {
    Path file = csv("Station,12\nLatitude,50.1\n\na,b\n1,2\n4,5\n5,7\n");
    fit(file, "--header-line 4").succeeded();
    assertThat(variables()).containsExactly("a", "b");
    assertThat(column("row")).hasSize(3);
    fit(file, "--header-line 3").refused(2, "--header-line is 3");
  }

  @Test
  void makesEveryNameDistinct() throws IOException {
    Reading.of(csv("x,x,,x_2,a.b c,X\n1,2,4,3,9,0\n5,1,2,2,0,1\n"))
        .hasVariables("x", "x_2_2", "column_3", "x_2", "a.b c", "X");
  }

  @Test
  void refusesAFileWithoutData() throws IOException {
    fit(csv("")).refused(3, "data.csv", "0 rows");
    fit(csv("a,b\n")).refused(3, "data.csv", "0 rows");
  }

  @Test
  void warnsOfARowOfTotals() throws IOException {
    assertThat(Reading.of(csv("name,x\na,1\nb,2\nTotal,3\n")).warningCodes())
        .containsExactly("total-row");
    assertThat(Reading.of(csv("kind,x\nall,1\nsome,2\nall,3\n")).warningCodes()).isEmpty();
  }

  @Test
  void rowsOfLabelsUnderTheNamesAreNoData() throws IOException {
    Reading.of(csv("id,Q1,Q2\nResponse,Do you like tea?,Do you like rain?\na,1,2\nb,3,4\nc,5,6\n"))
        .hasVariables("Q1", "Q2")
        .hasValues(1, 2, 3, 4, 5, 6);
  }

  @Test
  void aNameOverSeveralColumnsIsJoinedToThoseBelowIt() throws IOException {
    Reading.of(csv("Plot,Top,,Sub,\n,pH,Clay,pH,Clay\na,1,2,3,4\nb,5,6,7,8\nc,1,3,5,7\n"))
        .hasVariables("Top pH", "Top Clay", "Sub pH", "Sub Clay");
  }

  @Test
  void theTableOfASeriesMatrixLiesBetweenItsMarks() throws IOException {
    Reading.of(
            write(
                "series.txt",
                """
                !Series_title\t"T"
                !series_matrix_table_begin
                "ID_REF"\t"GSM1"
                "a"\t1.5
                "b"\t2
                !series_matrix_table_end
                """))
        .hasVariables("GSM1")
        .hasValues(1.5, 2);
  }

  @Test
  void aFirstRowOfMarkedNumbersIsData() throws IOException {
    String rows = table("", 12, row -> "s" + row + "," + row + "," + row % 5).strip();
    for (String header : List.of("id,a,b", ",a,b")) {
      fit(csv(header + "\nblank,<0.5,<0.1\n" + rows), "--below-limit half").succeeded();
      assertThat(variables()).containsExactly("a", "b");
      assertThat(column("row")).hasSize(13);
    }
    assertThat(Reading.of(csv("id,a,b\nfirst,10.1 p,9.3 p\n" + rows)).values()[0])
        .containsExactly(10.1, 9.3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"meter,v,v,u\n,2019,2020,2019\n", ",v,v,u\nyear,2019,2020,2019\nmeter,,,\n"})
  void theYearsOfAPivotAreNames(String header) throws IOException {
    Reading pivot =
        Reading.of(csv(header + "a,1,2,3\nb,4,5,6\nc,7,8,9\n"))
            .hasVariables("v 2019", "v 2020", "u 2019")
            .hasValues(1, 2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(pivot.schema().names()).startsWith("meter");
  }

  @Test
  void noLevelOfAnUnnamedIndexIsAVariable() throws IOException {
    Reading.of(csv(",,a,b\n1,100,0.5,2\n1,200,1.5,3\n2,100,2.5,7\n")).hasVariables("a", "b");
  }
}
