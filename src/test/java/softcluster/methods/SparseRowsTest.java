package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;
import static softcluster.testing.Closeness.assertRelative;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.SparseRow;
import softcluster.internal.fit.Checkpoints;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessor;
import softcluster.internal.report.Report;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Schema;
import softcluster.internal.spark.Features;
import softcluster.internal.util.Bytes;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Numbers;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringEvaluator;
import softcluster.ml.FuzzyClusteringModel;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

/** Sparse vectors stay sparse, and give what the same rows give as dense ones. */
class SparseRowsTest {
  private static final int WIDTH = 400;

  /** Counts in three topics, with one column that is always filled and far from zero. */
  private static Examples counts(double far) {
    var random = new Random(1);
    return Examples.of(
        Numbers.matrix(
            300,
            WIDTH,
            (row, column) ->
                column == 7
                    ? far + row % 3 + random.nextInt(2)
                    : random.nextDouble() < (column < 60 && column % 3 == row % 3 ? 0.6 : 0.02)
                        ? 1 + random.nextInt(4)
                        : 0));
  }

  private static Dataset<Row> sparse(Examples data) {
    List<Row> rows =
        IntStream.range(0, data.size())
            .mapToObj(
                row ->
                    RowFactory.create(
                        row == 5
                            ? Vectors.dense(data.rows()[row])
                            : Vectors.dense(data.rows()[row]).toSparse()))
            .toList();
    return SharedSpark.session()
        .createDataFrame(
            SharedSpark.context().parallelize(rows, 2),
            new StructType().add("features", SQLDataTypes.VectorType()));
  }

  private static double[][] memberships(FuzzyClusteringModel model, Dataset<Row> frame) {
    return model.transform(frame).select("probability").collectAsList().stream()
        .map(row -> row.<Vector>getAs(0).toArray())
        .toArray(double[][]::new);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({
    "fcm, 1.7e9",
    "fcm-dfcv, 1.7e9",
    "scad2, 0",
    "frfcm, 0",
    "kmeans, 0",
    "cosine, 0",
    "cooccurrence, 0",
    "medoids, 0",
    "l1, 0"
  })
  void giveTheDenseResult(String method, double far) {
    Examples data = counts(far);
    var clustering =
        new FuzzyClustering()
            .setMethod(method)
            .setK(3)
            .setInitialPrototypes(
                Numbers.matrix(3, WIDTH, (cluster, at) -> data.rows()[cluster][at] + 0.25))
            .setMaxIter(3)
            .setAccelerate(false);
    FuzzyClusteringModel dense = clustering.fit(data.frame(2));
    FuzzyClusteringModel sparse = clustering.fit(sparse(data));
    assertThat(sparse.summary().warnings()).isEqualTo(dense.summary().warnings());
    assertRelative(sparse.summary().trainingCost(), dense.summary().trainingCost(), 1e-9);
    assertClose(memberships(sparse, sparse(data)), memberships(dense, data.frame(2)), 1e-6);
    for (String index : List.of("silhouette", "cIndex")) {
      assertThat(sparse.summary().validity().get(index))
          .isCloseTo(dense.summary().validity().get(index), within(1e-8));
    }
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @ValueSource(
      strings = {"features", "size(array(1)) as one, features", "features, features as again"})
  void stayAsSmallAsTheirEntries(String columns) {
    Dataset<Row> frame = sparse(counts(0)).selectExpr(columns.split(", ", -1));
    try (Rows rows = Trial.cache(frame)) {
      List<Integer> sizes =
          rows.aggregate(
              Aggregation.<Integer>collect(
                  "test", (block, position) -> Stream.of(Bytes.of(block).length)));
      assertThat(sizes.stream().mapToInt(size -> size).sum()).isLessThan(300 * WIDTH * 8 / 5);
    }
  }

  /**
   * With their zeros these rows are more than a sample may hold, and a fit would go on from the
   * sample's result.
   */
  @Test
  void areSampledByTheirEntries() {
    int width = 20_000;
    SparseRow[] rows =
        IntStream.range(0, 1000)
            .mapToObj(row -> new SparseRow(new int[] {row % 2, 2 + row * 19}, new double[] {5, 1}))
            .toArray(SparseRow[]::new);
    Layout layout =
        Layout.of(Layout.Kind.NUMBER, IntStream.range(0, width).mapToObj(at -> "x" + at).toList());
    List<String> stages = new CopyOnWriteArrayList<>();

    Summary summary =
        Trial.of("k=2 starts=2 scale=none")
            .fit(
                MemoryRows.of(rows, width, Numbers.vector(rows.length, row -> 1)),
                layout,
                (stage, done, total) -> stages.add(stage),
                Checkpoints.NONE,
                null)
            .summary();

    assertThat(summary.sizes()).containsExactly(500, 500);
    assertThat(stages)
        .contains("Trying starts, k = 2, m = 2")
        .doesNotContain("Iterating on all rows");
  }

  /** A missing cell takes as much room as a filled one. */
  @ParameterizedTest
  @CsvSource({"0, 2", "NaN, 400"})
  void onlyZerosAreLeftOutOfASamplesSize(double background, long cells) {
    Examples data =
        Examples.of(Numbers.matrix(10, WIDTH, (row, column) -> row == column ? 1 : background));

    assertThat(Trial.of("k=2 handleInvalid=partial").rows(data).statistics().cellsPerRow())
        .isEqualTo(cells);
  }

  @Test
  void areEncodedLikeDenseOnes() {
    Examples data = counts(0);
    Trial trial = Trial.of("method=relational k=3 starts=1 maxIter=2");
    Fitted model = trial.fit(data);
    Rows sparse =
        MemoryRows.of(
            Stream.of(data.rows()).map(SparseRow::of).toArray(SparseRow[]::new),
            WIDTH,
            Numbers.vector(data.size(), row -> 1));

    assertThat(report(model, sparse)).isEqualTo(report(model, trial.rows(data)));
  }

  private static String report(Fitted model, Rows rows) {
    Schema table = Features.forFit(counts(0).frame(1), new int[] {0}, Layout.Kind.NUMBER);
    Assessor assessor = model.model().assessor(rows, true);
    var report =
        new Report(
            model.model(),
            assessor,
            rows,
            table,
            new ColumnResolver(table, ColumnRoles.ofFeatures(List.of(), null, null))
                .forFit(Layout.Kind.NUMBER));
    return report.html(
        model
            .summary()
            .on(
                model.model(),
                rows,
                assessor.finish(),
                new Notes(FrontEnd.LIBRARY, Map.of(), List.of(), List.of(), report.descriptions())),
        "data",
        "fit",
        null);
  }

  @Tag("exhaustive")
  @Test
  void basehockGivesTheDenseResult() {
    Dataset<Row> frame =
        SharedSpark.session()
            .read()
            .format("libsvm")
            .load(Examples.reference("data/basehock.libsvm").toString());
    Examples dense =
        Examples.of(
            frame.collectAsList().stream()
                .map(row -> row.<Vector>getAs("features").toArray())
                .toArray(double[][]::new));
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setM(1.1)
            .setInitRows(new int[] {1, 1500})
            .setMaxIter(5)
            .setAccelerate(false)
            .fit(frame);
    Summary expected =
        Trial.of("m=1.1 initRows=1,1500 maxIter=5 accelerate=false").fit(dense).summary();
    assertRelative(model.summary().trainingCost(), expected.objective(), 1e-10);
    assertClose(model.clusterCenters()[1].toArray(), expected.prototypes()[1], 1e-9);
  }

  @Tag("exhaustive")
  @Test
  void besideOtherColumnsGiveTheDenseResult() {
    Examples data = counts(0);
    UnaryOperator<Dataset<Row>> withNumber =
        frame ->
            frame.coalesce(1).selectExpr("monotonically_increasing_id() % 7 as day", "features");
    var clustering =
        new FuzzyClustering()
            .setInputCols("day", "features")
            .setInitRows(new int[] {1, 2, 3})
            .setMaxIter(3);
    FuzzyClusteringModel dense = clustering.fit(withNumber.apply(data.frame(1)));
    FuzzyClusteringModel sparse = clustering.fit(withNumber.apply(sparse(data)));
    assertRelative(sparse.summary().trainingCost(), dense.summary().trainingCost(), 1e-9);
    assertClose(
        memberships(sparse, withNumber.apply(sparse(data))),
        memberships(dense, withNumber.apply(data.frame(1))),
        1e-6);
  }

  @Tag("exhaustive")
  @Test
  void areEvaluatedLikeDenseOnes() {
    Examples data = counts(0);
    FuzzyClusteringModel model =
        new FuzzyClustering()
            .setInitRows(new int[] {1, 2, 3})
            .setM(1.2)
            .setMaxIter(3)
            .fit(data.frame(2));
    for (String index : List.of("silhouette", "xieBeni", "cIndex")) {
      var evaluator = new FuzzyClusteringEvaluator().setMetricName(index);
      assertRelative(
          evaluator.evaluate(model.transform(sparse(data))),
          evaluator.evaluate(model.transform(data.frame(2))),
          1e-8);
    }
  }
}
