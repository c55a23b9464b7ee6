package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.testing.Closeness;
import softcluster.testing.Examples;

/** What becomes of the input's text and names in the CSV files that are written. */
class CsvOutputTest extends InFolder {
  private static final String FORMULAS =
      """
      note,=x,@y
      =1+1,1,-2
      +SUM(A1),2,-1
      -A$1,8,-9
      @a,9,-7
      " =2",1,-1
      '=3,2,-2
      -5,8,-8
      -1.5e3,9,-9
      'plain,1,-3
      """;

  @Test
  void escapesFormulasInEveryFileAndLeavesNumbers() throws IOException {
    fit(csv(FORMULAS), "--method fcm-dfcv").succeeded();
    assertThat(column("note"))
        .containsExactly(
            "'=1+1", "'+SUM(A1)", "'-A$1", "'@a", "' =2", "'=3", "-5", "-1.5e3", "'plain");
    for (String name : List.of("prototypes.csv", "weights.csv")) {
      assertThat(Examples.cells(output().resolve(name)).get(0))
          .containsExactly("cluster", "'=x", "'@y");
    }
    assertThat(Examples.cells(output().resolve("prototypes.csv")).get(1).get(2)).startsWith("-");
    fit(csv(FORMULAS), "--exclude =x").succeeded();
    assertThat(memberships().get(0)).startsWith("row", "note", "'=x");
  }

  @Test
  void ourReaderRemovesTheEscape() throws IOException {
    fit(csv(FORMULAS)).succeeded();
    assertThat(Reading.of(output().resolve("memberships.csv")).texts())
        .containsExactly("=1+1", "+SUM(A1)", "-A$1", "@a", " =2", "=3", "-5", "-1.5e3", "'plain");
    Reading.of(output().resolve("prototypes.csv")).hasVariables("cluster", "=x", "@y");
  }

  @Test
  void noEscapeLeavesTheText() throws IOException {
    fit(csv(FORMULAS), "--no-escape").succeeded();
    assertThat(column("note")).startsWith("=1+1", "+SUM(A1)");
    assertThat(output().resolve("prototypes.csv")).content().startsWith("cluster,=x,@y\n");
  }

  @Test
  void quotesWhatWouldBeSplitOrTrimmed() throws IOException {
    fit(csv("t,x\n\"a,b\",1\n\"c\r\nd\",2\n\"\"\"e\"\"\",8\n\" f\",9\n")).succeeded();
    assertThat(column("t")).containsExactly("a,b", "c\r\nd", "\"e\"", " f");
  }

  @Test
  void aNameThatCollidesWithOursGetsASuffix() throws IOException {
    fit(csv("row,Cluster,cluster_input,membership_0,x\na,b,c,d,1\ne,f,g,h,5\n")).succeeded();
    assertThat(memberships().get(0))
        .containsExactly(
            "row",
            "row_input",
            "Cluster_input_input",
            "cluster_input",
            "membership_0_input",
            "cluster",
            "membership_0",
            "membership_1");
    assertThat(memberships().get(1)).startsWith("1", "a", "b", "c", "d", "0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"cluster,x,y|cluster,cluster_input,x,y", "440,410,425|cluster,440,410,425"})
  void prototypesReadBackAsAStartWhateverTheNames(String names, String written) throws IOException {
    Path file = csv(names + "\n5,1,2\n7,9,8\n");
    fit(file, "--header-line 1").succeeded();
    Path start = output().resolve("prototypes.csv");
    assertThat(start).content().startsWith(written + "\n");
    run("fit", file, "--header-line 1 --max-iter 0 --init", start).succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{5, 1, 2}, {7, 9, 8}}, 1e-9);
  }

  /**
   * From the prototypes 0 and 3, the row at 6/7 has the membership 25/29, and that at 0.001 has
   * 1e-6 / 8.994002.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.9, 1.0E-7", "3, 0.862, 1.11E-7", "7, 0.862069, 1.111852E-7"})
  void digitsRoundTheMembershipsAndNoCarriedNumber(int digits, String near, String far)
      throws IOException {
    Path input = csv("x,note\n0,0.123456789\n3,a\n0.857142857142857,b\n0.001,c\n");
    run("fit", input, "--columns x --init-rows 1,2 --max-iter 0 --digits", digits).succeeded();
    assertThat(column("membership_0")).startsWith("1.0", "0.0", near);
    assertThat(column("membership_1")).endsWith(far);
    assertThat(column("note")).startsWith("0.123456789");
  }

  @Test
  void digitsOutOfRangeAreRefused() throws IOException {
    fit(csv("x\n0\n3\n4\n"), "--digits 0").refused(2, "--digits", "17");
  }
}
