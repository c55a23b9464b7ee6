package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.testing.SharedSpark;

/** Cells keep their identity on the way from a typed file to categories, labels and CSV. */
class TypedCellsTest extends InFolder {
  private Path parquet(String... columns) {
    Path directory = folder.resolve("in");
    SharedSpark.session()
        .range(0, 60, 1, 1)
        .selectExpr(columns)
        .write()
        .parquet(directory.toString());
    return directory;
  }

  @ParameterizedTest
  @ValueSource(strings = {"BIGINT", "DECIMAL(25, 2)"})
  void wholeNumbersOf19DigitsAreCategoriesOfTheirOwn(String type) throws IOException {
    Path input = parquet("CAST(1234567890123456789 + id % 3 AS " + type + ") AS code");
    run("fit", input, "--method k-modes -k 3 --categorical code").succeeded();
    assertThat(summary().at("/details/modes/code").valueStream().map(JsonNode::asText))
        .containsExactlyInAnyOrder(
            "1234567890123456789", "1234567890123456790", "1234567890123456791");
    assertThat(summary().get("sizes").valueStream().map(JsonNode::asInt))
        .containsExactly(20, 20, 20);

    Path model = output();
    run("predict", csv("code\n1234567890123456790\n1234567890123456791\n"), "--model", model)
        .succeeded();
    assertThat(warningCodes()).isEmpty();
    assertThat(column("cluster")).doesNotHaveDuplicates();
  }

  /** The classes that are known are exactly the two groups. */
  @Test
  void aMarkInTheLabelIsNoClass() throws IOException {
    Path input =
        csv(
            table(
                "x,class",
                60,
                row -> row % 2 * 9 + row / 100.0 + "," + (row % 3 == 0 ? "NA" : "g" + row % 2)));
    fit(input, "--label class --na NA").succeeded();
    assertThat(summary().at("/agreement/adjustedRand").asDouble()).isEqualTo(1);
    assertThat(column("class")).startsWith("NA", "g1");

    fit(input, "--label class").succeeded();
    assertThat(summary().at("/agreement/adjustedRand").asDouble()).isLessThan(0.6);
  }

  /** In New York the clocks went back between these two instants, so both were half past one. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void carriedTimesKeepTheirZoneAndDatesTheirCalendar(boolean onSpark) {
    Path input =
        parquet(
            "id % 2 * 9 + sin(id) AS x",
            "timestamp_seconds(1793511000 + 3600 * id) AS instant",
            "array(timestamp_seconds(1793511000 + 3600 * id)) AS instants",
            "date_from_unix_date(CAST(-141433 + id AS INT)) AS day");
    TimeZone usual = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
    try {
      fit(input, "--output-format csv", onSpark ? "--master " + SharedSpark.context().master() : "")
          .succeeded();
    } finally {
      TimeZone.setDefault(usual);
    }
    assertThat(column("instant")).startsWith("2026-11-01T05:30:00Z", "2026-11-01T06:30:00Z");
    assertThat(column("instants")).startsWith("[2026-11-01T05:30:00Z]", "[2026-11-01T06:30:00Z]");
    assertThat(column("day")).startsWith("1582-10-09", "1582-10-10");
  }
}
