package softcluster.internal.data;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.Words;

/** Checks the rows of one block, takes their hashes, and chooses how the block stores them. */
public final class BlockBuilder {
  private final RowRules rules;
  private final int rows;
  private final int span;
  private final int width;

  /** The dense rows, laid out like {@link Block#values}. It is empty if all rows are sparse. */
  private double[] cells = new double[0];

  private @Nullable SparseRow @Nullable [] sparse;
  private double @Nullable [] weights;
  private @Nullable SparseRow @Nullable [] skipped;
  private final long[] hashes;
  private int missingCells;
  private boolean hasMissing;
  private @Nullable RowError firstMissing;

  public BlockBuilder(RowRules rules, int rows) {
    this.rules = rules;
    this.rows = rows;
    span = Block.padded(rows);
    width = rules.layout().columns().size();
    hashes = new long[rows];
  }

  /** The cells to fill in: column j starts at j times the padded number of rows. NaN is missing. */
  public double[] cells() {
    cells = cells.length == 0 ? new double[span * width] : cells;
    return cells;
  }

  /** The weights to fill in. Without them, each row weighs 1. */
  public double[] weights() {
    weights = weights == null ? Numbers.vector(Block.CAPACITY, row -> 1) : weights;
    return weights;
  }

  /** Gives a row by its entries, in place of its cells. */
  public void setSparse(int row, SparseRow entries) {
    sparse = sparse == null ? new SparseRow[rows] : sparse;
    sparse[row] = entries;
  }

  /** Gives a row as another block read it. */
  void copy(Block from, int fromRow, int row) {
    if (from.isSparse() && !from.isSkipped(fromRow)) {
      setSparse(row, from.sparseRow(fromRow));
    } else {
      double[] into = cells();
      double[] own = from.rowAsRead(fromRow);
      for (int column = 0; column < width; column++) {
        into[column * span + row] = own[column];
      }
    }
    if (from.weight(fromRow) != 1) {
      weights()[row] = from.weight(fromRow);
    }
  }

  /**
   * The block, or an empty one that tells of the first bad row.
   *
   * @param readable how many rows come before the one that the batch's fault is about
   */
  public Block build(int readable, @Nullable Message fault, IntFunction<@Nullable String> place) {
    boolean needsChecks =
        !hashColumns() || sparse != null || weights != null || rules.looksAtRows();
    double[] row = new double[needsChecks && cells.length > 0 ? width : 0];
    for (int at = 0; needsChecks && at < readable; at++) {
      try {
        check(at, row, place);
      } catch (RowException e) {
        return Block.failed(new RowError(at, place.apply(at), e.message()));
      }
    }
    return fault != null
        ? Block.failed(new RowError(readable, place.apply(readable), fault))
        : seal();
  }

  /** Hashes the dense rows, and tells whether all their cells are present and of a usable size. */
  private boolean hashColumns() {
    boolean isPlain = true;
    for (int from = 0; from < cells.length; from += span) {
      for (int row = 0; row < rows; row++) {
        hashes[row] = hash(hashes[row], cells[from + row]);
        isPlain &= Math.abs(cells[from + row]) <= RowRules.LARGEST_VALUE;
      }
    }
    return isPlain;
  }

  private static long hash(long before, double cell) {
    return Long.rotateLeft(before, 29) * 31 + Double.doubleToLongBits(cell);
  }

  private void check(int at, double[] scratch, IntFunction<@Nullable String> place) {
    SparseRow entries = sparse == null ? null : sparse[at];
    boolean isValid = entries != null && rules.isComplete(entries);
    double[] row =
        entries == null ? denseRow(at, scratch) : isValid ? scratch : entries.toArray(width);
    if (entries != null) {
      hashes[at] = isValid ? entries.hash() : 0;
      for (int column = 0; !isValid && column < width; column++) {
        hashes[at] = hash(hashes[at], row[column]);
      }
    }
    int absent = isValid ? 0 : rules.check(row);
    if (weights != null && !(weights[at] >= 0 && weights[at] <= RowRules.LARGEST_VALUE)) {
      throw new RowException(
          "the weight is "
              + (Double.isNaN(weights[at]) ? "missing" : Words.number(weights[at]))
              + ". Weights must be numbers from 0 to 1e100.");
    }
    if (absent > 0 && rules.missing() == Missing.ERROR && firstMissing == null) {
      firstMissing = new RowError(at, place.apply(at), Message.of(rules.describeMissing(row)));
    }
    missingCells += absent;
    if (rules.isSkipped(absent)) {
      skipped = skipped == null ? new SparseRow[rows] : skipped;
      skipped[at] = SparseRow.of(row);
    } else {
      hasMissing |= absent > 0;
    }
  }

  private double[] denseRow(int at, double[] into) {
    for (int column = 0; column < width; column++) {
      into[column] = cells[column * span + at];
    }
    return into;
  }

  private Block seal() {
    long checksum = 0;
    long contentHash = 0;
    for (int row = 0; row < rows; row++) {
      long hash = Double.doubleToLongBits(weights == null ? 1 : weights[row]) * 31 + hashes[row];
      checksum = SeededHash.hash(checksum, hash);
      contentHash += SeededHash.hash(0, hash);
    }
    for (int row = 0; skipped != null && row < rows; row++) {
      if (skipped[row] != null) {
        clear(row);
      }
    }
    Block block =
        sparse == null ? Block.ofColumns(cells, rows) : Block.of(allSparse(sparse), width, null);
    block.weights =
        weights == null || Arrays.stream(weights).allMatch(weight -> weight == 1) ? null : weights;
    block.skipped = skipped;
    block.missingCells = missingCells;
    block.hasMissing = hasMissing;
    block.checksum = checksum;
    block.contentHash = contentHash;
    block.firstMissing = firstMissing;
    return block;
  }

  /** A skipped row stays in its place as zeros that weigh nothing. */
  private void clear(int row) {
    weights()[row] = 0;
    for (int at = row; at < cells.length; at += span) {
      cells[at] = 0;
    }
    if (sparse != null) {
      sparse[row] = SparseRow.of(new double[0]);
    }
  }

  private SparseRow[] allSparse(@Nullable SparseRow[] some) {
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                Objects.requireNonNullElseGet(
                    some[row], () -> SparseRow.of(denseRow(row, new double[width]))))
        .toArray(SparseRow[]::new);
  }
}
