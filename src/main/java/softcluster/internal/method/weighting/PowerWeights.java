package softcluster.internal.method.weighting;

import softcluster.internal.data.Scaler;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * Weights that sum to 1 and enter the distance as w^q, as in SCAD2 and WKM: w_j is proportional to
 * D_j^(-1/(q-1)), for the scatter D.
 */
public record PowerWeights(double exponent, @Override boolean pooled) implements Diagonal.Floored {
  public static final Setting<Double> WEIGHT_EXPONENT =
      Setting.number(
              "weightExponent",
              "a number above 1 and at most 20, or below 0 and at least -20",
              power -> (power > 1 || power < 0) && Math.abs(power) <= 20,
              "The power of the variables' weights: the higher, the more even they are.")
          .orElse(2.0);

  @Override
  public double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass) {
    return Numbers.softmax(Numbers.map(spread, value -> -Math.log(value) / (exponent - 1)));
  }

  @Override
  public double factor(double weight) {
    return Math.pow(weight, exponent);
  }
}
