package softcluster.internal.app;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Progress;
import softcluster.internal.fit.UnseenCategories;
import softcluster.internal.fit.Update;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.ColumnRoles;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** An update, as every front end runs it. */
public record UpdateJob(Update update, ColumnRoles roles, FrontEnd frontEnd, Progress progress) {
  /**
   * Empty if nothing changes: the batch has no rows, or the model has seen it, and then it is not
   * opened.
   */
  public Optional<FittedModel> run(Supplier<Source> batch) {
    if (update.isReplay()) {
      progress.notice(
          "The model has seen the batch "
              + Words.quote(String.valueOf(update.batch()))
              + " already, so it stays as it is.");
      return Optional.empty();
    }
    var stopwatch = new Stopwatch();
    try (InputRows input = new PredictJob(update.model(), roles, frontEnd).read(batch.get())) {
      stopwatch.lap("read");
      if (input.rows().weightedRows() == 0) {
        progress.log(() -> "The batch has no rows to learn from, so the model stays as it is.");
        return Optional.empty();
      }
      List<Warning> warnings = new ArrayList<>(input.schema().warnings());
      warnings.addAll(UnseenCategories.warnings(update.model(), input.rows()));
      FittedModel updated =
          update.apply(
              input.rows(),
              progress,
              new Notes(frontEnd, stopwatch.seconds(), warnings, List.of(), null));
      updated.summary().warnings().forEach(progress::warn);
      return Optional.of(updated);
    }
  }
}
