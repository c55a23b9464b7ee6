package softcluster.ml;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.app.PredictJob;
import softcluster.internal.app.UpdateJob;
import softcluster.internal.data.Missing;
import softcluster.internal.export.Exporter;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.Baseline;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.ModelFormat;
import softcluster.internal.fit.Predictor;
import softcluster.internal.fit.Update;
import softcluster.internal.fit.VectorPredictor;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.FrameComparison;
import softcluster.internal.spark.LoggedProgress;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.spark.Transform;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Json;
import softcluster.internal.util.Names;
import softcluster.local.Comparison;
import softcluster.local.Drift;

/** A fitted fuzzy clustering. A row's result never depends on the rows beside it. */
@DefaultSerializer(JavaSerializer.class)
public final class FuzzyClusteringModel extends FuzzyClusteringModelSetters
    implements FuzzyClusteringParams, MLWritable {
  /** The identifier that this stage's params belong to. */
  private final String uid;

  /** These travel in the saved form when this stage is serialised. */
  private transient FittedModel fitted;

  /** Null for groups, since a vector does not say which it is in. */
  private transient @Nullable VectorPredictor predictor;

  FuzzyClusteringModel(String uid, FittedModel fitted) {
    this.uid = uid;
    hold(fitted);
    SettingParams.setDefaults(this);
    fitted.any().settings().asMap().forEach(this::set);
  }

  private void hold(FittedModel opened) {
    fitted = opened;
    predictor = opened.any() instanceof Model single ? new VectorPredictor(single) : null;
  }

  /**
   * Writes the params, and then the model and its summary in their saved form.
   *
   * @param out the stream
   * @throws IOException if it fails
   */
  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    ModelFormat.of(fitted.any()).write(out);
    ModelFormat.of(fitted.summary()).write(out);
  }

  /**
   * Reads what {@code writeObject} wrote.
   *
   * @param in the stream
   * @throws IOException if it fails
   * @throws ClassNotFoundException if the class of a param is missing
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    hold(ModelFormat.readFitted((kind, isBinary) -> in, uid));
  }

  /**
   * Loads a model.
   *
   * @param path the directory of a saved model, or the output directory of the fit command
   * @return the model, with its summary
   */
  public static FuzzyClusteringModel load(String path) {
    return read().load(path);
  }

  /** {@return the reader that Spark's pipelines load this stage with} */
  public static MLReader<FuzzyClusteringModel> read() {
    return new ModelPersistence.Reader();
  }

  /** {@return a writer that saves the model with its summary} */
  @Override
  public MLWriter write() {
    return new ModelPersistence.Writer(this);
  }

  /** {@return the identifier that this stage's params belong to} */
  @Override
  public String uid() {
    return uid;
  }

  /** The model with the settings that may be changed after the fit. */
  FittedModel current() {
    Settings settings =
        fitted.any().settings().without(Settings.TOP).with(Settings.MISSING, getHandleInvalid());
    settings =
        isSet(perVariable()) ? settings.with(Settings.PER_VARIABLE, getPerVariable()) : settings;
    settings = isSet(top()) ? settings.with(Settings.TOP, getTop()) : settings;
    return new FittedModel(fitted.any().with(settings), fitted.summary());
  }

  /**
   * {@return the prototypes, in the units of the input or as autocorrelations} A category that is
   * text is NaN here; the summary's details name it. With groupCols, those of one group follow
   * those of another, in the order of the summary's groups.
   */
  public Vector[] clusterCenters() {
    return vectors(requireNonNull(fitted.summary().prototypes()));
  }

  /**
   * {@return for each cluster, the weight of each variable} There are none if the method learns no
   * weights.
   */
  public Vector[] featureWeights() {
    return vectors(Objects.requireNonNullElse(fitted.summary().weights(), new double[0][]));
  }

  private static Vector[] vectors(double[][] rows) {
    return Arrays.stream(rows).map(row -> Vectors.dense(row.clone())).toArray(Vector[]::new);
  }

  /** {@return the number of values in a row} */
  public int numFeatures() {
    return fitted.any().layout().columns().size();
  }

  /** {@return true, since the summary is saved with the model} */
  public boolean hasSummary() {
    return true;
  }

  /** {@return how the fit went, and the indices of its result} */
  public FuzzyClusteringSummary summary() {
    return new FuzzyClusteringSummary(fitted.summary());
  }

  /**
   * Assigns one row. It runs no Spark job, and many threads may call it at once.
   *
   * @param features the row's values, in the order of the fit
   * @return the cluster of the highest membership; -1 for a noise row or a trimmed one
   */
  public int predict(Vector features) {
    return score(features, session -> session.cluster(0));
  }

  /**
   * Scores one row. It runs no Spark job, and many threads may call it at once.
   *
   * @param features the row's values, in the order of the fit
   * @return the membership in each cluster; for a method that has only typicalities, those. With
   *     top it is sparse
   */
  public Vector predictProbability(Vector features) {
    int top = isSet(top()) ? getTop() : 0;
    return score(
        features,
        session ->
            Transform.vector(session.result(0, 0), top == 0 ? null : session.topClusters(0, top)));
  }

  private <T> T score(Vector features, Function<Predictor.Session, T> result) {
    double[] row = features.toArray();
    Missing missing = Missing.valueOf(getHandleInvalid().toUpperCase(Locale.ROOT));
    if (missing == Missing.PARTIAL && Arrays.stream(row).anyMatch(Double::isNaN)) {
      // The param may have been set after the fit, on a method that refuses partial rows.
      current();
    }
    return Objects.requireNonNullElseGet(predictor, () -> new VectorPredictor(fitted.model()))
        .score(row, missing, result);
  }

  /**
   * Scores every row. Columns and named elements of vectors are matched to the model's by name, and
   * others by position.
   *
   * @param dataset the rows, with featuresCol or inputCols
   * @return the rows with predictionCol, probabilityCol and the method's other results
   */
  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    AnyModel model = current().any();
    Predictor widest = model.widest();
    Dataset<Row> frame = dataset.toDF();
    var job =
        new PredictJob(model, ColumnRoles.ofFeatures(List.of(), null, null), FrontEnd.LIBRARY);
    if (widest.costs().isEmpty() && SettingParams.textOrNull(this, costPercentileCol()) != null) {
      new LoggedProgress().notice(Baseline.lacking("it gives no percentiles of costs"));
    }
    return Transform.apply(
        frame,
        job.packer(features(frame, List.of())),
        model,
        StageColumns.added(this, widest.outputs(), !widest.names().isEmpty()));
  }

  /**
   * Makes the page that the fit command writes as report.html. Sizes, indices and examples are
   * those of these rows, and the frame's other columns describe the clusters. It uses labelCol and
   * weightCol if the frame has them.
   *
   * @param dataset the rows, with featuresCol or inputCols
   * @return one HTML page that needs no other file
   */
  public String report(Dataset<?> dataset) {
    Dataset<Row> frame = dataset.toDF();
    List<String> others =
        Features.describing(frame.schema(), StageColumns.features(this, frame.schema(), true));
    var roles =
        ColumnRoles.ofFeatures(
                List.of(), presentIn(frame, labelCol()), presentIn(frame, weightCol()))
            .without(others);
    return new PredictJob(current().any(), roles, FrontEnd.LIBRARY)
        .report(
            SparkEngine.source(frame, features(frame, others), Partitioning.AUTOMATIC),
            fitted.summary());
  }

  /**
   * Compares rows with those of the fit. It uses weightCol if the frame has it.
   *
   * @param dataset the rows, with featuresCol or inputCols
   * @return what has moved, and how far
   */
  public Drift drift(Dataset<?> dataset) {
    Dataset<Row> frame = dataset.toDF();
    return Json.convert(
        new PredictJob(current().model(), weighted(frame), FrontEnd.LIBRARY).drift(source(frame)),
        Drift.class);
  }

  /**
   * Folds new rows into the model, without those that it was fitted on.
   *
   * @param dataset the rows, with featuresCol or inputCols, and with weightCol if they have weights
   * @param decay what the weight of all earlier rows is multiplied by, from 0 to 1
   * @param batch a name for these rows, by which a replay is known; or null
   * @return the new model, whose summary is of these rows; this one if there are none, or if it has
   *     seen the batch
   */
  public FuzzyClusteringModel update(Dataset<?> dataset, double decay, @Nullable String batch) {
    Dataset<Row> frame = dataset.toDF();
    return new UpdateJob(
            new Update(current().model(), decay, batch),
            weighted(frame),
            FrontEnd.LIBRARY,
            new LoggedProgress())
        .run(() -> source(frame))
        .map(updated -> copy(updated, ParamMap.empty()))
        .orElse(this);
  }

  /**
   * Folds new rows into the model, without those that it was fitted on.
   *
   * @param dataset the rows, with featuresCol or inputCols, and with weightCol if they have weights
   * @param decay what the weight of all earlier rows is multiplied by, from 0 to 1
   * @param batch the number that foreachBatch gives, by which a replay is known
   * @return the new model, whose summary is of these rows; this one if there are none, or if it has
   *     seen the batch
   */
  public FuzzyClusteringModel update(Dataset<?> dataset, double decay, long batch) {
    return update(dataset, decay, Long.toString(batch));
  }

  private ColumnRoles weighted(Dataset<Row> frame) {
    return ColumnRoles.ofFeatures(List.of(), null, presentIn(frame, weightCol()));
  }

  private Source source(Dataset<Row> frame) {
    return SparkEngine.source(frame, features(frame, List.of()), Partitioning.AUTOMATIC);
  }

  /**
   * Names the clusters.
   *
   * @param names one for each cluster, in the order of their numbers
   * @return a copy of this model that has them
   */
  public FuzzyClusteringModel withNames(String... names) {
    return copy(fitted.withNames(List.of(names)), ParamMap.empty());
  }

  /** {@return the clusters' names, in the order of their numbers; none until they are named} */
  public String[] clusterNames() {
    return fitted.any().widest().names().toArray(String[]::new);
  }

  /**
   * Shows who moved from an earlier result to one of this model.
   *
   * @param earlier the model of the earlier result
   * @param before what that model's transform gave, with its predictionCol
   * @param after what this model's gave
   * @param idCol the column that names the rows in both
   * @return the moves, and a page that draws them
   */
  public Comparison compare(
      FuzzyClusteringModel earlier, Dataset<?> before, Dataset<?> after, String idCol) {
    return Json.convert(
        FrameComparison.of(
            ComparedResult.of(earlier.fitted.summary()),
            FrameComparison.members(before.toDF(), idCol, earlier.getPredictionCol()),
            ComparedResult.of(fitted.summary()),
            FrameComparison.members(after.toDF(), idCol, getPredictionCol())),
        Comparison.class);
  }

  /**
   * Writes the model as SQL, if its method allows that.
   *
   * @param table the name of the table to score, or SCHEMA.NAME
   * @param dialect duckdb, postgres, spark or sqlite
   * @return one SELECT that gives the table's columns, cluster and the memberships
   */
  public String exportSql(String table, String dialect) {
    return exporter().sql(table, dialect);
  }

  /** {@return a Python module that scores rows with numpy alone, if the method allows that} */
  public String exportPython() {
    return exporter().python();
  }

  private Exporter exporter() {
    return new Exporter(
        current().model(), isSet(inputCols()) ? List.of(getInputCols()) : List.of());
  }

  private @Nullable String presentIn(Dataset<Row> frame, Param<String> column) {
    String name = SettingParams.textOrNull(this, column);
    return name != null && Names.find(name, List.of(frame.columns())).isPresent() ? name : null;
  }

  private Schema features(Dataset<Row> frame, List<String> carried) {
    return Features.forModel(
        frame, StageColumns.features(this, frame.schema(), true), carried, fitted.any());
  }

  /**
   * Checks a schema without reading any row.
   *
   * @param schema that of the input
   * @return the schema with the columns that the model adds
   */
  @Override
  public StructType transformSchema(StructType schema) {
    StageColumns.features(this, schema, true);
    Predictor widest = current().any().widest();
    return Transform.schema(
        schema, StageColumns.added(this, widest.outputs(), !widest.names().isEmpty()));
  }

  /**
   * Copies this stage.
   *
   * @param extra params to set on the copy
   * @return a copy with the same identifier
   */
  @Override
  public FuzzyClusteringModel copy(ParamMap extra) {
    return copy(fitted, extra);
  }

  private FuzzyClusteringModel copy(FittedModel held, ParamMap extra) {
    var copy = new FuzzyClusteringModel(uid, held);
    // A new model starts with the settings of its fit, also those that have been cleared here.
    held.any().settings().asMap().keySet().forEach(name -> copy.clear(copy.getParam(name)));
    return StageColumns.withFeaturesOf(extra, copyValues(copy, extra)).setParent(parent());
  }

  @Override
  FuzzyClusteringModel with(String name, Object value) {
    return StageColumns.with(this, name, value);
  }
}
