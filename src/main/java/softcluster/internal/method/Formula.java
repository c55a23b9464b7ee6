package softcluster.internal.method;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a model scores a row, written out: its costs, and the link from those to memberships.
 *
 * @param parameter the link's m or temperature
 * @param noiseCost null if there is no noise cluster
 * @param trimmingCut a row is trimmed if its term of J is above this; null if none is
 * @param sizeOffsets null unless the costs are shifted, as {@link SizeOffsets} says
 */
public record Formula(
    CostFormula costs,
    Link link,
    double parameter,
    @Nullable Double noiseCost,
    @Nullable Double trimmingCut,
    double @Nullable [] sizeOffsets) {
  /** What memberships are in proportion to. */
  public enum Link {
    /** cost^(-1 / (m - 1)). Clusters at a cost of 0 share the row. */
    POWER,
    /** The same, but a row whose least cost is not positive belongs wholly to that cluster. */
    SIGNED_POWER,
    /** exp(-cost / temperature). */
    SOFTMAX,
    /** 1 for the first cluster of the least cost. */
    HARD;

    public Optional<Formula> on(CostFormula costs, double parameter) {
      return Optional.of(new Formula(costs, this, parameter, null, null, null));
    }
  }

  public Formula withNoise(double cost) {
    return new Formula(costs, link, parameter, cost, trimmingCut, sizeOffsets);
  }

  public Formula trimmedAt(double cut) {
    return new Formula(costs, link, parameter, noiseCost, cut, sizeOffsets);
  }

  Formula withSizeOffsets(double[] offsets) {
    return new Formula(costs, link, parameter, noiseCost, trimmingCut, offsets);
  }
}
