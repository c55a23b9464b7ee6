package softcluster.internal.method;

import softcluster.internal.data.Numbers;
import softcluster.internal.kernel.Tile;

/**
 * The results for a tile, as [cluster][row].
 *
 * @param costs squared distances, in the method's own distance
 * @param pulls how strongly each row draws each prototype, such as u^m, times the row's weight
 * @param terms each row's own term of J, without its weight
 */
public record Scores(double[][] costs, double[][] memberships, double[][] pulls, double[] terms) {
  public static Scores of(int k) {
    return new Scores(Tile.buffers(k), Tile.buffers(k), Tile.buffers(k), Tile.buffer());
  }

  public int k() {
    return memberships.length;
  }

  /** The cluster of a row's highest membership; the first, if several tie. */
  public int cluster(int row) {
    int top = 0;
    for (int cluster = 1; cluster < memberships.length; cluster++) {
      if (memberships[cluster][row] > memberships[top][row]) {
        top = cluster;
      }
    }
    return top;
  }

  /** A copy of one row's memberships. */
  public double[] memberships(int row) {
    return Numbers.vector(k(), cluster -> memberships[cluster][row]);
  }
}
