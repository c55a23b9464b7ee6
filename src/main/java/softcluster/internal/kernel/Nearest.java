package softcluster.internal.kernel;

import java.io.Serializable;

/**
 * For each of some rows, its two least squared distances and its nearest centre.
 *
 * @param centres positions, held as doubles so that a vector can blend them with the distances
 */
public record Nearest(double[] first, double[] second, double[] centres) implements Serializable {
  /** Room for a tile. */
  public Nearest() {
    this(Tile.buffer(), Tile.buffer(), Tile.buffer());
  }

  public void copyTo(Nearest all, int at, int rows) {
    System.arraycopy(first, 0, all.first, at, rows);
    System.arraycopy(second, 0, all.second, at, rows);
    System.arraycopy(centres, 0, all.centres, at, rows);
  }
}
