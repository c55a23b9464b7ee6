package softcluster.local;

import java.util.List;
import java.util.Map;
import softcluster.internal.util.Json;

/**
 * How some rows differ from those that a model was fitted on.
 *
 * @param shares the population stability index of the clusters' shares
 * @param costRatio the rows' mean least cost over that of the fit
 * @param beyond the share of the rows that lie above the 99th percentile of their cluster's costs
 *     in the fit
 * @param variables by name, how far each mean has moved, in the fit's standard deviations
 * @param findings what has moved, in words; none if the rows are stable
 */
public record Drift(
    double shares,
    double costRatio,
    double beyond,
    Map<String, Double> variables,
    List<String> findings) {
  /** {@return the same, in the form that summary.json has} */
  public String toJson() {
    return Json.write(this);
  }
}
