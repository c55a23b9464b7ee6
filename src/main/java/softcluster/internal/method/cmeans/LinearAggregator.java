package softcluster.internal.method.cmeans;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.SparseTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Moments;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/** Costs that are a weighted squared distance in some coordinates, plus a linear form in others. */
public final class LinearAggregator implements Distance.DistanceAggregator {

  private final Tile tile;
  private final @Nullable DiagonalAggregator squared;
  private final int[] coordinates;
  private final double[][] map;
  private final double[] offsets;
  private final double floor;

  /**
   * Adding and then subtracting this rounds off a cost's last 10 bits or so, so that equal counts
   * of mismatches tie exactly.
   */
  private final double rounder;

  private final double[][] linear;
  private final DiagonalAggregator sums;
  private double[] backgrounds = new double[0];

  /**
   * The part of each cluster's cost that is linear in a row.
   *
   * @param map the form's factors, as [cluster][one of the coordinates], on values before centring
   * @param floor a lower bound on the linear part of a cost, which rounding could otherwise cross
   */
  public record Form(int[] coordinates, double[][] map, double[] offsets, double floor) {}

  public LinearAggregator(
      Tile tile,
      double[][] prototypes,
      @Nullable DiagonalAggregator squared,
      Form form,
      boolean wantsSquares) {
    Scaler scaler = tile.scaler();
    double[] centres =
        Numbers.vector(
            form.coordinates.length,
            at -> scaler.centres()[scaler.sources()[form.coordinates[at]]]);
    this.tile = tile;
    this.squared = squared;
    this.coordinates = form.coordinates;
    this.map = form.map;
    this.offsets =
        Numbers.vector(
            map.length, cluster -> form.offsets[cluster] + Numbers.dot(form.map[cluster], centres));
    this.floor = form.floor;
    this.rounder =
        coordinates.length == 0
            ? 0
            : Math.scalb(1.0, Math.getExponent(Numbers.max(form.offsets)) + 10);
    this.linear = Tile.buffers(map.length);
    this.sums = new DiagonalAggregator(tile, prototypes, null, wantsSquares);
  }

  @Override
  public void measure(double[][] costs) {
    Kernel kernel = tile.kernel();
    if (tile.isSparse() && coordinates.length == tile.scaler().dimensions()) {
      projectSparse();
    } else {
      kernel.project(tile.columns(coordinates), map, linear, tile.span());
    }
    if (squared != null) {
      squared.measure(costs);
    }
    for (int cluster = 0; cluster < costs.length; cluster++) {
      kernel.combine(1, linear[cluster], offsets[cluster], Tile.ONES, linear[cluster], tile.span());
      kernel.combine(1, linear[cluster], rounder, Tile.ONES, linear[cluster], tile.span());
      kernel.combine(1, linear[cluster], -rounder, Tile.ONES, linear[cluster], tile.span());
      kernel.scale(linear[cluster], 1, floor, linear[cluster], tile.span());
      kernel.combine(
          1, linear[cluster], squared == null ? 0 : 1, costs[cluster], costs[cluster], tile.span());
    }
  }

  private void projectSparse() {
    SparseTile sparse = tile.sparse();
    if (backgrounds.length == 0) {
      backgrounds = Matrices.times(map, Numbers.vector(coordinates.length, sparse::background));
    }
    for (int row = 0; row < tile.rows(); row++) {
      SparseRow entries = sparse.entries(row);
      for (int cluster = 0; cluster < map.length; cluster++) {
        linear[cluster][row] = backgrounds[cluster];
        for (int at = 0; at < entries.columns().length; at++) {
          linear[cluster][row] +=
              map[cluster][entries.columns()[at]]
                  * (entries.values()[at] - sparse.background(entries.columns()[at]));
        }
      }
    }
  }

  @Override
  public void add(double[][] fuzzyWeights) {
    sums.add(fuzzyWeights);
  }

  @Override
  public Moments finish() {
    return sums.finish();
  }
}
