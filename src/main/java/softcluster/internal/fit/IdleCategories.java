package softcluster.internal.fit;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Sample;
import softcluster.internal.util.Numbers;

/**
 * Finds the categorical variables that tell nothing: by the BIC, they are independent of the
 * numbers' clusters, and of every other such variable.
 */
final class IdleCategories {
  private IdleCategories() {}

  /**
   * They are given by their {@link Layout#group}. {@code finder} gives the clusters of the sample's
   * rows.
   */
  static Set<Integer> in(Sample sample, Scaler scaler, Supplier<int[]> finder) {
    List<int[]> groups = scaler.categoricalGroups();
    int[] clusters = groups.isEmpty() ? new int[0] : finder.get();
    int[][] codes = new int[groups.size() + 1][clusters.length];
    codes[groups.size()] = clusters;
    for (int row = 0; row < clusters.length; row++) {
      double[] cells = Numbers.pick(sample.rows()[row].toArray(sample.width()), scaler.sources());
      for (int at = 0; at < groups.size(); at++) {
        codes[at][row] = Numbers.argMax(Numbers.pick(cells, groups.get(at)));
      }
    }
    double[] shares = Numbers.shares(sample.weights());
    return IntStream.range(0, groups.size())
        .filter(
            at ->
                IntStream.range(0, codes.length)
                    .noneMatch(other -> other != at && areRelated(codes[at], codes[other], shares)))
        .mapToObj(at -> scaler.layout().group(scaler.sources()[groups.get(at)[0]]))
        .collect(Collectors.toSet());
  }

  /** Rows of unequal weight hold the evidence of fewer rows, which is Kish's effective size. */
  private static boolean areRelated(int[] one, int[] other, double[] shares) {
    double[][] joint = Numbers.crossTable(one, other, shares);
    double information =
        Numbers.sumOfXLogX(joint)
            - Numbers.sumOfXLogX(Numbers.rowSums(joint), Numbers.columnSums(joint));
    double rows = 1 / Numbers.dot(shares, shares);
    double parameters = (joint.length - 1.0) * (joint[0].length - 1);
    return parameters > 0 && 2 * rows * information > parameters * Math.log(rows);
  }
}
