package softcluster.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.CostDistribution;
import softcluster.internal.index.LeastCosts;
import softcluster.internal.method.Incremental;
import softcluster.internal.method.Moments;
import softcluster.internal.util.Numbers;

/**
 * What a model remembers of the rows that it was fitted on. New rows are ranked and compared
 * against it, and an update adds to it.
 *
 * @param weights of each cluster's rows, and last of the outliers
 * @param costs for each cluster; none for rows that were only scored
 * @param totalCost the weighted sum of the rows' least costs
 * @param variables three rows, with a column for each of the {@link #variableNames}: the weight of
 *     its cells, their mean, and their variance
 * @param moments about the prototypes; null if the method cannot be updated
 * @param batches the names of the latest batches that were folded in
 */
public record Baseline(
    double[] weights,
    double squaredWeights,
    List<CostDistribution> costs,
    double totalCost,
    double[][] variables,
    Moments.@Nullable Stored moments,
    List<String> batches) {
  static final int WEIGHT = 0, MEAN = 1, VARIANCE = 2;

  /** A replay repeats one of the last batches, so a long stream need not remember them all. */
  private static final int MOST_BATCHES = 10_000;

  private static final int COARSE_BINS = 32;

  /** The refusal of, or the warning about, a model that has no baseline. */
  public static String lacking(String consequence) {
    return "The model is from an earlier release and lacks the figures of the rows that it was"
        + " fitted on, so "
        + consequence
        + ". A new fit has them, and may start from this model.";
  }

  /** {@code rows} are those that the assessor has scored, before they were encoded. */
  static Baseline of(Model model, Rows rows, Assessor assessor) {
    Scaler scaler = model.scaler();
    double[] weights = assessor.weights();
    double clustered = Numbers.sum(model.state().k(), cluster -> weights[cluster]);
    ColumnStatistics statistics = rows.statistics();
    Stream<double[]> numbers =
        numbers(model)
            .mapToObj(statistics::column)
            .map(cells -> new double[] {cells.weight(), cells.mean(), cells.variance()});
    Stream<double[]> categories =
        categories(scaler)
            .mapToDouble(at -> scaler.centres()[scaler.sources()[at]] + assessor.mean(at))
            .mapToObj(share -> new double[] {clustered, share, Math.max(0, share * (1 - share))});
    double[][] variables = Stream.concat(numbers, categories).toArray(double[][]::new);
    LeastCosts costs = assessor.costs();
    return new Baseline(
        weights,
        costs.squaredWeights(),
        costs.distributions(),
        costs.total(),
        Numbers.matrix(VARIANCE + 1, variables.length, (figure, at) -> variables[at][figure]),
        assessor
            .scatter()
            .flatMap(scatter -> Incremental.stored(model.resolved().method(), scatter))
            .orElse(null),
        List.of());
  }

  /** The input's columns of numbers, and then each category, such as colour=red. */
  static List<String> variableNames(Model model) {
    Scaler scaler = model.scaler();
    return Stream.concat(
            numbers(model).mapToObj(model.layout().columns()::get),
            categories(scaler).mapToObj(at -> scaler.layout().columns().get(scaler.sources()[at])))
        .toList();
  }

  private static IntStream numbers(Model model) {
    return IntStream.range(0, model.layout().columns().size())
        .filter(column -> !model.layout().isCategorical(column));
  }

  private static IntStream categories(Scaler scaler) {
    return scaler.categoricalGroups().stream().flatMapToInt(Arrays::stream);
  }

  double weight() {
    return Numbers.sum(weights);
  }

  /** How many rows of equal weight would tell as much as these (Kish 1965). */
  double effectiveRows() {
    return weight() * weight() / squaredWeights;
  }

  /**
   * These rows with their weights times {@code decay}, and a later batch. {@code allMoments} are
   * those of both.
   */
  Baseline plus(Baseline later, double decay, Moments.Stored allMoments) {
    return new Baseline(
        Numbers.vector(weights.length, at -> decay * weights[at] + later.weights[at]),
        decay * decay * squaredWeights + later.squaredWeights,
        Numbers.list(
            costs.size(), at -> costs.get(at).plus(later.costs.get(at), decay, costs.size())),
        decay * totalCost + later.totalCost,
        pooled(later.variables, decay),
        allMoments,
        batches);
  }

  /** Just enough to rank a row's cost, for one of many groups. */
  Baseline coarsened() {
    List<CostDistribution> coarse = costs.stream().map(own -> own.coarsened(COARSE_BINS)).toList();
    return new Baseline(weights, squaredWeights, coarse, totalCost, new double[0][], null, batches);
  }

  Baseline withBatch(@Nullable String batch) {
    List<String> seen = Stream.concat(batches.stream(), Stream.ofNullable(batch)).toList();
    List<String> latest = seen.subList(Math.max(0, seen.size() - MOST_BATCHES), seen.size());
    return new Baseline(weights, squaredWeights, costs, totalCost, variables, moments, latest);
  }

  private double[][] pooled(double[][] later, double decay) {
    double[][] all = Numbers.copy(variables);
    for (int at = 0; at < all[WEIGHT].length; at++) {
      all[WEIGHT][at] = decay * variables[WEIGHT][at] + later[WEIGHT][at];
      double share = later[WEIGHT][at] == 0 ? 0 : later[WEIGHT][at] / all[WEIGHT][at];
      double gap = later[MEAN][at] - variables[MEAN][at];
      all[MEAN][at] += share * gap;
      all[VARIANCE][at] =
          (1 - share) * (variables[VARIANCE][at] + share * gap * gap) + share * later[VARIANCE][at];
    }
    return all;
  }
}
