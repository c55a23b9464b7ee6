package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The cells of a row that are not 0, by rising column. It is a plain class so that Kryo can spill
 * it.
 */
public final class SparseRow implements Serializable {
  /**
   * Rows with fewer columns than this, or with more than {@link #MOST_FILLED} of their cells
   * non-zero, are faster stored dense.
   */
  public static final int LEAST_WIDTH = 256;

  private static final double MOST_FILLED = 0.1;

  private final int[] columns;
  private final double[] values;

  public SparseRow(int[] columns, double[] values) {
    this.columns = columns;
    this.values = values;
  }

  public static SparseRow of(double[] row) {
    int[] columns = new int[row.length];
    double[] values = new double[row.length];
    int filled = 0;
    for (int column = 0; column < row.length; column++) {
      columns[filled] = column;
      values[filled] = row[column];
      filled += row[column] == 0 ? 0 : 1;
    }
    return filled == row.length
        ? new SparseRow(columns, values)
        : new SparseRow(Arrays.copyOf(columns, filled), Arrays.copyOf(values, filled));
  }

  /** Whether rows with this many non-zero cells in all are better stored sparse. */
  static boolean isWorthwhile(long cells, long rows, int width) {
    return width >= LEAST_WIDTH && cells <= MOST_FILLED * rows * width;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values() {
    return values;
  }

  double value(int column) {
    int at = Arrays.binarySearch(columns, column);
    return at < 0 ? 0 : values[at];
  }

  public double[] toArray(int width) {
    double[] row = new double[width];
    scatter(row, 0, 1);
    return row;
  }

  /** Writes column j to {@code first + j * stride}. */
  public void scatter(double[] out, int first, int stride) {
    for (int at = 0; at < columns.length; at++) {
      out[first + columns[at] * stride] = values[at];
    }
  }

  long hash() {
    return 31L * Arrays.hashCode(columns) + Arrays.hashCode(values);
  }
}
