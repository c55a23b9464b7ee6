package softcluster.internal.method.distance;

import java.util.Set;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Trait;

/**
 * The squared Euclidean distance.
 *
 * @param wantsSquares whether a pass also takes the spreads, which an update does not need
 */
public record Euclidean(boolean wantsSquares) implements Distance {
  public Euclidean() {
    this(false);
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    return new AxisMeter(tile, model.prototypes(), null, wantsSquares);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SKIPS_ZEROS);
  }

  @Override
  public Distance thorough() {
    return new Euclidean(true);
  }
}
