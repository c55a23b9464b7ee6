package softcluster.internal.method.robust;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/**
 * For each of several rankings, finds the rows with the smallest keys, up to that ranking's limit.
 * Rows with missing cells are left out, and ties go to the earlier row.
 *
 * @param ranker makes, for one partition, the function that computes the keys of a tile's rows as
 *     [ranking][row]
 */
public record BestRows(int[] limits, Ranker ranker)
    implements TilePass<ArrayList<TreeSet<BestRows.Found>>> {
  public interface Ranker extends Serializable {
    Supplier<double[][]> on(Tile tile);
  }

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

  @Override
  public String purpose() {
    return "find the medoids";
  }

  @Override
  public Sums<ArrayList<TreeSet<Found>>> start(Tile tile) {
    ArrayList<TreeSet<Found>> best =
        Arrays.stream(limits)
            .mapToObj(limit -> new TreeSet<Found>())
            .collect(Collectors.toCollection(ArrayList::new));
    Supplier<double[][]> keys = ranker.on(tile);
    return Sums.of(
        best,
        () -> {
          double[][] all = keys.get();
          for (int ranking = 0; ranking < limits.length; ranking++) {
            TreeSet<Found> found = best.get(ranking);
            double bar =
                found.size() < limits[ranking] ? Double.POSITIVE_INFINITY : found.last().key;
            for (int row = 0; row < tile.rows(); row++) {
              double key = Numbers.coarse(all[ranking][row]);
              if (key < bar
                  && tile.weights()[row] > 0
                  && (!tile.hasMissing() || tile.partialFactor()[row] == 1)) {
                keep(
                    found,
                    new Found(key, tile.position(row), tile.block().row(row)),
                    limits[ranking]);
                bar = found.size() < limits[ranking] ? bar : found.last().key;
              }
            }
          }
        });
  }

  private static void keep(TreeSet<Found> best, Found row, int limit) {
    best.add(row);
    if (best.size() > limit) {
      best.pollLast();
    }
  }

  @Override
  public ArrayList<TreeSet<Found>> merge(
      ArrayList<TreeSet<Found>> earlier, ArrayList<TreeSet<Found>> later) {
    for (int ranking = 0; ranking < limits.length; ranking++) {
      for (Found row : later.get(ranking)) {
        keep(earlier.get(ranking), row, limits[ranking]);
      }
    }
    return earlier;
  }
}
