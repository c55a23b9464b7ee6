package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.SparseTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scores;

/**
 * Sums over the rows, most of them per cluster. "Hard" ones count a row in its top cluster alone.
 */
final class ClusterSums implements Serializable {
  final long[] sizes;
  final double[] fuzzySizes;
  final double[] pulls;
  final double[] pulledCosts;
  final double[] hardWeights;
  final double[][] hardSums;

  /** Squared Euclidean distances to the prototype. */
  final double[] hardSquares;

  private final double[] sparseWeights;
  long outliers;
  double rowWeight;
  double rowTerms;
  double squaredMemberships;
  double entropy;

  /** The sum of u^m times the squared Euclidean distance. */
  double compactness;

  ClusterSums(int k, int width) {
    sizes = new long[k];
    fuzzySizes = new double[k];
    pulls = new double[k];
    pulledCosts = new double[k];
    hardWeights = new double[k];
    hardSums = new double[k][width];
    hardSquares = new double[k];
    sparseWeights = new double[k];
  }

  void add(Graded graded, double[][] distances, double m) {
    Tile tile = graded.tile();
    double[] weights = graded.weights();
    double[] logs = Tile.buffer();
    double[] powers = Tile.buffer();
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      double[] memberships = graded.memberships()[cluster];
      double[] pull = graded.scores().pulls()[cluster];
      double[] costs = graded.scores().costs()[cluster];
      tile.kernel().scale(memberships, 1, Double.MIN_NORMAL, logs, tile.span());
      tile.kernel().log(logs, logs, tile.span());
      tile.kernel().power(memberships, m, powers, tile.span());
      for (int row = 0; row < graded.rows(); row++) {
        double share = weights[row] * memberships[row];
        fuzzySizes[cluster] +=
            tile.weights()[row]
                * graded.scores().kept()[row]
                * graded.scores().memberships()[cluster][row];
        squaredMemberships += share * memberships[row];
        entropy -= share * logs[row];
        compactness += weights[row] * powers[row] * distances[cluster][row];
        pulls[cluster] += pull[row];
        pulledCosts[cluster] += pull[row] * costs[row];
      }
    }
    addHardSums(graded);
    for (int row = 0; row < graded.rows(); row++) {
      int cluster = graded.clusters()[row];
      rowWeight += tile.weights()[row];
      rowTerms += tile.weights()[row] * graded.scores().terms()[row];
      if (cluster == Scores.OUTLIER) {
        outliers += tile.block().isSkipped(row) ? 0 : 1;
      } else if (!tile.block().isSkipped(row)) {
        sizes[cluster]++;
        hardWeights[cluster] += weights[row];
        hardSquares[cluster] += weights[row] * distances[cluster][row];
      }
    }
  }

  private void addHardSums(Graded graded) {
    Tile tile = graded.tile();
    if (tile.isSparse()) {
      addSparseHardSums(graded);
      return;
    }
    double[][] columns = tile.columns();
    for (int row = 0; row < graded.rows(); row++) {
      double weight = graded.weights()[row];
      for (int at = 0; weight > 0 && at < columns.length; at++) {
        hardSums[graded.clusters()[row]][at] += weight * columns[at][row];
      }
    }
  }

  private void addSparseHardSums(Graded graded) {
    SparseTile sparse = graded.tile().sparse();
    for (int row = 0; row < graded.rows(); row++) {
      double weight = graded.weights()[row];
      if (weight > 0) {
        SparseRow entries = sparse.entries(row);
        int cluster = graded.clusters()[row];
        sparseWeights[cluster] += weight;
        for (int at = 0; at < entries.columns().length; at++) {
          hardSums[cluster][entries.columns()[at]] +=
              weight * (entries.values()[at] - sparse.background(entries.columns()[at]));
        }
      }
    }
  }

  /** Adds the background of the sparse rows, once a partition is done. */
  void finish(Tile tile) {
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      for (int at = 0; sparseWeights[cluster] > 0 && at < hardSums[cluster].length; at++) {
        hardSums[cluster][at] += sparseWeights[cluster] * tile.sparse().background(at);
      }
    }
  }

  void add(ClusterSums more) {
    Arrays.setAll(sizes, cluster -> sizes[cluster] + more.sizes[cluster]);
    Numbers.addTo(fuzzySizes, more.fuzzySizes);
    Numbers.addTo(pulls, more.pulls);
    Numbers.addTo(pulledCosts, more.pulledCosts);
    Numbers.addTo(hardWeights, more.hardWeights);
    Numbers.addTo(hardSums, more.hardSums);
    Numbers.addTo(hardSquares, more.hardSquares);
    outliers += more.outliers;
    rowWeight += more.rowWeight;
    rowTerms += more.rowTerms;
    squaredMemberships += more.squaredMemberships;
    entropy += more.entropy;
    compactness += more.compactness;
  }
}
