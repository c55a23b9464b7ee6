package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.util.Numbers;

/**
 * Sums over the rows, most of them per cluster. "Hard" ones count a row in its top cluster alone.
 */
final class ClusterSums implements Serializable {
  final long[] sizes;
  final double[] fuzzySizes;
  final double[] fuzzyWeights;
  final double[] weightedCosts;
  final double[] hardWeights;
  final double[][] hardSums;

  /** Squared Euclidean distances to the prototype. */
  final double[] hardSquares;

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
    fuzzyWeights = new double[k];
    weightedCosts = new double[k];
    hardWeights = new double[k];
    hardSums = new double[k][width];
    hardSquares = new double[k];
  }

  void add(ClusterSums more) {
    Arrays.setAll(sizes, cluster -> sizes[cluster] + more.sizes[cluster]);
    Numbers.addTo(fuzzySizes, more.fuzzySizes);
    Numbers.addTo(fuzzyWeights, more.fuzzyWeights);
    Numbers.addTo(weightedCosts, more.weightedCosts);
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
