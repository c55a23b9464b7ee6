package softcluster.internal.method;

/** What stands for a cluster, and how it is found from the rows' fuzzy weights. */
public interface Prototype extends Part.Calibrated {
  /** The weighted means of the rows. */
  Prototype MEANS =
      (FromMoments)
          (points, assignment, moments) -> assignment.model().withPrototypes(moments.means());

  /** The model of {@code assignment} with new prototypes, given the moments of its pass. */
  ModelState update(Points points, AssignmentStep assignment, Moments moments);

  /** A prototype that needs no further look at the rows. */
  interface FromMoments extends Prototype {}
}
