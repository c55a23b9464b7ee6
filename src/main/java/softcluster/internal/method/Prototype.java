package softcluster.internal.method;

/** What stands for a cluster, and how it is found from the rows' fuzzy weights. */
public interface Prototype extends Part.Calibrated {
  /** The weighted means of the rows. */
  Prototype MEANS =
      (points, assignment, moments) -> assignment.model().withPrototypes(moments.means());

  /** The model of {@code assignment} with new prototypes, given the moments of its pass. */
  ModelState update(Points points, AssignmentStep assignment, Moments moments);
}
