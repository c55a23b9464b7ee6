package softcluster.internal.method.pervariable;

import java.util.Arrays;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.IterationSums;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SizeOffsets;
import softcluster.internal.util.Numbers;

/**
 * The work of a {@link CellRule} on the tiles of one partition. A cell's cost is factor ((x - v)^2
 * + smoothing var), summed over an interval's bounds. Cells are numbered as cluster * variables +
 * variable.
 */
abstract class CellAggregator implements IterationSums.Aggregator {
  final Tile tile;
  final Kernel kernel;
  final double[][] prototypes;

  /** The results, with cells in the place of clusters. */
  final Scores cells;

  final double[] scratch = Tile.buffer();
  private final int width;
  private final int parts;
  private final double[][] factors;
  private final double smoothing;
  private final DistanceAggregator sums;
  private final Scores clusters;
  private final Runnable tilt;

  CellAggregator(Tile tile, ModelState model, CellRule rule, double smoothing) {
    this.tile = tile;
    this.smoothing = smoothing;
    kernel = tile.kernel();
    prototypes = model.prototypes();
    cells = Scores.of(model.k() * tile.scaler().variables());
    width = tile.scaler().dimensions();
    parts = tile.scaler().width();
    factors = Numbers.matrix(model.k(), width, rule.factors(model));
    sums = new DistanceAggregator(tile, model, factors, true);
    clusters = Scores.of(model.k());
    tilt = SizeOffsets.tilt(tile, model, clusters);
  }

  /** Fills in the {@link #cells} for the rows in the tile. */
  abstract void assign();

  /** Writes the cells' costs under these prototypes. */
  final void measure(double[][] centres) {
    for (int cluster = 0; cluster < centres.length; cluster++) {
      for (int at = 0; at < width; at++) {
        double factor = factors[cluster][at];
        double offset = factor * smoothing * tile.scaler().variances()[at];
        double[] cost = cells.costs()[(cluster * width + at) / parts];
        double[] out = at % parts == 0 ? cost : scratch;
        kernel.squaredDeviation(
            tile.column(at), centres[cluster][at], factor, offset, out, tile.span());
        if (at % parts > 0) {
          kernel.add(scratch, cost, tile.span());
        }
      }
    }
  }

  /** Sets the cells of missing values to a cost that is high enough to give no membership. */
  final void barMissing(double[][] costs, double cost) {
    for (int cell = 0; tile.hasMissing() && cell < costs.length; cell++) {
      double[] present = tile.present(cell % width);
      for (int row = 0; row < tile.rows(); row++) {
        if (present[row] == 0 && tile.partialFactor()[row] > 0) {
          costs[cell][row] = cost;
        }
      }
    }
  }

  @Override
  public double[] add() {
    assign();
    addScored();
    return cells.terms();
  }

  @Override
  public void addScored() {
    for (int at = 0; at < prototypes.length * width; at++) {
      sums.addCell(at / width, at % width, cells.fuzzyWeights()[at / parts]);
    }
  }

  @Override
  public Moments finish() {
    return sums.finish();
  }

  @Override
  public Scores score() {
    assign();
    sumByCluster(cells.memberships(), clusters.memberships());
    sumByCluster(cells.fuzzyWeights(), clusters.fuzzyWeights());
    kernel.weightedDistances(tile.columns(), prototypes, factors, clusters.costs(), tile.span());
    System.arraycopy(cells.terms(), 0, clusters.terms(), 0, tile.span());
    tilt.run();
    return clusters;
  }

  private void sumByCluster(double[][] byCell, double[][] out) {
    int each = width / parts;
    for (int at = 0; at < out.length; at++) {
      kernel.sum(Arrays.copyOfRange(byCell, at * each, (at + 1) * each), out[at], tile.span());
    }
  }

  @Override
  public double[][][] cells() {
    return new double[][][] {cells.memberships()};
  }
}
