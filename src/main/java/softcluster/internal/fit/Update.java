package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Incremental;
import softcluster.internal.method.Method;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SizeOffsets;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Folds a batch of rows into a model. The scaler, the categories and the rule's scales stay as the
 * fit left them.
 *
 * @param batch its name, by which a replay is known; null if it has none
 */
public record Update(Model model, double decay, @Nullable String batch) {
  private static final int LONGEST_BATCH_NAME = 200;

  /** Refuses a model that cannot be updated. */
  public Update {
    JobSettings.DECAY.check(decay);
    if (batch != null && (batch.isBlank() || batch.length() > LONGEST_BATCH_NAME)) {
      throw new SettingException(
          "A batch's name must be a text of 1 to "
              + LONGEST_BATCH_NAME
              + " characters, but is "
              + Words.quote(batch)
              + ".");
    }
    if (!Incremental.suits(model.resolved().method())) {
      throw new SettingException(
          model.resolved().spec().name()
              + " as it is set up cannot be updated, since it needs all rows at once. Fit it anew,"
              + " starting from this model with ",
          JobSettings.INITIAL_MODEL,
          ", or use a method such as fcm, fcm-dfcv, gaussian-mixture or k-prototypes, without"
              + " trimming or medoids.");
    }
    if (model.state().has(SizeOffsets.KEY)) {
      throw new SettingException(
          "A model with bounded sizes cannot be updated, since its bounds are on all rows at once."
              + " Fit it anew, starting from this model with ",
          JobSettings.INITIAL_MODEL,
          ".");
    }
    if (model.baseline() == null) {
      throw new DataException(Baseline.lacking("it cannot be updated"));
    }
  }

  /**
   * A fit as the first batch of a stream, whose name it then remembers. It refuses one that no
   * other batch could follow.
   */
  public static FittedModel first(FittedModel fitted, @Nullable String batch) {
    Model model = fitted.model();
    Baseline baseline = new Update(model, 1, batch).before().withBatch(batch);
    return new FittedModel(model.with(model.state(), model.names(), baseline), fitted.summary());
  }

  private Baseline before() {
    return requireNonNull(model.baseline());
  }

  public boolean isReplay() {
    return batch != null && before().batches().contains(batch);
  }

  /** The summary is of the batch under the new model. Some row must have a weight. */
  public FittedModel apply(Rows rows, Progress progress, Notes notes) {
    Moments past = requireNonNull(before().moments()).about(model.state().prototypes());
    var method = new Incremental((Composition) model.resolved().method(), past, decay);
    IterationState last = converge(method, model.points(rows), progress);
    Model moved = model.with(last.model(), model.names(), null);
    Assessor assessor = moved.assessor(rows, true);
    Moments all = method.withPast(moved.state(), assessor.scatter().orElseThrow());
    Baseline baseline =
        before()
            .plus(
                Baseline.of(moved, rows, assessor),
                decay,
                Incremental.stored(method.method(), all).orElseThrow())
            .withBatch(batch);
    Model updated = moved.with(moved.state(), moved.names(), baseline);
    return new FittedModel(updated, summary(updated, rows, last, assessor.finish(), notes));
  }

  private IterationState converge(Method method, Points points, Progress progress) {
    // A model whose prototypes were given and only scored must still move.
    int given = model.settings().get(Settings.MAX_ITER);
    int most = given > 0 ? given : Settings.NONE.get(Settings.MAX_ITER);
    var loop =
        new Loop(
            method, points, most, model.settings().get(Settings.TOL), false, Loop.Precision.DOUBLE);
    return Loop.run(
        List.of(loop),
        IterationState.startingAt(model.state()),
        state -> {
          progress.report("Updating", state.iterations(), most);
          return false;
        });
  }

  private static Summary summary(
      Model updated, Rows rows, IterationState last, Assessment assessment, Notes notes) {
    SummaryBuilder learnt = updated.describe();
    var training =
        Summary.Training.of(
            updated, learnt, last, last.objective(), assessment, null, null, learnt.details());
    List<Warning.Text> warnings =
        notes.warningsWith(List.of(learnt.warnings(), assessment.warnings()));
    return Summary.of(
        updated,
        Summary.settings(updated, learnt),
        rows,
        assessment,
        training,
        null,
        warnings,
        notes.seconds());
  }
}
