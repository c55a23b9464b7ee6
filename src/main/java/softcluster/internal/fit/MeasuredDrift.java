package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.LeastCosts;
import softcluster.internal.util.Warning;

/**
 * How scored rows differ from those of the fit. The components are keys of summary.json.
 *
 * @param shares the population stability index of the clusters' shares
 * @param costRatio the mean least cost over the fit's. Costs that can be negative count from the
 *     fit's lowest
 * @param beyond the share of the rows that lie above the 99th percentile of their cluster's costs
 * @param variables by name, how far each mean has moved, in the fit's standard deviations
 * @param findings what has moved by more than chance explains, and by enough to matter, in words
 */
public record MeasuredDrift(
    double shares,
    double costRatio,
    double beyond,
    Map<String, Double> variables,
    List<String> findings) {
  /**
   * Joins the assessor's second pass. The result is empty if the model has no baseline, or no row
   * has any weight.
   */
  public static Supplier<Optional<MeasuredDrift>> join(Model model, Rows rows, Assessor assessor) {
    Baseline fit = model.baseline();
    if (fit == null || rows.weightedRows() == 0) {
      return Optional::empty;
    }
    double[][] cuts = DriftTests.cuts(fit);
    Supplier<double[][]> above = assessor.secondPass().join(LeastCosts.above(cuts));
    double learnt =
        (double) model.resolved().method().toVector(model.scaler(), model.state()).length
            / model.state().k();
    return () ->
        Optional.of(
            new DriftTests(
                    model, fit, Baseline.of(model, rows, assessor), learnt, cuts, above.get())
                .run());
  }

  Optional<Warning> warning() {
    String text =
        "These rows differ from those of the fit. "
            + String.join(" ", findings)
            + " Check the input, and if the change is real, fit anew or update the model.";
    return findings.isEmpty() ? Optional.empty() : Optional.of(Warning.of("drift", text));
  }
}
