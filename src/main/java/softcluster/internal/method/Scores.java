package softcluster.internal.method;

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
    TYPICALITY,
    /** Every method has these, so none lists them among its outputs. */
    COST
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

  public boolean isNoise(int row) {
    return noise[row] > 0 && kept[row] > 0 && cluster(row) == OUTLIER;
  }

  /** The cluster of a row's least cost, the first if several tie. */
  public int nearest(int row) {
    int nearest = 0;
    for (int cluster = 1; cluster < costs.length; cluster++) {
      nearest = costs[cluster][row] < costs[nearest][row] ? cluster : nearest;
    }
    return nearest;
  }

  /** Each row's {@link #cluster}. It also writes the two highest memberships. */
  public int[] leaders(Tile tile, double[] first, double[] second) {
    double[] leader = Tile.buffer();
    tile.kernel().greatestTwo(memberships, 1, first, second, leader, tile.span());
    int[] clusters = new int[tile.rows()];
    for (int row = 0; row < clusters.length; row++) {
      clusters[row] = kept[row] == 0 || noise[row] > first[row] ? OUTLIER : (int) leader[row];
    }
    return clusters;
  }

  /**
   * The {@link #topClusters(int, int)} of the first rows, as [rank][row]. It goes cluster by
   * cluster, as the memberships lie in memory, and nearly all of them fail one comparison.
   */
  public int[][] ranked(int rows, int count) {
    int[][] ranked = new int[count][rows];
    double[] floors = Tile.filled(Double.NEGATIVE_INFINITY);
    for (int cluster = 0; count > 0 && cluster < k(); cluster++) {
      double[] own = memberships[cluster];
      for (int row = 0; row < rows; row++) {
        if (own[row] >= floors[row]) {
          floors[row] = insert(cluster, row, ranked);
        }
      }
    }
    return ranked;
  }

  /** Returns the membership that a later cluster must reach to be ranked. */
  private double insert(int cluster, int row, int[][] ranked) {
    int last = ranked.length - 1;
    int rank = Math.min(cluster, ranked.length);
    for (; rank > 0 && precedes(cluster, ranked[rank - 1][row], row); rank--) {
      if (rank <= last) {
        ranked[rank][row] = ranked[rank - 1][row];
      }
    }
    if (rank <= last) {
      ranked[rank][row] = cluster;
    }
    return cluster < last ? Double.NEGATIVE_INFINITY : memberships[ranked[last][row]][row];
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

  /** The results of one kind. Noise has a single cluster. */
  public double[][] byCluster(Kind kind) {
    return switch (kind) {
      case MEMBERSHIP -> memberships;
      case NOISE -> new double[][] {noise};
      case TYPICALITY -> typicalities;
      case COST -> costs;
    };
  }

  /** A copy of one row's results of one kind. */
  public double[] row(Kind kind, int row) {
    return across(byCluster(kind), row);
  }

  static double[] across(double[][] byCluster, int row) {
    double[] values = new double[byCluster.length];
    for (int cluster = 0; cluster < values.length; cluster++) {
      values[cluster] = byCluster[cluster][row];
    }
    return values;
  }
}
