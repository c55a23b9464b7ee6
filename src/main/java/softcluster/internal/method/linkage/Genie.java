package softcluster.internal.method.linkage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * The hierarchy of Gagolewski, Bartoszuk and Cena (2016). It merges along the minimum spanning
 * tree, the shortest edge first. But while the Gini index of the clusters' weights is above a
 * threshold, it takes the shortest edge that touches a lightest cluster, so that outliers do not
 * end as clusters.
 */
public final class Genie {
  private final NeighbourGraph graph;
  private final List<NeighbourGraph.Edge> merges = new ArrayList<>();

  public Genie(NeighbourGraph graph, double threshold) {
    this.graph = graph;
    int[] parents = Numbers.range(graph.points.length);
    double[] weights = graph.weights.clone();
    List<NeighbourGraph.Edge> left = new ArrayList<>(graph.tree);
    double[] sorted = Arrays.stream(weights).sorted().toArray();
    for (int count = weights.length; count > 1; count--) {
      int at = 0;
      boolean isUneven = gini(sorted, count) > threshold;
      while (isUneven
          && Math.min(
                  weights[root(parents, left.get(at).from())],
                  weights[root(parents, left.get(at).to())])
              > sorted[0]) {
        at++;
      }
      NeighbourGraph.Edge edge = left.remove(at);
      int kept = root(parents, edge.from());
      int joined = root(parents, edge.to());
      merge(sorted, count, weights[kept], weights[joined]);
      weights[kept] += weights[joined];
      parents[joined] = kept;
      merges.add(edge);
    }
  }

  private static int root(int[] parents, int point) {
    int at = point;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static double gini(double[] sorted, int count) {
    double differences = 0;
    double total = 0;
    for (int at = 0; at < count; at++) {
      differences += (2 * at + 1 - count) * sorted[at];
      total += sorted[at];
    }
    return differences / ((count - 1) * total);
  }

  /** Puts the sum of two of the first weights in their place, and keeps those sorted. */
  private static void merge(double[] sorted, int count, double one, double other) {
    int size = count;
    for (double weight : new double[] {one, other}) {
      int at = Arrays.binarySearch(sorted, 0, size--, weight);
      System.arraycopy(sorted, at + 1, sorted, at, size - at);
    }
    int found = Arrays.binarySearch(sorted, 0, size, one + other);
    int at = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, at, sorted, at + 1, size - at);
    sorted[at] = one + other;
  }

  /** Each point's cluster, where there are k. */
  public int[] clusters(int k) {
    int count = graph.points.length;
    if (k > count) {
      throw new DataException(
          Settings.K_IN_WORDS,
          " is "
              + k
              + ", but the sample that is linked has only "
              + Words.count(count, "distinct row")
              + ". Choose a smaller k.");
    }
    int[] parents = Numbers.range(count);
    merges
        .subList(0, count - k)
        .forEach(edge -> parents[root(parents, edge.to())] = root(parents, edge.from()));
    Map<Integer, Integer> numbers = new HashMap<>();
    return IntStream.range(0, count)
        .map(point -> numbers.computeIfAbsent(root(parents, point), any -> numbers.size()))
        .toArray();
  }

  /** The largest k of a range whose clusters have gaps between them; empty if none has. */
  public OptionalInt separatedK(int from, int to) {
    return IntStream.rangeClosed(from, Math.min(to, graph.points.length))
        .filter(k -> graph.separates(clusters(k)))
        .max();
  }
}
