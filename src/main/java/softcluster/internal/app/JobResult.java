package softcluster.internal.app;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.Model;
import softcluster.internal.fit.Notes;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.io.output.Sink;
import softcluster.internal.method.Detail;
import softcluster.internal.report.Report;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * A model and its rows, which stay cached until this is closed. The rows are yet to be scored for
 * the last time, so that the output and the report can join that pass.
 *
 * @param summariser makes the summary once all is known
 * @param chosenOptions those that take the place of auto in a command that repeats the fit
 * @param warnings about the input
 */
public record JobResult(
    InputRows input,
    Model model,
    Assessor assessor,
    BiFunction<Assessment, Notes, Summary> summariser,
    List<String> chosenOptions,
    List<Warning> warnings,
    FrontEnd frontEnd,
    Stopwatch stopwatch)
    implements AutoCloseable {
  /** Scores the rows, for a caller that wants no output. */
  public FittedModel finish() {
    Assessment assessment = assessor.finish();
    stopwatch.lap("fit");
    return finish(assessment, List.of(), null);
  }

  /** Scores the rows, and in the same pass gives a sink their numbers and results. */
  FittedModel finish(ResultColumns results, Sink sink) throws IOException {
    Supplier<ArrayList<String>> parts =
        new MembershipWriter(sink, results, true).join(assessor.secondPass());
    FittedModel fitted = finish();
    sink.commit(parts.get());
    return fitted;
  }

  FittedModel finish(
      Assessment assessment,
      List<Detail> details,
      @Nullable List<ClusterDescription> descriptions) {
    return new FittedModel(
        model,
        summariser.apply(
            assessment, new Notes(frontEnd, stopwatch.seconds(), warnings, details, descriptions)));
  }

  /** Has the last pass gather what a report needs. */
  Report report() {
    return new Report(model, assessor, input.rows(), input.schema(), input.columns());
  }

  /**
   * Whether the memberships are more numbers than the input has, by enough for {@link Settings#TOP}
   * to help.
   */
  public boolean membershipsExceedInput() {
    // The two highest memberships take four columns, with their clusters.
    return !model.settings().has(Settings.TOP)
        && model.state().k() > Math.max(4, input.rows().statistics().cellsPerRow());
  }

  @Override
  public void close() {
    input.close();
  }
}
