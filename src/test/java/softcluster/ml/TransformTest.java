package softcluster.ml;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;

/** transform adds its columns to the user's frame, as MLlib's models do. */
class TransformTest {
  @TempDir static Path folder;
  private static Dataset<Row> table;
  private static FuzzyClusteringModel model;

  @BeforeAll
  static void fit() {
    SharedSpark.session()
        .range(0, 1000, 1, 1)
        .selectExpr(
            "id", "id % 2 * 10 + id % 3 as x", "id % 4 as day", "concat('row ', id) as text")
        .write()
        .partitionBy("day")
        .parquet(folder + "/table");
    table = SharedSpark.session().read().parquet(folder + "/table");
    model = new FuzzyClustering().setInputCols("x").fit(table);
  }

  @Test
  void filtersAndPruningReachTheSource() {
    String plan =
        model
            .transform(table)
            .where("day = 1 and id > 500")
            .select("id", "prediction")
            .queryExecution()
            .explainString(org.apache.spark.sql.execution.ExplainMode.fromString("formatted"));
    assertThat(plan)
        .containsPattern("PartitionFilters: .*day")
        .containsPattern("PushedFilters: .*GreaterThan\\(id,500\\)")
        .contains("ReadSchema: struct<id:bigint,x:bigint>");
  }

  @Test
  void theFramesOwnColumnsAliasesAndMetadataStillWork() {
    assertThat(model.transform(table).drop(table.col("text")).columns())
        .containsExactly("id", "x", "day", "prediction", "probability");
    assertThat(model.transform(table.as("t")).where("t.id < 10 and prediction = t.id % 2").count())
        .isEqualTo(10);
    assertThat(
            model
                .transform(table)
                .select(
                    input_file_name(), col("_metadata.file_path"), col("day"), col("prediction"))
                .collectAsList())
        .hasSize(1000)
        .allSatisfy(
            row ->
                assertThat(List.of(row.getString(0), row.getString(1)))
                    .allMatch(file -> file.contains("day=" + row.get(2))));
  }

  @Test
  void carriedCellsAreUntouched() {
    Dataset<Row> odd =
        table
            .limit(3)
            .selectExpr(
                "x",
                "cast(X'C328' as string) as invalid",
                "date'1582-10-10' as day",
                "map('e', 1, 'd', 2, 'c', 3, 'b', 4, 'a', id) as pairs");
    assertThat(
            model
                .transform(odd)
                .selectExpr(
                    "concat_ws(' ', hex(invalid), string(day), map_keys(pairs))", "prediction")
                .first()
                .getString(0))
        .isEqualTo("C328 1582-10-10 e d c b a");
  }

  @Test
  void thePredictionIsNominal() {
    var attribute =
        (NominalAttribute)
            org.apache.spark.ml.attribute.Attribute$.MODULE$.fromStructField(
                model.transform(table).schema().apply("prediction"));
    assertThat(attribute.getNumValues().get()).isEqualTo(2);
  }

  @Test
  void aBadRowIsRefusedWithWhatToDo() {
    assertThatThrownBy(
            () -> model.transform(table.selectExpr("if(id = 7, null, x) as x")).collectAsList())
        .rootCause()
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("'x' has no value", "handleInvalid=\"skip\"");
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "fcm | array(x, day) as a; array(float(x), 1, 2) as b; x > 5 as high; decimal(x) as d",
        "k-prototypes | x; string(day) as weekday",
        "ifcm | concat('[', x, ', ', x + day, ']') as span"
      })
  void aStreamOfAnyKindOfColumnIsScoredLikeABatch(String method, String columns) throws Exception {
    Dataset<Row> batch = table.selectExpr(columns.split("; ", -1));
    FuzzyClusteringModel fitted =
        new FuzzyClustering()
            .setMethod(method)
            .setStarts(1)
            .setInputCols(batch.columns())
            .fit(batch);
    String name = "stream_" + method.replace("-", "");
    StreamingQuery query =
        fitted
            .transform(
                SharedSpark.session()
                    .readStream()
                    .schema(table.schema())
                    .parquet(folder + "/table")
                    .selectExpr(columns.split("; ", -1)))
            .writeStream()
            .format("memory")
            .queryName(name)
            .option("checkpointLocation", folder + "/" + name)
            .start();
    try {
      query.processAllAvailable();
    } finally {
      query.stop();
    }
    assertThat(Set.copyOf(SharedSpark.session().table(name).collectAsList()))
        .isNotEmpty()
        .isEqualTo(Set.copyOf(fitted.transform(batch).collectAsList()));
  }

  @Test
  void withTopTheProbabilitiesAreASparseVectorOfTheHighest() {
    Examples iris = Examples.named("iris");
    FuzzyClusteringModel all = new FuzzyClustering().setK(4).setStarts(1).fit(iris.frame(1));
    FuzzyClusteringModel top = all.copy(new ParamMap()).setTop(2);
    assertThat(top.transform(iris.frame(1)).collectAsList())
        .hasSize(150)
        .allSatisfy(
            row -> {
              double[] full = all.predictProbability(row.getAs("features")).toArray();
              double second = Arrays.stream(full).sorted().toArray()[2];
              assertThat(row.<Vector>getAs("probability"))
                  .isInstanceOf(SparseVector.class)
                  .isEqualTo(Vectors.dense(Numbers.map(full, share -> share < second ? 0 : share)))
                  .isEqualTo(top.predictProbability(row.getAs("features")));
            });
  }
}
