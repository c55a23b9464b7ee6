package softcluster.internal.method.cmeans;

import java.util.Set;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Trait;

/**
 * The squared Euclidean distance.
 *
 * @param wantsSquares whether a pass also sums the squared deviations, which an update does not
 *     need
 */
public record Euclidean(boolean wantsSquares) implements Distance {
  public Euclidean() {
    this(false);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    return new DiagonalAggregator(tile, model.prototypes(), null, wantsSquares);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SPARSE, Trait.EUCLIDEAN);
  }

  @Override
  public Distance withSecondMoments() {
    return new Euclidean(true);
  }
}
