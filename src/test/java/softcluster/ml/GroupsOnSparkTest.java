package softcluster.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import softcluster.testing.Run;
import softcluster.testing.SharedSpark;

/** A model for each group, on Spark. */
class GroupsOnSparkTest {
  @TempDir Path directory;

  private static Dataset<Row> rows(long count, String... columns) {
    return SharedSpark.session().range(0, count, 1, 3).selectExpr(columns);
  }

  /**
   * The shop 0 has the points 0 and 10, the shop 1 has 1, 11 and 21, and the null shop 2 and 12.
   */
  @Test
  void transformPicksByKeyAfterSavingAndGivesNullsForOtherKeys() throws IOException {
    Dataset<Row> frame =
        rows(
            54,
            "NULLIF(id % 3, 2) AS shop",
            "id % 3 + 10 * ((id div 3) % IF(id % 3 = 1, 3, 2)) AS x");
    String saved = directory.resolve("model").toString();
    new FuzzyClustering()
        .setMethod("kmeans")
        .setMaxK(3)
        .setInputCols("x")
        .setGroupCols("shop")
        .fit(frame)
        .save(saved);
    FuzzyClusteringModel model = FuzzyClusteringModel.load(saved);
    Dataset<Row> asText = rows(4, "ARRAY('0', '1', '', 'new')[id] AS shop", "20 AS x");

    assertThat(model.transform(asText).select("prediction", "probability").collectAsList())
        .containsExactly(
            RowFactory.create(1, Vectors.dense(0, 1, 0)),
            RowFactory.create(2, Vectors.dense(0, 0, 1)),
            RowFactory.create(1, Vectors.dense(0, 1, 0)),
            RowFactory.create(null, null));
    assertThat(model.report(frame)).contains("3 groups by shop");
    assertThatThrownBy(() -> model.predict(Vectors.dense(1)))
        .hasMessageContaining("one for each group");
  }

  @Test
  void theCommandWritesWhatItDoesInProcess() throws IOException {
    SharedSpark.session();
    for (String engine : List.of("", "--master local[2] --partitions 3")) {
      Run.of(
              "fit data-samples/customers.csv --by region,channel --method auto -k 2..3 --id name"
                  + " --label class --cost",
              engine,
              "--output",
              directory.resolve(engine.isEmpty() ? "local" : "spark"))
          .succeeded();
    }

    assertThat(Run.summary(directory.resolve("spark")).at("/run/engine").asText())
        .isEqualTo("spark");
    for (String file : List.of("memberships.csv", "prototypes.csv", "groups.csv")) {
      assertThat(directory.resolve("spark/" + file))
          .hasSameTextualContentAs(directory.resolve("local/" + file));
    }
  }

  /** The group 1 has more cells than a task may hold. */
  @Tag("exhaustive")
  @Test
  void aGroupOfMillionsIsFittedByPasses() {
    Dataset<Row> frame =
        rows(2_000_000, "IF(id % 100000 < 2, 2 * (id div 100000), 1) AS g", "10 * (id % 2) AS x");
    FuzzyClusteringModel model =
        new FuzzyClustering().setMethod("kmeans").setInputCols("x").setGroupCols("g").fit(frame);

    assertThat(model.summary().clusterSizes()).containsExactly(1_000_000, 1_000_000);
    assertThat(model.clusterCenters()).hasSize(2 * 21);
    assertThat(model.summary().trainingCost()).isZero();
    assertThat(SharedSpark.context().getPersistentRDDs().values())
        .noneMatch(rdd -> String.valueOf(rdd.name()).startsWith("softcluster"));
  }
}
