package softcluster.internal.method.distance;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;

/**
 * A squared distance with a weight for each variable, learnt by a {@link Weighting}.
 *
 * @param pooled whether all clusters share one set of weights
 */
public record Diagonal(Weighting weighting, boolean pooled) implements Distance {
  private static final String WEIGHTS = "weights";
  private static final String FIRST_WEIGHTS = "firstWeights";

  public static Diagonal shared(Weighting weighting) {
    return new Diagonal(weighting, true);
  }

  public static Diagonal perCluster(Weighting weighting) {
    return new Diagonal(weighting, false);
  }

  @Override
  public Parameters prepare(Points points, Parameters model) {
    return model.withShared(FIRST_WEIGHTS, weighting.first(points));
  }

  @Override
  public Parameters start(Points points, Parameters model) {
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS, Numbers.rows(model.k(), cluster -> model.get(FIRST_WEIGHTS)[0]));
  }

  @Override
  public Parameters inherit(Parameters model, Parameters earlier) {
    return model.withPerCluster(WEIGHTS, earlier.get(WEIGHTS));
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.SKIPS_ZEROS);
    if (!pooled) {
      traits.add(Trait.VARIES_BY_CLUSTER);
    }
    if (!weighting.dependsOnUnits()) {
      traits.add(Trait.EVENS_UNITS);
    }
    return traits;
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    return new AxisMeter(tile, model.prototypes(), factors(tile.space(), model), true);
  }

  private double[][] factors(Space space, Parameters model) {
    double[][] weights = model.get(WEIGHTS);
    return Numbers.matrix(
        model.k(),
        space.dimensions(),
        (cluster, at) -> weighting.factor(weights[cluster][at / space.width()]));
  }

  @Override
  public Parameters update(Space space, Parameters model, Moments moments) {
    double[][] spreads = moments.spreadsAbout(model.prototypes());
    double[] masses = Numbers.vector(model.k(), moments::mass);
    // A variable with missing cells would seem tighter than it is, were its spread not scaled up.
    double[][] filled =
        Numbers.matrix(
            model.k(),
            space.dimensions(),
            (cluster, at) ->
                moments.masses()[cluster][at] > 0
                    ? spreads[cluster][at] * (masses[cluster] / moments.masses()[cluster][at])
                    : masses[cluster] * space.variances()[at]);
    double[][] groups = pooled ? new double[][] {Numbers.columnSums(filled)} : filled;
    double[] groupMasses = pooled ? new double[] {Numbers.sum(masses)} : masses;
    double[] variances = space.perVariable(space.variances());
    double[][] weights = new double[groups.length][];
    boolean[] floored = new boolean[groups.length];
    for (int group = 0; group < groups.length; group++) {
      double[] spread = space.perVariable(groups[group]);
      for (int variable = 0; weighting.needsFloor() && variable < spread.length; variable++) {
        double floor = Floor.SHARE * groupMasses[group] * variances[variable];
        floored[group] |= spread[variable] < floor;
        spread[variable] = Math.max(spread[variable], floor);
      }
      double[] before = model.get(WEIGHTS)[group];
      weights[group] =
          groupMasses[group] < Floor.LEAST_MASS
              ? before
              : weighting.update(space, before, spread, groupMasses[group]);
    }
    return Floor.record(model, cluster -> floored[pooled ? 0 : cluster])
        .withPerCluster(WEIGHTS, Numbers.rows(model.k(), cluster -> weights[pooled ? 0 : cluster]));
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    double[][] weights = model.get(WEIGHTS);
    return Numbers.join(
        Numbers.rows(pooled ? 1 : model.k(), group -> weighting.chart(weights[group])));
  }

  @Override
  public Parameters atChart(Space space, Parameters model, double[] chart) {
    double[][] groups = Numbers.split(chart, pooled ? 1 : model.k());
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(model.k(), cluster -> weighting.atChart(groups[pooled ? 0 : cluster])));
  }

  @Override
  public boolean accelerates() {
    return weighting.accelerates();
  }

  @Override
  public double objective(Space space, Parameters model, double rowTerms, double weight) {
    return weighting.objective(space, model.get(WEIGHTS), rowTerms, weight);
  }

  @Override
  public Optional<Dispersion> dispersion(Space space, Parameters model, Supplier<Moments> moments) {
    double[][] factors = factors(space, model);
    return Optional.of(
        Dispersion.alongAxes(space, moments.get(), (cluster, at) -> factors[cluster][at]));
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.weights(space, model.get(WEIGHTS));
    weighting.describe(space, findings);
    Floor.warn(model, "a variable", findings);
  }
}
