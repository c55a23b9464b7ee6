package softcluster.internal.method.relational;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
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
          Numbers.vector(
              points.length, other -> Math.sqrt(Numbers.squaredDistance(own, points[other])));
      for (int other : nearest(lengths, neighbours + 1)) {
        edges.get(node).add(new Reach(other, lengths[other]));
        edges.get(other).add(new Reach(node, lengths[other]));
      }
    }
    double[][] found = Numbers.rows(points.length, source -> dijkstra(edges, source));
    double apart =
        2
            * Arrays.stream(found)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElseThrow();
    for (double[] row : found) {
      Arrays.setAll(row, other -> Math.min(row[other], apart));
    }
    paths = found;
  }

  static synchronized Geodesics of(double[][] points, int neighbours) {
    Geodesics known = latest.get();
    if (known == null
        || known.neighbours != neighbours
        || !Arrays.deepEquals(known.points, points)) {
      known = new Geodesics(points, neighbours);
      latest = new SoftReference<>(known);
    }
    return known;
  }

  /** The indices of the {@code wanted} smallest values, smallest first. */
  private static int[] nearest(double[] lengths, int wanted) {
    int[] best = new int[Math.min(wanted, lengths.length)];
    int count = 0;
    for (int node = 0; node < lengths.length; node++) {
      if (count < best.length || lengths[node] < lengths[best[count - 1]]) {
        int at = count < best.length ? count++ : count - 1;
        for (; at > 0 && lengths[node] < lengths[best[at - 1]]; at--) {
          best[at] = best[at - 1];
        }
        best[at] = node;
      }
    }
    return best;
  }

  private static double[] dijkstra(List<List<Reach>> edges, int source) {
    double[] lengths =
        Numbers.vector(edges.size(), node -> node == source ? 0 : Double.POSITIVE_INFINITY);
    var open = new PriorityQueue<Reach>(Comparator.comparingDouble(Reach::length));
    open.add(new Reach(source, 0));
    while (!open.isEmpty()) {
      Reach reached = open.remove();
      for (Reach edge :
          reached.length == lengths[reached.node] ? edges.get(reached.node) : List.<Reach>of()) {
        if (reached.length + edge.length < lengths[edge.node]) {
          lengths[edge.node] = reached.length + edge.length;
          open.add(new Reach(edge.node, lengths[edge.node]));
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
      double[] shortest = Numbers.vector(points.length, landmark -> Double.POSITIVE_INFINITY);
      for (int entry : nearest(straight, neighbours)) {
        for (int landmark = 0; landmark < shortest.length; landmark++) {
          shortest[landmark] =
              Math.min(shortest[landmark], straight[entry] + paths[entry][landmark]);
        }
      }
      for (int landmark = 0; landmark < shortest.length; landmark++) {
        distances[landmark][row] = shortest[landmark];
      }
    }
  }
}
