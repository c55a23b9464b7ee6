package softcluster.internal.fit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

/**
 * The one loop: every method, on a sample or on all rows, is iterated here.
 *
 * @param rough the same points in single precision, if that was asked for. The loop converges on
 *     them first, and then goes on in double precision until an update is within the tolerance
 *     there
 */
public record Loop(
    Method method,
    Points points,
    Points rough,
    int maxUpdates,
    double tolerance,
    boolean accelerate) {
  /** Near the end J changes by rounding alone, which is no reason to reject an extrapolation. */
  private static final double ROUNDING = 1e-13;

  private static final double SINGLE_ROUNDING = 1e-6;

  /**
   * Rounding can keep single precision from converging, so it never runs longer or finer than this.
   */
  private static final int SINGLE_UPDATES = 100;

  private static final double SINGLE_TOLERANCE = 1e-6;

  /** A pilot only prepares the fit, so it runs at least this far whatever limits the user sets. */
  private static final int PILOT_UPDATES = 300;

  private static final double PILOT_TOLERANCE = 1e-6;

  /** The loop for a method itself, or for its pilot. */
  static Loop of(ResolvedMethod resolved, Method method, Points points) {
    Settings settings = resolved.settings();
    int maxUpdates = settings.get(Settings.MAX_ITER);
    double tolerance = settings.get(Settings.TOL);
    boolean accelerate = settings.get(Settings.ACCELERATE);
    Points rough = points.inPrecisionOf(settings, method, resolved.k());
    return method.equals(resolved.method())
        ? new Loop(
            method,
            points,
            rough,
            maxUpdates,
            method.runsFixedUpdates() ? 0 : tolerance,
            accelerate)
        : new Loop(
            method,
            points,
            rough,
            Math.max(PILOT_UPDATES, maxUpdates),
            tolerance > 0 ? Math.min(tolerance, PILOT_TOLERANCE) : PILOT_TOLERANCE,
            accelerate);
  }

  /** Runs to the end, showing the state after each pass. The last pass only evaluates. */
  public IterationState run(IterationState from, Consumer<IterationState> observer) {
    return runUntil(
        from,
        state -> {
          observer.accept(state);
          return false;
        });
  }

  /** Runs to the end, or until the state after a pass is one to stop at. */
  IterationState runUntil(IterationState from, Predicate<IterationState> stops) {
    IterationState state = from;
    for (boolean stopped = false; !stopped && !state.finished(); stopped = stops.test(state)) {
      state = advance(state);
    }
    return state;
  }

  private IterationState advance(IterationState state) {
    ModelState model = state.model();
    boolean isMixed = rough.kernels() != points.kernels();
    boolean isSingle =
        isMixed
            && !state.converged()
            && state.history().length < Math.min(maxUpdates, SINGLE_UPDATES);
    Method.Step step = method.step(isSingle ? rough : points, model);
    double rounding = isMixed ? SINGLE_ROUNDING : ROUNDING;
    int passes = state.passes() + 1;
    ModelState fallback = state.squarem().fallback();
    if (fallback != null
        && !(step.objective() <= state.objective() + rounding * Math.abs(state.objective()))) {
      return new IterationState(
          fallback, state.history(), passes, state.converged(), false, state.squarem().rejected());
    }
    if (Double.isNaN(step.objective())) {
      throw new DataException(
          "The distances overflow: the values are too large or too unlike in size for this method."
              + " Use ",
          Settings.SCALE.setTo("standard"),
          ".");
    }
    double[] history = Numbers.join(state.history(), new double[] {step.objective()});
    boolean isLast = history.length > maxUpdates;
    if (!(isMixed && state.converged()) && (state.converged() || isLast)) {
      return finished(step, history, passes, state.converged());
    }
    ModelState next = step.next().get();
    double[] before = toVector(model);
    double[] after = toVector(next);
    boolean converged =
        isWithin(before, after, isSingle ? Math.max(tolerance, SINGLE_TOLERANCE) : tolerance);
    // Here a state that has converged has done so in single precision, and this pass was the check.
    if (state.converged() && (converged || isLast)) {
      return finished(step, history, passes, converged);
    }
    if (converged || !accelerate || !method.accelerates()) {
      return new IterationState(
          next, history, passes, converged || state.converged(), false, Squarem.FRESH);
    }
    Squarem.Move move =
        state.squarem().after(before, after, next, vector -> fromVector(next, vector));
    return new IterationState(
        move.model(), history, passes, state.converged(), false, move.squarem());
  }

  private IterationState finished(
      Method.Step step, double[] history, int passes, boolean converged) {
    return new IterationState(
        step.evaluated(),
        history,
        passes,
        converged || method.runsFixedUpdates(),
        true,
        Squarem.FRESH);
  }

  private boolean isWithin(double[] before, double[] after, double bound) {
    return tolerance > 0
        && before.length == after.length
        && Numbers.max(Numbers.map(Numbers.minus(after, before), Math::abs)) <= bound;
  }

  /** The prototypes in standard deviations, and then whatever else the method learns. */
  private double[] toVector(ModelState model) {
    double[] deviations = points.scaler().deviations();
    return Numbers.join(
        Numbers.join(
            Numbers.matrix(
                model.k(),
                deviations.length,
                (cluster, at) -> model.prototypes()[cluster][at] / deviations[at])),
        method.toVector(points.scaler(), model));
  }

  private ModelState fromVector(ModelState like, double[] vector) {
    double[] deviations = points.scaler().deviations();
    int width = deviations.length;
    double[][] prototypes =
        Numbers.matrix(
            like.k(), width, (cluster, at) -> vector[cluster * width + at] * deviations[at]);
    return method.fromVector(
        points.scaler(),
        like.withPrototypes(prototypes),
        Arrays.copyOfRange(vector, like.k() * width, vector.length));
  }
}
