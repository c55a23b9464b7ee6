package softcluster.internal.method;

/** Prototypes that are the weighted means of the rows. */
public record Means() implements Prototype {
  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    return assignment.model().withPrototypes(moments.means());
  }
}
