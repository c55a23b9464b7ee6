package softcluster.internal.method;

import softcluster.internal.data.Scaler;

/** What stands for a cluster, and how it is found from the rows' fuzzy weights. */
public interface Prototype extends Part {
  /**
   * The model of {@code assignment} with updated prototypes, given the moments of a pass under that
   * model.
   */
  ModelState update(Points points, AssignmentStep assignment, Moments moments);

  /**
   * Adds constants that are estimated once from the first memberships, such as the strength of
   * repulsion.
   */
  default ModelState calibrate(Points points, AssignmentStep assignment) {
    return assignment.model();
  }

  /** Completes a final model, on all rows. */
  default ModelState finish(Points points, AssignmentStep assignment) {
    return assignment.model();
  }

  /** J, given the sum of the rows' own terms and their total weight. */
  default double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms;
  }

  /** The prototype that the method's pilot uses. */
  default Prototype forPilot() {
    return this;
  }
}
