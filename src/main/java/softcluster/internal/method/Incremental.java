package softcluster.internal.method;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;

/**
 * A method on one batch of a stream, after Hore, Hall and Goldgof (2007). The earlier rows are
 * gone. They keep the memberships that they had, and take part in each update through their
 * moments.
 *
 * @param decay what the weight of the earlier rows is multiplied by
 */
public record Incremental(Composition method, Moments past, double decay) implements Method {
  public static boolean suits(Method method) {
    return method instanceof Composition parts
        && parts.distance() instanceof Distance.Updatable
        && parts.prototype() instanceof Prototype.FromMoments
        && !(parts.rule() instanceof Rule.OverAllRows);
  }

  /** What a model must keep of its rows' scatter to be updated; empty if it cannot be. */
  public static Optional<Moments.Stored> stored(Method method, Moments scatter) {
    return suits(method)
        ? Optional.of(scatter.stored(!method.traits().contains(Trait.EUCLIDEAN)))
        : Optional.empty();
  }

  /** The moments of the batch under a model, and those of the earlier rows. */
  public Moments withPast(ModelState model, Moments batch) {
    return batch.plus(
        past, ((Distance.Updatable) method.distance()).productsAbout(model, past), decay);
  }

  @Override
  public Step step(Points points, ModelState model) {
    return method.step(points, model, batch -> withPast(model, batch));
  }

  /** J is known for the batch alone, so it cannot guard an extrapolation. */
  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public List<Part> parts() {
    return method.parts();
  }

  @Override
  public Scorer scorer(Tile tile, ModelState model) {
    return method.scorer(tile, model);
  }

  @Override
  public IterationSums.Aggregator scatterScorer(Tile tile, ModelState model) {
    return method.scatterScorer(tile, model);
  }

  @Override
  public Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments scatter) {
    return method.dispersion(scaler, model, scatter);
  }

  @Override
  public @Nullable Method pilot() {
    return null;
  }
}
