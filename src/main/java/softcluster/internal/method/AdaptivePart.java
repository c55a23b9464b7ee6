package softcluster.internal.method;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;

/**
 * A part that may learn something beside the prototypes, such as weights or matrices, and keeps it
 * in the {@link ModelState}.
 */
public interface AdaptivePart extends Part {
  /** Refuses a size or a kind of input that the part cannot take, before any row is read. */
  default void check(int k, Layout layout, Missing missing) {}

  /**
   * Adds the part's starting values to a model that has its first prototypes, unless a pilot left
   * some.
   */
  default ModelState start(Points points, ModelState model) {
    return model;
  }

  /**
   * Takes over what an earlier fit learnt, if that means the same here. {@link #start} is called
   * next, and must keep it.
   */
  default ModelState inherit(ModelState model, EarlierFit earlier) {
    return model;
  }

  default Set<Trait> traits() {
    return Set.of();
  }

  /**
   * Whether a model has a low J only through a collapsed cluster, so that any sound one is better.
   */
  default boolean isDegenerate(ModelState model) {
    return false;
  }

  /**
   * If the costs are minus log densities, how many free parameters a model has; otherwise empty.
   */
  default OptionalLong freeParameters(int k, int dimensions) {
    return OptionalLong.empty();
  }

  /** If the costs are minus log densities, the log-likelihood of the rows; otherwise NaN. */
  default double logLikelihood(Points points, ModelState model) {
    return Double.NaN;
  }

  /** The only coded columns that scoring a row reads under this model; empty if it reads all. */
  default Optional<int[]> columnsRead(ModelState model) {
    return Optional.empty();
  }

  /**
   * What the part learns, as a vector of unit-free numbers. The loop tests it for convergence, and
   * SQUAREM extrapolates it.
   */
  default double[] toVector(Scaler scaler, ModelState model) {
    return new double[0];
  }

  /**
   * The inverse of {@link #toVector}. An extrapolated vector may break the part's constraints, and
   * is mapped to the nearest valid model.
   */
  default ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return model;
  }
}
