package softcluster.internal.method.distance;

import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;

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
  public Distance thorough() {
    return new Euclidean(true);
  }

  @Override
  public Dispersion dispersion(Space space, Parameters model, Moments moments) {
    return Dispersion.alongAxes(
        space, moments, (cluster, at) -> 1, moments.centre((cluster, at) -> 1));
  }
}
