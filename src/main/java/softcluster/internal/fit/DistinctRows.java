package softcluster.internal.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/** The first few rows that differ from each other as points, in the input's units. */
final class DistinctRows implements Serializable {
  private final int wanted;
  private final LinkedHashMap<Point, double[]> found = new LinkedHashMap<>();

  private record Point(double[] coordinates) implements Serializable {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Point point && Arrays.equals(coordinates, point.coordinates);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(coordinates);
    }
  }

  private DistinctRows(int wanted) {
    this.wanted = wanted;
  }

  /** Up to {@code wanted} rows of positive weight. */
  static List<double[]> first(Points points, int wanted) {
    DistinctRows rows =
        points.aggregate(
            "look for distinct rows",
            tile -> new DistinctRows(wanted).start(tile),
            DistinctRows::add);
    return rows.found.values().stream().limit(wanted).toList();
  }

  private TilePass.Sums<DistinctRows> start(Tile tile) {
    return TilePass.Sums.of(this, () -> add(tile));
  }

  private void add(Tile tile) {
    for (int row = 0; row < tile.rows() && found.size() < wanted; row++) {
      if (tile.weights()[row] > 0) {
        // Adding 0 turns -0 into 0, which in an array it does not equal.
        found.putIfAbsent(
            new Point(Numbers.map(tile.point(row), value -> value + 0.0)), tile.block().row(row));
      }
    }
  }

  private DistinctRows add(DistinctRows later) {
    if (found.size() < wanted) {
      later.found.forEach(found::putIfAbsent);
    }
    return this;
  }
}
