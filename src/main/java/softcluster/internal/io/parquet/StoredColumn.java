package softcluster.internal.io.parquet;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import softcluster.internal.data.FieldType;
import softcluster.internal.schema.Field;

/**
 * A field of one of the common types: a number, a date, a time, text, or a list of numbers.
 *
 * @param leaf the schema's element that holds the values
 * @param type that of the values, which for a list are its elements
 * @param present the definition level from which the field is not null
 * @param defined the level at which a value is stored
 */
record StoredColumn(
    String name, SchemaElement leaf, FieldType type, boolean isList, int present, int defined)
    implements Serializable {
  /** A file's fields; empty if any is of another type. */
  static Optional<List<StoredColumn>> allOf(List<SchemaElement> schema) {
    List<StoredColumn> columns = new ArrayList<>();
    for (int at = 1; at < schema.size(); at++) {
      SchemaElement top = schema.get(at);
      boolean isList = isList(schema.subList(at, schema.size()));
      at += isList ? 2 : 0;
      SchemaElement leaf = schema.get(at);
      FieldType type = typeOf(leaf);
      if (type == FieldType.OTHER || (isList && !type.isNumber())) {
        return Optional.empty();
      }
      int defined = level(top) + (isList ? 1 + level(leaf) : 0);
      columns.add(new StoredColumn(top.getName(), leaf, type, isList, level(top), defined));
    }
    return Optional.of(columns);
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

  private static FieldType typeOf(SchemaElement element) {
    if (!element.isSetType() || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
      return FieldType.OTHER;
    }
    if (element.isSetLogicalType() && element.getLogicalType().isSetTIMESTAMP()) {
      return element.getLogicalType().getTIMESTAMP().isIsAdjustedToUTC()
          ? FieldType.INSTANT
          : FieldType.LOCAL_TIME;
    }
    String meaning =
        element.isSetConverted_type()
            ? " " + element.getConverted_type()
            : element.isSetLogicalType() ? " other" : "";
    return switch (element.getType() + meaning) {
      case "DOUBLE" -> FieldType.DOUBLE;
      case "FLOAT" -> FieldType.FLOAT;
      case "INT32", "INT32 INT_32" -> FieldType.INT;
      case "INT64", "INT64 INT_64" -> FieldType.LONG;
      case "INT32 DATE" -> FieldType.DATE;
      case "BYTE_ARRAY UTF8" -> FieldType.TEXT;
      default -> FieldType.OTHER;
    };
  }

  /** The schema's element for a column that we write. It may hold nulls. */
  static SchemaElement element(Field field) {
    var element = new SchemaElement(field.name()).setRepetition_type(FieldRepetitionType.OPTIONAL);
    return switch (field.type()) {
      case DOUBLE, DEGREE -> element.setType(Type.DOUBLE);
      case FLOAT -> element.setType(Type.FLOAT);
      case INT -> element.setType(Type.INT32);
      case LONG -> element.setType(Type.INT64);
      case DATE ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case INSTANT -> times(element, true).setConverted_type(ConvertedType.TIMESTAMP_MICROS);
      case LOCAL_TIME -> times(element, false);
      case TEXT ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case OTHER -> throw new IllegalArgumentException(field.name() + " is of no common type");
    };
  }

  private static SchemaElement times(SchemaElement element, boolean hasZone) {
    var micros = new TimestampType(hasZone, TimeUnit.MICROS(new MicroSeconds()));
    return element.setType(Type.INT64).setLogicalType(LogicalType.TIMESTAMP(micros));
  }

  /** Whether its values are read as doubles. Those of any other column of numbers are longs. */
  boolean hasFractions() {
    return type == FieldType.DOUBLE || type == FieldType.FLOAT;
  }

  /** Turns stored times into microseconds, and leaves other numbers alone. */
  void toMicroseconds(long[] values, int count) {
    if (type == FieldType.INSTANT || type == FieldType.LOCAL_TIME) {
      TimeUnit unit = leaf.getLogicalType().getTIMESTAMP().getUnit();
      for (int at = 0; !unit.isSetMICROS() && at < count; at++) {
        values[at] = unit.isSetNANOS() ? values[at] / 1000 : Math.multiplyExact(values[at], 1000);
      }
    }
  }

  /** The type of its values as SQL names it. */
  String sqlType() {
    return switch (type) {
      case INSTANT -> "timestamp";
      case LOCAL_TIME -> "timestamp_ntz";
      default -> type.name().toLowerCase(Locale.ROOT);
    };
  }
}
