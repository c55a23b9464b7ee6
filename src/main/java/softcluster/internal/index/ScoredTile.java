package softcluster.internal.index;

import softcluster.internal.data.Block;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;

/**
 * A scored tile as the indices see it. Noise rows and trimmed ones take no part, and the others'
 * memberships are scaled to sum to 1.
 *
 * @param clusters each row's top cluster, or {@link Scores#OUTLIER}
 * @param weights 0 for a row that takes no part
 * @param leads each row's top membership less its second
 */
public record ScoredTile(
    Tile tile,
    Scores scores,
    double[][] memberships,
    int[] clusters,
    double[] weights,
    double[] leads) {
  public static ScoredTile of(Tile tile, Scores scores) {

    double[] leads = Tile.buffer();
    double[] weights = Tile.buffer();
    double[] seconds = Tile.buffer();
    int[] clusters = scores.leaders(tile, leads, seconds);
    boolean hasNoise = false;
    for (int row = 0; row < clusters.length; row++) {
      weights[row] = clusters[row] == Scores.OUTLIER ? 0 : tile.weights()[row];
      leads[row] = (leads[row] - seconds[row]) / (1 - scores.noise()[row]);
      hasNoise |= scores.noise()[row] > 0;
    }
    double[][] memberships = scores.memberships();
    Numbers.Cell withoutNoise =
        (cluster, row) ->
            weights[row] > 0 ? memberships[cluster][row] / (1 - scores.noise()[row]) : 0;
    double[][] scaled =
        hasNoise ? Numbers.matrix(scores.k(), Block.CAPACITY, withoutNoise) : memberships;
    return new ScoredTile(tile, scores, scaled, clusters, weights, leads);
  }

  public int rows() {
    return clusters.length;
  }

  int k() {
    return memberships.length;
  }

  /** A copy of one row's memberships. */
  double[] memberships(int row) {
    return Numbers.vector(k(), cluster -> memberships[cluster][row]);
  }

  /**
   * The part of a row's weight that is the row itself, and so is not paired with it. A row of
   * weight 3 counts as three rows that pair with each other; a row of weight 1 or less has no such
   * pairs.
   */
  static double self(double weight) {
    return Math.min(weight, 1);
  }
}
