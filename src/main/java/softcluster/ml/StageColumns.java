package softcluster.ml;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.Predictor;
import softcluster.internal.method.Scores;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.spark.Features;
import softcluster.internal.spark.Frames;
import softcluster.internal.spark.Transform;

/** The columns that the estimator and its model read and add. */
final class StageColumns {
  private StageColumns() {}

  /** The params that name columns or places, and have been set. */
  static Map<String, Object> named(FuzzyClusteringParams stage) {
    return SettingParams.given(stage, JobSettings.ALL).asMap();
  }

  /** The positions of inputCols, or else of featuresCol. */
  static int[] features(FuzzyClusteringParams stage, StructType schema, boolean takesStrings) {
    List<String> present = List.of(schema.fieldNames());
    List<String> inputs =
        stage.isSet(stage.inputCols()) ? List.of(stage.getInputCols()) : List.of();
    // A model that was fitted on named columns also takes them assembled into one vector.
    boolean assembled =
        stage instanceof FuzzyClusteringModel
            && present.contains(stage.getFeaturesCol())
            && inputs.stream().noneMatch(present::contains);
    return Features.find(
        schema,
        inputs.isEmpty() || assembled ? List.of(stage.getFeaturesCol()) : inputs,
        takesStrings);
  }

  /** Sets a param. A featuresCol takes the place of any inputCols. */
  static <T extends Params> T with(T stage, String name, Object value) {
    if (name.equals(JobSettings.FEATURES_COL.name())) {
      stage.clear(stage.getParam(JobSettings.INPUT_COLS.name()));
    }
    stage.set(name, value);
    return stage;
  }

  /** A featuresCol that comes in a ParamMap takes the place of inputCols, as its setter does. */
  static <T extends Params> T withFeaturesOf(ParamMap extra, T copy) {
    Param<Object> inputCols = copy.getParam(JobSettings.INPUT_COLS.name());
    if (extra.contains(copy.getParam(JobSettings.FEATURES_COL.name()))
        && !extra.contains(inputCols)) {
      copy.clear(inputCols);
    }
    return copy;
  }

  static List<Transform.Added> added(
      FuzzyClusteringParams stage, List<Predictor.Output> outputs, boolean hasNames) {
    Map<Scores.Kind, String> names =
        Map.of(
            Scores.Kind.MEMBERSHIP, stage.getProbabilityCol(),
            Scores.Kind.NOISE, stage.getNoiseCol(),
            Scores.Kind.TYPICALITY, stage.getTypicalityCol());
    List<Transform.Added> added =
        new ArrayList<>(
            Transform.added(
                outputs,
                stage.getPredictionCol(),
                output ->
                    output.kind() == null
                        ? output.name() + "PerVariable"
                        : requireNonNull(names.get(output.kind()))));
    if (hasNames) {
      added.add(
          1, Transform.Added.of(stage.getClusterNameCol(), DataTypes.StringType, Transform.NAME));
    }
    Function<Param<String>, String> name =
        param -> stage.isDefined(param) ? stage.getOrDefault(param) : "";
    added.add(
        Transform.Added.of(name.apply(stage.costCol()), DataTypes.DoubleType, Transform.COST));
    added.add(
        Transform.Added.of(
            name.apply(stage.costPercentileCol()),
            DataTypes.DoubleType,
            Transform.COST_PERCENTILE));
    // As in MLlib, an empty name turns a column off.
    return added.stream().filter(column -> !column.field().name().isEmpty()).toList();
  }

  /** The name in weightCol, or null. It refuses a column that does not hold numbers. */
  static @Nullable String weight(Params stage, Param<String> weightCol, StructType schema) {
    String name = SettingParams.textOrNull(stage, weightCol);
    if (name != null) {
      Frames.find(schema, name, Frames::isNumber, "numbers");
    }
    return name;
  }
}
