package softcluster.internal.fit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/** The hard partition of the sample that some prototypes give, in the Euclidean distance. */
final class Assignment {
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
    clusters = new int[sample.size()];
    nearest = Numbers.vector(clusters.length, row -> Double.POSITIVE_INFINITY);
    second = nearest.clone();
    sample.measure(prototypes, this::assign);
    members = groupMembers();
  }

  private void assign(double[][] distances, int first, int rows) {
    for (int cluster = 0; cluster < distances.length; cluster++) {
      for (int row = first; row < first + rows; row++) {
        double distance = distances[cluster][row - first];
        if (distance < nearest[row]) {
          second[row] = nearest[row];
          nearest[row] = distance;
          clusters[row] = cluster;
        } else if (distance < second[row]) {
          second[row] = distance;
        }
      }
    }
  }

  private int[][] groupMembers() {
    IntStream.Builder[] lists =
        Stream.generate(IntStream::builder)
            .limit(prototypes.length)
            .toArray(IntStream.Builder[]::new);
    IntStream.range(0, clusters.length)
        .filter(row -> nearest[row] <= cap)
        .forEach(row -> lists[clusters[row]].add(row));
    return Arrays.stream(lists).map(list -> list.build().toArray()).toArray(int[][]::new);
  }

  double[][] prototypes() {
    return prototypes;
  }

  /** Each row's squared distance to its prototype. */
  double[] distances() {
    return nearest;
  }

  int[] members(int cluster) {
    return members[cluster];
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

  /**
   * By how much the objective would rise if each cluster's rows went to their second nearest
   * prototypes.
   */
  double[] utilities() {
    return perCluster(row -> Math.min(cap, second[row]) - Math.min(cap, nearest[row]));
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
    Scaler scaler = sample.points().scaler();
    double[][] means = new double[prototypes.length][];
    Arrays.parallelSetAll(
        means,
        at ->
            members[at].length == 0
                ? prototypes[at]
                : sample.sample().weightedSum(members[at], shares(at), scaler));
    return means;
  }

  boolean hasClustersOf(Assignment other) {
    return Arrays.equals(clusters, other.clusters);
  }
}
