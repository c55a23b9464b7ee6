package softcluster.internal.method.robust;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.util.Numbers;

/**
 * The sum of absolute differences.
 *
 * @param adaptive whether each cluster learns a weight per variable, with a product of 1
 * @param wantsSquares whether a pass also sums the squared deviations, which an update does not
 *     need
 */
public record Manhattan(boolean adaptive, boolean wantsSquares) implements Distance {
  private static final String WEIGHTS = "weights";

  public Manhattan(boolean adaptive) {
    this(adaptive, false);
  }

  @Override
  public Distance withSecondMoments() {
    return new Manhattan(adaptive, true);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS,
            Numbers.matrix(model.k(), points.scaler().variables(), (cluster, variable) -> 1));
  }

  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    return model.withPerCluster(WEIGHTS, earlier.get(WEIGHTS));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    return new AbsoluteAggregator(tile, model);
  }

  /** w = (geometric mean of E) / E, for the absolute deviations E about the previous prototypes. */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    if (!adaptive) {
      return model;
    }
    double[] deviations = scaler.perVariable(scaler.deviations());
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] spread = scaler.perVariable(moments.products()[cluster]);
              double mass = moments.mass(cluster);
              return mass < VarianceFloor.LEAST_MASS
                  ? model.get(WEIGHTS)[cluster]
                  : ProductOne.inverseOf(
                      Numbers.vector(
                          spread.length,
                          variable ->
                              Math.max(
                                  spread[variable],
                                  Math.sqrt(VarianceFloor.SHARE) * mass * deviations[variable])));
            }));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.map(Numbers.join(model.get(WEIGHTS)), Math::log);
  }

  @Override
  public Set<Trait> traits() {
    return adaptive
        ? Set.of(Trait.ABSOLUTE, Trait.VARIES_BY_CLUSTER, Trait.SCALE_INVARIANT)
        : Set.of(Trait.ABSOLUTE);
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    if (adaptive) {
      summary.weights(scaler, model.get(WEIGHTS));
    }
  }

  private final class AbsoluteAggregator implements DistanceAggregator {
    private final Tile tile;
    private final double[][] prototypes;
    private final double[][] weights;
    private final DiagonalAggregator axes;
    private final LaneSums absolutes;
    private final double[] scratch = Tile.buffer();

    AbsoluteAggregator(Tile tile, ModelState model) {
      this.tile = tile;
      this.prototypes = model.prototypes();
      this.weights =
          Numbers.matrix(
              model.k(),
              tile.scaler().dimensions(),
              (cluster, at) -> model.get(WEIGHTS)[cluster][at / tile.scaler().width()]);
      this.axes = new DiagonalAggregator(tile, prototypes, null, wantsSquares);
      this.absolutes =
          new LaneSums(tile.kernel(), adaptive ? prototypes.length * prototypes[0].length : 0, 3);
    }

    private double[] deviation(int cluster, int at, double factor) {
      tile.kernel()
          .absoluteDeviation(
              tile.column(at), prototypes[cluster][at], factor, scratch, tile.span());
      if (tile.hasMissing()) {
        tile.kernel()
            .multiply(scratch, tile.present(at), tile.partialFactor(), scratch, tile.span());
      }
      return scratch;
    }

    @Override
    public void measure(double[][] costs) {
      if (!tile.hasMissing()) {
        tile.kernel().absoluteDistances(tile.columns(), prototypes, weights, costs, tile.span());
        return;
      }
      for (int cluster = 0; cluster < prototypes.length; cluster++) {
        Arrays.fill(costs[cluster], 0);
        for (int at = 0; at < prototypes[cluster].length; at++) {
          tile.kernel()
              .combine(
                  1,
                  costs[cluster],
                  1,
                  deviation(cluster, at, weights[cluster][at]),
                  costs[cluster],
                  tile.span());
        }
      }
    }

    @Override
    public void add(double[][] fuzzyWeights) {
      axes.add(fuzzyWeights);
      int width = prototypes[0].length;
      for (int cell = 0; adaptive && cell < prototypes.length * width; cell++) {
        tile.kernel()
            .addCellMoments(
                fuzzyWeights[cell / width],
                deviation(cell / width, cell % width, 1),
                0,
                absolutes,
                cell,
                tile.span());
      }
    }

    @Override
    public Moments finish() {
      int width = prototypes[0].length;
      return axes.finish()
          .withProducts(
              Numbers.matrix(
                  adaptive ? prototypes.length : 0,
                  width,
                  (cluster, at) -> absolutes.total(cluster * width + at, 1)));
    }
  }
}
