package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
   * Runs to the end, or with {@code leavesLastPass} until only the last evaluation is left. It
   * shows the state after each pass.
   */
  IterationState run(
      IterationState from, boolean leavesLastPass, Consumer<IterationState> observer) {
    Predicate<IterationState> stops = state -> leavesLastPass && loop.hasOnlyToEvaluate(state);
    return stops.test(from)
        ? from
        : Loop.run(
            List.of(loop),
            from,
            state -> {
              observer.accept(state);
              return stops.test(state);
            });
  }
}
