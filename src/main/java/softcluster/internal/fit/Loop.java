package softcluster.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Incremental;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

/** The one loop: every method, on a sample or on all rows, is iterated here. */
public record Loop(
    Method method,
    Points points,
    int maxUpdates,
    double tolerance,
    boolean accelerate,
    Precision precision) {
  /** A fit in single precision takes two loops, which share one history. */
  public enum Precision {
    DOUBLE,
    /** It ends as soon as an update is within the tolerance, with no pass to evaluate that. */
    SINGLE,
    /** It goes on until an update is within the tolerance in double precision too. */
    DOUBLE_AFTER_SINGLE
  }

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

  /** The loops that bring a method, or its pilot, to convergence. */
  public static List<Loop> inTurn(ResolvedMethod resolved, Method method, Points points) {
    Settings settings = resolved.settings();
    int maxUpdates = settings.get(Settings.MAX_ITER);
    double tolerance = settings.get(Settings.TOL);
    if (!method.equals(resolved.method())) {
      maxUpdates = Math.max(PILOT_UPDATES, maxUpdates);
      tolerance = tolerance > 0 ? Math.min(tolerance, PILOT_TOLERANCE) : PILOT_TOLERANCE;
    } else if (method.runsFixedUpdates()) {
      tolerance = 0;
    }
    boolean accelerate = settings.get(Settings.ACCELERATE);
    Points floats = points.inPrecisionOf(settings, method, resolved.k());
    return floats.kernels() == points.kernels()
        ? List.of(new Loop(method, points, maxUpdates, tolerance, accelerate, Precision.DOUBLE))
        : List.of(
            new Loop(
                method,
                floats,
                maxUpdates,
                tolerance > 0 ? Math.max(tolerance, SINGLE_TOLERANCE) : 0,
                accelerate,
                Precision.SINGLE),
            new Loop(
                method, points, maxUpdates, tolerance, accelerate, Precision.DOUBLE_AFTER_SINGLE));
  }

  /**
   * Runs to the end, or until the state after a pass is one to stop at. The last pass only
   * evaluates.
   */
  public static IterationState run(
      List<Loop> loops, IterationState from, Predicate<IterationState> stops) {
    IterationState state = from;
    for (Loop loop : loops) {
      while (!loop.hasEnded(state)) {
        state = loop.advance(state);
        if (stops.test(state)) {
          return state;
        }
      }
    }
    return state;
  }

  /**
   * Whether all that the next pass would do is to evaluate the model, and to check what single
   * precision found.
   */
  boolean hasOnlyToEvaluate(IterationState state) {
    boolean isLast =
        precision == Precision.DOUBLE
            || (precision == Precision.DOUBLE_AFTER_SINGLE && Incremental.suits(method));
    return isLast && state.converged() && !state.finished();
  }

  /** That check, from moments that another pass has taken under the model. */
  boolean confirms(ModelState model, Moments moments) {
    return precision == Precision.DOUBLE
        || isWithinTolerance(
            toVector(model), toVector(((Composition) method).update(points, model, moments)));
  }

  private boolean hasEnded(IterationState state) {
    return state.finished()
        || (precision == Precision.SINGLE
            && (state.converged()
                || state.history().length >= Math.min(maxUpdates, SINGLE_UPDATES)));
  }

  private IterationState advance(IterationState state) {
    ModelState model = state.model();
    boolean isMixed = precision != Precision.DOUBLE;
    Method.Step step = method.step(points, model);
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
    boolean converged = isWithinTolerance(before, after);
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

  private boolean isWithinTolerance(double[] before, double[] after) {
    return tolerance > 0
        && before.length == after.length
        && Numbers.max(Numbers.map(Numbers.minus(after, before), Math::abs)) <= tolerance;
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
