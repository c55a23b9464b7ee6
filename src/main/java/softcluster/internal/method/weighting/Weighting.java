package softcluster.internal.method.weighting;

import java.io.Serializable;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.util.Numbers;

/** How the weights of a {@link Diagonal} distance are learnt. By default they sum to 1. */
public interface Weighting extends Serializable {
  /** The weights before the first update. */
  default double[] first(Points points) {
    int variables = points.scaler().variables();
    return Numbers.vector(variables, variable -> 1.0 / variables);
  }

  /**
   * The best weights for a cluster, or for all of them if they are pooled.
   *
   * @param spread each variable's scatter D about the prototype
   * @param mass the sum of the fuzzy weights in D
   */
  double[] update(Scaler scaler, double[] before, double[] spread, double mass);

  /** What a variable of this weight is multiplied by in the distance. */
  default double factor(double weight) {
    return weight;
  }

  /** Whether the update divides by D, which must then be kept above 0. */
  default boolean needsFloor() {
    return false;
  }

  /** See {@link softcluster.internal.method.AdaptivePart#toVector}. */
  default double[] toVector(double[] weights) {
    return weights;
  }

  default double[] fromVector(double[] vector) {
    return Numbers.shares(Numbers.map(vector, weight -> Math.max(weight, 0)));
  }

  default boolean accelerates() {
    return true;
  }

  default boolean dependsOnUnits() {
    return true;
  }

  /** J, including any penalty on the weights. */
  default double objective(Scaler scaler, double[][] weights, double rowTerms, double weight) {
    return rowTerms;
  }

  /** Reports the settings that were derived from the data. */
  default void describe(Scaler scaler, SummaryBuilder summary) {}
}
