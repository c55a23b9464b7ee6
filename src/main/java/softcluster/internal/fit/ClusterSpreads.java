package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Sample;
import softcluster.internal.method.encoding.NamedVariables;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * How far the clusters of a trial spread in each number, as a share of the variance of all rows. It
 * shows where the floor under the variances has decided the result.
 *
 * @param clusters the points of each that has enough rows without gaps, as [coordinate][row]
 */
record ClusterSpreads(Scaler numbers, List<double[][]> clusters) {
  private static final int LEAST_ROWS = 20;
  private static final int FEW_VALUES = 10;
  private static final double LOWEST_FLOOR = 1e-12;

  /** {@code assigned} is the cluster of each row of the sample. */
  static ClusterSpreads of(Sample sample, Scaler numbers, int[] assigned) {
    Map<Integer, List<double[]>> members = new TreeMap<>();
    for (int row = 0; row < assigned.length; row++) {
      if (sample.isComplete(row)) {
        members
            .computeIfAbsent(assigned[row], cluster -> new ArrayList<>())
            .add(sample.point(row, numbers));
      }
    }
    return new ClusterSpreads(
        numbers,
        members.values().stream()
            .filter(points -> points.size() >= LEAST_ROWS)
            .map(points -> Numbers.transpose(points.toArray(double[][]::new)))
            .toList());
  }

  /**
   * A floor as far below the tightest cluster as the given one is below all rows. It is empty
   * unless a cluster of many values lies below the given floor in every number, as beside a far
   * row, and so may hide several groups.
   */
  OptionalDouble finerFloor(double floor) {
    return clusters.stream()
        .filter(columns -> Stream.of(columns).noneMatch(ClusterSpreads::hasFewValues))
        .mapToDouble(
            columns -> Numbers.max(Numbers.vector(columns.length, at -> spread(columns, at))))
        .filter(widest -> widest < floor)
        .map(
            widest ->
                Math.max(LOWEST_FLOOR, 1 / Math.pow(10, Math.ceil(-Math.log10(floor * widest)))))
        .min();
  }

  /** A cluster on one value of a column has a high likelihood, however little that column means. */
  List<Warning> warnings(double floor) {
    List<String> names =
        IntStream.range(0, numbers.dimensions())
            .filter(at -> isSliced(at, floor))
            .mapToObj(numbers::variableName)
            .toList();
    if (names.isEmpty() || names.size() == numbers.dimensions()) {
      return List.of();
    }
    return List.of(
        Warning.of(
            "few-values",
            "The clusters are split by the few values of " + Words.list(names),
            ". If those are codes, or stand for yes and no, give ",
            new Message("--categorical " + NamedVariables.forShell(names), "them as categorical"),
            "."));
  }

  private boolean isSliced(int at, double floor) {
    DoubleStream valuesOfSlices =
        clusters.stream()
            .filter(columns -> spread(columns, at) < floor)
            .mapToDouble(columns -> columns[at][0]);
    double[] all =
        clusters.stream().flatMapToDouble(columns -> Arrays.stream(columns[at])).toArray();
    return hasFewValues(all) && valuesOfSlices.distinct().count() > 1;
  }

  private static boolean hasFewValues(double[] column) {
    return Arrays.stream(column).distinct().limit(FEW_VALUES + 1).count() <= FEW_VALUES;
  }

  private double spread(double[][] columns, int at) {
    return StatUtils.populationVariance(columns[at]) / numbers.variances()[at];
  }
}
