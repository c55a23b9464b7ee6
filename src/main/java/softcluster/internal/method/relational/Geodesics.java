package softcluster.internal.method.relational;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Numbers;

/** Shortest paths between the landmarks, in the graph that joins each to its nearest neighbours. */
final class Geodesics {
  /**
   * The last result, cached for the JVM: every task of every pass needs the same paths, and they
   * are too large to broadcast or save.
   */
  private static SoftReference<@Nullable Geodesics> latest = new SoftReference<>(null);

  private final double[][] points;
  private final int neighbours;
  private final double[][] paths;

  private record Reach(int node, double length) {}

  private Geodesics(double[][] points, int neighbours) {
    this.points = points;
    this.neighbours = neighbours;
    List<List<Reach>> edges =
        Arrays.stream(points).<List<Reach>>map(point -> new ArrayList<>()).toList();
    for (int node = 0; node < points.length; node++) {
      double[] own = points[node];
      double[] lengths =
          Numbers.vector(points.length, at -> Math.sqrt(Numbers.squaredDistance(own, points[at])));
      for (int other : nearest(lengths, neighbours + 1)) {
        edges.get(node).add(new Reach(other, lengths[other]));
        edges.get(other).add(new Reach(node, lengths[other]));
      }
    }
    paths = Numbers.rows(points.length, source -> dijkstra(edges, source));
    DoubleStream all = Arrays.stream(paths).flatMapToDouble(Arrays::stream);
    double apart = 2 * all.filter(Double::isFinite).max().orElseThrow();
    for (double[] row : paths) {
      Arrays.setAll(row, other -> Math.min(row[other], apart));
    }
  }

  static synchronized Geodesics of(double[][] points, int neighbours) {
    Geodesics last = latest.get();
    if (last == null || last.neighbours != neighbours || !Arrays.deepEquals(last.points, points)) {
      last = new Geodesics(points, neighbours);
      latest = new SoftReference<>(last);
    }
    return last;
  }

  /** The indices of the {@code wanted} smallest values, smallest first. */
  private static int[] nearest(double[] lengths, int wanted) {
    return Numbers.first(wanted, lengths.length, (one, other) -> lengths[one] < lengths[other]);
  }

  private static double[] dijkstra(List<List<Reach>> edges, int source) {
    double[] lengths =
        Numbers.vector(edges.size(), node -> node == source ? 0 : Double.POSITIVE_INFINITY);
    var queue = new PriorityQueue<Reach>(Comparator.comparingDouble(Reach::length));
    queue.add(new Reach(source, 0));
    while (!queue.isEmpty()) {
      Reach reached = queue.remove();
      boolean isShortest = reached.length == lengths[reached.node];
      for (Reach edge : isShortest ? edges.get(reached.node) : List.<Reach>of()) {
        if (reached.length + edge.length < lengths[edge.node]) {
          lengths[edge.node] = reached.length + edge.length;
          queue.add(new Reach(edge.node, lengths[edge.node]));
        }
      }
    }
    return lengths;
  }

  /**
   * Replaces Euclidean distances, as [landmark][row], by the shortest paths through each row's
   * nearest landmarks.
   */
  void follow(double[][] distances, int rows) {
    for (int row = 0; row < rows; row++) {
      int own = row;
      double[] straight = Numbers.vector(points.length, landmark -> distances[landmark][own]);
      double[] shortest = Numbers.filled(points.length, Double.POSITIVE_INFINITY);
      for (int entry : nearest(straight, neighbours)) {
        for (int at = 0; at < shortest.length; at++) {
          shortest[at] = Math.min(shortest[at], straight[entry] + paths[entry][at]);
        }
      }
      for (int at = 0; at < shortest.length; at++) {
        distances[at][row] = shortest[at];
      }
    }
  }
}
