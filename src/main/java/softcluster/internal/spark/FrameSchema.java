package softcluster.internal.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnTypeInference;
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

  private static final int HEAD_ROWS = 1000;

  /** What a field of strings is taken for even if its type was declared. */
  private static final Set<Column.Type> KEPT_WHEN_DECLARED =
      Set.of(Column.Type.BOUND, Column.Type.LIST, Column.Type.SUFFIXED);

  private final Head head;
  private final StructField[] fields;
  private final Hints hints;
  private final List<Column> columns = new ArrayList<>();
  private final int[] lengths;
  private final @Nullable NumberReader[] readers;

  /**
   * What is known of a frame before any row is looked at. The more there is, the fewer jobs it
   * takes to type the columns.
   *
   * @param lengths by field name, the length of vectors that have no size in their metadata
   * @param isCategory tells by name the string fields that need not be searched for numbers
   * @param isInterval tells by name the string fields that hold cells such as [1, 2]
   * @param hasDeclaredTypes false for a format such as JSON, where one bad cell turns a column of
   *     numbers into strings
   * @param decimal the decimal mark of numbers in strings; null to detect it
   * @param na further marks of a missing cell
   */
  public record Hints(
      Map<String, Integer> lengths,
      Predicate<String> isCategory,
      Predicate<String> isInterval,
      boolean hasDeclaredTypes,
      @Nullable Character decimal,
      List<String> na) {}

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
                && !hints.isCategory.test(fields[at].name());
    int[] strings = Arrays.stream(wanted).distinct().filter(mayHoldNumbers).toArray();
    if (strings.length == 0) {
      return Map.of();
    }
    List<Row> first = head.rows(strings, HEAD_ROWS);
    Map<Integer, List<String>> heads = new HashMap<>();
    for (int at = 0; at < strings.length; at++) {
      List<String> cells = cells(first, at);
      // If the type must be inferred from the cells and the first rows are all null, the first
      // non-null values further down are used.
      heads.put(
          strings[at],
          cells.isEmpty() && !hints.hasDeclaredTypes
              ? cells(head.values(strings[at], HEAD_ROWS), 0)
              : cells);
    }
    return heads;
  }

  private List<String> cells(List<Row> rows, int position) {
    var marks = new MissingMarks(hints.na);
    return rows.stream()
        .filter(row -> !row.isNullAt(position))
        .map(row -> row.getString(position))
        .filter(cell -> !marks.matches(cell))
        .toList();
  }

  private void addStrings(int field, List<String> cells) {
    String name = fields[field].name();
    var inference = new ColumnTypeInference(cells);
    readers[field] =
        ColumnTypeInference.readers(
                List.of(name),
                List.of(inference),
                hints.decimal,
                ColumnTypeInference.Convention.STORED)
            .get(0);
    Column.Type content = inference.type();
    Integer length = hints.lengths.get(name);
    List<Column> found;
    if (hints.isInterval.test(name)) {
      found = Column.interval(name, field);
    } else if (length != null) {
      found = Column.list(name, field, length);
    } else if (!hints.hasDeclaredTypes || KEPT_WHEN_DECLARED.contains(content)) {
      found = inference.columns(name, field);
    } else {
      boolean isText = content == Column.Type.TEXT;
      Column.Type type = isText ? Column.Type.TEXT : Column.Type.NUMERIC_TEXT;
      found = List.of(Column.scalar(name, field, type, true).withAnswers(inference.answers()));
    }
    columns.addAll(found);
    lengths[field] = Column.length(found);
  }

  private void addSequence(int field) {
    Integer known = hints.lengths.get(fields[field].name());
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
}
