package softcluster.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.ResolvedColumns;
import softcluster.internal.schema.Schema;
import softcluster.internal.schema.Selection;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * A column that was not clustered, and that clusters can be described by.
 *
 * @param position its place among a row's carried cells
 * @param isNumber false if it holds categories or free text
 * @param marks the user's further marks of a missing cell
 */
record CarriedColumn(Field field, int position, boolean isNumber, MissingMarks marks)
    implements Serializable {
  private static final int LONGEST_TEXT = 160;

  /**
   * The first carried columns of numbers or text, other than the id and the weight. The label
   * counts as a category.
   */
  static List<CarriedColumn> of(Schema schema, ResolvedColumns columns) {
    Selection selection = columns.selection();
    Map<Integer, Column> byField = new HashMap<>();
    schema.columns().stream()
        .filter(column -> column.element() == Column.SCALAR)
        .forEach(column -> byField.put(column.field(), column));
    var marks = new MissingMarks(selection.input().na());
    List<CarriedColumn> found = new ArrayList<>();
    int[] carried = selection.carried();
    for (int position = columns.hasId() ? 1 : 0; position < carried.length; position++) {
      int field = carried[position];
      Column column = byField.get(field);
      if (column != null
          && field != selection.weight()
          && (column.isNumber() || column.isCategory() || column.type() == Column.Type.CLASS)) {
        boolean isNumber = column.type() == Column.Type.NUMBER && field != selection.label();
        found.add(new CarriedColumn(schema.fields().get(field), position, isNumber, marks));
      }
    }
    return found.stream().limit(Report.MOST_DESCRIBING_COLUMNS).toList();
  }

  String name() {
    return field.name();
  }

  /** A cell as a Double or as a short String; null if it is missing or unreadable. */
  @Nullable Serializable value(@Nullable Object cell) {
    if (cell == null
        || marks.matches(cell)
        || (cell instanceof String text && Cells.isMissing(text))) {
      return null;
    }
    if (!isNumber) {
      return cell instanceof Double code
          ? Words.number(code)
          : Words.printable(cell.toString().strip(), LONGEST_TEXT);
    }
    try {
      double number = marks.blank(field.number(cell));
      return Double.isFinite(number) ? number : null;
    } catch (RowException notANumber) {
      // A carried cell is never checked, so one that is no number is passed over.
      return null;
    }
  }
}
