package softcluster.internal.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import softcluster.internal.data.Block;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.data.SparseRow;

/**
 * A sparse block in a model's coordinates. A zero becomes its coordinate's background, and a row's
 * entries are where it differs from that. Squares are then expanded about the background, which
 * would lose digits in a column far from zero; so such a column has no background, and an entry in
 * every row.
 */
public final class SparseTile {
  /**
   * In standard deviations. Only a column that is filled in nine rows of ten can be farther from
   * zero.
   */
  private static final double FAR = 3;

  private final Space space;
  private final int[] coordinateOf;
  private final double[] zeros;
  private final boolean[] isFar;
  private final int[] far;
  private final SparseRow[] entries = new SparseRow[Block.CAPACITY];

  SparseTile(Space space) {
    this.space = space;
    coordinateOf = new int[space.centres().length];
    Arrays.fill(coordinateOf, -1);
    zeros = space.toPoint(new double[coordinateOf.length]);
    isFar = new boolean[zeros.length];
    for (int at = 0; at < zeros.length; at++) {
      coordinateOf[space.sources()[at]] = at;
      isFar[at] = zeros[at] * zeros[at] > FAR * FAR * space.variances()[at];
    }
    far = IntStream.range(0, zeros.length).filter(at -> isFar[at]).toArray();
  }

  void load(Block block) {
    for (int row = 0; row < block.rows(); row++) {
      int own = row;
      int[] coordinates =
          IntStream.concat(
                  Arrays.stream(far),
                  Arrays.stream(block.sparseRow(row).columns())
                      .map(column -> column < coordinateOf.length ? coordinateOf[column] : -1)
                      .filter(at -> at >= 0 && !isFar[at]))
              .toArray();
      entries[row] =
          new SparseRow(
              coordinates,
              Numbers.vector(
                  coordinates.length,
                  at -> {
                    int source = space.sources()[coordinates[at]];
                    return (block.value(own, source) - space.centres()[source])
                        * (1 / space.units()[coordinates[at]]);
                  }));
    }
  }

  /** A row's coordinates and their values, in no set order. */
  public SparseRow entries(int row) {
    return entries[row];
  }

  /** What a row without an entry has; 0 where every row has one. */
  public double background(int coordinate) {
    return isFar[coordinate] ? 0 : zeros[coordinate];
  }

  /** What a row without an entry adds to a squared distance from this centre. */
  public double backgroundSquare(int coordinate, double centre) {
    return isFar[coordinate] ? 0 : (zeros[coordinate] - centre) * (zeros[coordinate] - centre);
  }
}
