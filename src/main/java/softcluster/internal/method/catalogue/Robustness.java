package softcluster.internal.method.catalogue;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.Rule;
import softcluster.internal.method.robust.ExponentialLoss;
import softcluster.internal.method.robust.HuberLoss;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** The user's choices for handling outliers: a noise cluster, trimming and a robust loss. */
record Robustness(
    boolean noise, @Nullable Double noiseCost, double noiseFactor, double trim, RobustLoss loss) {
  static final Robustness NONE = new Robustness(false, null, 1, 0, new RobustLoss.Identity());

  /** The settings that choose a loss. */
  static final List<Setting<?>> LOSSES =
      List.of(
          ExponentialLoss.EXPONENTIAL,
          ExponentialLoss.EXPONENTIAL_RATE,
          HuberLoss.HUBER,
          HuberLoss.HUBER_RADIUS);

  /** {@code own} is the method's own loss, if it has one. */
  static Robustness of(SettingsReader settings, @Nullable RobustLoss own) {
    Double cost = settings.orNull(Noise.NOISE_COST);
    Double factor = settings.orNull(Noise.NOISE_FACTOR);
    boolean noise = settings.find(Noise.NOISE).orElse(false) || cost != null || factor != null;
    double trim = settings.find(Trimming.TRIM).orElse(0.0);
    RobustLoss loss = own != null ? own : chosenLoss(settings);
    if (noise && trim > 0) {
      throw new SettingException(
          Noise.NOISE,
          " and ",
          Trimming.TRIM,
          " both set the far rows aside, so together they are pointless. Choose one.");
    }
    if (cost != null && factor != null) {
      throw new SettingException(
          Noise.NOISE_FACTOR,
          " multiplies the default cost, so it does not go with ",
          Noise.NOISE_COST,
          ". Give one.");
    }
    if (cost != null && cost >= loss.ceiling()) {
      throw new SettingException(
          "With ",
          own != null ? "this method" : ExponentialLoss.EXPONENTIAL,
          " every cost is below " + Words.number(loss.ceiling()) + ", so ",
          Noise.NOISE_COST,
          " must be too, but is " + Words.number(cost) + ".");
    }
    return new Robustness(noise, cost, factor == null ? 1 : factor, trim, loss);
  }

  private static RobustLoss chosenLoss(SettingsReader settings) {
    Double rate = settings.orNull(ExponentialLoss.EXPONENTIAL_RATE);
    Double radius = settings.orNull(HuberLoss.HUBER_RADIUS);
    boolean exponential = settings.find(ExponentialLoss.EXPONENTIAL).orElse(false) || rate != null;
    boolean huber = settings.find(HuberLoss.HUBER).orElse(false) || radius != null;
    if (exponential && huber) {
      throw new SettingException(
          ExponentialLoss.EXPONENTIAL,
          " and ",
          HuberLoss.HUBER,
          " are two losses, and a fit takes one. Choose one.");
    }
    return exponential
        ? new ExponentialLoss(rate, false)
        : huber ? new HuberLoss(radius) : NONE.loss;
  }

  boolean hasLoss() {
    return !loss.equals(NONE.loss);
  }

  boolean isAny() {
    return noise || trim > 0 || hasLoss();
  }

  Rule around(Rule rule) {
    return noise
        ? new Noise(rule, noiseCost, noiseFactor)
        : trim > 0 ? new Trimming(rule, trim, false) : rule;
  }
}
