package softcluster.ml.connect;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.spark.FrameComparison;
import softcluster.internal.util.Json;
import softcluster.ml.FuzzyClusteringModel;

/**
 * A model in the server's cache. For each request the server sets the client's params on a copy. It
 * is saved as the model that it holds, so nothing of Spark Connect reaches the disk.
 */
public final class ServedModel extends Model<ServedModel> implements MLWritable {
  /** The model as it was fitted or loaded. Copies share it, so it is never changed. */
  private final @Nullable FuzzyClusteringModel model;

  /** Makes a stage without a model. The service loader requires this, and never calls it. */
  public ServedModel() {
    this.model = null;
  }

  ServedModel(FuzzyClusteringModel model) {
    this.model = model;
  }

  /**
   * Loads a model for a client.
   *
   * @param path the directory of a saved model, or the output directory of the fit command
   * @return the model, for the cache
   */
  public static ServedModel load(String path) {
    return read().load(path);
  }

  /** {@return the reader that the cache restores an offloaded model with} */
  public static MLReader<ServedModel> read() {
    return new ServedPersistence.Reader();
  }

  @Override
  public MLWriter write() {
    return new ServedPersistence.Writer(configured());
  }

  @Override
  public String uid() {
    return model == null ? "servedModel" : model.uid();
  }

  /** {@return the param for the params of the client's model, as JSON} */
  public Param<String> values() {
    return new Param<>(uid(), "values", "The params of the client's model, as JSON.");
  }

  /** {@return the param for what the client asks; without it, transform scores the rows} */
  public Param<String> question() {
    return new Param<>(uid(), "question", "The name of the method whose result is wanted.");
  }

  /** {@return the param for the row that predict and predictProbability take} */
  public Param<Vector> row() {
    return new Param<>(uid(), "row", "The row to score.");
  }

  /** {@return the param for the texts that a question takes, as a JSON list} */
  public Param<String> arguments() {
    return new Param<>(uid(), "arguments", "The question's texts, as a JSON list.");
  }

  private String argument(int at) {
    return Wire.parse(getOrDefault(arguments())).get(at).asText();
  }

  private FuzzyClusteringModel configured() {
    FuzzyClusteringModel held = requireNonNull(model);
    return isSet(values())
        ? ClientParams.assign(held.copy(ParamMap.empty()), getOrDefault(values()))
        : held;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    return isSet(question())
        ? Wire.answer(dataset, answer(configured(), getOrDefault(question()), dataset))
        : configured().transform(dataset);
  }

  private Object answer(FuzzyClusteringModel asked, String question, Dataset<?> dataset) {
    return switch (question) {
      case "FuzzyClusteringModel" -> ClientParams.describe(asked);
      case "clusterCenters" -> Answers.rows(asked.clusterCenters());
      case "featureWeights" -> Answers.rows(asked.featureWeights());
      case "numFeatures" -> asked.numFeatures();
      case "hasSummary" -> asked.hasSummary();
      case "summary" -> Answers.summary(asked.summary());
      case "predict" -> asked.predict(getOrDefault(row()));
      case "predictProbability" -> Answers.vector(asked.predictProbability(getOrDefault(row())));
      case "report" -> asked.report(dataset);
      case "lend" -> ServedEstimator.lend(argument(0), asked);
      case "drift" -> asked.drift(dataset).toJson();
      case "clusterNames" -> asked.clusterNames();
      case "exportSql" -> asked.exportSql(argument(0), argument(1));
      case "exportPython" -> asked.exportPython();
      case "compare" -> compare(asked, dataset.toDF());

      default -> throw Answers.unknown(question);
    };
  }

  /**
   * A request has one frame and one model, so both results come in that frame, and the earlier
   * model as its summary.
   */
  private String compare(FuzzyClusteringModel asked, Dataset<Row> both) {
    try {
      return Json.write(
          FrameComparison.of(
              ComparedResult.parse(argument(0)),
              FrameComparison.members(both.filter("NOT later"), "id", "cluster"),
              ComparedResult.parse(asked.summary().toJson()),
              FrameComparison.members(both.filter("later"), "id", "cluster")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return isSet(question()) ? Wire.ANSWER : configured().transformSchema(schema);
  }

  @Override
  public ServedModel copy(ParamMap extra) {
    return copyValues(new ServedModel(requireNonNull(model)), extra);
  }
}
