package softcluster.internal.kernel;

import softcluster.internal.data.Block;

/**
 * A matrix of doubles or floats, laid out for multiplication. It is cut into strips of {@link
 * #STRIP} columns, so that the parts which the innermost loop reads again and again stay in the
 * first-level cache.
 */
public abstract class Panel {
  static final int STRIP = Block.CAPACITY;

  /** From one row of a strip to the next. With a power of two, all would share a few cache sets. */
  static final int STRIDE = STRIP + 16;

  /**
   * The innermost loop keeps this many rows of the result in registers, with two vectors of each.
   */
  static final int GROUP = 6;

  /** This many rows of the left factor fit in the second-level cache. */
  private static final int CACHED_ROWS = 16 * GROUP;

  private final int paddedRows;
  private final int strips;

  /** Makes panels of one kind. */
  public interface Factory {
    Panel create(int rows, int columns);
  }

  Panel(int rows, int columns) {
    paddedRows = (rows + GROUP - 1) / GROUP * GROUP;
    strips = (columns + STRIP - 1) / STRIP;
  }

  final int size() {
    return Math.multiplyExact(strips * paddedRows, STRIDE);
  }

  final int at(int row, int column) {
    return (column / STRIP * paddedRows + row) * STRIDE + column % STRIP;
  }

  /**
   * Sets this to the product of the top left corners of two panels of its own kind, or with {@code
   * adds} adds that.
   */
  final void multiply(Panel left, Panel right, int depth, int columns, boolean adds) {
    int width = 2 * lanes();
    for (int top = 0; top < paddedRows; top += CACHED_ROWS) {
      int bottom = Math.min(paddedRows, top + CACHED_ROWS);
      for (int from = 0; from < depth; from += STRIP) {
        int count = Math.min(STRIP, depth - from);
        for (int column = 0; column < columns; column += width) {
          for (int row = top; row < bottom; row += GROUP) {
            addProduct(
                left,
                left.at(row, from),
                right,
                right.at(from, column),
                count,
                at(row, column),
                adds || from > 0);
          }
        }
      }
    }
  }

  abstract int lanes();

  /** Writes {@link #GROUP} rows by two vectors of a product, or with {@code adds} adds them. */
  abstract void addProduct(
      Panel left, int leftAt, Panel right, int rightAt, int depth, int at, boolean adds);

  /** Writes (values - centre) * factor along a row, within one strip. The count is padded. */
  abstract void put(double[] values, int from, double centre, double factor, int at, int count);

  /** The same for floats. */
  abstract void put(float[] values, int from, double centre, double factor, int at, int count);

  /** Adds values along a row, within one strip, to as many totals. */
  abstract void addTo(int at, double[] totals);

  /** Sets this row to the sums of the squares in the first rows, for a panel of one strip. */
  final void sumSquares(int rows, int into, int count) {
    for (int column = 0; column < count; column += 2 * lanes()) {
      sumSquaresOfTwoVectors(rows, into, column);
    }
  }

  abstract void sumSquaresOfTwoVectors(int rows, int into, int column);

  /** Writes each array down a column. Four at a time fill more of a cache line at each visit. */
  final void putDown(double[][] columns, int count) {
    int last = columns.length - 1;
    for (int at = 0; at <= last; at += 4) {
      putDown(
          columns[at],
          columns[Math.min(at + 1, last)],
          columns[Math.min(at + 2, last)],
          columns[Math.min(at + 3, last)],
          at(0, at),
          count);
    }
  }

  abstract void putDown(
      double[] first, double[] second, double[] third, double[] fourth, int at, int count);

  /** Reads values along a row, within one strip. The count is padded. */
  abstract void get(int at, double[] values, int count);

  /**
   * Finds in each column the two least of the first rows, if this kind of panel does that faster
   * than its rows can be read out. It tells whether it did.
   */
  boolean findLeastTwo(int rows, int columns, Nearest out) {
    return false;
  }
}
