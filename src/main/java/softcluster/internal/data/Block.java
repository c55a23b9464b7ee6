package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * Up to {@link #CAPACITY} consecutive rows in the input's units, column by column. This is what is
 * cached. It is a plain class so that Kryo can spill it, and is not changed once packed.
 */
public final class Block implements Serializable {
  /** Few enough rows for their distances and memberships to stay in the processor's cache. */
  public static final int CAPACITY = 128;

  /** Columns are padded to a multiple of this, so that vector loops need no tail. */
  private static final int PADDING = 16;

  final int rows;
  double[] values;

  /**
   * If every cell is a float they are held here, in half the space, and {@link #values} is empty.
   */
  private float @Nullable [] floats;

  /** If the rows are held sparse, {@link #values} is empty. */
  private SparseRow @Nullable [] sparse;

  private int sparseWidth;
  double @Nullable [] weights;

  /** The cells that each skipped row had. */
  @Nullable SparseRow @Nullable [] skipped;

  private Annotations annotations = Annotations.NONE;
  int missingCells;
  boolean hasMissing;

  /** A hash of the rows in their order. */
  long checksum;

  /** The sum of the rows' hashes, which is the same in any order. */
  long contentHash;

  @Nullable RowError fault;
  @Nullable RowError firstMissing;

  /** A dense block of checked cells. It holds floats if that loses nothing. */
  static Block ofColumns(double[] cells, int rows) {
    return new Block(rows, cells).narrowed();
  }

  /** Has a new block hold floats, if it is dense and they lose nothing. */
  Block narrowed() {
    floats = sparse == null && rows > 0 ? asFloats(values) : null;
    values = floats == null ? values : new double[0];
    return this;
  }

  private static float @Nullable [] asFloats(double[] cells) {
    // Most blocks of doubles show it in their first cell, and so need no array.
    if (cells.length > 0 && !isFloat(cells[0])) {
      return null;
    }
    float[] floats = new float[cells.length];
    for (int at = 0; at < cells.length; at++) {
      if (!isFloat(cells[at])) {
        return null;
      }
      floats[at] = (float) cells[at];
    }
    return floats;
  }

  private static boolean isFloat(double cell) {
    return (float) cell == cell || Double.isNaN(cell);
  }

  /** A block with no rows, which tells why reading stopped. */
  static Block failed(RowError fault) {
    var block = new Block(0, new double[0]);
    block.fault = fault;
    return block;
  }

  /** Throws {@link RowException} if a row was bad, or lacks a number where that is an error. */
  public void requireUsable() {
    if (fault != null) {
      throw new RowException(fault.problem());
    }
    if (firstMissing != null) {
      throw new RowException(
          firstMissing.problem(),
          " Use ",
          Settings.MISSING.setTo("skip"),
          " or ",
          Settings.MISSING.setTo("partial"),
          ".");
    }
  }

  /** Completes a block that has just been built. */
  public Block annotate(Annotations known) {
    annotations = known;
    return this;
  }

  public Annotations annotations() {
    return annotations;
  }

  private Block(int rows, double[] values) {
    this.rows = rows;
    this.values = values;
  }

  /**
   * A block of rows that are already validated. It is stored sparse if no cell is missing and
   * {@link SparseRow#isWorthwhile} holds.
   */
  static Block of(SparseRow[] rows, int width, double @Nullable [] weights) {
    var block = new Block(rows.length, new double[0]);
    block.sparse = rows;
    block.sparseWidth = width;
    block.weights = weights;
    long cells = 0;
    for (SparseRow row : rows) {
      cells += row.values().length;
      for (double value : row.values()) {
        block.hasMissing |= Double.isNaN(value);
      }
    }
    return !block.hasMissing && SparseRow.isWorthwhile(cells, rows.length, width)
        ? block
        : block.dense();
  }

  public boolean isSparse() {
    return sparse != null;
  }

  public SparseRow sparseRow(int row) {
    return sparse != null ? sparse[row] : SparseRow.of(row(row));
  }

  /** The same rows stored dense, for a method that has no sparse form. */
  public Block dense() {
    if (sparse == null) {
      return this;
    }
    double[] all = new double[span() * sparseWidth];
    for (int row = 0; row < rows; row++) {
      sparse[row].scatter(all, row, span());
    }
    return withValues(all);
  }

  /** The length that vector loops need for this many values. */
  public static int padded(int rows) {
    return (rows + PADDING - 1) / PADDING * PADDING;
  }

  /**
   * The same rows, each scaled to length 1. Sparse rows stay sparse, and a row of zeros stays as it
   * is.
   */
  public Block toUnitLength() {
    if (sparse != null) {
      Block block = withValues(values);
      block.sparse =
          Arrays.stream(sparse)
              .map(row -> new SparseRow(row.columns(), Numbers.unit(row.values())))
              .toArray(SparseRow[]::new);
      block.sparseWidth = sparseWidth;
      return block;
    }
    double[] scaled = holdsFloats() ? values() : values.clone();
    double[] norms = norms(scaled);
    for (int from = 0; from < scaled.length; from += norms.length) {
      for (int row = 0; row < rows; row++) {
        scaled[from + row] /= norms[row];
      }
    }
    return withValues(scaled);
  }

  /** The length of each row of a dense block, or 1 for a row of zeros. */
  private double[] norms(double[] cells) {
    double[] norms = new double[span()];
    for (int from = 0; from < cells.length; from += norms.length) {
      for (int row = 0; row < rows; row++) {
        norms[row] += cells[from + row] * cells[from + row];
      }
    }
    for (int row = 0; row < rows; row++) {
      // No square overflows, since values are at most 1e100. Tiny ones vanish, so such a row is
      // measured again with scaling.
      double norm = norms[row] > 1e-200 ? Math.sqrt(norms[row]) : Numbers.norm(row(row));
      norms[row] = norm == 0 ? 1 : norm;
    }
    return norms;
  }

  /** The same rows, with their weights and annotations, in other columns. */
  public Block withValues(double[] others) {
    var block = new Block(rows, others);
    block.weights = weights;
    block.skipped = skipped;
    block.annotations = annotations;
    block.hasMissing = hasMissing && Arrays.stream(others).anyMatch(Double::isNaN);
    return block;
  }

  /** The name of the category that has this key. */
  public String categoryName(double key) {
    return Categories.isText(key) ? annotations.categoryName(key) : Words.number(key);
  }

  /** A block of rows that are already validated. NaN stands for a missing cell. */
  public static Block of(double[][] rows, double @Nullable [] weights) {
    return of(
        Arrays.stream(rows).map(SparseRow::of).toArray(SparseRow[]::new),
        rows.length == 0 ? 0 : rows[0].length,
        weights);
  }

  /**
   * A block of one checked row. Unless it is better stored sparse, it is laid out in {@code
   * scratch}, from {@link #scratchForRow}, and is valid until that is used again.
   */
  public static Block ofRow(double[] row, boolean hasMissing, double[] scratch) {
    int filled = 0;
    for (double value : row) {
      filled += value == 0 ? 0 : 1;
    }
    return SparseRow.isWorthwhile(filled, 1, row.length)
        ? of(new double[][] {row}, null)
        : ofDenseRow(row, hasMissing, scratch);
  }

  /** The same, dense whatever the row holds. */
  public static Block ofDenseRow(double[] row, boolean hasMissing, double[] scratch) {
    for (int column = 0; column < row.length; column++) {
      scratch[column * PADDING] = row[column];
    }
    var block = new Block(1, scratch);
    block.hasMissing = hasMissing;
    return block;
  }

  public static double[] scratchForRow(int width) {
    return new double[width * PADDING];
  }

  /** The number of columns, for a block that has rows. */
  public int width() {
    return sparse != null ? sparseWidth : (floats != null ? floats.length : values.length) / span();
  }

  public int rows() {
    return rows;
  }

  /** The padded length of a column. */
  public int span() {
    return padded(rows);
  }

  /**
   * All cells of a {@link #dense()} block: column j starts at j * span. For floats it is a copy.
   */
  public double[] values() {
    if (floats == null) {
      return values;
    }
    double[] widened = new double[floats.length];
    widen(floats, 0, widened, widened.length);
    return widened;
  }

  public boolean holdsFloats() {
    return floats != null;
  }

  /** The cells, laid out like the {@link #values}, if they are held as floats. */
  public float @Nullable [] floats() {
    return floats;
  }

  /** Copies a padded column of a {@link #dense()} block. */
  public void copyColumn(int column, double[] into) {
    if (floats == null) {
      System.arraycopy(values, column * span(), into, 0, span());
    } else {
      widen(floats, column * span(), into, span());
    }
  }

  private static void widen(float[] floats, int from, double[] into, int count) {
    for (int at = 0; at < count; at++) {
      into[at] = floats[from + at];
    }
  }

  public double value(int row, int column) {
    if (sparse != null) {
      return sparse[row].value(column);
    }
    return floats != null ? floats[column * span() + row] : values[column * span() + row];
  }

  /** A copy of one row. */
  public double[] row(int row) {
    if (sparse != null) {
      return sparse[row].toArray(sparseWidth);
    }
    double[] cells = new double[width()];
    for (int column = 0, at = row, span = span(); column < cells.length; column++, at += span) {
      cells[column] = floats != null ? floats[at] : values[at];
    }
    return cells;
  }

  /** The row's weight; 0 if it is skipped. */
  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  public boolean isSkipped(int row) {
    return skipped != null && skipped[row] != null;
  }

  /** For each row whether it is skipped; null if none is. */
  public boolean @Nullable [] skippedRows() {
    if (skipped == null) {
      return null;
    }
    boolean[] flags = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      flags[row] = isSkipped(row);
    }
    return flags;
  }

  /** A copy of a row as it was read, even if it is skipped. */
  public double[] rowAsRead(int row) {
    SparseRow cells = skipped == null ? null : skipped[row];
    return cells == null ? row(row) : cells.toArray(width());
  }

  /** Whether some cell is NaN, which only {@link Missing#PARTIAL} lets in. */
  public boolean hasMissing() {
    return hasMissing;
  }

  public @Nullable String label(int row) {
    return annotations.label(row);
  }
}
