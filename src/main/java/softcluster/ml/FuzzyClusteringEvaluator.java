package softcluster.ml;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.index.GivenMemberships;
import softcluster.internal.index.Metric;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.schema.ColumnResolver;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.settings.Settings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.Frames;
import softcluster.internal.spark.SparkEngine;

/**
 * Judges a fuzzy clustering by its features, memberships and labels alone, in Euclidean distances,
 * so that different methods can be compared. It serves CrossValidator.
 */
public final class FuzzyClusteringEvaluator extends Evaluator implements DefaultParamsWritable {
  /** The identifier that this stage's params belong to. */
  private final String uid;

  /** Makes an evaluator with default params and a random identifier. */
  public FuzzyClusteringEvaluator() {
    this(Identifiable.randomUID("fuzzyClusteringEvaluator"));
  }

  /**
   * Makes an evaluator with default params.
   *
   * @param uid its identifier
   */
  public FuzzyClusteringEvaluator(String uid) {
    this.uid = uid;
    setDefault(metricName(), "silhouette");
    setDefault(featuresCol(), "features");
    setDefault(probabilityCol(), "probability");
    setDefault(labelCol(), "label");
  }

  /**
   * Loads an evaluator that was saved from Java, Scala or Python.
   *
   * @param path the directory that it was saved to
   * @return the stage, with its params
   */
  public static FuzzyClusteringEvaluator load(String path) {
    return read().load(path);
  }

  /** {@return the reader that Spark's pipelines load this stage with} */
  public static MLReader<FuzzyClusteringEvaluator> read() {
    return new DefaultParamsReader<>();
  }

  /** {@return the identifier that this stage's params belong to} */
  @Override
  public String uid() {
    return uid;
  }

  /**
   * Computes the index that metricName names. Rows with a missing value are left out.
   *
   * @param dataset rows with their features and memberships, as a model's transform gives them
   * @return the index; NaN where it is not defined
   */
  @Override
  public double evaluate(Dataset<?> dataset) {
    Metric metric = Metric.assessed(getMetricName());
    StructType schema = dataset.schema();
    int[] features =
        Features.find(
            schema,
            isSet(inputCols()) && getInputCols().length > 0
                ? List.of(getInputCols())
                : List.of(getFeaturesCol()),
            false);
    int memberships =
        Frames.find(schema, getProbabilityCol(), Frames::isSequence, "vectors of memberships");
    var roles =
        ColumnRoles.ofFeatures(
            List.of(),
            metric.needsLabels() ? getLabelCol() : null,
            StageColumns.weight(this, weightCol(), schema));
    Dataset<Row> frame = dataset.toDF();
    int[] fields = IntStream.concat(Arrays.stream(features), IntStream.of(memberships)).toArray();
    Schema typed = Features.forFit(frame, fields, Layout.Kind.NUMBER);
    Selection selection = new ColumnResolver(typed, roles).forFit(Layout.Kind.NUMBER).selection();
    int width = selection.origins().length - typed.fields().get(memberships).length();
    try (Rows rows =
        SparkEngine.source(frame, typed, Partitioning.AUTOMATIC)
            .read(new Packer(typed, selection, Missing.SKIP))) {
      return metric.in(GivenMemberships.assess(rows, selection.layout(), width, Settings.NONE));
    }
  }

  /** {@return whether a higher value of the chosen index means a better clustering} */
  @Override
  public boolean isLargerBetter() {
    return Metric.assessed(getMetricName()).largerIsBetter();
  }

  /**
   * Copies this stage.
   *
   * @param extra params to set on the copy
   * @return a copy with the same identifier
   */
  @Override
  public FuzzyClusteringEvaluator copy(ParamMap extra) {
    return StageColumns.withFeaturesOf(extra, defaultCopy(extra));
  }

  private FuzzyClusteringEvaluator with(Param<?> param, Object value) {
    return StageColumns.with(this, param.name(), value);
  }

  /** {@return the param for the index to compute, such as silhouette or adjustedRand} */
  public Param<String> metricName() {
    return new Param<>(
        uid,
        "metricName",
        "The index to compute: one of " + String.join(", ", Metric.assessedKeys()) + ".");
  }

  /** {@return the index to compute, such as silhouette or adjustedRand} */
  public String getMetricName() {
    return getOrDefault(metricName());
  }

  /**
   * Sets the index to compute, such as silhouette or adjustedRand.
   *
   * @param value the index's key in a summary
   * @return this stage
   */
  public FuzzyClusteringEvaluator setMetricName(String value) {
    Metric.assessed(value);
    return with(metricName(), value);
  }

  /** {@return the param for the column of vectors or arrays that was clustered} */
  public Param<String> featuresCol() {
    return new Param<>(uid, "featuresCol", "The column of vectors or arrays that was clustered.");
  }

  /** {@return the column of vectors or arrays that was clustered} */
  public String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /**
   * Reads this column of vectors or arrays, and no longer any input columns.
   *
   * @param value the column's name
   * @return this stage
   */
  public FuzzyClusteringEvaluator setFeaturesCol(String value) {

    return with(featuresCol(), value);
  }

  /** {@return the param for the columns that were clustered, in place of featuresCol} */
  public StringArrayParam inputCols() {
    return new StringArrayParam(
        this, "inputCols", "The columns that were clustered, in place of featuresCol.");
  }

  /** {@return the columns that were clustered, in place of featuresCol} */
  public String[] getInputCols() {
    return getOrDefault(inputCols()).clone();
  }

  /**
   * Sets the columns that were clustered, in place of featuresCol.
   *
   * @param values the columns' names
   * @return this stage
   */
  public FuzzyClusteringEvaluator setInputCols(String... values) {
    return with(inputCols(), values.clone());
  }

  /** {@return the param for the column of memberships} */
  public Param<String> probabilityCol() {
    return new Param<>(uid, "probabilityCol", "The column of memberships.");
  }

  /** {@return the column of memberships} */
  public String getProbabilityCol() {
    return getOrDefault(probabilityCol());
  }

  /**
   * Sets the column of memberships.
   *
   * @param value the column's name
   * @return this stage
   */
  public FuzzyClusteringEvaluator setProbabilityCol(String value) {
    return with(probabilityCol(), value);
  }

  /** {@return the param for the column of known classes, for the indices of agreement} */
  public Param<String> labelCol() {
    return new Param<>(
        uid, "labelCol", "The column of known classes, for the indices of agreement.");
  }

  /** {@return the column of known classes, for the indices of agreement} */
  public String getLabelCol() {
    return getOrDefault(labelCol());
  }

  /**
   * Sets the column of known classes, for the indices of agreement.
   *
   * @param value the column's name
   * @return this stage
   */
  public FuzzyClusteringEvaluator setLabelCol(String value) {
    return with(labelCol(), value);
  }

  /** {@return the param for the column of row weights} */
  public Param<String> weightCol() {
    return new Param<>(uid, "weightCol", "The column of row weights.");
  }

  /** {@return the column of row weights} */
  public String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /**
   * Sets the column of row weights.
   *
   * @param value the column's name
   * @return this stage
   */
  public FuzzyClusteringEvaluator setWeightCol(String value) {
    return with(weightCol(), value);
  }
}
