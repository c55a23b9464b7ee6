package softcluster.internal.fit;

import softcluster.internal.method.ModelState;
import softcluster.internal.util.Numbers;

/**
 * The whole state of the loop between two passes, so that a run can go on from it bit for bit.
 *
 * @param model what the next pass evaluates; once finished, the result
 * @param history J of the start and of each update so far
 * @param passes over the rows, with those spent on extrapolations that were turned down
 * @param converged whether the update that gave this model was within the tolerance
 */
public record IterationState(
    ModelState model,
    double[] history,
    int passes,
    boolean converged,
    boolean finished,
    Squarem squarem) {
  public static IterationState startingAt(ModelState model) {
    return new IterationState(model, new double[0], 0, false, false, Squarem.FRESH);
  }

  /** The updates that have been evaluated. */
  public int iterations() {
    return history.length - 1;
  }

  /** NaN before the first pass. */
  public double objective() {
    return history.length == 0 ? Double.NaN : history[history.length - 1];
  }

  /** A finished state with one more update, which another loop has made. */
  IterationState replacedBy(ModelState other, double objective) {
    return new IterationState(
        other, Numbers.join(history, new double[] {objective}), passes, converged, true, squarem);
  }

  /** A state that had converged, once the objective of its model is known. */
  IterationState finishedAt(double objective) {
    return new IterationState(
        model,
        Numbers.join(history, new double[] {objective}),
        passes + 1,
        true,
        true,
        Squarem.FRESH);
  }
}
