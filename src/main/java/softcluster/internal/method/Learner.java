package softcluster.internal.method;

import softcluster.internal.data.Scaler;

/**
 * A distance or a rule for cells that learns something beside the prototypes, such as weights or
 * matrices, and keeps it in the {@link ModelState}.
 */
public interface Learner extends Part {
  Learner NONE = new Learner() {};

  /** Adds what depends on the data alone, such as a whitening. It runs once, before any restart. */
  default ModelState prepare(Points points, ModelState model) {
    return model;
  }

  /** Adds starting values to a model that has its first prototypes, unless a pilot left some. */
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

  /** Learns from the sums of a pass. {@code model} already has the new prototypes. */
  default ModelState update(Scaler scaler, ModelState model, Moments moments) {
    return model;
  }

  /** What is learnt, free of units. The loop tests it for convergence, and extrapolates it. */
  default double[] toVector(Scaler scaler, ModelState model) {
    return new double[0];
  }

  /**
   * The inverse of {@link #toVector}. A vector that breaks a constraint gives the nearest model.
   */
  default ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return model;
  }
}
