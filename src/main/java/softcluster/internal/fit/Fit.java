package softcluster.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * A converged model, whose rows have had the first pass of their assessment. Whatever else needs
 * scored rows may join the second before the summary is asked for.
 */
public final class Fit {
  private final Model model;
  private final MethodChoice choice;
  private final TrainingData data;
  private final Start.Plan plan;
  private final IterationState last;
  private final Assessor assessor;
  private final Supplier<List<Warning>> farRows;
  private final @Nullable List<ClusterMatching.Match> matching;

  Fit(
      Model model,
      MethodChoice choice,
      TrainingData data,
      Start.Plan plan,
      IterationState last,
      Assessor assessor,
      @Nullable List<ClusterMatching.Match> matching) {
    this.model =
        model.with(model.state(), model.names(), Baseline.of(model, data.input(), assessor));
    this.matching = matching;
    this.choice = choice;
    this.data = data;
    this.plan = plan;
    this.last = last;
    this.assessor = assessor;
    farRows = FarRows.warnings(assessor, plan.method(), data.all().rows().weightedRows());
  }

  /**
   * The same fit, with the numbers and the names of an earlier model's clusters.
   *
   * @param asEarlier turns the fit's blocks into those that the earlier model takes
   */
  public Fit matchedTo(Model earlier, CachedRows.Mapper asEarlier) {
    var matched = ClusterMatching.of(model, earlier, data.input(), asEarlier);
    Model renumbered =
        model.with(model.state().reordered(matched.order()), matched.names(earlier.names()), null);
    var anew =
        new Assessor(
            data.all(), plan.method().method(), renumbered.state(), model.settings(), true);
    return new Fit(renumbered, choice, data, plan, last, anew, matched.matches());
  }

  public Model model() {
    return model;
  }

  public Assessor assessor() {
    return assessor;
  }

  /** The model and its summary, for a caller that has nothing to add. */
  public FittedModel finish(FrontEnd frontEnd) {
    return new FittedModel(model, summary(assessor.finish(), Notes.none(frontEnd)));
  }

  public Summary summary(Assessment assessment, Notes notes) {
    SummaryBuilder learnt = model.describe();
    Rows rows = data.all().rows();
    Map<String, Double> seconds = new LinkedHashMap<>(notes.seconds());
    seconds.putAll(plan.seconds());

    List<Detail> details =
        Stream.of(learnt.details(), choice.details(), notes.details())
            .flatMap(List::stream)
            .toList();
    var training =
        Summary.Training.of(
            model,
            learnt,
            last,
            data.trainsOnAllRows() ? last.objective() : assessment.objective(),
            assessment,
            plan.starts(),
            choice.candidates(model, plan.candidates(), assessment.validity()),
            details);
    List<Warning> ofResult =
        Diagnostics.ofResult(plan.method(), last, assessment, plan.separatingM());
    List<Warning.Text> warnings =
        notes.warningsWith(
            List.of(
                choice.warnings(),
                data.warnings(),
                plan.warnings(),
                ofResult,
                SizeBounds.of(model.settings(), data.input().statistics())
                    .warnings(assessor.sizesByWeight()),
                farRows.get(),
                LongTails.warnings(model, data.input(), assessment.sizes()),
                learnt.warnings(),
                assessment.warnings()));
    Map<String, Object> settings = Summary.settings(model, learnt);
    Summary summary =
        Summary.of(
            model, settings, rows, assessment, training, notes.descriptions(), warnings, seconds);
    return summary.with(summary.names(), matching, null);
  }
}
