package softcluster.internal.io.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.parquet.format.KeyValue;
import softcluster.internal.data.FieldType;

/** The {@link ArrowSchema} of a file that we write. */
final class ArrowOutput {
  private ArrowOutput() {}

  /** Empty unless a carried field needs it to keep its time zone or to stay a duration. */
  static Optional<KeyValue> of(List<softcluster.internal.schema.Field> fields) throws IOException {
    Map<ArrowSchema, Map<String, org.apache.arrow.flatbuf.Field>> decoded = new HashMap<>();
    Map<String, org.apache.arrow.flatbuf.Field> kept = new HashMap<>();
    for (var field : fields) {
      if (field.declared() instanceof StoredColumn column) {
        var original =
            decoded.computeIfAbsent(column.arrow(), ArrowSchema::fields).get(column.name());
        if (original != null && (column.rare() != null || ArrowSchema.saysMore(original))) {
          kept.put(field.name(), original);
        }
      }
    }
    if (kept.values().stream().noneMatch(ArrowSchema::saysMore)) {
      return Optional.empty();
    }
    List<Field> written = new ArrayList<>();
    for (var field : fields) {
      var original = kept.get(field.name());
      Field like =
          original == null ? Field.nullable("", type(field.type())) : Field.convertField(original);
      written.add(
          new Field(
              field.name(),
              new org.apache.arrow.vector.types.pojo.FieldType(
                  true, like.getType(), null, like.getMetadata()),
              null));
    }
    var message = new ByteArrayOutputStream();
    MessageSerializer.serialize(
        new WriteChannel(Channels.newChannel(message)), new Schema(written));
    return Optional.of(
        new KeyValue(ArrowSchema.KEY)
            .setValue(Base64.getEncoder().encodeToString(message.toByteArray())));
  }

  private static ArrowType type(FieldType type) {
    return switch (type) {
      case DOUBLE, DEGREE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case FLOAT -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
      case INT -> new ArrowType.Int(Integer.SIZE, true);
      case LONG -> new ArrowType.Int(Long.SIZE, true);
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case INSTANT -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, "UTC");
      case LOCAL_TIME -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
      case TEXT, OTHER -> ArrowType.Utf8.INSTANCE;
    };
  }
}
