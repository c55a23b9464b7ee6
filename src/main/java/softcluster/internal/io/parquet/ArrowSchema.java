package softcluster.internal.io.parquet;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;

/**
 * The schema that Arrow's writers note in a footer. Only it says that a column of whole numbers
 * holds durations, and in which time zone timestamps are to be shown.
 *
 * @param encoded a message of Arrow's, in Base64; empty if the footer has none
 */
record ArrowSchema(String encoded) implements Serializable {
  static final String KEY = "ARROW:schema";

  static ArrowSchema in(Footer footer) {
    return new ArrowSchema(Objects.toString(footer.metadata().get(KEY), ""));
  }

  /**
   * Its fields by name. A schema that cannot be decoded has none, since the file can be read
   * without it.
   */
  Map<String, Field> fields() {
    if (encoded.isEmpty()) {
      return Map.of();
    }
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(encoded));
      // The message follows its length, before which newer writers put a mark.
      bytes.position(bytes.getInt(0) == -1 ? 2 * Integer.BYTES : Integer.BYTES);
      var schema = new Schema();
      Message.getRootAsMessage(bytes).header(schema);
      Map<String, Field> fields = new HashMap<>();
      for (int at = 0; at < schema.fieldsLength(); at++) {
        fields.put(schema.fields(at).name(), schema.fields(at));
      }
      return fields;
    } catch (RuntimeException damaged) {
      return Map.of();
    }
  }

  static boolean isDuration(Field field) {
    return field.typeType() == Type.Duration;
  }

  /** Whether Parquet's own schema cannot say all that this field does. */
  static boolean saysMore(Field field) {
    if (field.typeType() != Type.Timestamp) {
      return isDuration(field);
    }
    var timestamp = new Timestamp();
    field.type(timestamp);
    return !Objects.toString(timestamp.timezone(), "UTC").equals("UTC");
  }
}
