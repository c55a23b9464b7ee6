package softcluster.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.apache.spark.ml.clustering.GaussianMixture;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.cli.Blobs;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.fit.Fitter;
import softcluster.internal.fit.Summary;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Numbers;

/** Overlapping Gaussian groups, cached on local[2] both as a DataFrame and as our blocks. */
final class Workload implements AutoCloseable {
  private static final int PARTITIONS = 4;

  /** Wide enough that k-means does not converge within the iterations that are timed. */
  private static final double SPREAD = 8;

  private static final double WARM_UP_SECONDS = 4;

  final Rows rows;
  final Layout layout;
  private final int k;
  private final Blobs blobs;
  private final Dataset<Row> frame;
  private final Scaler scaler;

  Workload(int count, int variables, int k) {
    this(count, variables, k, PARTITIONS);
  }

  Workload(int count, int variables, int k, int partitions) {
    this(count, variables, k, partitions, false);
  }

  /** With {@code asFloats} every value is rounded to a float, as embeddings are. */
  Workload(int count, int variables, int k, int partitions, boolean asFloats) {
    this.k = k;
    Blobs groups = Blobs.of(k, variables, SPREAD, 1);
    blobs = groups;
    frame =
        spark()
            .createDataFrame(
                spark()
                    .range(0, count, 1, partitions)
                    .javaRDD()
                    .map(
                        row ->
                            RowFactory.create(
                                Vectors.dense(
                                    asFloats
                                        ? Numbers.map(groups.row(row), value -> (float) value)
                                        : groups.row(row)))),
                new StructType().add("features", SQLDataTypes.VectorType()))
            .cache();
    Schema schema = Features.forFit(frame, new int[] {0}, Layout.Kind.NUMBER);
    Selection selection =
        new ColumnResolver(schema, ColumnRoles.NONE).forFit(Layout.Kind.NUMBER).selection();
    layout = selection.layout();
    rows =
        SparkEngine.source(frame, schema, new Partitioning(Optional.of(partitions), false))
            .read(new Packer(schema, selection, Missing.ERROR));
    scaler = Scaler.of(layout, rows.statistics(), Scale.NONE, false);
  }

  static SparkSession spark() {
    return SparkSession.builder()
        .master("local[2]")
        .appName("softcluster benchmark")
        .config("spark.ui.enabled", "false")
        .config("spark.driver.host", "127.0.0.1")
        .getOrCreate();
  }

  static void stopSpark() {
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
  }

  /** Settings such as "method=gk m=1.5". */
  static ResolvedMethod resolved(int k, String settings) {
    Settings given = Settings.NONE.with(Settings.K, k);
    for (String pair : settings.split(" ", -1)) {
      Setting<?> setting = Catalogue.setting(pair.substring(0, pair.indexOf('='))).orElseThrow();
      given = given.with(setting, setting.parse(pair.substring(pair.indexOf('=') + 1)));
    }
    return ResolvedMethod.of(given);
  }

  /** A whole fit. */
  static Summary fit(Rows rows, Layout layout, int k, String settings) {
    return new Fitter(resolved(k, settings).given(), Kernels.Choice.FASTEST)
        .fit(rows, layout)
        .finish(FrontEnd.LIBRARY)
        .summary();
  }

  Runnable iteration(String settings, Kernels.Choice kernels) {
    return iteration(new Points(rows, scaler, kernels), k, settings, blobs::row);
  }

  /**
   * One whole iteration: the broadcast, the passes, the merge and the update. Each starts from the
   * same model, which has had one update from the first k rows.
   */
  static Runnable iteration(Points exact, int k, String settings, IntFunction<double[]> row) {
    Method method = resolved(k, settings).method();
    Points points = exact.inPrecisionOf(resolved(k, settings).settings(), method, k);
    ModelState first =
        method.start(
            points,
            method
                .prepare(points, ModelState.NONE)
                .withPrototypes(
                    Numbers.rows(k, cluster -> points.scaler().toPoint(row.apply(cluster)))));
    // frfcm would drop variables in that update, and be timed on the few that are left.
    ModelState model = settings.contains("frfcm") ? first : method.step(points, first).next().get();
    Runnable iteration = () -> requireNonNull(method.step(points, model).next().get());
    for (double spent = 0; spent < WARM_UP_SECONDS; ) {
      spent += Benchmark.seconds(iteration);
    }
    return iteration;
  }

  /** The median of several runs, in milliseconds. */
  double ours(String settings, Kernels.Choice kernels) {
    Runnable iteration = iteration(settings, kernels);
    return 1000 * Benchmark.medianSeconds(9, iteration);
  }

  double kMeans(String solver) {
    return perIteration(
        10,
        limit ->
            new KMeans()
                .setK(k)
                .setSeed(1)
                .setInitMode("random")
                .setTol(0)
                .setSolver(solver)
                .setMaxIter(limit)
                .fit(frame)
                .summary()
                .numIter());
  }

  double gaussianMixture() {
    return perIteration(
        1,
        limit ->
            new GaussianMixture()
                .setK(k)
                .setSeed(1)
                .setTol(0)
                .setMaxIter(limit)
                .fit(frame)
                .summary()
                .numIter());
  }

  /**
   * MLlib's time for one more iteration: a long fit less a short one, so that its set-up does not
   * count against it.
   */
  private static double perIteration(int more, IntUnaryOperator fit) {
    // A first fit warms the JVM up.
    int[] done = {fit.applyAsInt(1 + more / 5), 0};
    double brief = Benchmark.seconds(() -> done[0] = fit.applyAsInt(1));
    double longer = Benchmark.seconds(() -> done[1] = fit.applyAsInt(1 + 2 * more));
    return 1000 * (longer - brief) / (done[1] - done[0]);
  }

  long cachedBytes() {
    return Arrays.stream(spark().sparkContext().getRDDStorageInfo())
        .filter(cached -> cached.name().startsWith("softcluster"))
        .mapToLong(cached -> cached.memSize() + cached.diskSize())
        .sum();
  }

  @Override
  public void close() {
    rows.close();
    frame.unpersist(true);
  }
}
