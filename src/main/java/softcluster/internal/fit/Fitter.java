package softcluster.internal.fit;

import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.fit.sizes.SizeBounds;
import softcluster.internal.index.Assessor;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.AutoMethod;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Words;

/**
 * A whole fit: check and encode the rows, find a start, and run the stages on all rows.
 *
 * @param earlier a model whose weights and matrices a given start takes over
 */
public record Fitter(
    Settings given,
    MethodChoice choice,
    Kernels.Choice kernels,
    Progress progress,
    Checkpoints checkpoints,
    @Nullable Model earlier) {
  private static final int LONGEST_LOGGED_VALUE = 80;

  public Fitter(Settings given, Kernels.Choice kernels) {
    this(given, MethodChoice.GIVEN, kernels, Progress.NONE, Checkpoints.NONE, null);
  }

  public Fit fit(Rows rows, Layout layout) {
    return fit(rows, layout, new CategoryCounts(rows, layout), InputSchema.NONE);
  }

  /**
   * Fits rows whose categories may have been counted already, and that were read as {@code input}
   * says.
   */
  public Fit fit(Rows rows, Layout layout, CategoryCounts counts, InputSchema input) {
    ResolvedMethod resolved = SizeBounds.withFeasibleK(choice.appliedTo(given), rows.statistics());
    if (resolved.spec().equals(AutoMethod.SPEC)) {
      throw new IllegalArgumentException("auto is no method: a planner must choose one first");
    }
    resolved.check(layout);
    progress.report("Preparing the rows", 0, 0);
    TrainingData data = TrainingData.of(resolved, rows, layout, counts, kernels);
    var resumption = new Resumption(resolved, data.training(), checkpoints);
    Start start =
        GivenStart.isIn(resolved.settings())
            ? new GivenStart(resolved, earlier)
            : new SearchedStart(resolved, progress);
    Start.Plan plan =
        start.plan(data, resolved.method().prepare(data.training(), ModelState.NONE), resumption);

    progress.log(
        () -> describe(plan.method().settings(), data.training().rows().partitionIndex().rows()));
    Method method = plan.method().method();
    var runner = new StageRunner(plan, resumption, progress);
    // The pass that takes the indices also gives the last objective, and so saves one.
    IterationState last =
        runner.run(data.trainsOnAllRows() && method.part(Part.Finishing.class).isEmpty());

    Assessor assessor = assess(data, plan, last);
    if (!last.finished() && !runner.confirms(assessor.model(), assessor.scatter().orElseThrow())) {
      last = runner.resume(last);
      assessor = assess(data, plan, last);
    }
    last = runner.finish(last, assessor.objective());
    var bounds = SizeBounds.of(given, rows.statistics());
    if (bounds.excess(assessor.sizesByWeight()) > 0) {
      ModelState bounded =
          new Balancer(plan.method(), bounds, data, progress).balance(last.model());
      Assessor balanced = assess(data, plan, bounded);
      // Where ties keep the sizes as far out as they were, the plain clusters are the better ones.
      if (bounds.excess(balanced.sizesByWeight()) < bounds.excess(assessor.sizesByWeight())) {
        assessor = balanced;
        last = last.replacedBy(bounded, assessor.objective());
      }
    }
    var model =
        new Model(
            plan.method().settings(),
            data.encoding(),
            data.all().scaler(),
            assessor.model(),
            input.withCategories(
                data.encoding().knownCategories().isEmpty() ? counts.listed() : Map.of()),
            ResolvedMethod.of(given).spec().name());
    return new Fit(model, choice, data, plan, last, assessor, null);
  }

  /** Completes the model of a last state, and takes the first pass of its assessment. */
  private Assessor assess(TrainingData data, Start.Plan plan, IterationState last) {
    Method method = plan.method().method();
    Points all = data.all();
    return assess(
        data,
        plan,
        last.finished() ? method.finish(all, last.model()) : method.precompute(all, last.model()));
  }

  private Assessor assess(TrainingData data, Start.Plan plan, ModelState state) {
    Points all = data.all();
    ModelState ordered = plan.ordersClusters() ? Ties.inFixedOrder(state, all.scaler()) : state;
    progress.report("Taking the indices", 0, 0);
    return new Assessor(all, plan.method().method(), ordered, plan.method().settings(), true);
  }

  private static String describe(Settings settings, long rows) {
    var shown = new StringJoiner(", ", "Fitting " + Words.count(rows, "row") + " with ", "");
    settings
        .asMap()
        .forEach(
            (name, value) ->
                shown.add(name + "=" + Words.printable(Setting.show(value), LONGEST_LOGGED_VALUE)));
    return shown.toString();
  }
}
