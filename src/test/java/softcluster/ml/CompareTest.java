package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.local.Comparison;
import softcluster.local.LocalModel;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** Who moved between two results, in process and on Spark. */
class CompareTest {
  private static final String MOVES = "from,to,rows\n0,0,2\n0,1,1\n0,,1\n1,1,2\n1,,1\n,1,1\n";

  @TempDir Path directory;
  private Path out;

  /** The row =b moves, d and the one that lacks its number are gone, and h is new. */
  @BeforeEach
  void fitTwice() throws IOException {
    out = directory.resolve("out");
    fit("old", "<i>a,0\n=b,1\n007,2\nd,1\ne,20\nf,21\ng,22\n", "--id id");
    fit("new", "h,30\n<i>a,0\n=b,31\n007,2\ne,32\nf,33\ng,\n", "--id id --output-format parquet");
  }

  private Path fit(String name, String rows, String options) throws IOException {
    Path input = Files.writeString(directory.resolve(name + ".csv"), "id,<u>x\n" + rows);
    Run.of(
            "fit",
            input,
            "--method kmeans -k 2 --missing skip",
            options,
            "--output",
            directory.resolve(name))
        .succeeded();
    return directory.resolve(name);
  }

  private Run compare(Path later, Object... options) {
    return Run.of("compare", directory.resolve("old"), later, Run.words(options), "--output", out);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rowsAreJoinedByTheirIdsInAnyFormat(boolean onSpark) throws IOException {
    Run run =
        compare(
            directory.resolve("new"),
            onSpark ? List.of("--master", SharedSpark.context().master()) : List.of());

    assertThat(run.succeeded().out())
        .contains("1 of 5 rows changed cluster. New rows: 1. Gone: 2.");
    assertThat(out.resolve("moves.csv")).hasContent(MOVES);
    assertThat(Files.readAllLines(out.resolve("moved.csv")))
        .containsExactlyInAnyOrder("id,from,to", "'=b,0,1", "d,0,", "g,1,", "h,,1");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains(
            "2 stayed; 1 left for Cluster 1; 1 is gone.", "&lt;u&gt;x from 21 to 31.5", "<path ")
        .doesNotContain("<u>");
  }

  @Test
  void repeatedAndAbsentIdsAreRefused() throws IOException {
    Path repeated = fit("repeated", "a,0\nb,1\na,9\n", "--id id");
    compare(repeated).refused(3, "The id 'a' stands more than once in the later result");
    compare(repeated, "--master", SharedSpark.context().master())
        .refused(3, "The id 'a' stands more than once");
    compare(fit("empty", "a,0\n,1\nc,9\n", "--id id"))
        .refused(3, "A row of the later result has no id");
    Path nameless = fit("nameless", "e,0\nf,1\ng,9\n", "");
    compare(nameless).refused(3, "has no ids", "--id NAME");
    compare(directory.resolve("absent")).refused(3, "holds no table of memberships");
    assertThat(out).doesNotExist();
    assertThat(compare(nameless, "--id id").succeeded().out()).contains("2 of 3 rows changed");
  }

  @Test
  void aComparisonReplacesOnlyAComparison() throws IOException {
    compare(directory.resolve("new")).succeeded();
    compare(directory.resolve("new"), "--overwrite").succeeded();
    out = fit("other", "a,0\nb,1\nc,9\n", "");
    compare(directory.resolve("new"), "--overwrite").refused(2, "does not replace it");
  }

  @Test
  void theLibrariesGiveTheSameMoves() {
    SparkSession spark = SharedSpark.session();
    FuzzyClusteringModel earlier =
        FuzzyClusteringModel.load(directory.resolve("old").toString()).withNames("low", "<b>high");
    FuzzyClusteringModel later =
        FuzzyClusteringModel.load(directory.resolve("new").toString()).withNames("low", "<b>high");
    Function<String, Dataset<Row>> frame =
        values -> spark.sql("SELECT * FROM VALUES " + values + " AS t(id, `<u>x`)");
    Comparison ofFrames =
        later.compare(
            earlier,
            earlier.transform(frame.apply("(1, 0), (2, 1), (3, 20)")),
            later.transform(frame.apply("(2, 30), (1, 0), (4, 1)")),
            "id");
    Comparison ofMaps =
        LocalModel.load(directory.resolve("new"))
            .compare(
                LocalModel.load(directory.resolve("old")),
                Map.of(1, 0, 2, 0, 3, 1),
                Map.of(2, 1, 1, 0, 4, 0));

    assertThat(ofFrames.moves())
        .containsExactly(
            new Comparison.Move(0, 0, 1),
            new Comparison.Move(0, 1, 1),
            new Comparison.Move(1, null, 1),
            new Comparison.Move(null, 0, 1))
        .isEqualTo(ofMaps.moves());
    assertThat(ofFrames.report()).contains("left for \u201C&lt;b&gt;high\u201D");
  }
}
