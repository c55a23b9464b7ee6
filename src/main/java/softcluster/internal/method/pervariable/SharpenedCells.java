package softcluster.internal.method.pervariable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.util.Numbers;

/**
 * WMFCM-M: each row's cells have weights gamma, which every iteration sharpens. Rather than keep
 * gamma for every row, the model keeps its earlier prototypes and gamma is recomputed from them for
 * each row. That gives the same numbers, and also serves rows that the fit never saw.
 */
public record SharpenedCells(double m, double smoothing) implements CellRule, Part.Unaccelerated {
  /** A row per cluster: its earlier prototypes, end to end. */
  private static final Key<double[][]> HISTORY = Key.clusterRows("earlierPrototypes");

  private static final double LEAST_COST = 1e-300;
  private static final double LEAST_LOG_GAMMA = -1e12;

  @Override
  public ModelState start(Points points, ModelState model) {
    return model.with(HISTORY, new double[model.k()][0]);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[][] history = model.get(HISTORY);
    return model.withRows(HISTORY, at -> Numbers.join(history[at], moments.origins()[at]));
  }

  @Override
  public CellAggregator aggregator(Tile tile, ModelState model) {
    return new Sharpening(tile, model);
  }

  /**
   * Equations 10 and 11 of Pimentel and de Souza, in logarithms, since gamma itself overflows
   * within a few rounds. With l = ln(cost) and g = ln gamma up to a constant per row, each round
   * takes
   *
   * <pre>
   * ln u = (m g - l) / (m - 1),  scaled to sum u = 1
   * g    = (m^2 g - l) / (m^2 - 1),  scaled to sum gamma u = 1</pre>
   *
   * The kernel has a minimum but no maximum, so the buffers named "minus" hold negated logarithms.
   */
  private final class Sharpening extends CellAggregator {
    private final List<double[][]> earlier = new ArrayList<>();
    private final double[][] logCosts = Tile.buffers(cells.k());
    private final double[][] logGamma = Tile.buffers(cells.k());
    private final double[][] minusLogU = Tile.buffers(cells.k());
    private final double[] least = Tile.buffer();
    private final double[] total = Tile.buffer();

    Sharpening(Tile tile, ModelState model) {
      super(tile, model, SharpenedCells.this, smoothing);
      double[][] history = model.get(HISTORY);
      int width = tile.scaler().dimensions();
      for (int from = 0; from < history[0].length; from += width) {
        earlier.add(Numbers.columns(history, IntStream.range(from, from + width).toArray()));
      }
    }

    @Override
    void assign() {
      int span = tile.span();
      Arrays.stream(logGamma).forEach(cell -> Arrays.fill(cell, 0));
      for (double[][] round : earlier) {
        measureLogs(round);
        sharpen();
      }
      measureLogs(prototypes);
      combine(-m / (m - 1), logGamma, 1 / (m - 1), logCosts, minusLogU);
      normalise(minusLogU);
      sharpen();
      // The log costs are no longer needed, so their buffers are reused for -ln(gamma u).
      double[][] minusLogShare = logCosts;
      combine(1, minusLogU, -1, logGamma, minusLogShare);
      normalise(minusLogShare);
      Arrays.fill(cells.terms(), 0);
      for (int cell = 0; cell < cells.k(); cell++) {
        double[] fuzzyWeight = cells.fuzzyWeights()[cell];
        kernel.expNegative(minusLogShare[cell], 1, cells.memberships()[cell], span);
        // (u / gamma)^m = (u^2 / (gamma u))^m
        kernel.combine(2 * m, minusLogU[cell], -m, minusLogShare[cell], fuzzyWeight, span);
        kernel.expNegative(fuzzyWeight, 1, fuzzyWeight, span);
        kernel.addProduct(fuzzyWeight, cells.costs()[cell], cells.terms(), span);
        kernel.multiply(fuzzyWeight, tile.weights(), fuzzyWeight, span);
      }
    }

    private void combine(double a, double[][] left, double b, double[][] right, double[][] out) {
      for (int cell = 0; cell < out.length; cell++) {
        kernel.combine(a, left[cell], b, right[cell], out[cell], tile.span());
      }
    }

    private void measureLogs(double[][] round) {
      measure(round);
      for (int cell = 0; cell < cells.k(); cell++) {
        kernel.scale(cells.costs()[cell], 1, LEAST_COST, logCosts[cell], tile.span());
        kernel.log(logCosts[cell], logCosts[cell], tile.span());
      }
      barMissing(logCosts, -LEAST_LOG_GAMMA);
    }

    /** One round for g, shifted so that its largest value is 0. */
    private void sharpen() {
      combine(-m * m / (m * m - 1), logGamma, 1 / (m * m - 1), logCosts, logGamma);
      kernel.least(logGamma, least, tile.span());
      for (double[] cell : logGamma) {
        kernel.combine(1, cell, -1, least, cell, tile.span());
        kernel.scale(cell, -1, LEAST_LOG_GAMMA, cell, tile.span());
      }
    }

    /** Shifts negated logarithms so that the values they stand for sum to 1. */
    private void normalise(double[][] minusLogs) {
      int span = tile.span();
      kernel.least(minusLogs, least, span);
      Arrays.fill(total, 0);
      for (double[] cell : minusLogs) {
        kernel.combine(1, cell, -1, least, cell, span);
        kernel.expNegative(cell, 1, scratch, span);
        kernel.add(scratch, total, span);
      }
      kernel.log(total, total, span);
      for (double[] cell : minusLogs) {
        kernel.add(total, cell, span);
      }
    }

    /** u and gamma. A cluster's membership is the sum of their products. */
    @Override
    public double[][][] cells() {
      double[][] memberships = Tile.buffers(cells.k());
      double[][] gammas = Tile.buffers(cells.k());
      combine(1, logCosts, -1, minusLogU, gammas);
      for (int cell = 0; cell < cells.k(); cell++) {
        kernel.expNegative(minusLogU[cell], 1, memberships[cell], tile.span());
        kernel.expNegative(gammas[cell], 1, gammas[cell], tile.span());
      }
      return new double[][][] {memberships, gammas};
    }
  }
}
