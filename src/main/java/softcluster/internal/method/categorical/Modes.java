package softcluster.internal.method.categorical;

import softcluster.internal.data.Scaler;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.util.Numbers;

/**
 * For each categorical variable the category with the largest sum of fuzzy weights, the first in a
 * tie; for numbers, the mean.
 */
public record Modes() implements Prototype.FromMoments, Part.Unaccelerated {
  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    Scaler scaler = points.scaler();
    double[][] prototypes = moments.means();
    for (double[] prototype : prototypes) {
      double[] row = Numbers.pick(scaler.toRow(prototype), scaler.sources());
      for (int[] categories : scaler.categoricalGroups()) {
        double[] shares = Numbers.pick(row, categories);
        int mode =
            categories[Numbers.argMax(Numbers.map(shares, share -> Math.rint(share * 1e12)))];
        for (int at : categories) {
          prototype[at] = (at == mode ? 1 : 0) - scaler.centres()[scaler.sources()[at]];
        }
      }
    }
    return assignment.model().withPrototypes(prototypes);
  }
}
