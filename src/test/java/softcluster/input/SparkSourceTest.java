package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.Closeness;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** The formats that Spark's data sources read. */
class SparkSourceTest extends InFolder {
  /** Two points, twice each, so that the prototypes are known without any arithmetic. */
  private static final String ROWS =
      "VALUES ('007', 1, 2.5), ('008', 1, 2.5), ('009', 8, 9.0), ('010', 8, 9.0)";

  private static final double[][] POINTS = {{1, 2.5}, {8, 9}};

  private final SparkSession spark = SharedSpark.session();

  private Dataset<Row> frame() {
    return spark.sql(ROWS).toDF("code", "x", "y.cm").coalesce(1);
  }

  private void assertFitsThePoints(Object input, Object... options) {
    fit(input, options).succeeded();
    Closeness.assertClose(prototypes(), POINTS, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "json"})
  void readsWhatSparkWrote(String format) {
    Path directory = folder.resolve("in");
    frame().write().format(format).save(directory.toString());
    Reading reading =
        Reading.onSpark(directory).hasVariables("x", "y.cm").hasValues(1, 2.5, 1, 2.5, 8, 9, 8, 9);
    assertThat(reading.texts()).containsExactly("007", "008", "009", "010");
    assertThat(reading.schema().description()).isEqualTo(format);
  }

  @Test
  void readsTheCsvThatSparkWrote() {
    List<String> texts = List.of("say \"hi\", twice", "two\nlines", "a\\b");
    Path directory = folder.resolve("in");
    spark
        .createDataset(texts, Encoders.STRING())
        .selectExpr("value", "length(value) AS n")
        .coalesce(1)
        .write()
        .option("header", true)
        .option("compression", "gzip")
        .csv(directory.toString());
    assertThat(Reading.of(directory).hasValues(15, 9, 3).texts()).isEqualTo(texts);
  }

  @Test
  void keepsTypesInParquetOutputAndReadsAStringWhenNamed() {
    Path directory = folder.resolve("in");
    frame()
        .selectExpr("code", "CAST(x AS STRING) AS x", "`y.cm`", "DATE'2024-01-31' AS day")
        .write()
        .parquet(directory.toString());
    assertThat(Reading.onSpark(directory).cast().unused())
        .containsExactly("code (text)", "x (text)", "day (date)");
    assertFitsThePoints(directory, "--columns x,y.cm");
    Dataset<Row> result = spark.read().parquet(output().resolve("memberships.parquet").toString());
    assertThat(result.schema().simpleString())
        .isEqualTo(
            "struct<row:bigint,code:string,day:date,cluster:int,membership_0:double,membership_1:double>");
    assertThat(
            result.collectAsList().stream()
                .map(row -> row.get(0) + " " + row.get(1) + " " + row.get(3)))
        .containsExactlyInAnyOrder("1 007 0", "2 008 0", "3 009 1", "4 010 1");
  }

  @Test
  void carriesTheNanosecondTimesAndTheIndexOfPandas() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 day (TIMESTAMP(NANOS,false)); required double x; required"
                + " int64 __index_level_0__; }");
    Path file = folder.resolve("pandas.parquet");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("day", 86_401_000_000_000L)
              .append("x", 1.5)
              .append("__index_level_0__", 4L));
    }
    assertThat(Reading.onSpark(file).hasValues(1.5).carried())
        .containsExactly(List.of("1970-01-02T00:00:01", "4"));
  }

  @Test
  void keepsTheOrderOfFilesWhateverTheirSizes() throws IOException {
    write("json/1.jsonl", "{\"x\":1}\n");
    write("json/2.jsonl", "{\"x\":2}\n{\"x\":3}\n");
    Reading.onSpark(folder.resolve("json")).hasValues(1, 2, 3);
    write("sparse/1.libsvm", "0 1:1\n");
    write("sparse/2.libsvm", "0 1:2 2:5\n1 1:3\n");
    Reading.onSpark(folder.resolve("sparse")).hasValues(1, 0, 2, 5, 3, 0);
  }

  @Test
  void readsJsonAsAnArrayOrUnderAnyName() throws IOException {
    Reading.onSpark(write("pretty.json", "[\n  {\n    \"x\": 1\n  },\n  {\"x\": \"2.5\"}\n]\n"))
        .hasValues(1, 2.5);
    Reading.onSpark(write("log.txt", "{\"x\":1,\"y\":null}\n{\"y\":2,\"x\":3}\n"))
        .hasValues(1, Double.NaN, 3, 2);
  }

  @Test
  void refusesBadJson() throws IOException {
    fit(write("cell.jsonl", "{\"x\":1}\n{\"x\":\"oops\"}\n{\"x\":2}\n"))
        .refused(3, "Row 2", "'x'", "'oops'");
    fit(
            write("late.jsonl", "{\"y\":1}\n".repeat(1000) + "{\"x\":1}\n{\"x\":\"oops\"}\n"),
            "--missing partial")
        .refused(3, "Row 1002", "'oops'");
    fit(write("cut.jsonl", "{\"x\":1}\n{\"x\":1,,}\n{\"x\":2}\n"))
        .refused(3, "line 2 of cut.jsonl");
    fit(write("empty.jsonl", "")).refused(3, "is empty");
  }

  @Test
  void fitsLibsvmAndPredictsFromAFileThatShowsFewerFeatures() throws IOException {
    fit(write("train.txt", "1 1:1 2:2\n1 1:1 2:2\n2 1:5 3:4\n2 1:5 3:4\n"), "--label label")
        .succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{1, 2, 0}, {5, 0, 4}}, 1e-9);
    assertThat(summary().at("/agreement/errorRate").asDouble(1)).isZero();
    run("predict", write("new.libsvm", "1 1:1\n"), "--model", output()).succeeded();
    // The squared distances are 4 and 32.
    Closeness.assertClose(numbers("membership_0"), new double[] {32.0 / 36}, 1e-9);
  }

  @Test
  void saysHowLibsvmMustBeWritten() throws IOException {
    fit(write("bad.libsvm", "1 2:1 1:3\n"))
        .refused(3, "bad.libsvm", "'1 2:1 1:3'", "indices that rise");
  }

  @Test
  void readsACatalogTable() {
    frame().createOrReplaceTempView("measured_points");
    assertFitsThePoints("measured_points", "--format table");
    fit("measured_points").refused(3, "--format table");
    fit("absent_points", "--format table").refused(3, "absent_points");
  }

  @Test
  void readsADatabase() throws SQLException {
    String url = "jdbc:h2:mem:points";
    try (Connection connection = DriverManager.getConnection(url, "user", "secret");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE points (code CHAR(3), x INT, y DECIMAL(5, 2)) AS " + ROWS);
      String login = "--option user=user --option password=secret --output-format csv";
      assertFitsThePoints(url, login, "--option dbtable=points");
      assertThat(column("CODE")).containsExactly("007", "008", "009", "010");
      assertFitsThePoints("points", login, "--format jdbc --option url=" + url);
      fit(url, login).refused(2, "--option dbtable=");
      Run denied = fit(url + ";USER=user;PASSWORD=guess", "--option dbtable=points");
      denied.refused(3, "the database");
      assertThat(denied.err()).doesNotContain("guess");
    }
  }

  @Test
  void handsOptionsToSparksOwnCsvSource() throws IOException {
    assertFitsThePoints(
        csv("x::y\n1::2.5\n8::9\n"), "--format csv --option sep=:: --option header=true");
  }

  @Test
  void refusesAnUnknownFormatOrADamagedFile() throws IOException {
    fit(csv("x\n1\n"), "--format parqet").refused(2, "Did you mean 'parquet'?");
    fit(write("cut.parquet", "PAR1 and no more"))
        .refused(3, "cut.parquet", "cannot be read as parquet");
    fit(write("a.orc", "ORC"), "--delimiter ;").refused(2, "--delimiter");
  }
}
