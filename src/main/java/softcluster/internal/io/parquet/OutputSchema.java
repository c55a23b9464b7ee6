package softcluster.internal.io.parquet;

import java.util.Objects;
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
 * What the footer of a file that we write says of its fields. One that came from Parquet keeps its
 * type.
 */
public final class OutputSchema {
  private OutputSchema() {}

  public static boolean canHold(Field field) {
    return field.type() != FieldType.OTHER || field.declared() instanceof StoredColumn;
  }

  /** The schema's element for a column, which may hold nulls. */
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
      case OTHER ->
          ((StoredColumn) Objects.requireNonNull(field.declared()))
              .leaf()
              .deepCopy()
              .setName(field.name())
              .setRepetition_type(FieldRepetitionType.OPTIONAL);
    };
  }

  private static SchemaElement times(SchemaElement element, boolean hasZone) {
    var micros = new TimestampType(hasZone, TimeUnit.MICROS(new MicroSeconds()));
    return element.setType(Type.INT64).setLogicalType(LogicalType.TIMESTAMP(micros));
  }
}
