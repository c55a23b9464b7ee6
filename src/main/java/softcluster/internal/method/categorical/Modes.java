package softcluster.internal.method.categorical;

import softcluster.internal.data.Scaler;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.util.Numbers;

/**
 * For each categorical variable the category with the largest sum of fuzzy weights, the first in a
 * tie; for numbers, the mean.
 */
public record Modes() implements Prototype {
  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    Scaler scaler = points.scaler();
    double[][] prototypes = moments.means();
    for (double[] prototype : prototypes) {
      double[] shares = scaler.toRow(prototype);
      for (int[] categories : scaler.categoricalGroups()) {
        int mode =
            Numbers.argMax(
                Numbers.vector(
                    categories.length,
                    at -> Math.rint(shares[scaler.sources()[categories[at]]] * 1e12)));
        for (int at = 0; at < categories.length; at++) {
          prototype[categories[at]] =
              (at == mode ? 1 : 0) - scaler.centres()[scaler.sources()[categories[at]]];
        }
      }
    }
    return assignment.model().withPrototypes(prototypes);
  }

  @Override
  public boolean accelerates() {
    return false;
  }
}
