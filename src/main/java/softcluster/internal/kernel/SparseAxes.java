package softcluster.internal.kernel;

import softcluster.internal.data.Numbers;
import softcluster.internal.data.SparseRow;

/** Diagonal distances and their sums on sparse tiles, at a cost that follows the entries. */
public final class SparseAxes {
  private final Tile tile;
  private final int k;

  /**
   * These matrices are flat, as [coordinate * k + cluster], so that an entry touches one run of
   * each.
   */
  private final double[] centres;

  private final double[] factors;
  private final double[] backgroundCosts;
  private final double[] masses;
  private final double[] perCluster;
  private double[] sums = new double[0];
  private double[] squares = new double[0];

  /**
   * The tile must hold a sparse block. {@code factor} is what a cluster multiplies a coordinate's
   * square by.
   */
  public SparseAxes(Tile tile, double[][] prototypes, Numbers.Cell factor) {
    this.tile = tile;
    k = prototypes.length;
    centres = new double[prototypes[0].length * k];
    factors = new double[centres.length];
    backgroundCosts = new double[k];
    masses = new double[k];
    perCluster = new double[k];
    SparseTile sparse = tile.sparse();
    for (int cell = 0; cell < centres.length; cell++) {
      centres[cell] = prototypes[cell % k][cell / k];
      factors[cell] = factor.at(cell % k, cell / k);
      backgroundCosts[cell % k] += factors[cell] * sparse.backgroundSquare(cell / k, centres[cell]);
    }
  }

  /** What an entry adds to a cell's square, beyond the background's. */
  private double excess(SparseTile sparse, int coordinate, double value, int cell) {
    return (value - centres[cell]) * (value - centres[cell])
        - sparse.backgroundSquare(coordinate, centres[cell]);
  }

  public void measure(double[][] costs) {
    SparseTile sparse = tile.sparse();
    for (int row = 0; row < tile.rows(); row++) {
      SparseRow entries = sparse.entries(row);
      System.arraycopy(backgroundCosts, 0, perCluster, 0, k);
      for (int at = 0; at < entries.columns().length; at++) {
        int coordinate = entries.columns()[at];
        for (int cluster = 0; cluster < k; cluster++) {
          perCluster[cluster] +=
              factors[coordinate * k + cluster]
                  * excess(sparse, coordinate, entries.values()[at], coordinate * k + cluster);
        }
      }
      for (int cluster = 0; cluster < k; cluster++) {
        costs[cluster][row] = Math.max(0, perCluster[cluster]);
      }
    }
  }

  public void add(double[][] pulls) {
    if (sums.length == 0) {
      sums = new double[centres.length];
      squares = new double[centres.length];
    }
    SparseTile sparse = tile.sparse();
    for (int row = 0; row < tile.rows(); row++) {
      SparseRow entries = sparse.entries(row);
      for (int cluster = 0; cluster < k; cluster++) {
        perCluster[cluster] = pulls[cluster][row];
      }
      Numbers.addTo(masses, perCluster);
      for (int at = 0; at < entries.columns().length; at++) {
        int coordinate = entries.columns()[at];
        double value = entries.values()[at];
        for (int cluster = 0; cluster < k; cluster++) {
          sums[coordinate * k + cluster] +=
              perCluster[cluster] * (value - sparse.background(coordinate));
          squares[coordinate * k + cluster] +=
              perCluster[cluster] * excess(sparse, coordinate, value, coordinate * k + cluster);
        }
      }
    }
  }

  /**
   * Adds what was summed in these coordinates to sum a, sum a x and sum a (x - v)^2, each as
   * [cluster][coordinate].
   */
  public void addTo(
      int[] coordinates, double[][] allMasses, double[][] allSums, double[][] allSquares) {
    SparseTile sparse = tile.sparse();
    for (int cluster = 0; sums.length > 0 && cluster < k; cluster++) {
      for (int coordinate : coordinates) {
        int cell = coordinate * k + cluster;
        allMasses[cluster][coordinate] += masses[cluster];
        allSums[cluster][coordinate] +=
            sums[cell] + masses[cluster] * sparse.background(coordinate);
        allSquares[cluster][coordinate] +=
            squares[cell] + masses[cluster] * sparse.backgroundSquare(coordinate, centres[cell]);
      }
    }
  }
}
