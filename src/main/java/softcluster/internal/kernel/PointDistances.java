package softcluster.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/**
 * The weighted squared distances of a tile that holds one dense row with no missing cell. With a
 * lane for each row most lanes would be idle, so here each lane is a centre.
 */
public final class PointDistances {
  private final Tile tile;
  private final int[] sources;
  private final double[] means;
  private final double[] factors;
  private final double[][] centres;
  private final double @Nullable [][] weights;
  private final double[] point;
  private final double[] distances;

  /** Centres and weights are given as [centre][one of the coordinates]. */
  public PointDistances(
      Tile tile, int[] coordinates, double[][] centres, double @Nullable [][] weights) {
    this.tile = tile;
    Scaler scaler = tile.scaler();
    this.sources = Arrays.stream(coordinates).map(at -> scaler.sources()[at]).toArray();
    this.means = Numbers.vector(sources.length, at -> scaler.centres()[sources[at]]);
    this.factors = Numbers.vector(sources.length, at -> 1 / scaler.units()[coordinates[at]]);
    int size = tile.kernel().pointPanel();
    this.centres = inPanels(centres, size);
    this.weights = weights == null ? null : inPanels(weights, size);
    this.point = new double[coordinates.length];
    this.distances = new double[size];
  }

  /**
   * Cuts the centres into panels, laid out as the kernel takes them. The last panel is filled up
   * with zeros.
   */
  private static double[][] inPanels(double[][] byCentre, int size) {
    return Numbers.matrix(
        (byCentre.length + size - 1) / size,
        byCentre[0].length * size,
        (panel, at) -> {
          int centre = panel * size + at % size;
          return centre < byCentre.length ? byCentre[centre][at / size] : 0;
        });
  }

  public void measure(double[][] costs) {
    double[] cells = tile.block().values();
    int stride = tile.block().span();
    for (int at = 0; at < point.length; at++) {
      point[at] = (cells[sources[at] * stride] - means[at]) * factors[at];
    }
    for (int panel = 0; panel < centres.length; panel++) {
      tile.kernel()
          .pointDistances(
              point, centres[panel], weights == null ? null : weights[panel], distances);
      int first = panel * distances.length;
      for (int at = 0; at < Math.min(distances.length, costs.length - first); at++) {
        costs[first + at][0] = distances[at];
      }
    }
    for (int at = 0; tile.span() > 1 && at < costs.length; at++) {
      Arrays.fill(costs[at], 1, tile.span(), costs[at][0]);
    }
  }
}
