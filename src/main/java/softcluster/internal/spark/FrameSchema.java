package softcluster.internal.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.FieldType;
import softcluster.internal.io.parquet.StoredColumn;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.DeclaredColumns.Hints;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.Numbers;

/** Infers the typed columns of a DataFrame or a Parquet file. */
public final class FrameSchema {
  /** The types whose cells are held as primitives. */
  static final Map<DataType, FieldType> PRIMITIVES =
      Map.of(
          DataTypes.IntegerType, FieldType.INT,
          DataTypes.LongType, FieldType.LONG,
          DataTypes.FloatType, FieldType.FLOAT,
          DataTypes.DoubleType, FieldType.DOUBLE,
          DataTypes.DateType, FieldType.DATE,
          DataTypes.TimestampType, FieldType.INSTANT,
          DataTypes.TimestampNTZType, FieldType.LOCAL_TIME);

  private final Head head;
  private final StructField[] fields;
  private final Hints hints;
  private final List<Column> columns = new ArrayList<>();
  private final int[] lengths;
  private final @Nullable NumberReader[] readers;

  /**
   * Infers the columns of these fields, in this order. The others can still be the label or the
   * weight.
   */
  public static Schema of(StructType struct, Head head, int[] wanted, Hints hints) {
    var found = new FrameSchema(struct, head, wanted, hints);
    return new Schema(Numbers.list(struct.size(), found::field), found.columns, "a DataFrame");
  }

  private FrameSchema(StructType struct, Head head, int[] wanted, Hints hints) {
    this.head = head;
    this.hints = hints;
    fields = struct.fields();
    lengths = new int[fields.length];
    readers = new NumberReader[fields.length];
    Map<Integer, List<String>> heads = headsOfStrings(wanted);
    for (int field : wanted) {
      String name = fields[field].name();
      DataType type = fields[field].dataType();
      if (type instanceof StringType) {
        addStrings(field, heads.getOrDefault(field, List.of()));
      } else if (Frames.isNumber(type)) {
        columns.add(Column.scalar(name, field, numberType(field).apply(0), false));
      } else if (Frames.isSequence(type)) {
        addSequence(field);
      } else {
        columns.add(Column.other(name, field, type.typeName()));
      }
    }
  }

  /** The first cells of the string fields that may hold numbers. */
  private Map<Integer, List<String>> headsOfStrings(int[] wanted) {
    IntPredicate mayHoldNumbers =
        at ->
            fields[at].dataType() instanceof StringType
                && !hints.isCategory().test(fields[at].name());
    int[] strings = Arrays.stream(wanted).distinct().filter(mayHoldNumbers).toArray();
    if (strings.length == 0) {
      return Map.of();
    }
    List<Row> first = head.rows(strings, DeclaredColumns.HEAD_ROWS);
    Map<Integer, List<String>> heads = new HashMap<>();
    for (int at = 0; at < strings.length; at++) {
      List<String> cells = cells(first, at);
      // If the type must be inferred from the cells and the first rows are all null, the first
      // non-null values further down are used.
      heads.put(
          strings[at],
          cells.isEmpty() && !hints.hasDeclaredTypes()
              ? cells(head.values(strings[at], DeclaredColumns.HEAD_ROWS), 0)
              : cells);
    }
    return heads;
  }

  private List<String> cells(List<Row> rows, int position) {
    return hints.present(rows.stream().map(row -> row.getString(position)));
  }

  private void addStrings(int field, List<String> cells) {
    DeclaredColumns.Strings found =
        DeclaredColumns.ofStrings(fields[field].name(), field, cells, hints);
    readers[field] = found.reader();
    columns.addAll(found.columns());
    lengths[field] = Column.length(found.columns());
  }

  private void addSequence(int field) {
    Integer known = hints.lengths().get(fields[field].name());
    List<String> names =
        Frames.elementNames(
            fields[field], () -> known != null ? known : Frames.firstLength(head, field));
    IntFunction<Column.Type> type = numberType(field);
    lengths[field] = names.size();
    for (int element = 0; element < names.size(); element++) {
      columns.add(Column.element(names.get(element), field, element, type.apply(element)));
    }
  }

  private IntFunction<Column.Type> numberType(int field) {
    IntPredicate isNominal = Frames.isNominal(fields[field]);
    return element -> isNominal.test(element) ? Column.Type.NOMINAL : Column.Type.NUMBER;
  }

  private Field field(int at) {
    DataType type = fields[at].dataType();
    FieldType held =
        type instanceof StringType
            ? FieldType.TEXT
            : PRIMITIVES.getOrDefault(type, FieldType.OTHER);
    return new Field(fields[at].name(), held, lengths[at], readers[at], type);
  }

  /** A field's type in Spark. A source that knows no Spark declares it in SQL, if at all. */
  static DataType typeOf(Field field) {
    if (field.declared() instanceof DataType declared) {
      return declared;
    }
    if (field.declared() instanceof String sql) {
      return DataType.fromDDL(sql);
    }
    if (field.type() == FieldType.OTHER && field.declared() instanceof StoredColumn stored) {
      return DataType.fromDDL(stored.sqlType());
    }
    FieldType held = field.type() == FieldType.DEGREE ? FieldType.DOUBLE : field.type();
    return PRIMITIVES.entrySet().stream()
        .filter(type -> type.getValue() == held)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(DataTypes.StringType);
  }
}
