package softcluster.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.ml.FuzzyClustering;
import softcluster.testing.SharedSpark;

/** Clusters are described by the columns that were carried. */
class DescriptionsTest extends CommandLineCase {
  /**
   * Three groups on a line, of which the last two are near. Only the first differs in region and
   * income.
   */
  private Path customers(int rows) throws IOException {
    return csv(
        "x,region,income,noise,note",
        rows,
        row -> {
          int group = row % 3;
          int turn = row / 3;
          return String.join(
              ",",
              Double.toString(new double[] {0, 100, 120}[group] + turn % 5 - 2),
              group == 0 && turn % 5 != 0 ? "north" : turn % 2 == 0 ? "east" : "west",
              group == 0 ? "$90" : "$30",
              "n" + turn % 7,
              "<b>note " + row);
        });
  }

  @Test
  void byCategoriesNumbersTextAndNeighbours() throws IOException {
    Output fit = fit(customers(210), "--columns x --init-rows 1,2,3");
    JsonNode first = fit.summary().requiredAt("/descriptions/0");

    assertThat(first.required("categories"))
        .singleElement()
        .satisfies(
            category -> {
              assertThat(category.get("column").asText() + "=" + category.get("value").asText())
                  .isEqualTo("region=north");
              assertClose(
                  new double[] {
                    category.get("share").asDouble(), category.get("overallShare").asDouble()
                  },
                  new double[] {0.8, 0.8 / 3},
                  1e-12);
            });
    // Income has a mean of 50 and a variance of 800.
    assertRelative(first.requiredAt("/numbers/0/offset").asDouble(), 40 / Math.sqrt(800), 1e-12);
    assertThat(first.requiredAt("/typical/0/text").asText()).isEqualTo("<b>note 6");
    assertThat(fit.summary().requiredAt("/descriptions/1/neighbours").findValuesAsText("cluster"))
        .containsExactly("2", "0");
    assertRelative(
        fit.summary().requiredAt("/descriptions/1/neighbours/0/membership").asDouble(),
        IntStream.range(0, 70)
            .mapToDouble(turn -> fit.memberships()[3 * turn + 1][2])
            .average()
            .orElseThrow(),
        1e-12);
    assertThat(fit.summary().get("descriptions").findValuesAsText("column"))
        .doesNotContain("noise", "note");
    assertThat(fit.run().out()).contains("low x, region=north 80%, high income", "\"<b>note 6\"");
    assertThat(fit.directory().resolve("report.html"))
        .content()
        .contains("&lt;b&gt;note 6")
        .doesNotContain("<b>note");
  }

  @Test
  void fromABoundedSampleOfALargeTable() throws IOException {
    JsonNode first =
        fit(customers(60_000), "--columns x --init-rows 1,2,3")
            .summary()
            .requiredAt("/descriptions/0");
    assertThat(first.required("sampledRows").asInt()).isBetween(6000, 7500);
    assertThat(first.requiredAt("/categories/0/share").asDouble()).isCloseTo(0.8, within(0.02));
  }

  @Tag("exhaustive")
  @Test
  void everyClusterIsListedAndNoElementOfALongVectorIsNamed() throws IOException {
    Path rows = folder.resolve("rows");
    Dataset<Row> frame =
        SharedSpark.session()
            .range(0, 240, 1, 1)
            .selectExpr(
                "transform(sequence(0, 23), i -> if(i = id % 24, 10d, 0d) + id / 1000) as"
                    + " embedding",
                "concat('topic', id % 24) as topic");
    frame.write().parquet(rows.toString());
    Output fit = fit(rows, "-k 24");
    String library =
        new FuzzyClustering().setK(24).setFeaturesCol("embedding").fit(frame).report(frame);

    assertThat(fit.run().out())
        .contains("topic=topic")
        .doesNotContain("high embedding", "low embedding");
    for (String page : List.of(Files.readString(fit.directory().resolve("report.html")), library)) {
      assertThat(page)
          .doesNotContain("embedding_", "Other clusters")
          .contains(IntStream.range(0, 24).mapToObj(topic -> "topic" + topic + " 100%").toList());
    }
  }

  /**
   * The first group lies 3 deviations out in spend, widely, and only 1.1 in recency, where it is
   * very tight.
   */
  @ParameterizedTest
  @ValueSource(strings = {"fcm", "fcm-dfcv", "gaussian-mixture"})
  void whatDiffersMostComesFirstUnderEveryMethod(String method) throws IOException {
    var random = new Random(1);
    double[][] rows =
        Numbers.rows(
            400,
            row ->
                row % 10 == 0
                    ? new double[] {1e-3 * random.nextGaussian(), 50 + 3 * random.nextGaussian()}
                    : new double[] {1.2 + random.nextGaussian(), random.nextGaussian()});

    assertThat(fit(csv("recency,spend", rows), "--init-rows 1,2 --method", method).run().out())
        .containsPattern("10.0% +[0-9.]+ +high spend");
  }
}
