package softcluster.ml.connect;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import softcluster.internal.util.Json;
import softcluster.ml.FuzzyClustering;
import softcluster.ml.FuzzyClusteringModel;

/** Fits for a client, and gives the server's cache a model that can answer questions. */
public final class ServedEstimator extends Estimator<ServedModel> {
  /**
   * Only a fit puts a model into the cache, and it is not told of another. So a model that is to be
   * changed waits here, under a key that its client chose.
   */
  private static final Map<String, FuzzyClusteringModel> LENT = new ConcurrentHashMap<>();

  /** The identifier of the client's estimator. */
  private final String uid;

  /** Makes an estimator with a random identifier. The service loader requires this constructor. */
  public ServedEstimator() {
    this(Identifiable.randomUID("servedEstimator"));
  }

  /**
   * Makes the estimator for one request.
   *
   * @param uid the identifier of the client's estimator
   */
  public ServedEstimator(String uid) {
    this.uid = uid;
  }

  @Override
  public String uid() {
    return uid;
  }

  /** {@return the param for the params of the client's estimator, as JSON} */
  public Param<String> values() {
    return new Param<>(uid, "values", "The params of the client's estimator, as JSON.");
  }

  /**
   * {@return the param for the key of a lent model and the change to it, as JSON; without it, fit
   * is a fit}
   */
  public Param<String> change() {
    return new Param<>(uid, "change", "The key of a lent model and the change to it, as JSON.");
  }

  static String lend(String key, FuzzyClusteringModel model) {
    LENT.put(key, model);
    return key;
  }

  private static FuzzyClusteringModel changed(JsonNode change, Dataset<?> dataset) {
    FuzzyClusteringModel model = Objects.requireNonNull(LENT.remove(change.path("key").asText()));
    return change.has("names")
        ? model.withNames(Json.convert(change.get("names"), String[].class))
        : model.update(dataset, change.path("decay").asDouble(), change.path("batch").textValue());
  }

  private FuzzyClustering configured() {
    return ClientParams.assign(new FuzzyClustering(uid), getOrDefault(values()));
  }

  @Override
  public ServedModel fit(Dataset<?> dataset) {
    return new ServedModel(
        isSet(change())
            ? changed(Wire.parse(getOrDefault(change())), dataset)
            : configured().fit(dataset));
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return configured().transformSchema(schema);
  }

  @Override
  public ServedEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
