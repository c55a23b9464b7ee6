package softcluster.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.method.Sample;
import softcluster.internal.method.encoding.LogEncoder;
import softcluster.internal.method.encoding.NamedVariables;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Finds the columns whose values are better taken by their logarithms. It sets the likelihood of a
 * normal distribution against that of a lognormal one, both in the input's units.
 */
final class LongTails {
  /**
   * The least gain for each row, in natural logarithms. A lognormal with a sigma of 0.55 has it.
   */
  private static final double LEAST_GAIN = 0.23;

  /**
   * A small far cluster skews a column too, and logarithms would only distort it. So there must be
   * a gain within the clusters as well, that of a sigma of 0.3.
   */
  private static final double LEAST_GAIN_WITHIN = 0.06;

  /** A cluster of fewer than this share of the rows, so many deviations out, is made by a tail. */
  private static final double SMALL_SHARE = 0.25;

  private static final double FAR = 1;

  /** Fewer rows or values than this are strays, and no tail. */
  private static final int LEAST_ROWS = 10;

  private static final int MOST_NAMED = 8;

  private LongTails() {}

  /** {@code finder} gives the clusters that the sample's rows have without any logarithms. */
  static List<String> in(TrainingData data, Sample sample, Supplier<int[]> finder) {
    Layout coded = data.encoding().coded();
    int[] amounts = amounts(coded, data.statistics());
    double[][] rows =
        Numbers.rows(
            sample.rows().length,
            row -> Numbers.pick(sample.rows()[row].toArray(sample.width()), amounts));
    double[][] columns = Numbers.transpose(rows);
    int[] skewed =
        Numbers.where(
            amounts.length, at -> gain(columns[at], sample.weights(), row -> true) > LEAST_GAIN);
    int[] clusters = skewed.length == 0 ? new int[0] : finder.get();
    return IntStream.of(skewed)
        .filter(at -> gainWithin(columns[at], sample.weights(), clusters) > LEAST_GAIN_WITHIN)
        .mapToObj(at -> coded.columns().get(amounts[at]))
        .toList();
  }

  /** Only columns that are never negative count. */
  private static int[] amounts(Layout layout, ColumnStatistics statistics) {
    return Numbers.where(
        layout.columns().size(),
        at -> !layout.isCategorical(at) && statistics.column(at).min() >= 0);
  }

  private static double gainWithin(double[] values, double[] weights, int[] clusters) {
    return Numbers.sum(
        IntStream.of(clusters).max().orElse(0) + 1,
        cluster -> gain(values, weights, row -> clusters[row] == cluster));
  }

  /**
   * The gain on some of the rows, times their share of all. Zeros are left out, since they would
   * count for logarithms whatever the rest is like.
   */
  private static double gain(double[] all, double[] weights, IntPredicate isTaken) {
    int[] rows = Numbers.where(all.length, isTaken.and(row -> all[row] > 0));
    double[] values = Numbers.pick(all, rows);
    if (Arrays.stream(values).distinct().limit(LEAST_ROWS).count() < LEAST_ROWS) {
      return 0;
    }
    double[] own = Numbers.pick(weights, rows);
    double[] shares = Numbers.shares(own);
    double[] logs = Numbers.map(values, Math::log);
    double share =
        Numbers.sum(own) / Numbers.sum(all.length, row -> all[row] > 0 ? weights[row] : 0);
    return share
        * (Math.log(deviation(values, shares) / deviation(logs, shares))
            - Numbers.dot(logs, shares));
  }

  private static double deviation(double[] values, double[] shares) {
    double mean = Numbers.dot(values, shares);
    return Numbers.norm(
        Numbers.vector(values.length, at -> Math.sqrt(shares[at]) * (values[at] - mean)));
  }

  /** Suggests logarithms where a long tail has drawn a small cluster out of the rest. */
  static List<Warning> warnings(Model model, Rows rows, long[] sizes) {
    ColumnStatistics statistics = rows.statistics();
    int[] small =
        Numbers.where(
            sizes.length,
            at -> sizes[at] >= LEAST_ROWS && sizes[at] < SMALL_SHARE * statistics.rows());
    if (small.length == 0 || !model.resolved().encoder().takesLogarithms()) {
      return List.of();
    }
    double[][] prototypes = Numbers.transpose(model.prototypes());
    IntPredicate hasFarCluster =
        column -> {
          ColumnStatistics.Column cells = statistics.column(column);
          return Numbers.max(Numbers.pick(prototypes[column], small))
              > cells.mean() + FAR * Math.sqrt(cells.variance());
        };
    int[] far =
        IntStream.of(amounts(model.layout(), statistics))
            .filter(hasFarCluster)
            .limit(MOST_NAMED)
            .toArray();
    double[][] columns =
        far.length == 0
            ? new double[0][]
            : Numbers.transpose(LogEncoder.sample(rows, far).toArray(double[][]::new));
    int[] tails = Numbers.where(far.length, at -> hasTail(columns[at], prototypes[far[at]]));
    List<String> names = Numbers.pick(Numbers.pick(model.layout().columns(), far), tails);
    return names.isEmpty()
        ? List.of()
        : List.of(
            Warning.of(
                "long-tail",
                "A few large values of "
                    + Words.list(names)
                    + " make a cluster of their own, and the other rows are told apart less well."
                    + " To compare them by their ratios, give ",
                new Message(
                    "--log " + NamedVariables.forShell(names), "them as logCols", "them as log"),
                "."));
  }

  private static boolean hasTail(double[] values, double[] prototypes) {
    double[] weights = Numbers.filled(values.length, 1);
    int[] nearest =
        Arrays.stream(values)
            .mapToInt(
                value -> Numbers.argMin(Numbers.map(prototypes, own -> Math.abs(own - value))))
            .toArray();
    return gain(values, weights, row -> true) > LEAST_GAIN
        && gainWithin(values, weights, nearest) > LEAST_GAIN_WITHIN
        && !hasValley(values, prototypes);
  }

  /**
   * Whether the rows are thinner halfway up to the highest prototype than at it, on a logarithmic
   * scale. Its cluster is then a true group, and no piece cut off a tail.
   */
  private static boolean hasValley(double[] values, double[] prototypes) {
    double top = Numbers.max(prototypes);
    double next = Arrays.stream(prototypes).filter(own -> own < top).max().orElse(0);
    double reach = Math.pow(top / next, 0.25);
    DoubleToLongFunction rowsNear =
        place ->
            Arrays.stream(values)
                .filter(value -> value > place / reach && value < place * reach)
                .count();
    return 2 * rowsNear.applyAsLong(Math.sqrt(top * next)) < rowsNear.applyAsLong(top);
  }
}
