package softcluster.internal.method.weighting;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.util.Numbers;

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
  public ModelState prepare(Points points, ModelState model) {
    return model.withShared(FIRST_WEIGHTS, weighting.first(points));
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return model.has(WEIGHTS)
        ? model
        : model.withPerCluster(
            WEIGHTS, Numbers.rows(model.k(), cluster -> model.get(FIRST_WEIGHTS)[0]));
  }

  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    return model.withPerCluster(WEIGHTS, earlier.get(WEIGHTS));
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.SPARSE);
    if (!pooled) {
      traits.add(Trait.VARIES_BY_CLUSTER);
    }
    if (!weighting.dependsOnUnits()) {
      traits.add(Trait.SCALE_INVARIANT);
    }
    return traits;
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    return new DiagonalAggregator(tile, model.prototypes(), factors(tile.scaler(), model), true);
  }

  private double[][] factors(Scaler scaler, ModelState model) {
    double[][] weights = model.get(WEIGHTS);
    return Numbers.matrix(
        model.k(),
        scaler.dimensions(),
        (cluster, at) -> weighting.factor(weights[cluster][at / scaler.width()]));
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[][] spreads = moments.spreadsAbout(model.prototypes());
    double[] masses = Numbers.vector(model.k(), moments::mass);
    // A variable with missing cells would seem tighter than it is, were its spread not scaled up.
    double[][] filled =
        Numbers.matrix(
            model.k(),
            scaler.dimensions(),
            (cluster, at) ->
                moments.masses()[cluster][at] > 0
                    ? spreads[cluster][at] * (masses[cluster] / moments.masses()[cluster][at])
                    : masses[cluster] * scaler.variances()[at]);
    double[][] groups = pooled ? new double[][] {Numbers.columnSums(filled)} : filled;
    double[] groupMasses = pooled ? new double[] {Numbers.sum(masses)} : masses;
    double[] variances = scaler.perVariable(scaler.variances());
    double[][] weights = new double[groups.length][];
    boolean[] floored = new boolean[groups.length];
    for (int group = 0; group < groups.length; group++) {
      double[] spread = scaler.perVariable(groups[group]);
      for (int variable = 0; weighting.needsFloor() && variable < spread.length; variable++) {
        double floor = VarianceFloor.SHARE * groupMasses[group] * variances[variable];
        floored[group] |= spread[variable] < floor;
        spread[variable] = Math.max(spread[variable], floor);
      }
      double[] before = model.get(WEIGHTS)[group];
      weights[group] =
          groupMasses[group] < VarianceFloor.LEAST_MASS
              ? before
              : weighting.update(scaler, before, spread, groupMasses[group]);
    }
    return VarianceFloor.record(model, cluster -> floored[pooled ? 0 : cluster])
        .withPerCluster(WEIGHTS, Numbers.rows(model.k(), cluster -> weights[pooled ? 0 : cluster]));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    double[][] weights = model.get(WEIGHTS);
    return Numbers.join(
        Numbers.rows(pooled ? 1 : model.k(), group -> weighting.toVector(weights[group])));
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    double[][] groups = Numbers.split(vector, pooled ? 1 : model.k());
    return model.withPerCluster(
        WEIGHTS,
        Numbers.rows(model.k(), cluster -> weighting.fromVector(groups[pooled ? 0 : cluster])));
  }

  @Override
  public boolean accelerates() {
    return weighting.accelerates();
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return weighting.objective(scaler, model.get(WEIGHTS), rowTerms, weight);
  }

  @Override
  public Optional<Dispersion> dispersion(
      Scaler scaler, ModelState model, Supplier<Moments> moments) {
    double[][] factors = factors(scaler, model);
    return Optional.of(
        Dispersion.alongAxes(scaler, moments.get(), (cluster, at) -> factors[cluster][at]));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.weights(scaler, model.get(WEIGHTS));
    weighting.describe(scaler, summary);
    VarianceFloor.warn(model, "a variable", summary);
  }
}
