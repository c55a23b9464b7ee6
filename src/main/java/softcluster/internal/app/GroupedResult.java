package softcluster.internal.app;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.FittedModel;
import softcluster.internal.fit.GroupSummaries;
import softcluster.internal.fit.GroupedModel;
import softcluster.internal.fit.Notes;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.report.GroupsPage;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * The result of a job with a model for each group.
 *
 * @param ofFit null if the rows are only scored
 * @param warnings about the input
 */
record GroupedResult(
    InputRows input,
    GroupedModel model,
    @Nullable GroupSummaries ofFit,
    List<Warning> warnings,
    FrontEnd frontEnd,
    Stopwatch stopwatch)
    implements JobResult {
  @Override
  public List<String> chosenOptions() {
    return List.of();
  }

  @Override
  public FittedModel finish() {
    return new FittedModel(model, Objects.requireNonNull(ofFit).ofFit(notes(List.of())));
  }

  @Override
  public Written finish(MembershipWriter writer, boolean plansReport) {
    ScoredGroups scored = GroupScoring.run(model, input.rows(), writer);
    stopwatch.lap("write");
    FittedModel fitted =
        ofFit != null
            ? finish()
            : new FittedModel(
                model,
                new GroupSummaries(
                        model,
                        input.rows(),
                        scored.groups(model),
                        Kernels.Choice.FASTEST.kernel().name())
                    .ofPrediction(notes(scored.warnings())));
    return new Written(
        fitted,
        scored.parts(),
        (name, command, views) -> new GroupsPage(fitted.summary(), name, command).html());
  }

  private Notes notes(List<Warning> more) {
    List<Warning> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new Notes(frontEnd, stopwatch.seconds(), all, List.of(), null);
  }
}
