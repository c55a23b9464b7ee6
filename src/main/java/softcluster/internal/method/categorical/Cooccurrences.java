package softcluster.internal.method.categorical;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;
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
record Cooccurrences(int numbers, int[] starts) implements Serializable {
  private static final Key<double[][]> DIFFERENCES = Key.matrix("categoryDifferences");
  static final Key<double[]> SIGNIFICANCE = Key.vector("significance");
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
      int items = variable < numbers ? BINS : groups.get(variable - numbers).length;
      starts[variable + 1] = starts[variable] + items;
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
    double[][] counts = points.sum("count which categories occur together", pass::start);
    IntFunction<double[][]> apart = variable -> pass.differences(counts, variable);
    double pairs = BINS * (BINS - 1);
    return model
        .with(
            DIFFERENCES, Numbers.rows(groups.size(), at -> Numbers.join(apart.apply(numbers + at))))
        .with(SIGNIFICANCE, Numbers.vector(numbers, at -> Numbers.sum(apart.apply(at)) / pairs));
  }

  /** The cost of each category of a variable, for a prototype with these shares. */
  static double[] costs(ModelState model, int group, double[] shares) {
    double[][] differences = Numbers.split(model.get(DIFFERENCES)[group], shares.length);
    return Numbers.vector(shares.length, at -> Math.pow(Numbers.dot(shares, differences[at]), 2));
  }

  private double[][] differences(double[][] counts, int variable) {
    int first = starts[variable];
    int end = starts[variable + 1];
    return Numbers.matrix(
        end - first,
        end - first,
        (one, other) -> {
          double[] left = counts[first + one];
          double[] right = counts[first + other];
          double leftTotal = left[first + one];
          double rightTotal = right[first + other];
          double variation = 0;
          for (int item = 0; item < counts.length && leftTotal > 0 && rightTotal > 0; item++) {
            double gap = Math.abs(left[item] / leftTotal - right[item] / rightTotal);
            variation += item >= first && item < end ? 0 : gap / 2;
          }
          return variation / (starts.length - 2);
        });
  }

  private TilePass.Sums<double[][]> start(Tile tile) {
    int items = starts[starts.length - 1];
    double[][] counts = new double[items][items];
    double[] deviations = tile.scaler().deviations();
    return TilePass.Sums.of(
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
    IntStream.Builder items = IntStream.builder();
    for (int at = 0; at < point.length; at++) {
      if (at < numbers) {
        int bin = 0;
        for (double edge : BIN_EDGES) {
          bin += point[at] > edge * deviations[at] ? 1 : 0;
        }
        items.add(starts[at] + bin);
      } else if (point[at] > 0) {
        items.add(starts[numbers] + at - numbers);
      }
    }
    return items.build().toArray();
  }
}
