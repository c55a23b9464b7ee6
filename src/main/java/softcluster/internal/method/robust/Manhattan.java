package softcluster.internal.method.robust;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.WeightLearner;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.util.Numbers;

/**
 * The sum of absolute differences.
 *
 * @param adaptive whether each cluster learns a weight per variable, with a product of 1
 */
public record Manhattan(boolean adaptive) implements Distance, WeightLearner, Part.Unaccelerated {
  @Override
  public double[] firstWeights(Scaler scaler, ModelState model) {
    return Numbers.filled(scaler.variables(), 1);
  }

  /** w = (geometric mean of E) / E, for the absolute deviations E about the previous prototypes. */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[] deviations = scaler.perVariable(scaler.deviations());
    double[][] absolutes = moments.products();
    double[] masses = moments.masses();
    double[][] weights = model.get(WEIGHTS).clone();
    for (int cluster = 0; adaptive && cluster < weights.length; cluster++) {
      if (masses[cluster] >= VarianceFloor.LEAST_MASS) {
        double[] spread = scaler.perVariable(absolutes[cluster]);
        double floor = Math.sqrt(VarianceFloor.SHARE) * masses[cluster];
        Arrays.setAll(spread, variable -> Math.max(spread[variable], floor * deviations[variable]));
        weights[cluster] = ProductOne.inverseOf(spread);
      }
    }
    return model.with(WEIGHTS, weights);
  }

  @Override
  public Set<Trait> traits() {
    return adaptive
        ? Set.of(Trait.ABSOLUTE, Trait.VARIES_BY_CLUSTER, Trait.SCALE_INVARIANT)
        : Set.of(Trait.ABSOLUTE);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    if (adaptive) {
      summary.weights(scaler, model.get(WEIGHTS));
    }
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[][] weights = WeightLearner.byCoordinate(tile.scaler(), model);
    return new DistanceAggregator(tile, model, null, forScatter) {
      private final LaneSums absolutes = new LaneSums(kernel, adaptive ? k * width : 0, 3);

      private void deviation(int cluster, int at, double factor) {
        double centre = prototypes[cluster][at];
        kernel.absoluteDeviation(tile.column(at), centre, factor, scratch, tile.span());
      }

      @Override
      protected void measure(double[][] costs) {
        if (tile.hasMissing()) {
          sumTerms((cluster, at) -> deviation(cluster, at, weights[cluster][at]), costs);
        } else {
          kernel.absoluteDistances(tile.columns(), prototypes, weights, costs, tile.span());
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        super.add(fuzzyWeights);
        for (int cell = 0; adaptive && cell < k * width; cell++) {
          deviation(cell / width, cell % width, 1);
          double[] terms = partial(cell % width);
          kernel.addCellMoments(fuzzyWeights[cell / width], terms, 0, absolutes, cell, tile.span());
        }
      }

      @Override
      public double[][] products() {
        return Numbers.matrix(
            adaptive ? k : 0, width, (row, at) -> absolutes.total(row * width + at, 1));
      }
    };
  }
}
