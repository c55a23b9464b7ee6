package softcluster.internal.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Metric;
import softcluster.internal.method.GroupResult;
import softcluster.internal.util.Warning;

/**
 * What is kept of the fit of one group.
 *
 * @param model null if the group could not be fitted
 * @param kernel what it ran on
 */
public record GroupFit(GroupResult result, @Nullable Model model, String kernel)
    implements Serializable {
  public static GroupFit of(List<String> key, FittedModel fitted) {
    Summary summary = fitted.summary();
    Model model = fitted.model();
    String method = model.resolved().spec().name();
    Map<String, Double> agreement = summary.agreement();
    return new GroupFit(
        new GroupResult(
            key,
            summary.rows(),
            GroupResult.OK,
            null,
            summary.k(),
            method.equals(model.askedMethod()) ? null : method,
            summary.skippedRows(),
            summary.objective(),
            summary.iterations(),
            summary.converged(),
            summary.sizes(),
            summary.fuzzySizes(),
            Metric.SILHOUETTE.in(summary.validity()),
            agreement == null ? null : Metric.ADJUSTED_RAND.in(agreement),
            summary.warnings().stream().map(GroupFit::withinGroup).toList()),
        model.with(
            model.state(), model.names(), Objects.requireNonNull(model.baseline()).coarsened()),
        summary.run().kernel());
  }

  /** A group's fit knows only its own rows, and numbers those. */
  private static Warning.Text withinGroup(Warning.Text warning) {
    return warning.code().equals(FarRows.CODE)
        ? new Warning.Text(
            warning.code(), warning.message() + " Rows are counted within the group.")
        : warning;
  }
}
