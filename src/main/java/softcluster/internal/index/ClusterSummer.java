package softcluster.internal.index;

import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.SparseTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scores;

/** Takes the {@link ClusterSums} of one partition. */
final class ClusterSummer {
  /** The columns of {@link #lanes}. */
  private static final int SIZE = 0, SQUARES = 1, ENTROPY = 2, COMPACTNESS = 3, MASS = 4, COSTS = 5;

  private final Tile tile;
  private final Kernel kernel;
  private final double m;
  private final ClusterSums sums;
  private final LaneSums lanes;
  private final double[] sparseWeights;
  private final double[] keptWeights = Tile.buffer();
  private final double[] logs = Tile.buffer();
  private final double[] shares = Tile.buffer();

  /** {@code m} is the power of the memberships in the Xie-Beni index. */
  ClusterSummer(Tile tile, ClusterSums sums, double m) {
    this.tile = tile;
    this.sums = sums;
    this.m = m;
    kernel = tile.kernel();
    lanes = new LaneSums(kernel, sums.sizes.length, COSTS + 1);
    sparseWeights = new double[sums.sizes.length];
  }

  /** {@code distances} are the squared Euclidean ones to the prototypes. */
  void add(ScoredTile scored, double[][] distances) {
    kernel.multiply(tile.weights(), scored.scores().kept(), keptWeights, tile.span());
    for (int cluster = 0; cluster < distances.length; cluster++) {
      addFuzzySums(scored, cluster, distances[cluster]);
    }
    addRows(scored, distances);
    if (tile.isSparse()) {
      addSparseHardSums(scored);
    } else {
      addHardSums(scored);
    }
  }

  private void addFuzzySums(ScoredTile scored, int cluster, double[] distances) {
    int span = tile.span();
    Scores scores = scored.scores();
    double[] memberships = scored.memberships()[cluster];
    kernel.addDot(keptWeights, scores.memberships()[cluster], lanes, cluster, SIZE, span);
    kernel.addDot(scores.fuzzyWeights()[cluster], Tile.ONES, lanes, cluster, MASS, span);
    kernel.addDot(
        scores.fuzzyWeights()[cluster], scores.costs()[cluster], lanes, cluster, COSTS, span);

    kernel.multiply(scored.weights(), memberships, shares, span);
    kernel.addDot(shares, memberships, lanes, cluster, SQUARES, span);
    kernel.scale(memberships, 1, Double.MIN_NORMAL, logs, span);
    kernel.log(logs, logs, span);
    kernel.addDot(shares, logs, lanes, cluster, ENTROPY, span);

    // u^m is u times u^(m - 1), for which the logarithm is at hand.
    if (m != 2) {
      kernel.scale(logs, m - 1, Double.NEGATIVE_INFINITY, logs, span);
      kernel.exp(logs, logs, span);
    }
    kernel.multiply(shares, m == 2 ? memberships : logs, shares, span);
    kernel.addDot(shares, distances, lanes, cluster, COMPACTNESS, span);
  }

  private void addRows(ScoredTile scored, double[][] distances) {
    for (int row = 0; row < scored.rows(); row++) {
      int cluster = scored.clusters()[row];
      sums.rowWeight += tile.weights()[row];
      sums.rowTerms += tile.weights()[row] * scored.scores().terms()[row];
      if (cluster == Scores.OUTLIER) {
        sums.outliers += tile.block().isSkipped(row) ? 0 : 1;
      } else if (!tile.block().isSkipped(row)) {
        sums.sizes[cluster]++;
        sums.hardWeights[cluster] += scored.weights()[row];
        sums.hardSquares[cluster] += scored.weights()[row] * distances[cluster][row];
      }
    }
  }

  private void addHardSums(ScoredTile scored) {
    double[][] columns = tile.columns();
    for (int row = 0; row < scored.rows(); row++) {
      if (scored.weights()[row] > 0) {
        addRow(columns, row, scored.weights()[row], sums.hardSums[scored.clusters()[row]]);
      }
    }
  }

  private static void addRow(double[][] columns, int row, double weight, double[] into) {
    for (int at = 0; at < columns.length; at++) {
      into[at] += weight * columns[at][row];
    }
  }

  private void addSparseHardSums(ScoredTile scored) {
    SparseTile sparse = tile.sparse();
    for (int row = 0; row < scored.rows(); row++) {
      double weight = scored.weights()[row];
      if (weight > 0) {
        SparseRow entries = sparse.entries(row);
        int cluster = scored.clusters()[row];
        sparseWeights[cluster] += weight;
        for (int at = 0; at < entries.columns().length; at++) {
          sums.hardSums[cluster][entries.columns()[at]] +=
              weight * (entries.values()[at] - sparse.background(entries.columns()[at]));
        }
      }
    }
  }

  /** Adds up the lanes, and the sparse rows' {@link SparseTile#background backgrounds}. */
  void finish() {
    for (int cluster = 0; cluster < sparseWeights.length; cluster++) {
      sums.fuzzySizes[cluster] = lanes.total(cluster, SIZE);
      sums.fuzzyWeights[cluster] = lanes.total(cluster, MASS);
      sums.weightedCosts[cluster] = lanes.total(cluster, COSTS);
      sums.squaredMemberships += lanes.total(cluster, SQUARES);
      sums.entropy -= lanes.total(cluster, ENTROPY);
      sums.compactness += lanes.total(cluster, COMPACTNESS);
      for (int at = 0; sparseWeights[cluster] > 0 && at < sums.hardSums[cluster].length; at++) {
        sums.hardSums[cluster][at] += sparseWeights[cluster] * tile.sparse().background(at);
      }
    }
  }
}
