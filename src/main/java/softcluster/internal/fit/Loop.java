package softcluster.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import softcluster.internal.data.DataException;
import softcluster.internal.data.Numbers;
import softcluster.internal.method.Method;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Settings;

/** The one loop: every method, on a sample or on all rows, is iterated here. */
public record Loop(
    Method method, Points points, int maxUpdates, double tolerance, boolean accelerate) {
  /** Near the end J changes by rounding alone, which is no reason to turn a leap down. */
  private static final double ROUNDING = 1e-13;

  static Loop of(Method method, Points points, Settings settings) {
    return new Loop(
        method,
        points,
        settings.get(Settings.MAX_ITER),
        method.runsFixedUpdates() ? 0 : settings.get(Settings.TOL),
        settings.get(Settings.ACCELERATE));
  }

  /** Runs to the end, showing the state after each pass. The last pass only evaluates. */
  public Iterate run(Iterate from, Consumer<Iterate> observer) {
    Iterate state = from;
    while (!state.finished()) {
      state = advance(state);
      observer.accept(state);
    }
    return state;
  }

  private Iterate advance(Iterate state) {
    Parameters model = state.model();
    Method.Step step = method.step(points, model);
    int passes = state.passes() + 1;
    Parameters fallback = state.squarem().fallback();
    if (fallback != null
        && !(step.objective() <= state.objective() + ROUNDING * Math.abs(state.objective()))) {
      return new Iterate(
          fallback, state.history(), passes, false, false, state.squarem().rejected());
    }
    if (Double.isNaN(step.objective())) {
      throw new DataException(
          "The distances overflow: the values are too large or too unlike in size for this method."
              + " Use --scale standard.");
    }
    double[] history = Numbers.join(state.history(), new double[] {step.objective()});
    if (state.converged() || history.length > maxUpdates) {
      return new Iterate(
          step.evaluated(),
          history,
          passes,
          state.converged() || method.runsFixedUpdates(),
          true,
          Squarem.FRESH);
    }
    Parameters next = step.next().get();
    double[] before = chart(model);
    double[] after = chart(next);
    boolean converged =
        tolerance > 0
            && before.length == after.length
            && Numbers.max(Numbers.map(Numbers.minus(after, before), Math::abs)) <= tolerance;
    if (converged || !accelerate || !method.accelerates()) {
      return new Iterate(next, history, passes, converged, false, Squarem.FRESH);
    }
    Squarem.Move move = state.squarem().after(before, after, next, chart -> atChart(next, chart));
    return new Iterate(move.model(), history, passes, false, false, move.squarem());
  }

  /** The prototypes in standard deviations, and then whatever else the method learns. */
  private double[] chart(Parameters model) {
    double[] deviations = points.space().deviations();
    return Numbers.join(
        Numbers.join(
            Numbers.matrix(
                model.k(),
                deviations.length,
                (cluster, at) -> model.prototypes()[cluster][at] / deviations[at])),
        method.chart(points.space(), model));
  }

  private Parameters atChart(Parameters like, double[] chart) {
    double[] deviations = points.space().deviations();
    int width = deviations.length;
    double[][] prototypes =
        Numbers.matrix(
            like.k(), width, (cluster, at) -> chart[cluster * width + at] * deviations[at]);
    return method.atChart(
        points.space(),
        like.withPrototypes(prototypes),
        Arrays.copyOfRange(chart, like.k() * width, chart.length));
  }
}
