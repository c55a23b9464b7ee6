package softcluster.internal.fit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Space;
import softcluster.internal.data.Warning;
import softcluster.internal.index.Assessment;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.Method;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Settings;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.Plan;

/**
 * A whole fit: profile the rows, search on a sample, converge on all rows, and assess the result.
 *
 * @param earlier a model whose weights and matrices the start takes over
 */
public record Fitter(
    Plan plan,
    Kernels.Choice kernels,
    Progress progress,
    Checkpoints checkpoints,
    @Nullable Model earlier) {
  public Fitter(Plan plan) {
    this(plan, Kernels.Choice.FASTEST, Progress.NONE, Checkpoints.NONE, null);
  }

  public Model fit(Rows rows, Layout layout) {
    long began = System.nanoTime();
    plan.check(layout);
    Stage stage = Stage.of(plan, rows, layout, kernels);
    List<Warning> warnings = new ArrayList<>(stage.warnings());
    Parameters prepared = plan.method().prepare(stage.training(), Parameters.NONE);
    Result result =
        GivenStart.isIn(plan.settings())
            ? fromGivenStart(
                stage,
                prepared.withPrototypes(
                    GivenStart.of(plan.settings(), rows, stage.encoding(), stage.all().space())))
            : fromRestarts(stage, prepared, warnings);

    progress.report("Taking the indices", 0, 0);
    Assessment assessment =
        Assessment.withDispersion(
            stage.all(), result.plan.method(), result.model, result.plan.settings());
    warnings.addAll(Diagnosis.ofResult(result.plan, result.last, assessment, result.workingM));
    Summary summary =
        Summary.ofFit(stage, result, assessment, warnings, (System.nanoTime() - began) / 1e9);
    return new Model(
        result.plan.settings(), stage.encoding(), stage.all().space(), result.model, summary);
  }

  /**
   * A converged model and how it was found.
   *
   * @param workingM looks for a fuzzifier at which the clusters stay apart
   */
  record Result(
      Plan plan,
      Parameters model,
      Iterate last,
      Summary.@Nullable Starts starts,
      @Nullable List<Map<String, Object>> candidates,
      Supplier<Optional<Double>> workingM) {}

  private Result fromGivenStart(Stage stage, Parameters given) {
    Method method = plan.method();
    Points points = stage.training();
    Parameters first =
        earlier != null && isAlike(earlier, points.space())
            ? method.inherit(given, earlier.parameters())
            : given;
    Iterate last =
        converge(
            plan,
            points,
            method.needsPilot()
                ? () -> Iterate.startingAt(requireNonNull(method.pilot()).start(points, first))
                : null,
            () -> Iterate.startingAt(method.start(points, first)));
    return new Result(plan, method.finish(points, last.model()), last, null, null, Optional::empty);
  }

  /** Whether what a model learnt means the same here. */
  private boolean isAlike(Model other, Space space) {
    return other.plan().entry().equals(plan.entry())
        && other.space().layout().equals(space.layout())
        && Arrays.equals(other.space().sources(), space.sources());
  }

  private Result fromRestarts(Stage stage, Parameters prepared, List<Warning> warnings) {
    Points points = stage.training();
    long cellsPerRow =
        plan.method().traits().contains(Trait.SKIPS_ZEROS)
            ? stage.profile().cellsPerRow()
            : points.space().layout().columns().size();
    var restarts =
        new Restarts(
            points, cellsPerRow, plan.k(), plan.maxK(), plan.settings().get(Settings.SEED));
    var search = new Search(restarts, prepared, progress);
    Search.Choice choice = search.choose(plan, stage.profile().rows());
    warnings.addAll(choice.warnings());
    Plan settled = choice.outcome().plan();
    Restarts.Winner winner = choice.outcome().winner();
    Supplier<Iterate> best =
        () ->
            restarts.isWhole()
                ? winner.last()
                : Iterate.startingAt(
                    winner.method().runsFixedUpdates() ? winner.first() : winner.last().model());
    Iterate last = converge(settled, points, settled.method().pilot() == null ? null : best, best);
    int starts = plan.settings().get(Settings.STARTS);
    return new Result(
        settled,
        Ties.inFixedOrder(settled.method().finish(points, last.model()), points.space()),
        last,
        new Summary.Starts(starts, winner.agreeing()),
        choice.candidates(),
        () -> search.workingM(choice.outcome()));
  }

  /** Iterates on all rows: the pilot first, if it has a start, and else the method from its own. */
  private Iterate converge(
      Plan settled,
      Points points,
      @Nullable Supplier<Iterate> pilotStart,
      Supplier<Iterate> ownStart) {
    String fingerprint = Fingerprint.of(plan.settings(), points);
    Optional<Checkpoints.Checkpoint> saved = checkpoints.latest(fingerprint);
    Method method = settled.method();
    Iterate start;
    if (saved.isPresent() && !saved.get().inPilot()) {
      start = saved.get().state();
    } else if (pilotStart != null) {
      Loop pilot = Restarts.loop(settled, requireNonNull(method.pilot()), points);
      Iterate piloted =
          pilot.run(
              saved.map(Checkpoints.Checkpoint::state).orElseGet(pilotStart),
              observer(pilot, fingerprint, true));
      start = Iterate.startingAt(method.start(points, piloted.model()));
    } else {
      start = ownStart.get();
    }
    Loop loop = Restarts.loop(settled, method, points);
    return loop.run(start, observer(loop, fingerprint, false));
  }

  private Consumer<Iterate> observer(Loop loop, String fingerprint, boolean inPilot) {
    return state -> {
      progress.report(
          inPilot ? "Finding a start on all rows" : "Iterating on all rows",
          state.iterations(),
          loop.maxUpdates());
      checkpoints.offer(new Checkpoints.Checkpoint(fingerprint, inPilot, state));
    };
  }
}
