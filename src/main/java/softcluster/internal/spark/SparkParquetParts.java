package softcluster.internal.spark;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.execution.datasources.OutputWriter;
import org.apache.spark.sql.execution.datasources.OutputWriterFactory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetOptions;
import org.apache.spark.sql.execution.datasources.parquet.ParquetUtils;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.parquet.OutputSchema;
import softcluster.internal.io.parquet.ParquetSink;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;

/** Writes Parquet with Spark's own writer, which knows every type and the session's settings. */
public record SparkParquetParts(
    StructType schema,
    Map<String, String> sql,
    SerializableConfiguration configuration,
    OutputWriterFactory factory)
    implements ParquetSink.Parts {
  /**
   * Memberships never repeat, and with hundreds of them the usual dictionaries and buffers fill a
   * small heap.
   */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "parquet.enable.dictionary", "false",
          "parquet.block.size", "33554432",
          "parquet.page.size", "65536");

  /**
   * It takes over for a field that our own writer cannot hold, and for a session that has settings
   * for Parquet.
   */
  public static ParquetSink.Fallback fallback(Storage storage, BooleanSupplier isOnSpark) {
    return fields ->
        !fields.stream().allMatch(OutputSchema::canHold)
                || (isOnSpark.getAsBoolean() && hasSettings())
            ? Optional.of(create(fields, storage))
            : Optional.empty();
  }

  private static boolean hasSettings() {
    return Arrays.stream(SparkContext.getOrCreate().getConf().getAll())
        .anyMatch(setting -> setting._1().contains(".parquet."));
  }

  private static ParquetSink.Parts create(List<Field> fields, Storage storage) throws IOException {
    StructType schema =
        DataTypes.createStructType(
            fields.stream()
                .map(field -> DataTypes.createStructField(field.name(), type(field), true))
                .toList());
    Map<String, String> settings = new HashMap<>(ParquetConf.ofSession());
    // Spark's default, INT96, loses the zone, and most readers wrap it around after the year 2262.
    settings.putIfAbsent(SQLConf.PARQUET_OUTPUT_TIMESTAMP_TYPE().key(), "TIMESTAMP_MICROS");
    ParquetConf.GREGORIAN.forEach(settings::putIfAbsent);
    SQLConf sql = ParquetConf.with(settings, SQLConf::get);
    Job job = Job.getInstance(storage.configuration());
    OPTIONS.forEach(job.getConfiguration()::set);
    var options =
        new ParquetOptions(scala.collection.immutable.Map$.MODULE$.<String, String>empty(), sql);
    OutputWriterFactory factory = ParquetUtils.prepareWrite(sql, job, schema, options);
    return new SparkParquetParts(
        schema, settings, new SerializableConfiguration(job.getConfiguration()), factory);
  }

  private static DataType type(Field field) {
    DataType type = FrameSchema.typeOf(field);
    return type instanceof NullType ? DataTypes.StringType : type;
  }

  private TaskAttemptContext context() {
    return new TaskAttemptContextImpl(configuration.value(), new TaskAttemptID());
  }

  @Override
  public Sink.Writer open(Location file) {
    String path = new Path(file.uri()).toString();
    return new Part(
        ParquetConf.with(sql, () -> factory.newInstance(path, schema, context())), schema);
  }

  @Override
  public String extension() {
    return factory.getFileExtension(context());
  }

  private static final class Part implements Sink.Writer {
    private final OutputWriter writer;
    private final SpecificInternalRow cells;
    private final List<FieldType> types;
    private final List<UnaryOperator<Object>> converters;

    Part(OutputWriter writer, StructType schema) {
      this.writer = writer;
      cells = new SpecificInternalRow(schema);
      types =
          Arrays.stream(schema.fields())
              .map(field -> FrameSchema.PRIMITIVES.getOrDefault(field.dataType(), FieldType.OTHER))
              .toList();
      converters =
          Arrays.stream(schema.fields()).map(field -> Frames.toCatalyst(field.dataType())).toList();
    }

    @Override
    public void write(Batch batch) {
      for (int row = 0; row < batch.rows(); row++) {
        for (int field = 0; field < types.size(); field++) {
          set(field, batch.get(field), row);
        }
        writer.write(cells);
      }
    }

    private void set(int field, Values values, int row) {
      if (values.isNull(row)) {
        cells.setNullAt(field);
        return;
      }
      switch (values instanceof Values.Primitives ? types.get(field) : FieldType.OTHER) {
        case DOUBLE, DEGREE -> cells.setDouble(field, ((Values.OfDoubles) values).values[row]);
        case FLOAT -> cells.setFloat(field, (float) ((Values.OfDoubles) values).values[row]);
        case INT, DATE -> cells.setInt(field, (int) ((Values.OfLongs) values).values[row]);
        case LONG, INSTANT, LOCAL_TIME ->
            cells.setLong(field, ((Values.OfLongs) values).values[row]);
        case TEXT, OTHER -> cells.update(field, converters.get(field).apply(values.get(row)));
      }
    }

    @Override
    public void close() {
      writer.close();
    }
  }
}
