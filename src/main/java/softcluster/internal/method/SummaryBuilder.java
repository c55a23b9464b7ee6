package softcluster.internal.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;

/**
 * Collects the settings, details and warnings that a method's parts report about a fitted model.
 */
public final class SummaryBuilder {

  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final List<Detail> details = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private double @Nullable [][] weights;

  private double[][] prototypes;

  /** The prototypes are given in the units of the encoded columns, with the scaling undone. */
  public SummaryBuilder(double[][] prototypes) {
    this.prototypes = prototypes;
  }

  /**
   * Replaces the prototypes by exact values, free of the rounding error of centring and scaling.
   */
  public void prototypes(double[][] exact) {
    prototypes = exact;
  }

  public double[][] prototypes() {
    return prototypes;
  }

  /** Records the weights of the variables that are not left out, a row per cluster. */
  public void weights(Scaler scaler, double[][] perVariable) {
    weights = Numbers.mapRows(perVariable, scaler::perInputVariable);
  }

  public double @Nullable [][] weights() {
    return weights;
  }

  /** Records a setting whose default was derived from the data. */
  public <T> void setting(Setting<T> setting, T value) {
    settings.put(setting.name(), value);
  }

  public void detail(Detail detail) {
    details.add(detail);
  }

  public void warn(String code, Object... message) {
    warnings.add(Warning.of(code, message));
  }

  public Map<String, Object> settings() {
    return settings;
  }

  public List<Detail> details() {
    return details;
  }

  public List<Warning> warnings() {
    return warnings;
  }
}
