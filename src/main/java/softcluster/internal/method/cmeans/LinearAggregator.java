package softcluster.internal.method.cmeans;

import java.util.Arrays;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.SparseTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/** Costs that are a linear form in the last coordinates, or in all. */
public class LinearAggregator extends DistanceAggregator {
  private final int[] coordinates;
  private final double[][] map;
  private final double[] offsets;
  private final double floor;

  /**
   * Adding and then subtracting this rounds off a cost's last 10 bits or so, so that equal counts
   * of mismatches tie exactly.
   */
  private final double rounder;

  private double[] backgrounds = new double[0];

  /**
   * The part of each cluster's cost that is linear in a row.
   *
   * @param map the form's factors, as [cluster][one of the last coordinates], on values before
   *     centring
   * @param floor a lower bound on a cost, which rounding could otherwise cross
   */
  public LinearAggregator(
      Tile tile,
      ModelState model,
      double[][] map,
      double[] constants,
      double floor,
      boolean wantsSquares) {
    super(tile, model, null, wantsSquares);
    this.map = map;
    this.floor = floor;
    coordinates = IntStream.range(width - map[0].length, width).toArray();
    Scaler scaler = tile.scaler();
    double[] centres = Numbers.pick(Numbers.pick(scaler.centres(), scaler.sources()), coordinates);
    offsets = Numbers.vector(k, at -> constants[at] + Numbers.dot(map[at], centres));
    rounder = rounder(Numbers.max(constants));
  }

  /** The {@link #rounder} for costs of about this size. */
  public static double rounder(double size) {
    return Math.scalb(1.0, Math.getExponent(size) + 10);
  }

  @Override
  protected void measure(double[][] costs) {
    int span = tile.span();
    if (tile.isSparse() && coordinates.length == width) {
      projectSparse(costs);
    } else {
      kernel.project(tile.columns(coordinates), map, costs, span);
    }
    for (int cluster = 0; cluster < k; cluster++) {
      kernel.affine(1, costs[cluster], offsets[cluster], costs[cluster], span);
      kernel.affine(1, costs[cluster], rounder, costs[cluster], span);
      kernel.affine(1, costs[cluster], -rounder, costs[cluster], span);
      kernel.scale(costs[cluster], 1, floor, costs[cluster], span);
    }
  }

  private void projectSparse(double[][] costs) {
    SparseTile sparse = tile.sparse();
    if (backgrounds.length == 0) {
      backgrounds = Matrices.times(map, Numbers.vector(width, sparse::background));
    }
    for (int cluster = 0; cluster < k; cluster++) {
      Arrays.fill(costs[cluster], backgrounds[cluster]);
    }
    for (int row = 0; row < tile.rows(); row++) {
      int[] filled = sparse.entries(row).columns();
      double[] values = sparse.entries(row).values();
      for (int cluster = 0; cluster < k; cluster++) {
        for (int at = 0; at < filled.length; at++) {
          double excess = values[at] - sparse.background(filled[at]);
          costs[cluster][row] += map[cluster][filled[at]] * excess;
        }
      }
    }
  }
}
