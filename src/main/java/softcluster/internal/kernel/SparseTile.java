package softcluster.internal.kernel;

import java.util.Arrays;
import softcluster.internal.data.Block;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.util.Numbers;

/**
 * A sparse block in a model's coordinates. Centring turns a column's zeros into one non-zero value,
 * its background, so a row stores only the entries that differ from it. Squared distances are
 * expanded about the background. That would lose precision in a far column, one whose mean is far
 * from zero, so such a column has no background and has an entry in every row.
 */
public final class SparseTile {
  /**
   * A column is far if its mean is more than this many standard deviations from zero. That takes
   * non-zero cells in at least 90% of its rows.
   */
  private static final double FAR = 3;

  /**
   * Offsets into {@link #conversions}. A column's coordinate, centre and factor are adjacent, so
   * that one memory read fetches them all.
   */
  private static final int COORDINATE = 0;

  private static final int CENTRE = 1;
  private static final int FACTOR = 2;
  private static final int STRIDE = 3;

  private final Scaler scaler;
  private final double[] conversions;
  private final double[] zeros;
  private final boolean[] isFar;
  private final int[] far;
  private final SparseRow[] entries = new SparseRow[Block.CAPACITY];

  private final double[][] backgrounds = new double[Block.CAPACITY][];

  SparseTile(Scaler scaler) {
    this.scaler = scaler;
    conversions = new double[scaler.centres().length * STRIDE];
    Arrays.fill(conversions, -1);
    zeros = new double[scaler.dimensions()];
    isFar = new boolean[zeros.length];
    for (int at = 0; at < zeros.length; at++) {
      int first = scaler.sources()[at] * STRIDE;
      conversions[first + CENTRE] = scaler.centres()[scaler.sources()[at]];
      conversions[first + FACTOR] = 1 / scaler.units()[at];
      zeros[at] = standardise(0, first);
      isFar[at] = zeros[at] * zeros[at] > FAR * FAR * scaler.variances()[at];
      conversions[first + COORDINATE] = isFar[at] ? -1 : at;
    }
    far = Numbers.where(zeros.length, at -> isFar[at]);
  }

  void load(Block block) {
    for (int row = 0; row < block.rows(); row++) {
      entries[row] = convert(block, row);
    }
  }

  private SparseRow convert(Block block, int row) {
    SparseRow cells = block.sparseRow(row);
    int[] coordinates = Arrays.copyOf(far, far.length + cells.columns().length);
    double[] values = new double[coordinates.length];
    backgrounds[row] = new double[coordinates.length];
    int count = 0;
    for (int coordinate : far) {
      int source = scaler.sources()[coordinate];
      values[count++] = standardise(block.value(row, source), source * STRIDE);
    }
    for (int at = 0; at < cells.columns().length; at++) {
      int first = cells.columns()[at] * STRIDE;
      if (first < conversions.length && conversions[first + COORDINATE] >= 0) {
        coordinates[count] = (int) conversions[first + COORDINATE];
        backgrounds[row][count] = standardise(0, first);
        values[count++] = standardise(cells.values()[at], first);
      }
    }
    return count == values.length
        ? new SparseRow(coordinates, values)
        : new SparseRow(Arrays.copyOf(coordinates, count), Arrays.copyOf(values, count));
  }

  private double standardise(double value, int first) {
    return (value - conversions[first + CENTRE]) * conversions[first + FACTOR];
  }

  /** The {@link #background} of each of a row's entries. */
  double[] backgrounds(int row) {
    return backgrounds[row];
  }

  /** The number of far columns. Their entries come first in every row. */
  int farCount() {
    return far.length;
  }

  /** A row's coordinates and their values, in no set order. */
  public SparseRow entries(int row) {
    return entries[row];
  }

  /** The coordinate's value in a row that has no entry for it; 0 for a far column. */
  public double background(int coordinate) {
    return isFar[coordinate] ? 0 : zeros[coordinate];
  }

  /** What a row without an entry adds to a squared distance from this centre. */
  public double backgroundSquare(int coordinate, double centre) {
    return isFar[coordinate] ? 0 : (zeros[coordinate] - centre) * (zeros[coordinate] - centre);
  }
}
