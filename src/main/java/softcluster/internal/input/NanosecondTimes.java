package softcluster.internal.input;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;

/**
 * The columns of a Parquet file that hold times in nanoseconds, as pandas writes them. Spark reads
 * these only as whole numbers, which would pass for variables.
 *
 * @param hasZone for each such column by name, whether it is an instant rather than a local time
 */
record NanosecondTimes(Map<String, Boolean> hasZone) {
  static final NanosecondTimes NONE = new NanosecondTimes(Map.of());

  static NanosecondTimes in(Location file, Storage storage) throws IOException {
    try (var reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(new Path(file.uri()), storage.configuration()))) {
      return in(reader.getFileMetaData().getSchema());
    }
  }

  static NanosecondTimes in(MessageType schema) {
    Map<String, Boolean> hasZone = new HashMap<>();
    for (Type field : schema.getFields()) {
      if (field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time
          && time.getUnit() == TimeUnit.NANOS) {
        hasZone.put(field.getName(), time.isAdjustedToUTC());
      }
    }
    return new NanosecondTimes(hasZone);
  }

  /** A session that can read them. The given one keeps its settings. */
  SparkSession session(SparkSession spark) {
    if (hasZone.isEmpty()) {
      return spark;
    }
    SparkSession own = spark.newSession();
    own.conf().set("spark.sql.legacy.parquet.nanosAsLong", "true");
    // Casting to a local timestamp keeps the clock time only if the session's zone is UTC.
    own.conf().set("spark.sql.session.timeZone", "UTC");
    return own;
  }

  /** Turns the whole numbers back into times, to the microsecond. */
  Dataset<Row> restore(Dataset<Row> frame) {
    Dataset<Row> restored = frame;
    for (Map.Entry<String, Boolean> column : hasZone.entrySet()) {
      Column instant =
          functions.expr("timestamp_micros(`" + column.getKey().replace("`", "``") + "` div 1000)");
      restored =
          restored.withColumn(
              column.getKey(),
              column.getValue() ? instant : instant.cast(DataTypes.TimestampNTZType));
    }
    return restored;
  }
}
