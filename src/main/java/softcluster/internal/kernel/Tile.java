package softcluster.internal.kernel;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/**
 * One block in a model's coordinates: the working memory of a pass, reused for every block. A
 * column is converted when it is first asked for, so those that a method does not use cost nothing.
 */
public final class Tile {
  /** A 1 for each row. All threads share it, so it must never be written to. */
  public static final double[] ONES = filled(1);

  /** Matrix products are faster from this many coordinates and centres. */
  private static final int LEAST_PANEL_WIDTH = 16;

  private static final int LEAST_PANEL_CENTRES = 10;

  /** Beyond this many coordinates a panel would take tens of megabytes. */
  private static final int MOST_PANEL_WIDTH = 1 << 14;

  private final Kernel kernel;
  private final Scaler scaler;

  private final double[][] columns;
  private final double[][] present;
  private final boolean[] converted;
  private final double[] weights = buffer();
  private Block block = Block.of(new double[0][], null);
  private long position;
  private boolean isOnlyScored;
  private final double[] partialFactor = buffer();
  private boolean hasPartialFactor;
  private @Nullable SparseTile sparse;
  private @Nullable Block dense;
  private final Panel.@Nullable Factory panels;
  private @Nullable Panel panel;
  private final boolean hasFloats;
  private boolean isInPanel;

  /**
   * Whether a product has measured the rows, and found none far nearer a centre than the origin.
   */
  boolean isFarFromCentres;

  /**
   * A tile whose rows are scored and never summed. A single row then needs no padding, which saves
   * most of the work.
   */
  public static Tile forScoring(Kernel kernel, Scaler scaler) {
    var tile = new Tile(kernel, scaler);
    tile.isOnlyScored = true;
    return tile;
  }

  public Tile(Kernel kernel, Scaler scaler) {
    this(kernel, scaler, false);
  }

  /** With {@code isSingle}, matrix products are taken in floats if those can hold them. */
  Tile(Kernel kernel, Scaler scaler, boolean isSingle) {
    this.hasFloats = isSingle && suitsFloats(scaler);
    this.panels = kernel.panels(hasFloats);
    this.kernel = kernel;
    this.scaler = scaler;

    this.columns = new double[scaler.dimensions()][];
    this.present = new double[scaler.dimensions()][];
    this.converted = new boolean[scaler.dimensions()];
  }

  private static boolean suitsFloats(Scaler scaler) {
    return DoubleStream.of(Numbers.sum(scaler.variances()), scaler.weight())
        .allMatch(size -> size > 1e-12 && size < 1e18);
  }

  /** A tile like this one, for the same rows in other coordinates. It must be loaded with them. */
  public Tile in(Scaler other) {
    return isOnlyScored ? forScoring(kernel, other) : new Tile(kernel, other);
  }

  /** Room for one value per row. */
  public static double[] buffer() {
    return new double[Block.CAPACITY];
  }

  public static double[][] buffers(int count) {
    return new double[count][Block.CAPACITY];
  }

  public static double[] filled(double value) {
    return Numbers.filled(Block.CAPACITY, value);
  }

  public void load(Block next, long firstPosition) {
    block = next;
    position = firstPosition;
    Arrays.fill(converted, false);
    hasPartialFactor = false;
    dense = null;
    isInPanel = false;
    isFarFromCentres = false;
    if (block.isSparse()) {
      sparse().load(block);
    }
    for (int row = 0; row < block.rows(); row++) {
      weights[row] = block.weight(row);
    }
    Arrays.fill(weights, block.rows(), block.span(), 0);
  }

  public Kernel kernel() {
    return kernel;
  }

  public Scaler scaler() {
    return scaler;
  }

  public Block block() {
    return block;
  }

  public int rows() {
    return block.rows();
  }

  public int span() {
    return isOnlyScored && block.rows() == 1 ? 1 : block.span();
  }

  /** A row's position in the input. */
  public long position(int row) {
    return position + row;
  }

  /** The rows' weights; 0 for skipped rows and for padding. */
  public double[] weights() {
    return weights;
  }

  /** Every coordinate. A missing cell is 0, which is its column's mean. */
  public double[][] columns() {
    return Numbers.rows(columns.length, this::column);
  }

  public double[][] columns(int[] coordinates) {
    return Numbers.rows(coordinates.length, at -> column(coordinates[at]));
  }

  public double[] column(int coordinate) {
    if (!converted[coordinate]) {
      convert(coordinate);
    }
    return columns[coordinate];
  }

  /** A copy of one row. */
  public double[] point(int row) {
    return scaler.toPoint(block.row(row));
  }

  /** One coordinate of one row, without converting the other rows. */
  public double value(int row, int coordinate) {
    return scaler.toCoordinate(block.value(row, scaler.sources()[coordinate]), coordinate);
  }

  /**
   * The row's index among the landmarks, or -1 if it is not one. Only for rows of {@link
   * Layout.Kind#DISSIMILARITY}.
   */
  public int landmark(int row) {
    return (int) block.value(row, scaler.centres().length);
  }

  /**
   * Whether {@link #sparse()} holds the rows. {@link #column} still works, but makes the whole
   * block dense.
   */
  public boolean isSparse() {
    return block.isSparse();
  }

  public SparseTile sparse() {
    sparse = sparse == null ? new SparseTile(scaler) : sparse;
    return sparse;
  }

  public boolean hasMissing() {
    return block.hasMissing();
  }

  /** 1 where a row has this coordinate, else 0. Only for a tile that {@link #hasMissing()}. */
  public double[] present(int coordinate) {
    column(coordinate);
    return present[coordinate];
  }

  /**
   * For each row, the factor p / (number of non-missing coordinates), which scales a partial
   * distance up to all p coordinates; 0 if all are missing. Only for a tile that {@link
   * #hasMissing()}.
   */
  public double[] partialFactor() {
    if (!hasPartialFactor) {
      kernel.sum(Numbers.rows(columns.length, this::present), partialFactor, span());
      for (int row = 0; row < span(); row++) {
        partialFactor[row] = partialFactor[row] == 0 ? 0 : columns.length / partialFactor[row];
      }
      hasPartialFactor = true;
    }
    return partialFactor;
  }

  /**
   * What makes the panels for work with this many centres; null if differences serve better.
   * Results for the user are always taken by differences, so that a row's bits never depend on its
   * block.
   */
  Panel.@Nullable Factory panels(int centres) {
    int width = scaler.dimensions();
    return !isOnlyScored
            && centres >= LEAST_PANEL_CENTRES
            && width >= LEAST_PANEL_WIDTH
            && width <= MOST_PANEL_WIDTH
        ? panels
        : null;
  }

  /** Whether dense rows would be multiplied with this many centres in floats. */
  public boolean takesFloats(int centres) {
    return hasFloats && panels(centres) != null;
  }

  /**
   * A dense tile with no missing cell, as a factor of matrix products. The panel has a row for each
   * coordinate, then one of ones, and one of the squared lengths.
   */
  Panel panel() {
    int width = columns.length;
    if (panel == null) {
      panel = requireNonNull(panels).create(width + 2, Block.CAPACITY);
      panel.put(ONES, 0, 0, 1, panel.at(width, 0), Block.CAPACITY);
    }
    if (!isInPanel) {
      int span = block.span();
      float[] floats = block.floats();
      for (int at = 0; at < width; at++) {
        int source = scaler.sources()[at];
        double centre = scaler.centres()[source];
        double factor = 1 / scaler.units()[at];
        if (floats != null) {
          panel.put(floats, source * span, centre, factor, panel.at(at, 0), span);
        } else {
          panel.put(block.values(), source * span, centre, factor, panel.at(at, 0), span);
        }
      }
      panel.sumSquares(width, width + 1, span);
      isInPanel = true;
    }
    return panel;
  }

  private void convert(int coordinate) {
    // The columns of a few long rows take far less than those of a full block.
    if (columns[coordinate] == null || columns[coordinate].length < block.span()) {
      columns[coordinate] = new double[block.span()];
    }
    double[] column = columns[coordinate];
    int source = scaler.sources()[coordinate];
    double centre = scaler.centres()[source];
    double factor = 1 / scaler.units()[coordinate];
    dense = dense == null ? block.dense() : dense;
    if (dense.holdsFloats()) {
      dense.copyColumn(source, column);
      kernel.standardise(column, 0, centre, factor, column, span());
    } else {
      kernel.standardise(dense.values(), source * block.span(), centre, factor, column, span());
    }
    if (hasMissing()) {
      present[coordinate] = present[coordinate] == null ? buffer() : present[coordinate];
      for (int row = 0; row < span(); row++) {
        boolean missing = Double.isNaN(column[row]);
        present[coordinate][row] = missing ? 0 : 1;
        column[row] = missing ? 0 : column[row];
      }
    }
    converted[coordinate] = true;
  }
}
