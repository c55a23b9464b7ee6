package softcluster.internal.schema;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Layout;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Selection.Origin;
import softcluster.internal.util.Numbers;

/**
 * Joins a record's sparse vectors and its other variables into one sparse row, without visiting the
 * vectors' zeros.
 */
final class SparseJoin {
  private final Origin[] origins;

  /** By field, the layout's column for each element, or -1. A single number is element 0. */
  private final Map<Integer, int[]> columnsByField = new LinkedHashMap<>();

  private final double[] values;
  private final int[] filled;
  private int count;

  static boolean suits(Selection selection) {
    Origin[] origins = selection.origins();
    return selection.keepsSparse()
        && origins.length >= SparseRow.LEAST_WIDTH
        && selection.layout().kind() == Layout.Kind.NUMBER
        && selection.input().na().isEmpty()
        && Arrays.stream(origins).allMatch(origin -> origin.reading() == Selection.Reading.NUMBER)
        && Arrays.stream(origins).anyMatch(origin -> origin.element() != Column.SCALAR)
        && Arrays.stream(origins).distinct().count() == origins.length;
  }

  SparseJoin(Origin[] origins, Field[] fields) {
    this.origins = origins;
    values = new double[origins.length];
    filled = new int[origins.length];
    for (int column = 0; column < origins.length; column++) {
      int[] columnOf =
          columnsByField.computeIfAbsent(origins[column].field(), at -> unselected(fields[at]));
      columnOf[Math.max(0, origins[column].element())] = column;
    }
  }

  private static int[] unselected(Field field) {
    return IntStream.generate(() -> -1).limit(Math.max(1, field.length())).toArray();
  }

  /** Null if none of the record's vectors is sparse. {@code number} reads any other cell. */
  @Nullable SparseRow read(Batch batch, int row, ToDoubleFunction<Origin> number) {
    if (columnsByField.keySet().stream()
        .allMatch(field -> entries(batch.get(field), row) == null)) {
      return null;
    }
    count = 0;
    columnsByField.forEach(
        (field, columnOf) -> {
          SparseRow entries = entries(batch.get(field), row);
          for (int at = 0;
              at < (entries == null ? columnOf.length : entries.columns().length);
              at++) {
            int column = columnOf[entries == null ? at : entries.columns()[at]];
            if (column >= 0) {
              values[column] =
                  entries == null ? number.applyAsDouble(origins[column]) : entries.values()[at];
              filled[count] = column;
              count += entries == null && values[column] == 0 ? 0 : 1;
            }
          }
        });
    int[] columns = Arrays.copyOf(filled, count);
    Arrays.sort(columns);
    return new SparseRow(columns, Numbers.vector(count, at -> values[columns[at]]));
  }

  private static @Nullable SparseRow entries(Values field, int row) {
    return field instanceof Values.OfVectors vectors ? vectors.sparse[row] : null;
  }
}
