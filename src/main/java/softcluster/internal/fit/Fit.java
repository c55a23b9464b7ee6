package softcluster.internal.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Assessor;
import softcluster.internal.method.Detail;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Numbers;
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

  Fit(
      Model model,
      MethodChoice choice,
      TrainingData data,
      Start.Plan plan,
      IterationState last,
      Assessor assessor) {
    this.model = model;
    this.choice = choice;
    this.data = data;
    this.plan = plan;
    this.last = last;
    this.assessor = assessor;
    farRows = FarRows.warnings(assessor, plan.method(), data.all().rows().weightedRows());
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
        new Summary.Training(
            data.trainsOnAllRows() ? last.objective() : assessment.objective(),
            last.iterations(),
            last.converged(),
            last.history(),
            plan.starts(),
            Numbers.rows(model.state().k(), cluster -> shown(learnt.prototypes()[cluster])),
            learnt.weights(),
            assessment.dispersion().isPresent()
                ? ClusterProfiles.of(model.scaler(), model.state(), assessment.fuzzySizes())
                : null,
            choice.candidates(model, plan.candidates(), assessment.validity()),
            details.isEmpty() ? null : new Details(details),
            last.passes());
    List<Warning> ofResult =
        Diagnostics.ofResult(plan.method(), last, assessment, plan.separatingM());
    List<Warning.Text> warnings =
        notes.warningsWith(
            List.of(
                choice.warnings(),
                data.warnings(),
                plan.warnings(),
                ofResult,
                farRows.get(),
                learnt.warnings(),
                assessment.warnings()));
    Map<String, Object> settings = Summary.settings(model, learnt);
    return Summary.of(
        model, settings, rows, assessment, training, notes.descriptions(), warnings, seconds);
  }

  /** The key of a category's name means nothing to a reader; the details have the name. */
  private double[] shown(double[] prototype) {
    boolean hasCategories = model.layout().kind().takesCategories();
    return Numbers.map(
        model.encoding().decode(prototype),
        value -> hasCategories && Categories.isText(value) ? Double.NaN : value);
  }
}
