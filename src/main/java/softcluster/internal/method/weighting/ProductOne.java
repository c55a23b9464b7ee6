package softcluster.internal.method.weighting;

import java.util.EnumSet;
import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;

/** Weights whose product is 1 (de Carvalho et al. 2006): w_j = (geometric mean of D) / D_j. */
public record ProductOne(@Override boolean pooled) implements Diagonal.Floored {
  /**
   * The weights for these scatters. It works in logarithms, since the product itself would
   * overflow.
   */
  public static double[] inverseOf(double[] spread) {
    double[] logs = Numbers.map(spread, Math::log);
    double mean = Numbers.mean(logs);
    return Numbers.map(logs, log -> Math.exp(mean - log));
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return model.with(FIRST_WEIGHTS, Numbers.filled(points.scaler().variables(), 1));
  }

  @Override
  public double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass) {
    return inverseOf(spread);
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.map(Floored.super.toVector(scaler, model), Math::log);
  }

  @Override
  public double[] nearestWeights(double[] vector) {
    return inverseOf(Numbers.map(vector, log -> Math.exp(-log)));
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits = EnumSet.of(Trait.SCALE_INVARIANT);
    traits.addAll(Floored.super.traits());
    return traits;
  }
}
