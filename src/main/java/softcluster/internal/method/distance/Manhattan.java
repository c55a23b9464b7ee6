package softcluster.internal.method.distance;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;

/**
 * The sum of absolute differences.
 *
 * @param adaptive whether each cluster learns a weight per variable, with a product of 1
 */
public record Manhattan(boolean adaptive) implements Distance {
  private static final String WEIGHTS = "weights";

  @Override
  public Parameters start(Points points, Parameters model) {
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS,
            Numbers.matrix(model.k(), points.space().variables(), (cluster, variable) -> 1));
  }

  @Override
  public Parameters inherit(Parameters model, Parameters earlier) {
    return model.withPerCluster(WEIGHTS, earlier.get(WEIGHTS));
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    return new AbsoluteMeter(tile, model);
  }

  /**
   * w = (geometric mean of E) / E, for the absolute deviations E about the prototypes that were
   * sent out.
   */
  @Override
  public Parameters update(Space space, Parameters model, Moments moments) {
    if (!adaptive) {
      return model;
    }
    double[] deviations = space.perVariable(space.deviations());
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] spread = space.perVariable(moments.products()[cluster]);
              double mass = moments.mass(cluster);
              return mass < Floor.LEAST_MASS
                  ? model.get(WEIGHTS)[cluster]
                  : ProductOne.inverseOf(
                      Numbers.vector(
                          spread.length,
                          variable ->
                              Math.max(
                                  spread[variable],
                                  Math.sqrt(Floor.SHARE) * mass * deviations[variable])));
            }));
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    return Numbers.map(Numbers.join(model.get(WEIGHTS)), Math::log);
  }

  @Override
  public Set<Trait> traits() {
    return adaptive
        ? Set.of(Trait.ABSOLUTE, Trait.VARIES_BY_CLUSTER, Trait.EVENS_UNITS)
        : Set.of(Trait.ABSOLUTE);
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    if (adaptive) {
      findings.weights(space, model.get(WEIGHTS));
    }
  }

  private final class AbsoluteMeter implements Meter {
    private final Tile tile;
    private final double[][] prototypes;
    private final double[][] weights;
    private final AxisMeter axes;
    private final LaneSums absolutes;
    private final double[] scratch = Tile.buffer();

    AbsoluteMeter(Tile tile, Parameters model) {
      this.tile = tile;
      this.prototypes = model.prototypes();
      this.weights = model.get(WEIGHTS);
      this.axes = new AxisMeter(tile, prototypes, null, true);
      this.absolutes =
          new LaneSums(tile.kernel(), adaptive ? prototypes.length * prototypes[0].length : 0, 3);
    }

    private double[] deviation(int cluster, int at, double factor) {
      tile.kernel()
          .absoluteDeviation(
              tile.column(at), prototypes[cluster][at], factor, scratch, tile.span());
      if (tile.hasGaps()) {
        tile.kernel().multiply(scratch, tile.present(at), tile.stretch(), scratch, tile.span());
      }
      return scratch;
    }

    @Override
    public void measure(double[][] costs) {
      for (int cluster = 0; cluster < prototypes.length; cluster++) {
        Arrays.fill(costs[cluster], 0);
        for (int at = 0; at < prototypes[cluster].length; at++) {
          tile.kernel()
              .combine(
                  1,
                  costs[cluster],
                  1,
                  deviation(cluster, at, weights[cluster][at / tile.space().width()]),
                  costs[cluster],
                  tile.span());
        }
      }
    }

    @Override
    public void add(double[][] pulls) {
      axes.add(pulls);
      int width = prototypes[0].length;
      for (int cell = 0; adaptive && cell < prototypes.length * width; cell++) {
        tile.kernel()
            .addCellMoments(
                pulls[cell / width],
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
