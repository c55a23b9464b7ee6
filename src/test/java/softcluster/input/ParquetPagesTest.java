package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.io.parquet.Footer;
import softcluster.internal.io.parquet.ParquetTable;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.DataException;
import softcluster.testing.SharedSpark;

/** Our own reader and writer of Parquet's pages, against Spark's. */
class ParquetPagesTest extends InFolder {
  /** Any option sends the input to Spark's data source. */
  private static final String BY_SPARK = "--option mergeSchema=false";

  private static final String[] CARRIED = {
    "name", "whole", "big", "ratio", "exact", "day", "instant", "clock"
  };

  private Dataset<Row> commonTypes(int rows) {
    return SharedSpark.session()
        .range(0, rows, 1, 1)
        .selectExpr(
            "id % 2 * 10 + sin(id) AS x",
            "IF(id % 11 = 0, NULL, CAST(id % 5 AS FLOAT)) AS y",
            "IF(id % 13 = 0, NULL, array(CAST(sin(2 * id) AS FLOAT), IF(id % 17 = 0, NULL, CAST(id"
                + " % 2 AS FLOAT)), 1F)) AS list",
            "array(id % 3, id % 7) AS counts",
            "IF(id % 7 = 0, NULL, concat('n\u00e9 ', id % 900)) AS name",
            "IF(id % 300 < 150, NULL, CAST(-id AS INT)) AS whole",
            "1234567890123456789 + id AS big",
            "IF(id = 3, NULL, CAST(id / 7 AS FLOAT)) AS ratio",
            "IF(id = 4, NULL, id / 7) AS exact",
            "date_add(DATE'1582-10-01', CAST(id AS INT)) AS day",
            "timestamp_micros(253402300799000000 - id * 1000003) AS instant",
            "CAST(timestamp_micros(id * 1000003) AS TIMESTAMP_NTZ) AS clock");
  }

  /** Small pages, dictionaries and row groups, so that batches and lists cross their ends. */
  private Path written(Dataset<Row> frame, String... options) throws IOException {
    Path directory = folder.resolve("in");
    var writer =
        frame
            .write()
            .option("parquet.page.size", 700)
            .option("parquet.dictionary.page.size", 2000)
            .option("parquet.block.size", 40_000);
    Stream.of(options)
        .map(option -> option.split("="))
        .forEach(pair -> writer.option(pair[0], pair[1]));
    SharedSpark.session().conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    try {
      writer.parquet(directory.toString());
    } finally {
      SharedSpark.session().conf().unset("spark.sql.parquet.outputTimestampType");
    }
    try (Stream<Path> files = Files.list(directory)) {
      return Files.copy(
          files.filter(path -> path.toString().endsWith(".parquet")).findFirst().orElseThrow(),
          folder.resolve("one.parquet"));
    }
  }

  private Dataset<Row> result() {
    return SharedSpark.session()
        .read()
        .parquet(output().resolve("memberships.parquet").toString())
        .orderBy("row");
  }

  private static boolean hasOurReader(Path file) throws IOException {
    Location location = Storage.fromEnvironment().locate(file.toString());
    return ParquetTable.of(List.of(Footer.of(location.status().orElseThrow())), 1).isPresent();
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "compression=snappy",
        "compression=zstd",
        "compression=gzip",
        "compression=none",
        "parquet.enable.dictionary=false"
      })
  void everyCellIsReadAndWrittenAsSparkDoes(String option) throws IOException {
    Dataset<Row> frame = commonTypes(2500);
    Path input = written(frame, option);
    assertThat(hasOurReader(input)).isTrue();
    String options = "--columns x,y,list,counts --missing partial --max-iter 2 --partitions 1";

    fit(input, options, BY_SPARK).succeeded();
    List<String> theirs = result().toJSON().collectAsList();
    fit(input, options).succeeded();

    assertThat(summary().at("/run/engine").asText()).isEqualTo("local");
    assertThat(result().toJSON().collectAsList()).isEqualTo(theirs);
    assertThat(result().selectExpr(CARRIED).schema())
        .isEqualTo(frame.selectExpr(CARRIED).schema().asNullable());
    assertThat(result().selectExpr(CARRIED).toJSON().collectAsList())
        .isEqualTo(frame.selectExpr(CARRIED).toJSON().collectAsList());
    // Spark passes over a row group by its statistics.
    assertThat(result().where("row = 1").count()).isEqualTo(1);
    assertThat(result().where("big = 1234567890123456789 + 2350 AND whole = -2350").count())
        .isEqualTo(1);
  }

  @Test
  void aCarriedListKeepsItsTypeAndItsNulls() throws IOException {
    Dataset<Row> frame = commonTypes(200).select("x", "list", "counts");
    fit(written(frame), "--columns x").succeeded();
    assertThat(result().select("list", "counts").toJSON().collectAsList())
        .isEqualTo(frame.drop("x").toJSON().collectAsList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "array(1D)|has length 1",
        "slice(array(1D), 1, 0)|has length 0",
        "array(1D, 2D, 3D)|has length 3"
      })
  void aListOfAnotherLengthIsRefusedWithItsRow(String odd, String message) throws IOException {
    Path input =
        written(
            SharedSpark.session()
                .range(0, 300, 1, 1)
                .selectExpr("IF(id = 200, " + odd + ", array(sin(id), cos(id))) AS v"));
    fit(input).refused(3, "Row 201", message);
  }

  /** Spark stores an interval as a plain number, and only its own note says what it is. */
  @Test
  void aTypeThatOnlySparksNoteTellsIsLeftToSpark() throws IOException {
    Path input =
        written(
            SharedSpark.session()
                .range(0, 50, 1, 1)
                .selectExpr("sin(id) AS x", "make_ym_interval(0, CAST(id AS INT)) AS span"));
    fit(input).succeeded();
    assertThat(variables()).containsExactly("x");
  }

  /** The pages have checksums, so no change may give another result. */
  @Tag("exhaustive")
  @Test
  void damageAnywhereIsRefusedOrChangesNothing() throws IOException {
    byte[] sound =
        Files.readAllBytes(written(commonTypes(400).select("x", "y", "list"), "compression=none"));
    double[][] expected = Reading.of(write("sound.parquet", sound)).values();
    int refused = 0;
    for (int at = 4; at < sound.length * 3 / 4; at += 37) {
      byte[] bytes = sound.clone();
      Arrays.fill(bytes, at, at + 3, (byte) (at % 2 - 1));
      try {
        assertThat(Reading.of(write("damaged.parquet", bytes)).values())
            .as("at %d", at)
            .isEqualTo(expected);
      } catch (DataException refusal) {
        assertThat(refusal.getMessage())
            .contains("damaged.parquet cannot be read as parquet", "Copy the file again");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(50);
    fit(write("cut.parquet", Arrays.copyOf(sound, sound.length / 2))).refused(3, "cut short");
  }

  @ParameterizedTest
  @CsvSource({"7, float", "8, double"})
  void fewDigitsMakeTheMembershipsFloatsAndNothingElse(int digits, String type) throws IOException {
    Path input = written(commonTypes(50).select("x", "exact"));
    fit(input, "--columns x").succeeded();
    double full = result().first().<Double>getAs("membership_1");
    fit(input, "--columns x --digits", digits).succeeded();
    assertThat(result().schema().simpleString()).contains("exact:double", "membership_1:" + type);
    assertThat(result().first().<Number>getAs("membership_1").doubleValue())
        .isEqualTo(digits == 7 ? (float) full : full);
  }
}
