package softcluster.internal.method.robust;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/**
 * For each of several rankings, the rows with the smallest keys, up to that ranking's limit. Rows
 * with missing cells are left out, and ties go to the earlier row.
 */
public record BestRows(int[] limits, List<TreeSet<Found>> rankings) implements Serializable {
  /** A row, in the input's units. */
  public record Found(double key, long position, double[] row)
      implements Comparable<Found>, Serializable {
    @Override
    public int compareTo(Found other) {
      return key != other.key
          ? Double.compare(key, other.key)
          : Long.compare(position, other.position);
    }
  }

  /** Runs the pass. {@code keys} gives those of a tile's rows, as [ranking][row]. */
  public static List<TreeSet<Found>> find(
      Points points, int[] limits, TilePass.OnTile<Supplier<double[][]>> keys) {
    TilePass<BestRows> start =
        tile -> {
          var best =
              new BestRows(
                  limits, Stream.generate(TreeSet<Found>::new).limit(limits.length).toList());
          Supplier<double[][]> ofTile = keys.on(tile);
          return TilePass.Sums.of(best, () -> best.add(tile, ofTile.get()));
        };
    return points.aggregate("find the medoids", start, BestRows::merge).rankings;
  }

  private void add(Tile tile, double[][] keys) {
    for (int ranking = 0; ranking < limits.length; ranking++) {
      TreeSet<Found> found = rankings.get(ranking);
      double bar = found.size() < limits[ranking] ? Double.POSITIVE_INFINITY : found.last().key;
      for (int row = 0; row < tile.rows(); row++) {
        double key = Numbers.coarse(keys[ranking][row]);
        if (key < bar
            && tile.weights()[row] > 0
            && (!tile.hasMissing() || tile.partialFactor()[row] == 1)) {
          keep(ranking, new Found(key, tile.position(row), tile.block().row(row)));
          bar = found.size() < limits[ranking] ? bar : found.last().key;
        }
      }
    }
  }

  private void keep(int ranking, Found row) {
    rankings.get(ranking).add(row);
    if (rankings.get(ranking).size() > limits[ranking]) {
      rankings.get(ranking).pollLast();
    }
  }

  private BestRows merge(BestRows later) {
    for (int ranking = 0; ranking < limits.length; ranking++) {
      for (Found row : later.rankings.get(ranking)) {
        keep(ranking, row);
      }
    }
    return this;
  }
}
