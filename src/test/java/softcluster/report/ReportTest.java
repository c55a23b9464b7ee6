package softcluster.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

class ReportTest {
  @TempDir Path folder;

  private String report(Path data, Object... options) throws IOException {
    Path output = folder.resolve("out");
    Run.of("fit", data, "--overwrite --output", output, Run.words(options)).succeeded();
    return Files.readString(output.resolve("report.html"));
  }

  private Path table(String text) throws IOException {
    return Files.writeString(folder.resolve("data.csv"), text);
  }

  private Path generated(int rows, int variables) {
    Path file = folder.resolve(rows + "x" + variables + ".csv");
    Run.of("generate -k 3 --rows " + rows + " --variables " + variables + " --output", file)
        .succeeded();
    return file;
  }

  /** The text that a reader sees between two phrases. */
  private static String between(String html, String from, String to) {
    assertThat(html).contains(from);
    int start = html.indexOf(from) + from.length();
    return html.substring(start, html.indexOf(to, start))
        .replaceAll("<[^>]*>?", " ")
        .replace("&#x3D;", "=")
        .replaceAll("\\s+", " ")
        .strip();
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({"30000, 2, 3", "60, 2000, 3", "3000, 20, 300"})
  void theSizeIsBounded(int rows, int variables, int k) throws IOException {
    assertThat(
            report(
                    generated(rows, variables),
                    "--label class --starts 1 --max-iter 2 -m 1.5 -k " + k)
                .length())
        .isLessThan(600_000);
  }

  @Test
  void namesIdsAndLabelsAreEscaped() throws IOException {
    Path data =
        table(
            """
            id,<u>x,y,class
            <u>a,1,1,<u>p
            b,2,1,<u>p
            c,8,9,q
            d,9,9,q
            """);
    assertThat(report(data, "-k 2 --id id --label class"))
        .doesNotContain("<u>")
        .contains("&lt;u&gt;x", "&lt;u&gt;a", "&lt;u&gt;p");
  }

  /** With hard memberships only the distances can tell the rows apart. */
  @ParameterizedTest
  @ValueSource(strings = {"fcm", "kmeans"})
  void itFindsTheTypicalAndTheAmbiguousRows(String method) throws IOException {
    Path data = table("id,x\ngap,\na,0\ncentre,3\nb,1\nedge,9\nc,20\nd,21\ne,22\n");
    String html = report(data, "-k 2 --id id --missing skip --method", method);
    assertThat(between(html, "Most typical:", "</p>"))
        .isIn("centre, b, a, edge", "b, centre, a, edge");
    assertThat(between(html, "Next cluster", "</table>"))
        .startsWith("edge 0 (")
        .doesNotContain("gap");
  }

  @Test
  void itCountsLabelsAndCategoriesOverTheRows() throws IOException {
    Path data =
        table("x,colour,class\n0,red,p\n1,red,p\n0,red,p\n1,blue,q\n100,blue,q\n101,blue,q\n");
    String html =
        report(
            data,
            "--method k-prototypes --categorical-weight 1 -k 2 --init-rows 1,5 --label class");
    assertThat(between(html, ">Label<", "</table>")).endsWith("p 3 0 q 1 2");
    assertThat(between(html, ">Category<", "</table>"))
        .endsWith("colour = blue 25% 100% colour = red 75% 0%");
  }

  @Test
  void sparkAndItsPartitionsChangeNeitherTheSampleNorTheNamedRows() throws IOException {
    SharedSpark.context();
    Path data = generated(4000, 3);
    String options = "-k 3 --init-rows 1,2,3 --max-iter 0";
    List<String> named = namedRows(report(data, options));
    assertThat(named).hasSizeBetween(1300, 1700);
    assertThat(namedRows(report(data, options, "--master local[2] --partitions 5")))
        .isEqualTo(named);
  }

  private static List<String> namedRows(String html) {
    return Pattern.compile("row \\d+").matcher(html).results().map(MatchResult::group).toList();
  }
}
