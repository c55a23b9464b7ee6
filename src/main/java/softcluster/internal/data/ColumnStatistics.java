package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.util.Numbers;

/** Each column's weighted mean, spread and range, over the rows of positive weight. */
public final class ColumnStatistics implements Serializable {
  static final Aggregation<ColumnStatistics> PASS =
      new Aggregation<>("profile the columns", ColumnStatistics::start, ColumnStatistics::add);

  private long allRows;
  private long rows;

  private double weight;
  private boolean hasMissing;
  private boolean isWeighted;
  private Column[] columns = new Column[0];

  private ColumnStatistics() {}

  /** Allocates the columns, whose number is not known until the first block arrives. */
  private void widen(int width) {
    if (columns.length < width) {
      columns = new Column[width];
      Arrays.setAll(columns, column -> new Column());
    }
  }

  /** The rows of positive weight. */
  public long rows() {
    return rows;
  }

  public double weight() {
    return weight;
  }

  /** Whether some row counts for neither 0 nor 1. */
  public boolean isWeighted() {
    return isWeighted;
  }

  /** Whether some row that is not skipped lacks a number. */
  public boolean hasMissing() {
    return hasMissing;
  }

  public Column column(int column) {
    return columns.length == 0 ? new Column() : columns[column];
  }

  /**
   * The estimated number of cells stored for each row of a sample: the mean number of non-zero
   * cells if the sample's blocks will be sparse, and otherwise all columns.
   */
  public long cellsPerRow() {
    long filledCells = Arrays.stream(columns).mapToLong(cells -> cells.filled).sum();
    // The count is doubled because the sample favours rows far from the mean, which tend to have
    // more non-zero cells.
    return !hasMissing && SparseRow.isWorthwhile(2 * filledCells, rows, columns.length)
        ? filledCells / Math.max(1, rows) + 1
        : columns.length;
  }

  /** The divisor of a sample variance: n - 1, unless the weights add up to less than 2. */
  public static double degreesOfFreedom(double weight) {
    return weight < 2 ? weight : weight - 1;
  }

  /** The statistics of one column's non-missing cells. */
  public static final class Column implements Serializable {
    private long filled;
    private double weight;
    private double mean;
    private double scatter;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    // The least and greatest (value - row position). They are equal if the column numbers the rows.
    private double minOffset = Double.POSITIVE_INFINITY;
    private double maxOffset = Double.NEGATIVE_INFINITY;

    public double weight() {
      return weight;
    }

    public double mean() {
      return min == max ? min : mean;
    }

    public double variance() {
      return isConstant() ? 0 : scatter / weight;
    }

    public double sampleVariance() {
      return isConstant() ? 0 : scatter / degreesOfFreedom(weight);
    }

    public double min() {
      return isEmpty() ? 0 : min;
    }

    public double max() {
      return isEmpty() ? 0 : max;
    }

    public double range() {
      return isEmpty() ? 0 : max - min;
    }

    public boolean isEmpty() {
      return weight == 0;
    }

    public boolean isConstant() {
      return !(min < max && scatter > 0);
    }

    /** Whether the column rises by one from each row to the next. */
    public boolean risesByOne() {
      return min < max && minOffset == maxOffset;
    }

    /** The statistics of cells that all have this value, and this total weight. */
    private static Column of(double value, double weight) {
      var cells = new Column();
      cells.filled = value == 0 ? 0 : 1;
      cells.weight = weight;
      cells.mean = value;
      cells.min = value;
      cells.max = value;
      cells.minOffset = Double.NEGATIVE_INFINITY;
      cells.maxOffset = Double.POSITIVE_INFINITY;
      return cells;
    }

    /**
     * The statistics of one block's column, by the two-pass algorithm, which keeps its precision
     * when the mean is large.
     */
    private static Column of(double[] values, double[] weights, int rows) {
      long filled = 0;
      double weight = 0;
      double sum = 0;
      var cells = new Column();
      for (int row = 0; row < rows; row++) {
        double value = values[row];
        if (weights[row] > 0 && !Double.isNaN(value)) {
          filled += value == 0 ? 0 : 1;
          weight += weights[row];
          sum += weights[row] * value;
          if (value < cells.min || value > cells.max) {
            cells.min = Math.min(cells.min, value);
            cells.max = Math.max(cells.max, value);
          }
          // Once two offsets differ the column is known not to number the rows.
          if (cells.minOffset >= cells.maxOffset) {
            cells.minOffset = Math.min(cells.minOffset, value - row);
            cells.maxOffset = Math.max(cells.maxOffset, value - row);
          }
        }
      }
      double mean = sum / weight;
      double scatter = 0;
      for (int row = 0; row < rows; row++) {
        double deviation = values[row] - mean;
        if (!Double.isNaN(deviation)) {
          scatter += weights[row] * deviation * deviation;
        }
      }
      cells.filled = filled;
      cells.weight = weight;
      cells.mean = mean;
      cells.scatter = scatter;
      return cells;
    }

    /**
     * The same for rows that all count once and lack nothing, in a column that is known not to
     * number the rows. Starting from this column's range spares the loop most of its wrongly
     * guessed branches.
     */
    private Column ofPlain(double[] values, int rows) {
      Column cells = of(0, rows);
      double least = min;
      double greatest = max;
      double sum = 0;
      int zeros = 0;
      for (int row = 0; row < rows; row++) {
        double value = values[row];
        sum += value;
        zeros += value == 0 ? 1 : 0;
        if (value < least || value > greatest) {
          least = Math.min(least, value);
          greatest = Math.max(greatest, value);
        }
      }
      double average = sum / rows;
      double squares = 0;
      for (int row = 0; row < rows; row++) {
        squares += (values[row] - average) * (values[row] - average);
      }
      cells.filled = (long) rows - zeros;
      cells.min = least;
      cells.max = greatest;
      cells.mean = average;
      cells.scatter = squares;
      return cells;
    }

    /**
     * The pairwise update of Chan, Golub and LeVeque, for cells whose positions count from {@code
     * start}.
     */
    private void add(Column more, long start) {
      if (more.isEmpty()) {
        return;
      }
      double gap = more.mean - mean;
      double share = more.weight / (weight + more.weight);
      scatter += more.scatter + gap * gap * weight * share;
      mean += gap * share;
      weight += more.weight;
      filled += more.filled;
      min = Math.min(min, more.min);
      max = Math.max(max, more.max);
      minOffset = Math.min(minOffset, more.minOffset - (double) start);
      maxOffset = Math.max(maxOffset, more.maxOffset - (double) start);
    }
  }

  /**
   * Adds sparse rows to the statistics: non-zero cells as they come, and each column's zeros in one
   * step at the end.
   */
  private static final class SparseCells {
    private final ColumnStatistics statistics;
    private long[] filledRows = new long[0];
    private double[] filledWeights = new double[0];
    private long rows;
    private double weight;

    SparseCells(ColumnStatistics statistics) {
      this.statistics = statistics;
    }

    void add(Block block) {
      if (filledRows.length == 0) {
        filledRows = new long[block.width()];
        filledWeights = new double[block.width()];
      }
      for (int row = 0; row < block.rows(); row++) {
        double own = block.weight(row);
        SparseRow entries = block.sparseRow(row);
        rows += own > 0 ? 1 : 0;
        weight += own;
        for (int at = 0; own > 0 && at < entries.columns().length; at++) {
          int column = entries.columns()[at];
          statistics.columns[column].add(Column.of(entries.values()[at], own), 0);
          filledRows[column]++;
          filledWeights[column] += own;
        }
      }
    }

    ColumnStatistics addZeros() {
      for (int column = 0; column < filledRows.length; column++) {
        if (filledRows[column] < rows) {
          statistics.columns[column].add(
              Column.of(0, Math.max(0, weight - filledWeights[column])), 0);
        }
      }
      return statistics;
    }
  }

  private static Aggregation.Accumulator<ColumnStatistics> start() {
    var statistics = new ColumnStatistics();
    var sparse = new SparseCells(statistics);
    return new Aggregation.Accumulator<>(
        (block, position) -> statistics.add(block, sparse), sparse::addZeros);
  }

  /** It counts the rows itself, since it runs before the partitions' positions are known. */
  private void add(Block block, SparseCells sparse) {
    widen(block.width());
    double[] weights = Numbers.vector(block.rows(), block::weight);
    if (block.isSparse()) {
      sparse.add(block);
    }
    double[] cells = new double[Block.CAPACITY];
    for (int column = 0; !block.isSparse() && column < block.width(); column++) {
      block.copyColumn(column, cells);
      Column all = columns[column];
      boolean isPlain =
          block.weights == null && !block.hasMissing() && all.minOffset < all.maxOffset;
      all.add(
          isPlain ? all.ofPlain(cells, block.rows()) : Column.of(cells, weights, block.rows()),
          allRows);
    }
    allRows += block.rows();
    hasMissing |= block.hasMissing();
    for (double own : weights) {
      rows += own > 0 ? 1 : 0;
      weight += own;
      isWeighted |= own != 0 && own != 1;
    }
  }

  ColumnStatistics add(ColumnStatistics later) {
    widen(later.columns.length);
    for (int column = 0; column < later.columns.length; column++) {
      columns[column].add(later.columns[column], allRows);
    }
    allRows += later.allRows;
    hasMissing |= later.hasMissing;
    isWeighted |= later.isWeighted;
    rows += later.rows;
    weight += later.weight;
    return this;
  }
}
