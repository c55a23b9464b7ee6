package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessment;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.FrontEnd;
import softcluster.internal.util.Warning;

/**
 * A whole fit: check and encode the rows, search on a sample, converge on all rows, and assess the
 * result.
 *
 * @param earlier a model whose weights and matrices the start takes over
 */
public record Fitter(
    ResolvedMethod resolved,
    Kernels.Choice kernels,
    Progress progress,
    Checkpoints checkpoints,
    @Nullable Model earlier,
    FrontEnd frontEnd) {
  public Fitter(ResolvedMethod resolved) {
    this(resolved, Kernels.Choice.FASTEST, Progress.NONE, Checkpoints.NONE, null, FrontEnd.LIBRARY);
  }

  public Model fit(Rows rows, Layout layout) {
    return fit(rows, layout, new CategoryCounts(rows, layout));
  }

  /** Fits rows whose categories may have been counted already. */
  public Model fit(Rows rows, Layout layout, CategoryCounts counts) {
    resolved.check(layout);
    progress.report("Preparing the rows", 0, 0);
    TrainingData data = TrainingData.of(resolved, rows, layout, counts, kernels);
    var resumption = new Resumption(resolved, data.training(), checkpoints);
    List<Warning> warnings = new ArrayList<>(data.warnings());
    ModelState prepared = resolved.method().prepare(data.training(), ModelState.NONE);
    Result result =
        GivenStart.isIn(resolved.settings())
            ? fromGivenStart(
                data,
                resumption,
                prepared.withPrototypes(
                    GivenStart.of(resolved.settings(), rows, data.encoding(), data.all().scaler())))
            : fromSearch(data, resumption, prepared, warnings);

    progress.report("Taking the indices", 0, 0);
    Assessment assessment =
        Assessment.withDispersion(
            data.all(), result.resolved.method(), result.model, result.resolved.settings());
    warnings.addAll(
        Diagnostics.ofResult(result.resolved, result.last, assessment, result.workingM));
    int[] tiny = assessment.tinyClusters().apply(rows.weightedRows());
    if (tiny.length > 0) {
      var predictor =
          new Predictor(
              result.resolved.method(),
              data.encoding(),
              data.all().scaler(),
              result.model,
              false,
              0);
      warnings.add(FarRows.warning(rows, predictor, result.resolved, tiny, assessment.sizes()));
    }
    Summary summary = Summary.ofFit(data, result, assessment, warnings, frontEnd);
    return new Model(
        result.resolved.settings(),
        data.encoding(),
        data.all().scaler(),
        result.model,
        summary,
        InputSchema.NONE);
  }

  /**
   * A converged model and how it was found.
   *
   * @param workingM looks for a fuzzifier at which the clusters stay apart
   * @param seconds how long the driver searched on the sample, if it did
   */
  record Result(
      ResolvedMethod resolved,
      ModelState model,
      IterationState last,
      Summary.@Nullable Starts starts,
      @Nullable List<Candidate> candidates,
      Supplier<Optional<Double>> workingM,
      Map<String, Double> seconds) {}

  private Result fromGivenStart(TrainingData data, Resumption resumption, ModelState given) {
    Method method = resolved.method();
    Points points = data.training();
    ModelState first =
        earlier != null && isAlike(earlier, points.scaler())
            ? method.inherit(given, earlier.state())
            : given;
    IterationState last =
        converge(
            resolved,
            points,
            resumption,
            method.needsPilot()
                ? () ->
                    IterationState.startingAt(requireNonNull(method.pilot()).start(points, first))
                : null,
            () -> IterationState.startingAt(method.start(points, first)));
    return new Result(
        resolved,
        method.finish(data.all(), last.model()),
        last,
        null,
        null,
        Optional::empty,
        Map.of());
  }

  /** Whether what a model learnt means the same here. */
  private boolean isAlike(Model other, Scaler scaler) {
    Layout before = other.scaler().layout();
    Layout now = scaler.layout();
    // Columns that share no name with the earlier ones have been matched by position.
    boolean hasSameColumns =
        before.equals(now)
            || (before.columns().size() == now.columns().size()
                && Collections.disjoint(Set.copyOf(before.columns()), now.columns()));
    return other.resolved().spec().equals(resolved.spec())
        && other
            .settings()
            .given(Gaussian.COVARIANCE)
            .equals(resolved.settings().given(Gaussian.COVARIANCE))
        && hasSameColumns
        && Arrays.equals(other.scaler().sources(), scaler.sources());
  }

  private Result fromSearch(
      TrainingData data, Resumption resumption, ModelState prepared, List<Warning> warnings) {
    Points points = data.training();
    progress.report("Drawing a sample", 0, 0);
    SearchSample sample = SearchSample.draw(data, resolved);
    long rows = data.statistics().rows();
    long began = System.nanoTime();
    var search = new Search(sample, prepared, resolved, progress);
    Search.Choice fresh = search.choose(rows);
    Search.Choice choice =
        resumption
            .overrule(fresh.outcome().resolved())
            .map(saved -> new Search(sample, prepared, saved, progress).choose(rows))
            .orElse(fresh);
    double seconds = Math.rint((System.nanoTime() - began) / 1e6) / 1e3;
    warnings.addAll(choice.warnings());
    Starts.Best best = choice.outcome().best();
    Starts.Run winner = best.run();
    ResolvedMethod settled = choice.outcome().resolved().with(Settings.STARTS, best.tried());
    // If the sample is all rows, the best start has converged on them already.
    Supplier<IterationState> start =
        () ->
            sample.sample().isWhole()
                ? winner.last()
                : IterationState.startingAt(
                    winner.method().runsFixedUpdates() ? winner.first() : winner.last().model());
    IterationState last =
        converge(
            settled, points, resumption, settled.method().pilot() == null ? null : start, start);
    return new Result(
        settled,
        Ties.inFixedOrder(settled.method().finish(data.all(), last.model()), points.scaler()),
        last,
        new Summary.Starts(best.tried(), best.agreeing()),
        choice.candidates(),
        () -> search.workingM(choice.outcome()),
        Map.of("search", seconds));
  }

  /**
   * Iterates on all rows: the pilot first, if it has a start, and then the method itself. A
   * checkpoint takes the place of either start.
   */
  private IterationState converge(
      ResolvedMethod settled,
      Points points,
      Resumption resumption,
      @Nullable Supplier<IterationState> pilotStart,
      Supplier<IterationState> ownStart) {
    FitLog.settings(settled.settings(), points.rows().partitionIndex());
    Method method = settled.method();
    IterationState start =
        resumption
            .state(false)
            .orElseGet(
                () -> {
                  if (pilotStart == null) {
                    return ownStart.get();
                  }
                  IterationState piloted =
                      iterate(
                          settled,
                          true,
                          points,
                          resumption,
                          resumption.state(true).orElseGet(pilotStart));
                  return IterationState.startingAt(method.start(points, piloted.model()));
                });
    return iterate(settled, false, points, resumption, start);
  }

  private IterationState iterate(
      ResolvedMethod settled,
      boolean inPilot,
      Points points,
      Resumption resumption,
      IterationState start) {
    Loop loop =
        Loop.of(
            settled, inPilot ? requireNonNull(settled.method().pilot()) : settled.method(), points);
    var log = new FitLog(inPilot ? "Pilot iteration" : "Iteration");
    // Where the sample was all rows, the best start has made every iteration already.
    log.iterations(start);
    return loop.run(
        start,
        state -> {
          log.iterations(state);
          progress.report(
              inPilot ? "Finding a start on all rows" : "Iterating on all rows",
              state.iterations(),
              loop.maxUpdates());
          resumption.offer(settled, inPilot, state);
        });
  }
}
