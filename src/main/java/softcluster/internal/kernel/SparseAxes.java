package softcluster.internal.kernel;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.SparseRow;
import softcluster.internal.util.Numbers;

/**
 * Diagonal distances and their moments on sparse tiles, in time proportional to the number of
 * non-zero cells. A cost is that of the background, the row of all zeros, plus a correction for
 * each entry; see {@link SparseTile}.
 */
public final class SparseAxes {
  /**
   * A cost below this fraction of the background's cost is rounding error, as for a row equal to
   * the prototype, and is set to 0.
   */
  private static final double ROUNDING = 1e-13;

  private final Tile tile;
  private final int k;

  /**
   * These matrices are flat, as [coordinate * k + cluster], so that an entry reads k adjacent
   * values of each.
   */
  private final double[] centres;

  private final double @Nullable [] factors;
  private final double[] backgroundCosts;
  private final double[] masses;
  private final double[] perCluster;
  private double[] sums = new double[0];
  private double[] squares = new double[0];

  /**
   * The tile must hold a sparse block. {@code weights} are what each cluster multiplies each
   * coordinate's square by; null for 1.
   */
  public SparseAxes(Tile tile, double[][] prototypes, double @Nullable [][] weights) {
    this.tile = tile;
    k = prototypes.length;
    centres = Numbers.join(Numbers.transpose(prototypes));
    factors = weights == null ? null : Numbers.join(Numbers.transpose(weights));
    backgroundCosts = new double[k];
    masses = new double[k];
    perCluster = new double[k];
    SparseTile sparse = tile.sparse();
    for (int cluster = 0; cluster < k; cluster++) {
      for (int at = 0; at < prototypes[cluster].length; at++) {
        backgroundCosts[cluster] +=
            (weights == null ? 1 : weights[cluster][at])
                * sparse.backgroundSquare(at, prototypes[cluster][at]);
      }
    }
  }

  /**
   * The correction for one entry: its squared difference from the centre, less the background's.
   */
  private static double excess(double value, double background, boolean isFar, double centre) {
    return (value - centre) * (value - centre)
        - (isFar ? 0 : (background - centre) * (background - centre));
  }

  public void measure(double[][] costs) {
    SparseTile sparse = tile.sparse();
    for (int row = 0; row < tile.rows(); row++) {
      SparseRow entries = sparse.entries(row);
      System.arraycopy(backgroundCosts, 0, perCluster, 0, k);
      for (int at = 0; at < entries.columns().length; at++) {
        int first = entries.columns()[at] * k;
        double value = entries.values()[at];
        double background = sparse.backgrounds(row)[at];
        boolean isFar = at < sparse.farCount();
        for (int cluster = 0; cluster < k; cluster++) {
          double excess = excess(value, background, isFar, centres[first + cluster]);
          perCluster[cluster] += factors == null ? excess : factors[first + cluster] * excess;
        }
      }
      for (int cluster = 0; cluster < k; cluster++) {
        costs[cluster][row] =
            perCluster[cluster] <= ROUNDING * backgroundCosts[cluster] ? 0 : perCluster[cluster];
      }
    }
  }

  public void add(double[][] fuzzyWeights, boolean wantsSquares) {
    if (sums.length == 0) {
      sums = new double[centres.length];
      squares = new double[wantsSquares ? centres.length : 0];
    }
    SparseTile sparse = tile.sparse();
    for (int row = 0; row < tile.rows(); row++) {
      SparseRow entries = sparse.entries(row);
      for (int cluster = 0; cluster < k; cluster++) {
        perCluster[cluster] = fuzzyWeights[cluster][row];
      }
      Numbers.addTo(masses, perCluster);
      for (int at = 0; at < entries.columns().length; at++) {
        int first = entries.columns()[at] * k;
        double value = entries.values()[at];
        double background = sparse.backgrounds(row)[at];
        boolean isFar = at < sparse.farCount();
        for (int cluster = 0; cluster < k; cluster++) {
          sums[first + cluster] += perCluster[cluster] * (value - background);
        }
        for (int cluster = 0; wantsSquares && cluster < k; cluster++) {
          squares[first + cluster] +=
              perCluster[cluster] * excess(value, background, isFar, centres[first + cluster]);
        }
      }
    }
  }

  /** Gives this partition's sums for these coordinates. */
  public void addTo(int[] coordinates, WeightedSums.Sink sink) {
    SparseTile sparse = tile.sparse();
    for (int cluster = 0; sums.length > 0 && cluster < k; cluster++) {
      double mass = masses[cluster];
      for (int at : coordinates) {
        int cell = at * k + cluster;
        double square =
            squares.length == 0
                ? 0
                : squares[cell] + mass * sparse.backgroundSquare(at, centres[cell]);
        sink.add(cluster, at, mass, sums[cell] + mass * sparse.background(at), square);
      }
    }
  }
}
