package softcluster.internal.method.robust;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CellSums;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;

/**
 * A power of the Minkowski distance: with N = sum_j |x_j - v_j|^q, the cost is N^(2 s / q). At q =
 * 2 and s = 1/2 the prototypes are spatial medians. An update minimises a quadratic bound that
 * touches J, which makes it a mean with the weights W N^(2 s / q - 1) |x_j - v_j|^(q - 2), for the
 * fuzzy weights W.
 *
 * @param order q
 * @param power s
 * @param forScatter whether a pass sums the scatter under the fuzzy weights themselves, in place of
 *     an update's sums
 */
public record Minkowski(double order, double power, boolean forScatter) implements Distance {
  public static final Setting<Double> ORDER =
      Setting.number(
              "order",
              "a number from 1 to 2",
              order -> order >= 1 && order <= 2,
              "The order q of the Minkowski distance.")
          .orElse(2.0);
  public static final Setting<Double> POWER =
      Setting.number(
              "power",
              "a number above 0, up to 1",
              power -> power > 0 && power <= 1,
              "The cost is the squared Minkowski distance to this power.")
          .orElse(0.5);

  /**
   * This share of a variable's variance is added to each of its squared differences, since a weight
   * would be infinite where a prototype meets a value.
   */
  private static final double SMOOTHING = 1e-12;

  public Minkowski(double order, double power) {
    this(order, power, false);
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (order != 2 && missing == Missing.PARTIAL) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " goes with minkowski only at ",
          ORDER.setTo(2.0),
          ". Use ",
          Settings.MISSING.setTo("skip"),
          ".");
    }
  }

  @Override
  public Set<Trait> traits() {
    return order == 2 ? Set.of(Trait.NON_METRIC, Trait.SPARSE) : Set.of(Trait.NON_METRIC);
  }

  @Override
  public Distance withSecondMoments() {
    return new Minkowski(order, power, true);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    return new PowerAggregator(tile, model.prototypes());
  }

  private final class PowerAggregator implements DistanceAggregator {
    private final Tile tile;
    private final Kernel kernel;
    private final double[][] prototypes;
    private final double[] offsets;
    private final double allOffsets;
    private final DiagonalAggregator axes;
    private @Nullable CellSums cells;

    /** N^(2 s / q - 1) for the rows just measured. */
    private final double[][] slopes;

    private final double[] scratch = Tile.buffer();

    PowerAggregator(Tile tile, double[][] prototypes) {
      this.tile = tile;
      this.kernel = tile.kernel();
      this.prototypes = prototypes;
      this.offsets = Numbers.map(tile.scaler().variances(), variance -> SMOOTHING * variance);
      this.allOffsets = Numbers.sum(offsets);
      this.axes = new DiagonalAggregator(tile, prototypes, null, forScatter);
      this.slopes = Tile.buffers(prototypes.length);
    }

    @Override
    public void measure(double[][] costs) {
      int span = tile.span();
      if (order == 2) {
        axes.measure(costs);
      }
      for (int cluster = 0; cluster < costs.length; cluster++) {
        double[] cost = costs[cluster];
        if (order == 2) {
          kernel.combine(1, cost, allOffsets, Tile.ONES, cost, span);
        } else {
          Arrays.fill(cost, 0);
          for (int at = 0; at < offsets.length; at++) {
            kernel.combine(1, cost, 1, deviation(cluster, at, order), cost, span);
          }
        }
        raise(cost, 2 * power / order - 1, slopes[cluster]);
        kernel.multiply(cost, slopes[cluster], cost, span);
      }
    }

    /** |x - v|^exponent in one coordinate. */
    private double[] deviation(int cluster, int at, double exponent) {
      kernel.squaredDeviation(
          tile.column(at), prototypes[cluster][at], 1, offsets[at], scratch, tile.span());
      raise(scratch, exponent / 2, scratch);
      return scratch;
    }

    private void raise(double[] in, double exponent, double[] out) {
      int span = tile.span();
      if (exponent == -0.5) {
        kernel.sqrt(in, out, span);
        kernel.reciprocal(out, out, span);
      } else {
        kernel.log(in, out, span);
        kernel.expNegative(out, -exponent, out, span);
      }
    }

    @Override
    public void add(double[][] fuzzyWeights) {
      if (forScatter) {
        axes.add(fuzzyWeights);
        return;
      }
      for (int cluster = 0; cluster < slopes.length; cluster++) {
        kernel.multiply(fuzzyWeights[cluster], slopes[cluster], slopes[cluster], tile.span());
      }
      if (order == 2) {
        axes.add(slopes);
        return;
      }
      cells = cells == null ? new CellSums(tile, prototypes) : cells;
      for (int cluster = 0; cluster < slopes.length; cluster++) {
        for (int at = 0; at < offsets.length; at++) {
          kernel.multiply(slopes[cluster], deviation(cluster, at, order - 2), scratch, tile.span());
          cells.add(cluster, at, scratch);
        }
      }
    }

    @Override
    public Moments finish() {
      return cells == null ? axes.finish() : cells.finish();
    }
  }
}
