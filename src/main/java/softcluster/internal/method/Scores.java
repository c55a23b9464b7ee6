package softcluster.internal.method;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;

/**
 * The results for a tile, as [cluster][row].
 *
 * @param costs in the method's own distance
 * @param memberships for a purely possibilistic rule, the typicalities scaled to sum to 1
 * @param fuzzyWeights each row's weight in each prototype, such as w u^m for a row of weight w
 * @param terms each row's own term of J, without its weight
 * @param noise each row's membership in the noise cluster
 * @param kept the share of each row that is not trimmed
 */
public record Scores(
    double[][] costs,
    double[][] memberships,
    double[][] typicalities,
    double[][] fuzzyWeights,
    double[] terms,
    double[] noise,
    double[] noiseWeights,
    double[] kept) {
  /** The cluster of a noise row or a trimmed one. */
  public static final int OUTLIER = -1;

  /** What a method gives for each row. */
  public enum Kind {
    MEMBERSHIP,
    NOISE,
    TYPICALITY
  }

  public static Scores of(int k) {
    return of(k, Set.of(Kind.MEMBERSHIP));
  }

  public static Scores of(int k, Set<Kind> outputKinds) {
    return new Scores(
        Tile.buffers(k),
        Tile.buffers(k),
        Tile.buffers(outputKinds.contains(Kind.TYPICALITY) ? k : 0),
        Tile.buffers(k),
        Tile.buffer(),
        Tile.buffer(),
        Tile.buffer(),
        Tile.filled(1));
  }

  public int k() {
    return memberships.length;
  }

  /** Sets the fuzzy weights to these shares, as [cluster][row], times the rows' own weights. */
  public void weigh(Tile tile, double[][] shares) {
    for (int cluster = 0; cluster < shares.length; cluster++) {
      tile.kernel().multiply(shares[cluster], tile.weights(), fuzzyWeights[cluster], tile.span());
    }
  }

  /** The same results, for other costs. */
  public Scores withCosts(double[][] others) {
    return new Scores(
        others, memberships, typicalities, fuzzyWeights, terms, noise, noiseWeights, kept);
  }

  /** The cluster of a row's highest membership, the first if several tie; or {@link #OUTLIER}. */
  public int cluster(int row) {
    int top = 0;
    for (int cluster = 1; cluster < memberships.length; cluster++) {
      if (memberships[cluster][row] > memberships[top][row]) {
        top = cluster;
      }
    }
    return kept[row] == 0 || noise[row] > memberships[top][row] ? OUTLIER : top;
  }

  /**
   * Each row's {@link #cluster}, and its two highest memberships. Going cluster by cluster, with
   * operations that the JIT vectorises, is several times as fast as going row by row.
   */
  public void leaders(int rows, int[] clusters, double[] first, double[] second) {
    Arrays.fill(first, 0);
    Arrays.fill(second, 0);
    for (double[] membership : memberships) {
      raise(membership, first, second, rows);
    }
    for (int row = 0; row < rows; row++) {
      int top = 0;
      while (top < memberships.length - 1 && memberships[top][row] < first[row]) {
        top++;
      }
      clusters[row] = kept[row] == 0 || noise[row] > first[row] ? OUTLIER : top;
    }
  }

  private static void raise(double[] membership, double[] first, double[] second, int rows) {
    for (int row = 0; row < rows; row++) {
      second[row] = Math.max(second[row], Math.min(first[row], membership[row]));
      first[row] = Math.max(first[row], membership[row]);
    }
  }

  /**
   * A row's first clusters, from its highest membership down. Costs break ties, which hard
   * memberships have many of.
   */
  public int[] topClusters(int row, int count) {
    return Numbers.first(count, k(), (cluster, other) -> precedes(cluster, other, row));
  }

  private boolean precedes(int cluster, int other, int row) {
    double lead = memberships[cluster][row] - memberships[other][row];
    return lead > 0 || (lead == 0 && costs[cluster][row] < costs[other][row]);
  }

  /** A copy of one row's results of one kind. */
  public double[] row(Kind kind, int row) {
    return switch (kind) {
      case MEMBERSHIP -> across(memberships, row);
      case NOISE -> new double[] {noise[row]};
      case TYPICALITY -> across(typicalities, row);
    };
  }

  static double[] across(double[][] byCluster, int row) {
    double[] values = new double[byCluster.length];
    for (int cluster = 0; cluster < values.length; cluster++) {
      values[cluster] = byCluster[cluster][row];
    }
    return values;
  }
}
