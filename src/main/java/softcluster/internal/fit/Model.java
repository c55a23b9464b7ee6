package softcluster.internal.fit;

import softcluster.internal.data.Layout;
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
import softcluster.internal.method.encoding.Encoding;

/** A fitted model: all that is needed to score new rows, and the summary of its fit. */
public record Model(
    Settings settings, Encoding encoding, Space space, Parameters parameters, Summary summary) {
  public Plan plan() {
    return Plan.of(settings);
  }

  /** The columns that a row must have. */
  public Layout layout() {
    return encoding.input();
  }

  public Predictor predictor() {
    return new Predictor(
        plan().method(), encoding, space, parameters, settings.get(Settings.PER_VARIABLE));
  }

  /** The prototypes as rows of the input, fit to start from. A category is its key. */
  public double[][] prototypes() {
    return Numbers.rows(
        parameters.k(), cluster -> encoding.decode(space.toRow(parameters.prototypes()[cluster])));
  }

  /** The same model with another setting of how rows are scored, if its method allows that. */
  public Model with(Setting<?> setting, Object value) {
    var changed = new Model(settings.with(setting, value), encoding, space, parameters, summary);
    changed.plan().check(layout());
    return changed;
  }

  public Model with(Summary other) {
    return new Model(settings, encoding, space, parameters, other);
  }

  /** The rows as the method sees them. */
  public Points points(Rows rows) {
    return new Points(encoding.apply(rows), space, Kernels.Choice.FASTEST);
  }

  /** How well the model suits some rows. */
  public Summary assess(Rows rows) {
    return summary.on(rows, Assessment.of(points(rows), plan().method(), parameters, settings));
  }
}
