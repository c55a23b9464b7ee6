package softcluster.internal.method.weighting;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * The weights of EWKM (Jing et al. 2007): J gains gamma sum w ln w, and w = softmax(-D / gamma).
 * The scatter D grows with the number of rows n, so gamma is n times a temperature.
 *
 * @param temperature null to derive it from the data
 */
public record EntropyWeights(@Nullable Double temperature, int k) implements Diagonal {
  public static final Setting<Double> WEIGHT_TEMPERATURE =
      Setting.number(
          "weightTemperature",
          "a finite number above 0",
          value -> value > 0,
          "The cost per row of uneven weights: the paper's gamma over the number of rows.");

  /**
   * By default gamma is the scatter D, for an average variable, of a cluster of n / k rows with the
   * variance of the whole data.
   */
  private double temperature(Scaler scaler) {
    return temperature != null
        ? temperature
        : Numbers.sum(scaler.variances()) / scaler.variables() / k;
  }

  @Override
  public double[] bestWeights(Scaler scaler, double[] before, double[] spread, double mass) {
    double gamma = temperature(scaler) * scaler.weight();
    double least = Numbers.min(spread);
    return Numbers.softmax(Numbers.map(spread, value -> (least - value) / gamma));
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms + temperature(scaler) * weight * Numbers.sumOfXLogX(model.get(WEIGHTS));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    Diagonal.super.describe(scaler, model, summary);
    summary.setting(WEIGHT_TEMPERATURE, temperature(scaler));
  }
}
