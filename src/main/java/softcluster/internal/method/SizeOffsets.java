package softcluster.internal.method;

import java.util.Optional;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Softmax;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;

/**
 * How a model keeps its clusters' sizes within bounds: a row goes to the cluster of its least cost
 * plus that cluster's offset. The offsets are the dual variables of the bounds.
 */
public final class SizeOffsets {
  /** A model has these only if its plain fit broke the bounds. The least is 0. */
  public static final Key<double[]> KEY = Key.clusterValues("sizeOffsets");

  private SizeOffsets() {}

  /** The rule under whatever offsets the model has. */
  static Rule around(Rule rule, ModelState model) {
    return !model.has(KEY) ? rule : ranksByCosts(rule) ? new Shifted(rule) : new Tilted(rule);
  }

  /** Whether the rule puts a row that is no outlier in the cluster of its least cost. */
  public static boolean ranksByCosts(Rule rule) {
    return rule instanceof Rule.WithOutliers outer
        ? ranksByCosts(outer.inner())
        : rule instanceof Rule.FavoursNearest;
  }

  /**
   * Writes the sums that decide a row's cluster, given its scores without offsets. Where costs do
   * not rank the clusters, minus the logarithms of the memberships take their place.
   */
  public static void add(
      Tile tile, Scores scores, boolean ranksByCosts, double[] offsets, double[][] out) {
    Kernel kernel = tile.kernel();
    for (int at = 0; at < offsets.length; at++) {
      if (ranksByCosts) {
        kernel.affine(1, scores.costs()[at], offsets[at], out[at], tile.span());
      } else {
        kernel.scale(scores.memberships()[at], 1, Double.MIN_NORMAL, out[at], tile.span());
        kernel.log(out[at], out[at], tile.span());
        kernel.affine(-1, out[at], offsets[at], out[at], tile.span());
      }
    }
  }

  /** An action that multiplies each membership by exp(-offset), and scales them to sum to 1. */
  public static Runnable tilt(Tile tile, ModelState model, Scores scores) {
    if (!model.has(KEY)) {
      return () -> {};
    }
    double[] offsets = model.get(KEY);
    var softmax = new Softmax(tile);
    double[] unused = Tile.buffer();
    return () -> {
      add(tile, scores, false, offsets, scores.memberships());
      softmax.apply(scores.memberships(), 1, scores.memberships(), unused);
    };
  }

  /**
   * A rule on the costs plus the offsets. All of a row's sums are lowered alike until the least is
   * its least cost, since large offsets would otherwise even out its memberships, or make it noise.
   */
  private record Shifted(Rule inner) implements Rule.Explicit {
    @Override
    public Runnable assigner(Tile tile, ModelState model, Scores scores) {
      Kernel kernel = tile.kernel();
      double[] offsets = model.get(KEY);
      double[][] shifted = Tile.buffers(model.k());
      double[] leastSum = Tile.buffer();
      double[] leastCost = Tile.buffer();
      Runnable assign = inner.assigner(tile, model, scores.withCosts(shifted));
      return () -> {
        add(tile, scores, true, offsets, shifted);
        kernel.least(shifted, leastSum, tile.span());
        kernel.least(scores.costs(), leastCost, tile.span());
        for (double[] costs : shifted) {
          kernel.combine(1, costs, -1, leastSum, costs, tile.span());
          kernel.add(leastCost, costs, tile.span());
        }
        assign.run();
        // J is linear in the costs, and is to be that of the true ones.
        for (int cluster = 0; cluster < shifted.length; cluster++) {
          for (int row = 0; row < tile.rows(); row++) {
            double weight = scores.fuzzyWeights()[cluster][row];
            double shift = shifted[cluster][row] - scores.costs()[cluster][row];
            scores.terms()[row] -= weight > 0 ? weight / tile.weights()[row] * shift : 0;
          }
        }
      };
    }

    @Override
    public Optional<Formula> formula(CostFormula costs, ModelState model) {
      return Explicit.of(inner, costs, model).map(own -> own.withSizeOffsets(model.get(KEY)));
    }
  }

  /** A rule whose memberships are {@linkplain #tilt tilted}. */
  private record Tilted(Rule inner) implements Rule.Explicit {
    @Override
    public Runnable assigner(Tile tile, ModelState model, Scores scores) {
      Runnable assign = inner.assigner(tile, model, scores);
      Runnable tilt = tilt(tile, model, scores);
      return () -> {
        assign.run();
        tilt.run();
      };
    }

    /** Under a softmax, the tilt is the same as offsets in the units of the temperature. */
    @Override
    public Optional<Formula> formula(CostFormula costs, ModelState model) {
      return Explicit.of(inner, costs, model)
          .filter(own -> own.link() == Formula.Link.SOFTMAX)
          .map(
              own ->
                  own.withSizeOffsets(Numbers.map(model.get(KEY), log -> own.parameter() * log)));
    }
  }
}
