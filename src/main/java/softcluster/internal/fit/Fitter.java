package softcluster.internal.fit;

import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.ModelState;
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
    ResolvedMethod resolved = choice.appliedTo(given);
    if (resolved.spec().equals(AutoMethod.SPEC)) {
      throw new IllegalArgumentException("auto is no method: a planner must choose one first");
    }
    resolved.check(layout);
    progress.report("Preparing the rows", 0, 0);
    TrainingData data = TrainingData.of(resolved, rows, layout, counts, kernels);
    var resumption = new Resumption(resolved, data.training(), checkpoints);
    Start start =
        GivenStart.isIn(resolved.settings())
            ? new GivenStart(resolved, rows, earlier)
            : new SearchedStart(resolved, progress);
    Start.Plan plan =
        start.plan(data, resolved.method().prepare(data.training(), ModelState.NONE), resumption);

    log(plan.method().settings(), data.training().rows().partitionIndex().rows());
    IterationState last = run(plan, resumption);
    Scaler scaler = data.all().scaler();
    ModelState state = plan.method().method().finish(data.all(), last.model());
    var model =
        new Model(
            plan.method().settings(),
            data.encoding(),
            scaler,
            plan.ordersClusters() ? Ties.inFixedOrder(state, scaler) : state,
            input.withCategories(
                data.encoding().knownCategories().isEmpty() ? counts.listed() : Map.of()),
            ResolvedMethod.of(given).spec().name());
    progress.report("Taking the indices", 0, 0);
    return new Fit(model, choice, data, plan, last);
  }

  private static void log(Settings settings, long rows) {
    if (Progress.LOG.isInfoEnabled()) {
      var shown = new StringJoiner(", ");
      settings
          .asMap()
          .forEach(
              (name, value) ->
                  shown.add(
                      name + "=" + Words.printable(Setting.show(value), LONGEST_LOGGED_VALUE)));
      Progress.LOG.info("Fitting {} with {}", Words.count(rows, "row"), shown);
    }
  }

  /** Runs the stages in turn. A checkpoint takes the place of all that came before it. */
  private IterationState run(Start.Plan plan, Resumption resumption) {
    boolean resumesOwn = resumption.state(false).isPresent();
    IterationState state = resumption.state(!resumesOwn).orElseGet(plan.first());
    int logged = 0;
    for (Stage stage : plan.stages()) {
      if (!(resumesOwn && stage.isPilot())) {
        state = resumesOwn ? state : stage.entry().apply(state);
        state =
            stage.run(
                state,
                Math.min(logged, state.history().length),
                progress,
                next -> resumption.save(plan.method(), stage.isPilot(), next));
        logged = state.history().length;
      }
    }
    return state;
  }
}
