package softcluster.internal.method.cmeans;

import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Trait;

/** The squared Euclidean distance. */
public record Euclidean() implements Distance.Updatable, Distance.Explicit {
  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    return new DistanceAggregator(tile, model, null, forScatter) {
      @Override
      protected boolean isSquaredEuclidean() {
        return !tile.hasMissing();
      }
    };
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SPARSE, Trait.EUCLIDEAN);
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    return CostFormula.euclidean(scaler, model);
  }
}
