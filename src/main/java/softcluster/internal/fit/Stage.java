package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import softcluster.internal.method.Method;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;

/**
 * One run of the loop on all rows.
 *
 * @param entry turns the end of the stage before into this one's start
 */
record Stage(boolean isPilot, Loop loop, UnaryOperator<IterationState> entry) {
  /** The method's own stages, after those of its pilot if that is to run. */
  static List<Stage> of(ResolvedMethod resolved, Points points, boolean runsPilot) {
    Method method = resolved.method();
    List<Stage> stages = new ArrayList<>();
    if (runsPilot) {
      Loop.inTurn(resolved, Objects.requireNonNull(method.pilot()), points)
          .forEach(loop -> stages.add(new Stage(true, loop, state -> state)));
    }
    for (Loop loop : Loop.inTurn(resolved, method, points)) {
      boolean followsPilot = !stages.isEmpty() && stages.get(stages.size() - 1).isPilot;
      UnaryOperator<IterationState> restart =
          state -> IterationState.startingAt(method.start(points, state.model()));
      stages.add(new Stage(false, loop, followsPilot ? restart : state -> state));
    }
    return stages;
  }

  /**
   * Runs to the end, and shows the state after each pass. So many iterations are logged already.
   */
  IterationState run(
      IterationState from, int logged, Progress progress, Consumer<IterationState> observer) {
    var next = new AtomicInteger(logged);
    // Where the sample was all rows, the best start has made every iteration already.
    log(from, next);
    String name = isPilot ? "Finding a start on all rows" : "Iterating on all rows";
    return Loop.run(
        List.of(loop),
        from,
        state -> {
          log(state, next);
          progress.report(name, state.iterations(), loop.maxUpdates());
          observer.accept(state);
          return false;
        });
  }

  /** Iteration 0 is the start. */
  private void log(IterationState state, AtomicInteger next) {
    for (int at = next.getAndSet(state.history().length); at < state.history().length; at++) {
      Progress.LOG.info(
          "{} {}: objective {}",
          isPilot ? "Pilot iteration" : "Iteration",
          at,
          state.history()[at]);
    }
  }
}
