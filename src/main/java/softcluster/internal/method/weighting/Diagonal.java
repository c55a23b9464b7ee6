package softcluster.internal.method.weighting;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.WeightLearner;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.util.Numbers;

/** A squared distance with a weight for each variable. By default the weights sum to 1. */
public interface Diagonal extends Distance.AlongAxes, WeightLearner {
  Key<double[]> FIRST_WEIGHTS = Key.vector("firstWeights");

  /** Whether all clusters share one set of weights. */
  default boolean pooled() {
    return false;
  }

  /**
   * The best weights for a cluster, or for all of them if they are pooled.
   *
   * @param spread each variable's scatter D about the prototype
   * @param mass the sum of the fuzzy weights in D
   */
  double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass);

  /** What a variable of this weight is multiplied by in the distance. */
  default double factor(double weight) {
    return weight;
  }

  /** Weights that divide by D, which must then be kept above 0. */
  interface Floored extends Diagonal, Distance.Updatable {}

  @Override
  default ModelState prepare(Points points, ModelState model) {
    int variables = points.scaler().variables();
    return model.with(FIRST_WEIGHTS, Numbers.filled(variables, 1.0 / variables));
  }

  @Override
  default double[] firstWeights(Scaler scaler, ModelState model) {
    return model.get(FIRST_WEIGHTS);
  }

  @Override
  default Set<Trait> traits() {
    return pooled() ? Set.of(Trait.SPARSE) : Set.of(Trait.SPARSE, Trait.VARIES_BY_CLUSTER);
  }

  @Override
  default DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    return new DistanceAggregator(tile, model, factors(tile.scaler(), model), true);
  }

  @Override
  default double[][] factors(Scaler scaler, ModelState model) {
    double[][] weights = WeightLearner.byCoordinate(scaler, model);
    return Numbers.mapRows(weights, row -> Numbers.map(row, this::factor));
  }

  @Override
  default ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[][] spreads = moments.spreadsAbout(model.prototypes());
    double[] masses = moments.masses();
    // A variable with missing cells would seem tighter than it is, were its spread not scaled up.
    Numbers.Cell scaledUp =
        (cluster, at) ->
            moments.mass(cluster, at) > 0
                ? spreads[cluster][at] * (masses[cluster] / moments.mass(cluster, at))
                : masses[cluster] * scaler.variances()[at];
    double[][] filled = Numbers.matrix(model.k(), scaler.dimensions(), scaledUp);
    double[][] groups = pooled() ? new double[][] {Numbers.columnSums(filled)} : filled;
    double[] variances = scaler.perVariable(scaler.variances());
    double[][] weights = Arrays.copyOf(model.get(WEIGHTS), groups.length);
    boolean[] floored = new boolean[groups.length];
    for (int group = 0; group < groups.length; group++) {
      double mass = pooled() ? Numbers.sum(masses) : masses[group];
      double[] spread = scaler.perVariable(groups[group]);
      for (int variable = 0; this instanceof Floored && variable < spread.length; variable++) {
        double floor = VarianceFloor.SHARE * mass * variances[variable];
        floored[group] |= spread[variable] < floor;
        spread[variable] = Math.max(spread[variable], floor);
      }
      if (mass >= VarianceFloor.LEAST_MASS) {
        weights[group] = bestWeights(scaler, weights[group], spread, mass);
      }
    }
    return VarianceFloor.record(model, cluster -> floored[cluster % floored.length])
        .withRows(WEIGHTS, cluster -> weights[cluster % weights.length]);
  }

  @Override
  default double[] toVector(Scaler scaler, ModelState model) {
    return pooled() ? model.get(WEIGHTS)[0] : Numbers.join(model.get(WEIGHTS));
  }

  @Override
  default ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    double[][] groups = Numbers.split(vector, pooled() ? 1 : model.k());
    return model.withRows(WEIGHTS, cluster -> nearestWeights(groups[cluster % groups.length]));
  }

  /** The weights that one group's part of an extrapolated vector stands for. */
  default double[] nearestWeights(double[] vector) {
    return Numbers.shares(Numbers.map(vector, weight -> Math.max(weight, 0)));
  }

  @Override
  default void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.weights(scaler, model.get(WEIGHTS));
    VarianceFloor.warn(model, "a variable", summary);
  }
}
