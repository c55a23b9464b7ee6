package softcluster.internal.fit;

import softcluster.internal.data.Numbers;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Space;
import softcluster.internal.index.Assessment;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Setting;
import softcluster.internal.method.Settings;
import softcluster.internal.method.catalogue.Plan;

/** A fitted model: all that is needed to score new rows, and the summary of its fit. */
public record Model(Settings settings, Space space, Parameters parameters, Summary summary) {
  public Plan plan() {
    return Plan.of(settings);
  }

  public Predictor predictor() {
    return new Predictor(plan().method(), space, parameters, settings.get(Settings.PER_VARIABLE));
  }

  /** The prototypes in the input's columns and units. */
  public double[][] prototypes() {
    return Numbers.rows(parameters.k(), cluster -> space.toRow(parameters.prototypes()[cluster]));
  }

  /** The same model with another setting of how rows are scored, if its method allows that. */
  public Model with(Setting<?> setting, Object value) {
    var changed = new Model(settings.with(setting, value), space, parameters, summary);
    changed.plan().check(space.layout());
    return changed;
  }

  public Model with(Summary other) {
    return new Model(settings, space, parameters, other);
  }

  /** How well the model suits some rows. */
  public Summary assess(Rows rows) {
    return summary.on(
        rows,
        Assessment.of(
            new Points(rows, space, Kernels.Choice.FASTEST),
            plan().method(),
            parameters,
            settings));
  }
}
