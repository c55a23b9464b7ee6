package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.util.Numbers;

/** Gathers the typed columns of an input whose fields have declared types. */
public final class DeclaredColumns {
  /** How many first rows show what a field of strings holds. */
  public static final int HEAD_ROWS = 1000;

  /** What a field of strings is taken for even if its type was declared. */
  private static final Set<Column.Type> KEPT_WHEN_DECLARED =
      Set.of(Column.Type.BOUND, Column.Type.LIST, Column.Type.SUFFIXED, Column.Type.CENSORED);

  private DeclaredColumns() {}

  /**
   * What is known of an input before any row is looked at. The more there is, the fewer jobs it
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
      List<String> na) {
    /** Those for a file, of which nothing is known but what the user said. */
    public static Hints ofFile(
        boolean hasDeclaredTypes, @Nullable Character decimal, List<String> na) {
      return new Hints(Map.of(), name -> false, name -> false, hasDeclaredTypes, decimal, na);
    }

    /** Those for the features of a fit. */
    public static Hints ofFeatures(Layout.Kind kind) {
      return new Hints(
          Map.of(), name -> kind.takesCategories(), name -> false, true, null, List.of());
    }

    /** Those for the features of a model, and for the further fields that {@code carried} names. */
    public static Hints ofModel(
        Layout layout, InputSchema input, Map<String, Integer> lengths, List<String> carried) {
      Set<String> categories = new HashSet<>(carried);
      categories.addAll(layout.categoricalColumns());
      Predicate<String> isInterval = name -> layout.columns().contains(name + "_min");
      return new Hints(lengths, categories::contains, isInterval, true, null, input.na());
    }

    /** The cells that are neither null nor marked as missing. */
    public List<String> present(Stream<@Nullable String> cells) {
      var marks = new MissingMarks(na);
      return cells.filter(cell -> cell != null && !marks.matches(cell)).toList();
    }
  }

  /** The columns in a field of strings, and how the numbers in them are read. */
  public record Strings(List<Column> columns, NumberReader reader) {}

  /** Types a field of strings by its first cells. */
  public static Strings ofStrings(String name, int field, List<String> cells, Hints hints) {
    var inference = new ColumnTypeInference(cells);
    NumberReader reader =
        ColumnTypeInference.readers(
                List.of(name),
                List.of(inference),
                hints.decimal,
                ColumnTypeInference.Convention.STORED)
            .get(0);
    Column.Type content = inference.type();
    Integer length = hints.lengths.get(name);
    if (hints.isInterval.test(name)) {
      return new Strings(Column.interval(name, field), reader);
    }
    if (length != null) {
      return new Strings(Column.list(name, field, length), reader);
    }
    if (!hints.hasDeclaredTypes || KEPT_WHEN_DECLARED.contains(content)) {
      return new Strings(inference.columns(name, field), reader);
    }
    Column.Type type = content == Column.Type.TEXT ? Column.Type.TEXT : Column.Type.NUMERIC_TEXT;
    return new Strings(
        List.of(Column.scalar(name, field, type, true).withAnswers(inference.answers())), reader);
  }

  /** The schema of a file. Every field gets a column, and the index that pandas adds is marked. */
  public static Schema ofFile(List<Field> fields, List<Column> found, String format) {
    List<Column> columns = new ArrayList<>(found);
    columns.replaceAll(
        column ->
            column.isNumber() && column.name().startsWith("__index_level_")
                ? Column.scalar(column.name(), column.field(), Column.Type.ROW_INDEX, false)
                : column);
    Set<Integer> typed = Column.fields(columns, column -> true);
    for (int field : Numbers.where(fields.size(), at -> !typed.contains(at))) {
      columns.add(Column.other(fields.get(field).name(), field, "empty at first"));
    }
    Layout.checkWidth(columns.stream().filter(Column::isNumberOrBound).count(), "The input");
    return new Schema(fields, columns, format);
  }
}
