package softcluster.internal.index;

import java.util.Arrays;
import softcluster.internal.data.Numbers;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Scores;

/**
 * A scored tile as the indices see it.
 *
 * @param clusters each row's top cluster
 * @param weights 0 for a row that takes no part
 */
record Graded(Tile tile, Scores scores, double[][] memberships, int[] clusters, double[] weights) {
  static Graded of(Tile tile, Scores scores) {
    int[] clusters = new int[tile.rows()];
    Arrays.setAll(clusters, scores::cluster);
    return new Graded(tile, scores, scores.memberships(), clusters, tile.weights());
  }

  int rows() {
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
   * A row of weight 3 is three rows, so it pairs with itself; a row of weight 1 or less does not.
   */
  static double self(double weight) {
    return Math.min(weight, 1);
  }
}
