package softcluster.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.AnyModel;
import softcluster.internal.fit.Predictor;
import softcluster.internal.method.Scores;
import softcluster.internal.schema.Packer;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Adds a model's results to a DataFrame. */
public final class Transform {
  /** These stand for the results that are not among a predictor's outputs. */
  public static final int CLUSTER = -1, NAME = -2, COST = -3, COST_PERCENTILE = -4;

  /**
   * A column to add.
   *
   * @param output its position among the predictor's outputs, or one such as {@link #CLUSTER}
   */
  public record Added(StructField field, int output) implements Serializable {
    public static Added of(String name, DataType type, int output) {
      return new Added(new StructField(name, type, true, Metadata.empty()), output);
    }
  }

  private Transform() {}

  public static List<Added> added(
      List<Predictor.Output> outputs,
      String clusterName,
      Function<Predictor.Output, String> namer) {
    // Before a fit the outputs have no columns, and the number of clusters is left open.
    int k = outputs.get(0).columns().size();
    NominalAttribute nominal = NominalAttribute.defaultAttr();
    Metadata clusters = (k == 0 ? nominal : nominal.withNumValues(k)).toMetadata();
    List<Added> added = new ArrayList<>();
    added.add(
        new Added(new StructField(clusterName, DataTypes.IntegerType, true, clusters), CLUSTER));
    for (int at = 0; at < outputs.size(); at++) {
      Predictor.Output output = outputs.get(at);
      boolean isNoise = output.kind() == Scores.Kind.NOISE;
      Metadata size =
          output.columns().isEmpty() || isNoise
              ? Metadata.empty()
              : new AttributeGroup(output.name(), output.columns().size()).toMetadata();
      DataType type = isNoise ? DataTypes.DoubleType : SQLDataTypes.VectorType();
      added.add(new Added(new StructField(namer.apply(output), type, true, size), at));
    }
    return added;
  }

  /** A value for each cluster, or a sparse vector with those of the top clusters alone. */
  public static Vector vector(double[] values, int @Nullable [] topClusters) {
    if (topClusters == null) {
      return Vectors.dense(values);
    }
    int[] clusters = Arrays.stream(topClusters).sorted().toArray();
    return Vectors.sparse(
        values.length, clusters, Numbers.vector(clusters.length, at -> values[clusters[at]]));
  }

  public static StructType schema(StructType input, List<Added> added) {
    StructType schema = input;
    for (Added column : added) {
      if (Arrays.stream(schema.fieldNames()).anyMatch(column.field.name()::equalsIgnoreCase)) {
        throw new SettingException(
            "Column "
                + Words.quote(column.field.name())
                + " already exists. Drop it, or give the output column another name.");
      }
      schema = schema.add(column.field);
    }
    return schema;
  }

  /**
   * Adds columns to the frame itself, as MLlib's models do, so the optimiser still sees its source
   * and its other columns are never touched.
   */
  public static Dataset<Row> apply(
      Dataset<Row> frame, Packer packer, AnyModel model, List<Added> added) {

    String[] names = schema(frame.schema(), added).fieldNames();
    Set<String> taken = new HashSet<>();
    // Spark cannot name one of two columns that differ only in case, so such a frame is passed
    // whole.
    Set<String> ambiguous =
        Arrays.stream(names)
            .map(Names::fold)
            .filter(name -> !taken.add(name))
            .collect(Collectors.toSet());
    int[] used = packer.usedFields();
    boolean isNamed =
        Arrays.stream(used).noneMatch(field -> ambiguous.contains(Names.fold(names[field])));
    Column[] inputs =
        isNamed
            ? Arrays.stream(used)
                .mapToObj(field -> frame.col("`" + names[field].replace("`", "``") + "`"))
                .toArray(Column[]::new)
            : new Column[] {frame.col("*")};
    boolean isAlone = isNamed && used.length == 1;
    Column features = isAlone ? inputs[0] : functions.struct(inputs);
    var results = new RowResults(packer, !isNamed, model.predictors(), model.widest().state().k());

    // Each column has a function of its own, so that one which is not used costs nothing.
    Dataset<Row> scored = frame;
    for (Added column : added) {
      UDF1<Object, @Nullable Object> function =
          cell -> results.get(isAlone ? RowFactory.create(cell) : (Row) cell, column);
      String name = column.field.name();
      var udf = functions.udf(function, column.field.dataType()).withName("softcluster");
      scored = scored.withColumn(name, udf.apply(features).as(name, column.field.metadata()));
    }
    return scored;
  }
}
