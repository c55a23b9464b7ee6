package softcluster.internal.method;

/** What stands for a cluster, and how it is found from the rows' fuzzy weights. */
public interface Prototype extends Part {
  /** The weighted means of the rows. */
  Prototype MEANS =
      (points, assignment, moments) -> assignment.model().withPrototypes(moments.means());

  /** The model of {@code assignment} with new prototypes, given the moments of its pass. */
  ModelState update(Points points, AssignmentStep assignment, Moments moments);

  /** Adds constants that are estimated once from the first memberships, such as a repulsion. */
  default ModelState calibrate(Points points, AssignmentStep assignment) {
    return assignment.model();
  }

  /** The prototype that the method's pilot uses. */
  default Prototype forPilot() {
    return this;
  }
}
