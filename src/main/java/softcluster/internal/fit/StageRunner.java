package softcluster.internal.fit;

import java.util.stream.IntStream;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;

/** Runs the stages of a fit on all rows, with their progress, their log and their checkpoints. */
final class StageRunner {
  private final Start.Plan plan;
  private final Resumption resumption;
  private final Progress progress;

  /** How many of the current history's iterations are in the log. */
  private int logged;

  StageRunner(Start.Plan plan, Resumption resumption, Progress progress) {
    this.plan = plan;
    this.resumption = resumption;
    this.progress = progress;
  }

  /**
   * Runs the stages in turn. A checkpoint takes the place of all that came before it. With {@code
   * leavesLastPass}, a model that has converged may come back without its objective.
   */
  IterationState run(boolean leavesLastPass) {
    boolean resumesOwn = resumption.state(false).isPresent();
    IterationState state = resumption.state(!resumesOwn).orElseGet(plan.first());
    for (Stage stage : plan.stages()) {
      if (!(resumesOwn && stage.isPilot())) {
        state = resumesOwn ? state : stage.entry().apply(state);
        // Where the sample was all rows, the best start has made every iteration already.
        log(stage.isPilot(), state);
        state = stage.run(state, leavesLastPass && !stage.isPilot(), next -> observe(stage, next));
      }
    }
    return state;
  }

  /** Whether a model that came back without its objective has converged, given its moments. */
  boolean confirms(ModelState model, Moments moments) {
    return last().loop().confirms(model, moments);
  }

  /** Goes on to the end from such a state, where it has not. */
  IterationState resume(IterationState state) {
    return last().run(state, false, next -> observe(last(), next));
  }

  private Stage last() {
    return plan.stages().get(plan.stages().size() - 1);
  }

  /** Completes a state that came back without its objective. */
  IterationState finish(IterationState state, double objective) {
    IterationState finished = state.finished() ? state : state.finishedAt(objective);
    log(false, finished);
    return finished;
  }

  private void observe(Stage stage, IterationState state) {
    log(stage.isPilot(), state);
    String name = stage.isPilot() ? "Finding a start on all rows" : "Iterating on all rows";
    progress.report(name, state.iterations(), stage.loop().maxUpdates());
    resumption.save(plan.method(), stage.isPilot(), state);
  }

  /** Iteration 0 is the start. */
  private void log(boolean isPilot, IterationState state) {
    String title = isPilot ? "Pilot iteration " : "Iteration ";
    IntStream.range(logged, state.history().length)
        .forEach(at -> progress.log(() -> title + at + ": objective " + state.history()[at]));
    logged = state.history().length;
  }
}
