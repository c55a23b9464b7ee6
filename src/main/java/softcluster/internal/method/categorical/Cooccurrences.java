package softcluster.internal.method.categorical;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.MatrixPass;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * How much two categories of a variable differ (Ji et al. 2012): the mean, over the other
 * variables, of the total variation distance between that variable's conditional distributions
 * given the two categories. A numeric variable is cut into 4 bins, and its significance is the mean
 * difference between its bins.
 *
 * @param starts the index of each variable's first item, followed by the number of items; an item
 *     is a bin or a category
 */
record Cooccurrences(int numbers, int[] starts) implements MatrixPass {
  static final String DIFFERENCES = "categoryDifferences";
  static final String SIGNIFICANCE = "significance";
  private static final int MOST_ITEMS = 1000;

  /** In standard deviations: the quartiles of a normal distribution. */
  private static final double[] BIN_EDGES = {-0.6745, 0, 0.6745};

  private static final int BINS = BIN_EDGES.length + 1;

  static ModelState learn(Points points, ModelState model) {
    List<int[]> groups = points.scaler().categoricalGroups();
    int numbers =
        points.scaler().dimensions() - groups.stream().mapToInt(group -> group.length).sum();
    int[] starts = new int[numbers + groups.size() + 1];
    for (int variable = 0; variable + 1 < starts.length; variable++) {
      starts[variable + 1] =
          starts[variable] + (variable < numbers ? BINS : groups.get(variable - numbers).length);
    }
    if (starts[starts.length - 1] > MOST_ITEMS || starts.length < 3) {
      throw new DataException(
          Mismatch.LEARN_MISMATCH,
          " needs two or more variables, with at most "
              + Words.count(MOST_ITEMS)
              + " categories in all, where a number counts as "
              + BINS
              + ". Leave it out.");
    }
    var pass = new Cooccurrences(numbers, starts);
    double[][] counts = points.aggregate(pass);
    return model
        .withShared(
            DIFFERENCES,
            Numbers.rows(
                groups.size(), group -> Numbers.join(pass.differences(counts, numbers + group))))
        .withShared(
            SIGNIFICANCE,
            Numbers.vector(
                numbers,
                number -> Numbers.sum(pass.differences(counts, number)) / (BINS * (BINS - 1))));
  }

  private double[][] differences(double[][] counts, int variable) {
    int first = starts[variable];
    int items = starts[variable + 1] - first;
    return Numbers.matrix(
        items,
        items,
        (one, other) -> {
          double[] left = counts[first + one];
          double[] right = counts[first + other];
          double variation = 0;
          for (int item = 0;
              item < counts.length && left[first + one] > 0 && right[first + other] > 0;
              item++) {
            variation +=
                item >= first && item < first + items
                    ? 0
                    : Math.abs(left[item] / left[first + one] - right[item] / right[first + other])
                        / 2;
          }
          return variation / (starts.length - 2);
        });
  }

  @Override
  public String purpose() {
    return "count which categories occur together";
  }

  @Override
  public Sums<double[][]> start(Tile tile) {
    int items = starts[starts.length - 1];
    double[][] counts = new double[items][items];
    double[] deviations = tile.scaler().deviations();
    return Sums.of(
        counts,
        () -> {
          for (int row = 0; row < tile.rows(); row++) {
            int[] present = items(tile.point(row), deviations);
            for (int one : present) {
              for (int other : present) {
                counts[one][other] += tile.weights()[row];
              }
            }
          }
        });
  }

  /** The items that a row has. A centred indicator is above 0 exactly where it was 1. */
  private int[] items(double[] point, double[] deviations) {
    return IntStream.concat(
            IntStream.range(0, numbers)
                .map(
                    at ->
                        starts[at]
                            + (int)
                                Arrays.stream(BIN_EDGES)
                                    .filter(edge -> point[at] > edge * deviations[at])
                                    .count()),
            IntStream.range(numbers, point.length)
                .filter(at -> point[at] > 0)
                .map(at -> starts[numbers] + at - numbers))
        .toArray();
  }
}
