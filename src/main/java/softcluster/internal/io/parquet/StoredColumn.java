package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Field;
import softcluster.internal.util.HalfFloats;

/**
 * A field that holds single values, or lists of numbers.
 *
 * @param leaf the schema's element that holds the values
 * @param rare null if the values are of one of the common types
 * @param held how the values are held, which for a list are its elements
 * @param present the definition level from which the field is not null
 * @param defined the level at which a value is stored
 */
public record StoredColumn(
    String name,
    SchemaElement leaf,
    @Nullable RareType rare,
    FieldType held,
    boolean isList,
    int present,
    int defined,
    ArrowSchema arrow)
    implements Serializable {

  /** Those of a file's fields that are of this form. */
  public static List<StoredColumn> in(Footer footer) {
    List<SchemaElement> schema = footer.content().getSchema();
    ArrowSchema arrow = ArrowSchema.in(footer);
    List<StoredColumn> columns = new ArrayList<>();
    for (int at = 1; at < schema.size(); at = after(schema, at)) {
      SchemaElement top = schema.get(at);
      boolean isList = isList(schema.subList(at, schema.size()));
      SchemaElement leaf = schema.get(isList ? at + 2 : at);
      RareType rare = rareType(leaf);
      FieldType held =
          rare == null ? commonType(leaf) : isBytes(leaf) ? FieldType.TEXT : FieldType.LONG;
      if (held != FieldType.OTHER
          && leaf.getRepetition_type() != FieldRepetitionType.REPEATED
          && (!isList || (rare == null && held.isNumber()))) {
        int defined = level(top) + (isList ? 1 + level(leaf) : 0);
        // The Parquet library cannot serialise an annotation that it does not know.
        SchemaElement kept = isTooNew(leaf) ? withoutAnnotation(leaf) : leaf;
        columns.add(
            new StoredColumn(top.getName(), kept, rare, held, isList, level(top), defined, arrow));
      }
    }
    return columns;
  }

  /**
   * Whether the Parquet library at hand is older than its type, as Spark 3.5's is for half floats.
   */
  public static boolean isTooNew(SchemaElement element) {
    return element.isSetLogicalType() && !element.getLogicalType().isSet();
  }

  public static SchemaElement withoutAnnotation(SchemaElement element) {
    return new SchemaElement(element.getName())
        .setType(element.getType())
        .setType_length(element.getType_length())
        .setRepetition_type(element.getRepetition_type());
  }

  /** The position after an element and all that it holds. */
  private static int after(List<SchemaElement> schema, int element) {
    int at = element;
    for (long left = 1; left > 0 && at < schema.size(); at++) {
      left += schema.get(at).getNum_children() - 1;
    }
    return at;
  }

  /** Whether these elements begin with the three levels that the format prescribes for a list. */
  private static boolean isList(List<SchemaElement> elements) {
    return elements.size() >= 3
        && elements.get(0).getConverted_type() == ConvertedType.LIST
        && elements.get(0).getRepetition_type() != FieldRepetitionType.REPEATED
        && elements.get(1).getName().equals("list")
        && elements.get(1).getNum_children() == 1;
  }

  private static int level(SchemaElement element) {
    return element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
  }

  private static boolean isBytes(SchemaElement element) {
    return element.getType() == Type.BYTE_ARRAY || element.getType() == Type.FIXED_LEN_BYTE_ARRAY;
  }

  /** The name of its logical type, or of the converted type that older writers give. */
  private static String annotation(SchemaElement element) {
    LogicalType logical = element.getLogicalType();
    if (logical == null || logical.isSetINTEGER()) {
      return Objects.toString(element.getConverted_type(), "");
    }
    if (isTooNew(element)) {
      return element.getType_length() == 2 ? "FLOAT16" : "other";
    }
    return logical.getSetField().toString();
  }

  private static FieldType commonType(SchemaElement element) {
    return switch ((element.getType() + " " + annotation(element)).strip()) {
      case "DOUBLE" -> FieldType.DOUBLE;
      case "FLOAT", "FIXED_LEN_BYTE_ARRAY FLOAT16" -> FieldType.FLOAT;
      case "INT32", "INT32 INT_32" -> FieldType.INT;
      case "INT64", "INT64 INT_64" -> FieldType.LONG;
      case "INT32 DATE" -> FieldType.DATE;
      case "INT64 TIMESTAMP" -> hasZone(element) ? FieldType.INSTANT : FieldType.LOCAL_TIME;
      case "BYTE_ARRAY UTF8", "BYTE_ARRAY STRING" -> FieldType.TEXT;
      default -> FieldType.OTHER;
    };
  }

  private static @Nullable RareType rareType(SchemaElement element) {
    return switch (annotation(element)) {
      case "INT_8" -> RareType.BYTE;
      case "INT_16", "UINT_8" -> RareType.SHORT;
      case "UINT_16" -> RareType.UNSIGNED_SHORT;
      case "UINT_32" -> RareType.UNSIGNED_INT;
      case "UINT_64" -> RareType.UNSIGNED_LONG;
      case "DECIMAL" -> RareType.DECIMAL;
      case "TIMESTAMP" ->
          scale(element) == 6 ? null : hasZone(element) ? RareType.INSTANT : RareType.LOCAL_TIME;
      case "TIME", "TIME_MILLIS", "TIME_MICROS" -> RareType.TIME;
      case "UUID" -> RareType.UUID;
      case "INTERVAL" -> RareType.INTERVAL;
      case "UNKNOWN" -> RareType.NULL;
      default -> element.getType() == Type.BOOLEAN ? RareType.BOOLEAN : null;
    };
  }

  private static boolean hasZone(SchemaElement timestamp) {
    return timestamp.getLogicalType().getTIMESTAMP().isIsAdjustedToUTC();
  }

  /** See {@link RareType#decode}. */
  private static int scale(SchemaElement element) {
    return switch (annotation(element)) {
      case "TIMESTAMP" -> digits(element.getLogicalType().getTIMESTAMP().getUnit());
      case "TIME" -> digits(element.getLogicalType().getTIME().getUnit());
      case "TIME_MILLIS" -> 3;
      case "TIME_MICROS" -> 6;
      default -> element.getScale();
    };
  }

  private static int digits(TimeUnit unit) {
    return unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9;
  }

  /** Whether its values are read as doubles. Those of any other column of numbers are longs. */
  boolean hasFractions() {
    return held == FieldType.DOUBLE || held == FieldType.FLOAT;
  }

  boolean isNumber() {
    return rare == null ? held.isNumber() : rare.isNumber();
  }

  Values decoding(Values stored) {
    return rare == null ? stored : new RareValues(stored, rare, scale(leaf));
  }

  /** The field of a column that holds neither text nor lists. */
  Field field() {
    return new Field(name, rare == null ? held : FieldType.OTHER, 0, null, this);
  }

  /** What it holds, for a user who asks why it is no variable. */
  String description() {
    return rare != null && rare.sql.equals("string")
        ? rare.name().toLowerCase(Locale.ROOT)
        : sqlType();
  }

  /** The type of its values, or of its lists' elements, as SQL names it. */
  public String sqlType() {
    if (rare == RareType.DECIMAL) {
      return "decimal(" + leaf.getPrecision() + "," + leaf.getScale() + ")";
    }
    return rare != null
        ? rare.sql
        : switch (held) {
          case INSTANT -> "timestamp";
          case LOCAL_TIME -> "timestamp_ntz";
          default -> held.name().toLowerCase(Locale.ROOT);
        };
  }

  /** Whether Spark has no type for its values, and can give them only as they are stored. */
  public boolean isUnknownToSpark() {
    return rare == null
        ? isBytes(leaf) && hasFractions()
        : rare.sql.equals("string") || hasNanoseconds();
  }

  /** Whether it holds timestamps in nanoseconds, as pandas writes them. */
  public boolean hasNanoseconds() {
    return annotation(leaf).equals("TIMESTAMP") && scale(leaf) == 9;
  }

  /** Decodes such a value, which is a whole number or an array of bytes. */
  public Object decode(Object stored) {
    if (rare == null) {
      return (float)
          HalfFloats.toDouble(
              ByteBuffer.wrap((byte[]) stored).order(ByteOrder.LITTLE_ENDIAN).getChar());
    }
    return rare.decode(
        stored instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : stored, scale(leaf));
  }
}
