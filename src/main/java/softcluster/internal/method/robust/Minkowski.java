package softcluster.internal.method.robust;

import java.util.Set;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Trait;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;

/**
 * A power of the Minkowski distance: with N = sum_j |x_j - v_j|^q, the cost is N^(2 s / q). At q =
 * 2 and s = 1/2 the prototypes are spatial medians. An update minimises a quadratic bound that
 * touches J, which makes it a mean with the weights W N^(2 s / q - 1) |x_j - v_j|^(q - 2), for the
 * fuzzy weights W.
 *
 * @param order q
 * @param power s
 */
public record Minkowski(double order, double power) implements Distance {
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

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (order != 2) {
      Message reason = Message.of(" goes with minkowski only at ", ORDER.setTo(2.0), ". Use ");
      Part.refusePartial(missing, reason, ".");
    }
  }

  @Override
  public Set<Trait> traits() {
    return order == 2 ? Set.of(Trait.NON_METRIC, Trait.SPARSE) : Set.of(Trait.NON_METRIC);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[] offsets = Numbers.map(tile.scaler().variances(), variance -> SMOOTHING * variance);
    double allOffsets = order == 2 ? Numbers.sum(offsets) : 0;
    return new DistanceAggregator(tile, model, null, forScatter) {
      /** N^(2 s / q - 1) for the rows just measured. */
      private final double[][] slopes = Tile.buffers(k);

      @Override
      protected void measure(double[][] costs) {
        if (order == 2) {
          super.measure(costs);
        } else {
          sumTerms((cluster, at) -> deviation(cluster, at, order), costs);
        }
        for (int cluster = 0; cluster < k; cluster++) {
          kernel.affine(1, costs[cluster], allOffsets, costs[cluster], tile.span());
          raise(costs[cluster], 2 * power / order - 1, slopes[cluster]);
          kernel.multiply(costs[cluster], slopes[cluster], costs[cluster], tile.span());
        }
      }

      /** Writes |x - v|^exponent in one coordinate. */
      private void deviation(int cluster, int at, double exponent) {
        double centre = prototypes[cluster][at];
        kernel.squaredDeviation(tile.column(at), centre, 1, offsets[at], scratch, tile.span());
        raise(scratch, exponent / 2, scratch);
      }

      private void raise(double[] in, double exponent, double[] out) {
        if (exponent == -0.5) {
          kernel.sqrt(in, out, tile.span());
          kernel.reciprocal(out, out, tile.span());
        } else {
          kernel.log(in, out, tile.span());
          kernel.expNegative(out, -exponent, out, tile.span());
        }
      }

      /** The scatter is taken under the fuzzy weights themselves. */
      @Override
      public void add(double[][] fuzzyWeights) {
        for (int cluster = 0; !forScatter && cluster < k; cluster++) {
          kernel.multiply(fuzzyWeights[cluster], slopes[cluster], slopes[cluster], tile.span());
          for (int at = 0; order != 2 && at < width; at++) {
            deviation(cluster, at, order - 2);
            kernel.multiply(slopes[cluster], scratch, scratch, tile.span());
            addCell(cluster, at, scratch);
          }
        }
        if (forScatter || order == 2) {
          super.add(forScatter ? fuzzyWeights : slopes);
        }
      }
    };
  }
}
