package softcluster.internal.method.gaussian;

import java.util.ArrayList;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;

/**
 * Finds the step of each coordinate that takes only a few values, such as answers from 1 to 5: the
 * least gap between two of them. Such a value stands for a whole interval of that width.
 */
record RoundingSteps() implements TilePass<ArrayList<TreeSet<Double>>> {
  private static final int MOST_VALUES = 32;

  /** Each coordinate's step; 0 if it takes many values. */
  static double[] of(Points points) {
    return points.aggregate(new RoundingSteps()).stream()
        .mapToDouble(RoundingSteps::step)
        .toArray();
  }

  private static double step(TreeSet<Double> values) {
    double[] sorted = values.stream().mapToDouble(value -> value).toArray();
    return sorted.length > MOST_VALUES
        ? 0
        : IntStream.range(1, sorted.length)
            .mapToDouble(at -> sorted[at] - sorted[at - 1])
            .min()
            .orElse(0);
  }

  @Override
  public String purpose() {
    return "find the columns of few values";
  }

  @Override
  public Sums<ArrayList<TreeSet<Double>>> start(Tile tile) {
    ArrayList<TreeSet<Double>> seen =
        Stream.generate(TreeSet<Double>::new)
            .limit(tile.scaler().dimensions())
            .collect(Collectors.toCollection(ArrayList::new));
    return Sums.of(
        seen,
        () -> {
          for (int at = 0; at < seen.size(); at++) {
            for (int row = 0; row < tile.rows() && seen.get(at).size() <= MOST_VALUES; row++) {
              if (tile.weights()[row] > 0) {
                seen.get(at).add(tile.column(at)[row] + 0.0);
              }
            }
          }
        });
  }

  @Override
  public ArrayList<TreeSet<Double>> merge(
      ArrayList<TreeSet<Double>> earlier, ArrayList<TreeSet<Double>> later) {
    for (int at = 0; at < earlier.size(); at++) {
      if (earlier.get(at).size() <= MOST_VALUES) {
        earlier.get(at).addAll(later.get(at));
      }
    }
    return earlier;
  }
}
