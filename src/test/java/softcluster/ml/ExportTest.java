package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.io.output.Csv;
import softcluster.internal.util.Numbers;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/**
 * The command writes SQL that gives on Spark what transform gives. The tests of the Python
 * estimator run the other engines.
 */
class ExportTest {
  private static final String ODD = "a\"b'c`d\\e ${env:HOME}";

  @TempDir Path directory;

  private Run export(Object... options) {
    return Run.of(
        "export",
        directory.resolve("fit"),
        Run.words(options),
        "--output",
        directory.resolve("score.sql"));
  }

  private void fit(Object input, Object... options) {
    Run.of(
            "fit",
            input,
            "-k 3 --starts 1",
            Run.words(options),
            "--output",
            directory.resolve("fit"))
        .succeeded();
  }

  private void assertAsTransform(Dataset<Row> rows) throws IOException {
    rows.createOrReplaceTempView("rows");
    export("--to sql --dialect spark --table rows").succeeded();
    Dataset<Row> scored =
        SharedSpark.session().sql(Files.readString(directory.resolve("score.sql")));
    FuzzyClusteringModel model = FuzzyClusteringModel.load(directory.resolve("fit").toString());
    List<Row> expected = model.transform(rows).collectAsList();
    List<Row> actual = scored.collectAsList();

    assertThat(scored.columns()).startsWith(rows.columns()).endsWith("membership_2");
    assertThat(actual).hasSameSizeAs(expected);
    for (int at = 0; at < actual.size(); at++) {
      Row row = actual.get(at);
      Vector memberships = expected.get(at).getAs("probability");
      assertThat(row.<Integer>getAs("cluster")).isEqualTo(expected.get(at).getAs("prediction"));
      if (memberships == null) {
        assertThat(row.<Double>getAs("membership_0")).isNull();
      } else {
        assertThat(Numbers.vector(3, cluster -> row.<Double>getAs("membership_" + cluster)))
            .containsExactly(memberships.toArray(), within(1e-9));
      }
    }
  }

  private static Dataset<Row> read(Object file) {
    return SharedSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .option("escape", "\"")
        .csv(file.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "iris.csv, -m 1.05 --missing skip",
    "iris.csv, --method gaussian-mixture --missing skip",
    "iris.csv, --method gaussian-mixture --missing partial --log petal*",
    "iris.csv, --method linkage --missing skip",
    "iris.csv, --scale rows --missing partial"
  })
  @Tag("exhaustive")
  void numbersWithNullsAndFarRows(String file, String options) throws IOException {
    fit("data-samples/" + file, options);
    Dataset<Row> rows = read("data-samples/" + file).limit(60);
    assertAsTransform(
        rows.union(
            rows.sparkSession()
                .sql("VALUES (1e6D, 2D, -3e5D, 0D, ''), (5D, NULL, 1D, double('NaN'), '')")));
  }

  @Test
  @Tag("exhaustive")
  void anArrayIsReadByItsElements() throws IOException {
    Dataset<Row> rows =
        read("data-samples/iris.csv")
            .selectExpr("array(sepal_length, sepal_width, petal_length) AS v");
    new FuzzyClustering()
        .setMethod("cosine")
        .setK(3)
        .setStarts(1)
        .setInputCols("v")
        .fit(rows)
        .save(directory.resolve("fit").toString());
    assertAsTransform(rows);
  }

  @Test
  void namesOfColumnsCategoriesAndClustersStayText() throws IOException {
    String quoted = new Csv(false).text(ODD);
    Path file =
        Files.writeString(
            directory.resolve("odd.csv"),
            IntStream.range(0, 30)
                .mapToObj(row -> row % 3 * 5 + "." + row + "," + (row % 4 == 0 ? quoted : "plain"))
                .collect(Collectors.joining("\n", "x," + quoted + "\n", "\n")));
    fit(file, "--method k-prototypes");
    Path model = directory.resolve("fit/model");
    Run.of("name", model, "--names", List.of(ODD + ",b,c"), "--overwrite --output", model)
        .succeeded();

    assertAsTransform(read(file));
    assertThat(
            SharedSpark.session()
                .sql(Files.readString(directory.resolve("score.sql")))
                .select("cluster_name")
                .first()
                .getString(0))
        .isEqualTo(ODD);
  }

  @ParameterizedTest
  @CsvSource({"l1, ''", "pcm, ''", "mfcm, ''", "fcm, --huber", "fcm, --curves acf --lags 1"})
  void otherMethodsAreRefusedByName(String method, String options) {
    fit("data-samples/iris.csv", "--method", method, options);
    export("--to python").refused(2, method + " as it is set up cannot be exported");
  }

  @Test
  void onlyAnExportIsReplaced() throws IOException {
    fit("data-samples/iris.csv");
    export("--to sql").refused(2, "--table is missing");
    export("--to sql --table t --dialect oracle").refused(2, "duckdb, postgres, spark, sqlite");
    export("--to python").succeeded();
    export("--to sql --table t").refused(2, "--overwrite");
    export("--to sql --table t --overwrite").succeeded();
    Files.writeString(directory.resolve("score.sql"), "SELECT 1");
    export("--to sql --table t --overwrite").refused(2, "is no export of softcluster");
  }
}
