package softcluster.internal.fit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import softcluster.internal.kernel.Nearest;
import softcluster.internal.util.Numbers;

/** The hard partition of the sample that some prototypes give, in the Euclidean distance. */
final class Assignment {
  private static final int LEAST_PARALLEL_ROWS = 2000;

  private final SearchSample sample;
  private final double[][] prototypes;
  private final double cap;
  private final int[] clusters;
  private final double[] nearest;
  private final double[] second;
  private final int[][] members;

  /**
   * A row farther than {@code cap} from every prototype is an outlier: it costs just the cap, and
   * is no member of any cluster.
   */
  Assignment(SearchSample sample, double[][] prototypes, double cap) {
    this.sample = sample;
    this.prototypes = prototypes;
    this.cap = cap;
    Nearest found = sample.nearest(prototypes);
    nearest = found.first();
    second = found.second();
    clusters = new int[nearest.length];
    Arrays.setAll(clusters, row -> (int) found.centres()[row]);
    members = groupMembers();
  }

  private int[][] groupMembers() {
    int[] sizes = new int[prototypes.length];
    for (int row = 0; row < clusters.length; row++) {
      sizes[clusters[row]] += nearest[row] <= cap ? 1 : 0;
    }
    int[][] groups = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = clusters.length - 1; row >= 0; row--) {
      if (nearest[row] <= cap) {
        groups[clusters[row]][--sizes[clusters[row]]] = row;
      }
    }
    return groups;
  }

  double[][] prototypes() {
    return prototypes;
  }

  int[] members(int cluster) {
    return members[cluster];
  }

  /** From a cluster's prototype to its farthest member; zeros if it has none. */
  double[] towardsFarthest(int cluster) {
    int[] rows = members[cluster];
    if (rows.length == 0) {
      return new double[prototypes[cluster].length];
    }
    int farthest = rows[Ties.firstLeast(Numbers.vector(rows.length, at -> -nearest[rows[at]]))];
    return Numbers.minus(
        sample.sample().point(farthest, sample.points().scaler()), prototypes[cluster]);
  }

  /** The weights of a cluster's members, scaled to sum to 1. */
  double[] shares(int cluster) {
    return Numbers.shares(
        Numbers.vector(
            members[cluster].length, at -> sample.sample().weights()[members[cluster][at]]));
  }

  /** What each cluster adds to the objective of k-means. */
  double[] costs() {
    return perCluster(row -> Math.min(cap, nearest[row]));
  }

  double[] meanCosts() {
    double[] costs = costs();
    double[] weights = perCluster(row -> 1);
    return Numbers.vector(costs.length, at -> weights[at] == 0 ? 0 : costs[at] / weights[at]);
  }

  /**
   * By how much the objective would rise if each cluster's rows went to their second nearest
   * prototypes.
   */
  double[] utilities() {
    return perCluster(row -> Math.min(cap, second[row]) - Math.min(cap, nearest[row]));
  }

  /** The share of the weight whose second prototype is less than twice as far as its first. */
  double shareBetween() {
    return Numbers.sum(perCluster(row -> second[row] < 4 * nearest[row] ? 1 : 0))
        / Numbers.sum(sample.sample().weights());
  }

  private double[] perCluster(IntToDoubleFunction term) {
    double[] sums = new double[prototypes.length];
    for (int row = 0; row < clusters.length; row++) {
      sums[clusters[row]] += sample.sample().weights()[row] * term.applyAsDouble(row);
    }
    return sums;
  }

  /** The clusters' means. An empty cluster keeps its prototype. */
  double[][] means() {
    return means(cluster -> false);
  }

  /** The same, where these prototypes are the means of an earlier partition, and mostly stay. */
  double[][] meansAfter(Assignment earlier) {
    return means(cluster -> Arrays.equals(members[cluster], earlier.members[cluster]));
  }

  private double[][] means(IntPredicate isKnown) {
    IntStream each = IntStream.range(0, prototypes.length);
    // The means of a small sample take less time than waking another thread.
    return (sample.size() < LEAST_PARALLEL_ROWS ? each : each.parallel())
        .mapToObj(
            at ->
                members[at].length == 0 || isKnown.test(at)
                    ? prototypes[at]
                    : sample.sample().weightedSum(members[at], shares(at), sample.points()))
        .toArray(double[][]::new);
  }

  boolean hasClustersOf(Assignment other) {
    return Arrays.equals(clusters, other.clusters);
  }
}
