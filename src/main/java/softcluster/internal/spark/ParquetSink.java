package softcluster.internal.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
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
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.io.output.StagedOutput;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.Names;

/**
 * Writes memberships.parquet with Spark's own writer. It has the settings of the running session,
 * or Spark's defaults if there is none.
 */
public record ParquetSink(
    StructType schema,
    Map<String, String> sql,
    SerializableConfiguration configuration,
    OutputWriterFactory factory,
    Location scratch,
    Location target)
    implements Sink {
  /**
   * Memberships never repeat, and with hundreds of them the usual dictionaries and buffers fill a
   * small heap.
   */
  private static final Map<String, String> OPTIONS =
      Map.of(
          "parquet.enable.dictionary", "false",
          "parquet.block.size", "33554432",
          "parquet.page.size", "65536");

  public static Format format(Storage storage) {
    return new Format(
        ResultDirectory.MEMBERSHIPS_PARQUET,
        (fields, scratch, target) -> create(schema(fields), storage, scratch, target));
  }

  private static Sink create(StructType schema, Storage storage, Location scratch, Location target)
      throws IOException {
    SQLConf sql = SQLConf.get();
    Job job = Job.getInstance(storage.configuration());
    OPTIONS.forEach(job.getConfiguration()::set);
    var options =
        new ParquetOptions(scala.collection.immutable.Map$.MODULE$.<String, String>empty(), sql);
    OutputWriterFactory factory = ParquetUtils.prepareWrite(sql, job, schema, options);
    var configuration = new SerializableConfiguration(job.getConfiguration());
    return new ParquetSink(
        schema, ParquetConf.ofSession(), configuration, factory, scratch, target);
  }

  private static StructType schema(List<Field> fields) {
    // Spark takes names that differ only in case for one.
    Set<String> taken = new HashSet<>();
    UnaryOperator<String> free = name -> Names.claim(name, attempt -> "_" + attempt, taken);
    return DataTypes.createStructType(
        fields.stream()
            .map(field -> DataTypes.createStructField(free.apply(field.name()), type(field), true))
            .toList());
  }

  private static DataType type(Field field) {
    if (field.declared() instanceof DataType declared && !(declared instanceof NullType)) {
      return declared;
    }
    return FrameSchema.PRIMITIVES.entrySet().stream()
        .filter(type -> type.getValue() == field.type())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(DataTypes.StringType);
  }

  private TaskAttemptContext context() {
    return new TaskAttemptContextImpl(configuration.value(), new TaskAttemptID());
  }

  @Override
  public Writer open(String part) {
    String file = new Path(scratch.child(part).uri()).toString();
    return new Part(
        ParquetConf.with(sql, () -> factory.newInstance(file, schema, context())), schema);
  }

  @Override
  public void join(List<String> written) throws IOException {
    List<String> parts = written.isEmpty() ? List.of(UUID.randomUUID().toString()) : written;
    if (written.isEmpty()) {
      // A result with no rows still has its schema.
      open(parts.get(0)).close();
    }
    if (!Set.copyOf(scratch.names()).containsAll(parts)) {
      throw new FileNotFoundException(scratch.toString());
    }
    target.makeDirectories();
    String extension = factory.getFileExtension(context());
    for (int at = 0; at < parts.size(); at++) {
      scratch
          .child(parts.get(at))
          .moveTo(
              target.child(
                  String.format(Locale.ROOT, "part-%05d-%s%s", at, parts.get(at), extension)));
    }
    target.child(StagedOutput.SUCCESS).write("");
  }

  private static final class Part implements Writer {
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
      switch (types.get(field)) {
        case DOUBLE -> cells.setDouble(field, ((Values.OfDoubles) values).values[row]);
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
