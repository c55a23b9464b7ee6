package softcluster.internal.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;

/** Finds the first few rows that differ from each other. */
record DistinctRows(int wanted) implements TilePass<LinkedHashMap<List<Double>, double[]>> {
  /** Up to {@code wanted} rows of positive weight, in the input's units. */
  static List<double[]> first(Points points, int wanted) {
    return points.aggregate(new DistinctRows(wanted)).values().stream().limit(wanted).toList();
  }

  @Override
  public String purpose() {
    return "look for distinct rows";
  }

  @Override
  public Sums<LinkedHashMap<List<Double>, double[]>> start(Tile tile) {
    var found = new LinkedHashMap<List<Double>, double[]>();
    return Sums.of(
        found,
        () -> {
          for (int row = 0; row < tile.rows() && found.size() < wanted; row++) {
            if (tile.weights()[row] > 0) {
              // Adding 0 turns -0 into 0, which as a Double it does not equal.
              found.putIfAbsent(
                  Arrays.stream(tile.point(row)).mapToObj(value -> value + 0.0).toList(),
                  tile.block().row(row));
            }
          }
        });
  }

  @Override
  public LinkedHashMap<List<Double>, double[]> merge(
      LinkedHashMap<List<Double>, double[]> earlier, LinkedHashMap<List<Double>, double[]> later) {
    if (earlier.size() < wanted) {
      later.forEach(earlier::putIfAbsent);
    }
    return earlier;
  }
}
