package softcluster.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import softcluster.internal.app.CompareJob;
import softcluster.internal.app.Compared;
import softcluster.internal.data.FieldType;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.report.ComparedResult;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;

/** Compares the results in two frames. */
public final class FrameComparison {
  private static final Schema SCHEMA =
      new Schema(
          List.of(
              new Field("id", FieldType.TEXT, 0, null, DataTypes.StringType),
              new Field(CompareJob.CLUSTER, FieldType.INT, 0, null, DataTypes.IntegerType)),
          List.of(),
          "a DataFrame");

  private FrameComparison() {}

  /** A frame's ids and clusters, from the columns of these names. */
  public static Dataset<Row> members(Dataset<Row> result, String id, String cluster) {
    int[] fields = {
      Frames.find(
          result.schema(),
          id,
          type -> Frames.isNumber(type) || type instanceof StringType,
          "numbers or strings"),
      Frames.find(result.schema(), cluster, Frames::isNumber, "numbers")
    };
    return Frames.select(result, fields)
        .toDF("id", "cluster")
        .selectExpr("CAST(id AS STRING) AS id", "CAST(cluster AS INT) AS cluster");
  }

  /** Each frame is one of {@link #members}. */
  public static Compared of(
      ComparedResult before, Dataset<Row> earlier, ComparedResult after, Dataset<Row> later) {
    var engine = new SparkEngine(later::sparkSession, Partitioning.AUTOMATIC, share -> {});
    Function<Dataset<Row>, Source> source =
        frame -> SparkEngine.source(frame, SCHEMA, Partitioning.AUTOMATIC);
    try {
      return Compared.of(
          new CompareJob(null, null).run(source.apply(earlier), source.apply(later), () -> engine),
          before,
          after);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
