package softcluster.papers;

import softcluster.internal.util.Numbers;
import softcluster.reproduce.DataSet;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** Generated data for the tests that compare the product with the papers' equations. */
final class Samples {
  /** Three overlapping groups in four variables of unlike spread. The last variable is noise. */
  static final Examples GROUPS =
      hasPartialFactor(
          Examples.around(new double[][] {{0, 0, 0, 0}, {4, 2, -3, 0}, {1, 5, 3, 0}}, 50, 7),
          1,
          2.5,
          0.6,
          1.4);

  /** Near the groups of {@link #GROUPS}, and off every row, so that no distance is 0. */
  static final double[][] START = {{0.5, 1, -0.3, 0.4}, {3, 6, -1, -0.7}, {1.7, 11, 1.2, 0.1}};

  private Samples() {}

  static Examples of(DataSet set) {
    return new Examples(
        set.columns(), set.rows(), Numbers.vector(set.rows().length, row -> 1), set.classes());
  }

  private static Examples hasPartialFactor(Examples data, double... factors) {
    return Examples.of(
        Numbers.matrix(
            data.size(), factors.length, (row, at) -> data.rows()[row][at] * factors[at]));
  }

  /** Exactly this many plain updates from {@link #START}. */
  static Fitted afterUpdates(String settings, int updates) {
    return Trial.of(settings)
        .and("tol=0 accelerate=false maxIter=" + updates)
        .from(START)
        .fit(GROUPS);
  }
}
