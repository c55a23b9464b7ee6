package softcluster.internal.method.linkage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/**
 * Some distinct points with their weights, their minimum spanning tree, and each one's nearest
 * others.
 */
public final class NeighbourGraph {
  private static final int NEIGHBOURS = 10;

  final double[][] points;
  final double[] weights;

  /** From the shortest up. */
  final List<Edge> tree = new ArrayList<>();

  /** From the nearest on. */
  private final int[][] neighbours;

  /** {@code length} is squared. */
  record Edge(int from, int to, double length) {}

  /** Equal rows become one point, and the order of the rows does not matter. */
  public static NeighbourGraph of(Sample sample, Scaler scaler) {
    Map<double[], Double> distinct = new TreeMap<>(Arrays::compare);
    for (int row = 0; row < sample.rows().length; row++) {
      distinct.merge(sample.point(row, scaler), sample.weights()[row], Double::sum);
    }
    return new NeighbourGraph(
        distinct.keySet().toArray(double[][]::new),
        distinct.values().stream().mapToDouble(weight -> weight).toArray());
  }

  /**
   * Prim's algorithm measures each point against all others once, which gives its neighbours too.
   */
  NeighbourGraph(double[][] points, double[] weights) {
    this.points = points;
    this.weights = weights;
    int count = points.length;
    neighbours = new int[count][];
    double[][] columns = Numbers.transpose(points);
    double[] reach = Numbers.filled(count, Double.POSITIVE_INFINITY);
    int[] from = new int[count];
    int next = 0;
    for (int linked = 1; linked <= count; linked++) {
      int added = next;
      double[] distances = distances(columns, points[added]);
      neighbours[added] =
          Numbers.first(
              Math.min(NEIGHBOURS, count - 1),
              count,
              (one, other) ->
                  one != added && (other == added || distances[one] < distances[other]));
      next = -1;
      for (int other = 0; other < count; other++) {
        if (neighbours[other] == null) {
          from[other] = distances[other] < reach[other] ? added : from[other];
          reach[other] = Math.min(reach[other], distances[other]);
          next = next < 0 || reach[other] < reach[next] ? other : next;
        }
      }
      if (next >= 0) {
        tree.add(new Edge(from[next], next, reach[next]));
      }
    }
    tree.sort(Comparator.comparingDouble(Edge::length));
  }

  /** They are coarse, so that rounding does not decide among equal distances. */
  private static double[] distances(double[][] columns, double[] point) {
    double[] distances = new double[columns[0].length];
    for (int at = 0; at < point.length; at++) {
      double[] column = columns[at];
      double own = point[at];
      for (int other = 0; other < distances.length; other++) {
        distances[other] += (column[other] - own) * (column[other] - own);
      }
    }
    for (int other = 0; other < distances.length; other++) {
      distances[other] = Numbers.coarse(distances[other]);
    }
    return distances;
  }

  public double[][] points() {
    return points;
  }

  /**
   * The share of a point's nearest that are in another cluster, as a mean over the clusters. The
   * nearer half of them count twice.
   */
  public double cut(int[] clusters) {
    int k = Arrays.stream(clusters).max().orElseThrow() + 1;
    double[] leaving = new double[k];
    double[] all = new double[k];
    for (int point = 0; point < clusters.length; point++) {
      for (int rank = 0; rank < neighbours[point].length; rank++) {
        double weight = weights[point] * (rank < NEIGHBOURS / 2 ? 2 : 1);
        all[clusters[point]] += weight;
        leaving[clusters[point]] +=
            clusters[neighbours[point][rank]] == clusters[point] ? 0 : weight;
      }
    }
    int[] filled = Numbers.where(k, cluster -> all[cluster] > 0);
    return Numbers.mean(Numbers.pick(Numbers.over(leaving, all), filled));
  }

  /** Whether no two points of different clusters are each among the other's nearest. */
  public boolean separates(int[] clusters) {
    for (int point = 0; point < clusters.length; point++) {
      int own = point;
      for (int other : neighbours[point]) {
        if (clusters[other] != clusters[own]
            && Arrays.stream(neighbours[other]).anyMatch(back -> back == own)) {
          return false;
        }
      }
    }
    return true;
  }
}
