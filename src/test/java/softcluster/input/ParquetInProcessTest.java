package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** Local Parquet is read and written without Spark, with the result that Spark gives. */
class ParquetInProcessTest extends InFolder {
  private static final String ON_SPARK = "--master local[2]";
  private final SparkSession spark = SharedSpark.session();

  private Dataset<Row> everyType() {
    Dataset<Row> frame =
        spark
            .range(0, 300, 1, 3)
            .selectExpr(
                "id",
                "id % 2 * 10 + sin(id) AS x",
                "CAST(cos(id) AS FLOAT) AS y",
                "CAST(id % 3 AS DECIMAL(5, 2)) AS amount",
                "array(CAST(sin(2 * id) AS FLOAT), CAST(id % 2 AS FLOAT)) AS pair",
                "IF(id % 7 = 0, NULL, concat('n\u00e9 ', id)) AS name",
                "IF(id % 5 = 0, NULL, CAST(id AS INT)) AS whole",
                "CAST(id AS SMALLINT) AS small",
                "CAST(id / 7 AS FLOAT) AS ratio",
                "id % 2 = 0 AS even",
                "date_add(DATE'1582-10-01', CAST(id AS INT)) AS day",
                "timestamp_micros(id * 1000003) AS instant",
                "CAST(timestamp_micros(id * 1000003) AS TIMESTAMP_NTZ) AS clock",
                "CAST(CAST(id AS STRING) AS BINARY) AS bytes",
                "map('a', id) AS pairs",
                "named_struct('a', id, 'b', array('c')) AS nested");
    return new VectorAssembler()
        .setInputCols(new String[] {"x", "whole"})
        .setHandleInvalid("keep")
        .setOutputCol("vector")
        .transform(frame)
        .selectExpr("*", "struct(vector) AS wrapped");
  }

  private Path written(Dataset<Row> frame, String name) {
    Path directory = folder.resolve(name);
    frame.write().parquet(directory.toString());
    return directory;
  }

  private Path fitTo(String name, String engine, Path input, String options) {
    Path output = folder.resolve(name);
    Run.of("fit", input, "-k 2 --output", output, options).succeeded();
    assertThat(Run.summary(output).at("/run/engine").asText()).isEqualTo(engine);
    return output;
  }

  private Dataset<Row> memberships(Path output) {
    return spark.read().parquet(output.resolve("memberships.parquet").toString()).orderBy("row");
  }

  @Test
  void cellsOfEveryTypeReachTheOutputAsTheyCame() {
    Path input = written(everyType(), "in");
    String options = "--columns x,y,amount,pair ";
    Dataset<Row> own = memberships(fitTo("own", "local", input, options));
    Dataset<Row> theirs = memberships(fitTo("theirs", "spark", input, options + ON_SPARK));
    assertThat(own.schema()).isEqualTo(theirs.schema());
    assertThat(own.toJSON().collectAsList()).isEqualTo(theirs.toJSON().collectAsList());
    assertThat(own.drop("row", "cluster", "membership_0", "membership_1").toJSON().collectAsList())
        .isEqualTo(everyType().drop("x", "y", "amount", "pair").toJSON().collectAsList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--columns vector --missing skip", "--columns x,even,small --partitions 2"})
  void theNumbersHaveTheBitsThatSparkGives(String options) throws IOException {
    Path input = written(everyType().drop("pairs", "nested", "wrapped"), "in");
    // From a given start each engine makes every pass itself. A search would run in process for
    // both.
    String all = options + " --init-rows 2,3 --output-format csv ";
    Path own = fitTo("own", "local", input, all);
    Path theirs = fitTo("theirs", "spark", input, all + ON_SPARK);

    assertThat(own.resolve("memberships.csv"))
        .hasSameTextualContentAs(theirs.resolve("memberships.csv"));
    assertThat(Files.readAllLines(own.resolve("memberships.csv"))).hasSize(301);
  }

  @Test
  void textIsWrittenAsParquetWithoutSpark() {
    Path output =
        fitTo("own", "local", Path.of("data-samples/iris.csv"), "--output-format parquet");
    assertThat(memberships(output).count()).isEqualTo(150);
    assertThat(output.resolve("memberships.parquet/_SUCCESS")).exists();
  }

  @Test
  void aPartitionedDirectoryIsLeftToSparkAndKeepsItsColumn() {
    Path input = folder.resolve("in");
    everyType().select("x", "even").write().partitionBy("even").parquet(input.toString());
    assertThat(memberships(fitTo("own", "spark", input, "--columns x")).columns()).contains("even");
  }

  @Test
  void aPredictionOfNoRowsStillHasItsSchema() {
    Dataset<Row> frame = everyType().select("x", "name");
    Path model = fitTo("model", "local", written(frame, "in"), "");
    Path output = folder.resolve("none");
    Run.of("predict", written(frame.limit(0), "empty"), "--model", model, "--output", output)
        .succeeded();
    assertThat(memberships(output).count()).isZero();
    assertThat(memberships(output).schema()).isEqualTo(memberships(model).schema());
  }

  @Test
  void aDamagedPageIsBadData() throws IOException {
    Path input = written(everyType().select("x").coalesce(1), "in");
    Path file;
    try (Stream<Path> files = Files.list(input)) {
      file = files.filter(path -> path.toString().endsWith(".parquet")).findFirst().orElseThrow();
    }
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, 4, 60, (byte) 0xFF);
    fit(Files.write(folder.resolve("damaged.parquet"), bytes))
        .refused(3, "damaged.parquet", "cannot be read as parquet");
  }
}
