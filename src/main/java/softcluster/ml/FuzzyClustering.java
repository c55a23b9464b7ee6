package softcluster.ml;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.app.FitJob;
import softcluster.internal.app.FitRequest;
import softcluster.internal.app.JobResult;
import softcluster.internal.data.Layout;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Predictor;
import softcluster.internal.method.catalogue.Catalogue;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.schema.Schema;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.LoggedProgress;
import softcluster.internal.spark.SparkEngine;
import softcluster.internal.spark.Transform;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.FrontEnd;

/**
 * Fuzzy clustering as a Spark ML estimator. A value out of range is refused when it is set, and a
 * param that the method does not use when the fit begins, both by an IllegalArgumentException. The
 * settings and each iteration are logged at the level INFO, under the name {@code softcluster.fit}.
 *
 * <pre>{@code
 * FuzzyClusteringModel model = new FuzzyClustering().setMethod("fcm-dfcv").setK(3).fit(frame);
 * model.transform(frame).select("prediction", "probability").show();
 * }</pre>
 */
public final class FuzzyClustering extends FuzzyClusteringSetters
    implements FuzzyClusteringParams, DefaultParamsWritable {

  /** The identifier that this stage's params belong to. */
  private final String uid;

  /** Makes an estimator with default params and a random identifier. */
  public FuzzyClustering() {
    this(Identifiable.randomUID("fuzzyClustering"));
  }

  /**
   * Makes an estimator with default params.
   *
   * @param uid its identifier
   */
  public FuzzyClustering(String uid) {
    this.uid = uid;
    SettingParams.setDefaults(this);
  }

  /**
   * Loads an estimator that was saved from Java, Scala or Python.
   *
   * @param path the directory that it was saved to
   * @return the stage, with its params
   */
  public static FuzzyClustering load(String path) {
    return read().load(path);
  }

  /** {@return the reader that Spark's pipelines load this stage with} */
  public static MLReader<FuzzyClustering> read() {
    return new DefaultParamsReader<>();
  }

  /** {@return the identifier that this stage's params belong to} */
  @Override
  public String uid() {
    return uid;
  }

  /**
   * Fits a model. The rows are cached in a packed form meanwhile, so the frame need not be.
   *
   * @param dataset the rows, with featuresCol or inputCols
   * @return the model, with its summary
   */
  @Override
  public FuzzyClusteringModel fit(Dataset<?> dataset) {
    Dataset<Row> frame = dataset.toDF();
    StageColumns.weight(this, weightCol(), frame.schema());
    var storage = new Storage(frame.sparkSession().sparkContext().hadoopConfiguration());
    FitRequest request =
        FitRequest.ofFeatures(
            settings().with(SettingParams.given(this, JobSettings.ALL)),
            storage::locate,
            FrontEnd.LIBRARY);
    try {
      var progress = new LoggedProgress();
      var job = new FitJob(request, progress);
      Layout.Kind kind = ResolvedMethod.of(settings()).kind();
      Schema schema = Features.forFit(frame, features(frame.schema(), kind), kind);
      try (JobResult result = job.run(SparkEngine.source(frame, schema, job.partitioning()))) {
        FittedModel fitted = result.finish();
        job.finish();
        fitted.summary().warnings().forEach(progress::warn);
        var model = new FuzzyClusteringModel(uid, fitted);
        StageColumns.named(this).forEach(model::set);
        return model.setParent(this);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Checks a schema without reading any row.
   *
   * @param schema that of the input
   * @return the schema with the columns that the model adds
   */
  @Override
  public StructType transformSchema(StructType schema) {
    ResolvedMethod resolved = ResolvedMethod.of(settings());
    features(schema, resolved.kind());
    StageColumns.weight(this, weightCol(), schema);
    return Transform.schema(
        schema,
        StageColumns.added(
            this, Predictor.outputs(resolved.method(), getPerVariable(), 0, List.of()), false));
  }

  private Settings settings() {
    return SettingParams.given(this, Catalogue.settings());
  }

  /** Strings can be categories, ordered answers, limits, or intervals such as "[1, 2]". */
  private int[] features(StructType schema, Layout.Kind kind) {
    return StageColumns.features(
        this,
        schema,
        kind.takesCategories()
            || kind == Layout.Kind.INTERVAL
            || isSet(ordinal())
            || isSet(belowLimit()));
  }

  /**
   * Copies this stage.
   *
   * @param extra params to set on the copy
   * @return a copy with the same identifier
   */
  @Override
  public FuzzyClustering copy(ParamMap extra) {
    return StageColumns.withFeaturesOf(extra, defaultCopy(extra));
  }

  @Override
  FuzzyClustering with(String name, Object value) {
    return StageColumns.with(this, name, value);
  }
}
