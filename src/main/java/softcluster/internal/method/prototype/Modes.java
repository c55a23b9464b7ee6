package softcluster.internal.method.prototype;

import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Scoring;

/**
 * For each categorical variable the category with most pull, the first in a tie; for numbers, the
 * mean.
 */
public record Modes() implements Prototype {
  @Override
  public Parameters update(Points points, Scoring scoring, Moments moments) {
    Space space = points.space();
    double[][] prototypes = moments.means();
    for (double[] prototype : prototypes) {
      double[] shares = space.toRow(prototype);
      for (int[] categories : space.categoricalGroups()) {
        int mode =
            Numbers.argMax(
                Numbers.vector(
                    categories.length,
                    at -> Math.rint(shares[space.sources()[categories[at]]] * 1e12)));
        for (int at = 0; at < categories.length; at++) {
          prototype[categories[at]] =
              (at == mode ? 1 : 0) - space.centres()[space.sources()[categories[at]]];
        }
      }
    }
    return scoring.model().withPrototypes(prototypes);
  }

  @Override
  public boolean accelerates() {
    return false;
  }
}
