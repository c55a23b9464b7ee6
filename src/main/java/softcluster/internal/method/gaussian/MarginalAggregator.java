package softcluster.internal.method.gaussian;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * Lets Gaussian clusters take rows with gaps. Such a row's cost is that of the marginal density of
 * the cells that it has. In the sums each gap stands at its conditional mean, and adds its
 * conditional covariance, which is the EM of Ghahramani and Jordan (1994).
 */
final class MarginalAggregator extends DistanceAggregator {
  /** What is kept for the patterns of gaps is dropped when it passes this many cells. */
  private static final int MOST_KEPT_CELLS = 1 << 20;

  private final DistanceAggregator wholeRows;
  private final Covariances form;
  private final double[][] factors;
  private final double[] offsets;
  private final boolean wantsSquares;
  private final Map<List<Integer>, List<Conditional>> byGaps = new HashMap<>();
  private long keptCells;
  private @Nullable Moments sums;
  private double[][] products = new double[0][];
  private double[][] weightsOfWhole = new double[0][];

  /**
   * A cluster's distribution of some cells, given the others.
   *
   * @param slopes the regression of each gap on a row's deviations; none along the axes
   * @param covariance in the clusters' form
   * @param logPeak the logarithm of its density at its mean
   */
  private record Conditional(int[] gaps, double[][] slopes, double[] covariance, double logPeak) {}

  /** {@code wholeRows} measures and sums the rows that have no gap. */
  MarginalAggregator(
      Tile tile,
      ModelState model,
      DistanceAggregator wholeRows,
      Covariances form,
      double[] offsets,
      boolean wantsSquares) {
    super(tile, model, null, new int[0], false);
    this.wholeRows = wholeRows;
    this.form = form;
    this.factors = model.get(Quadratic.FACTORS);
    this.offsets = offsets;
    this.wantsSquares = wantsSquares;
  }

  private int[] rowsWithGaps() {
    return tile.hasMissing()
        ? Numbers.where(tile.rows(), row -> tile.partialFactor()[row] != 1)
        : new int[0];
  }

  @Override
  protected void measure(double[][] costs) {
    wholeRows.costs(costs);
    for (int row : rowsWithGaps()) {
      List<Conditional> conditionals = conditionals(row);
      for (int cluster = 0; cluster < k; cluster++) {
        // The marginal density is the joint one over the conditional one, at any value of the gaps.
        Conditional given = conditionals.get(cluster);
        costs[cluster][row] =
            offsets[cluster] + square(cluster, deviations(row, cluster, given)) / 2 + given.logPeak;
      }
    }
  }

  private double square(int cluster, double[] deviations) {
    if (!form.areMatrices()) {
      return Numbers.dot(factors[cluster], Numbers.times(deviations, deviations));
    }
    double square = 0;
    for (int axis = 0; axis < width; axis++) {
      double along = 0;
      for (int at = axis; at < width; at++) {
        along += factors[cluster][axis * width + at] * deviations[at];
      }
      square += along * along;
    }
    return square;
  }

  /** A row less a prototype, with each gap at its conditional mean. */
  private double[] deviations(int row, int cluster, Conditional given) {
    double[] known =
        Numbers.vector(
            width, at -> tile.present(at)[row] * (tile.column(at)[row] - prototypes[cluster][at]));
    double[] all = known.clone();
    for (int gap = 0; gap < given.slopes.length; gap++) {
      all[given.gaps[gap]] = Numbers.dot(given.slopes[gap], known);
    }
    return all;
  }

  private List<Conditional> conditionals(int row) {
    int[] gaps = Numbers.where(width, at -> tile.present(at)[row] == 0);
    if (keptCells > MOST_KEPT_CELLS) {
      byGaps.clear();
      keptCells = 0;
    }
    return byGaps.computeIfAbsent(
        IntStream.of(gaps).boxed().toList(),
        any -> {
          keptCells += (long) k * gaps.length * (form.areMatrices() ? width : 1);
          return Numbers.list(k, cluster -> conditional(factors[cluster], gaps));
        });
  }

  /** The conditional covariance is the inverse of the gaps' own part of the precision matrix. */
  private Conditional conditional(double[] factor, int[] gaps) {
    if (!form.areMatrices()) {
      double[] precisions = Numbers.pick(factor, gaps);
      return new Conditional(
          gaps,
          new double[0][],
          Numbers.map(precisions, own -> 1 / own),
          logPeak(Numbers.map(precisions, Math::sqrt)));
    }
    double[][] root = Numbers.split(factor, width);
    double[][] own = Numbers.columns(root, gaps);
    double[][] inverse = Matrices.inverse(own);
    double[][] triangle = Matrices.triangularFactor(own);
    return new Conditional(
        gaps,
        Numbers.mapRows(
            Matrices.times(inverse, root), slopes -> Numbers.map(slopes, slope -> -slope)),
        Numbers.join(Matrices.times(inverse, Numbers.transpose(inverse))),
        logPeak(Numbers.vector(gaps.length, at -> triangle[at][at])));
  }

  private static double logPeak(double[] diagonalOfRoot) {
    return Numbers.sum(Numbers.map(diagonalOfRoot, own -> Math.log(own / Math.sqrt(2 * Math.PI))));
  }

  @Override
  public void add(double[][] fuzzyWeights) {
    int[] rows = rowsWithGaps();
    if (rows.length == 0) {
      wholeRows.add(fuzzyWeights);
      return;
    }
    if (sums == null) {
      sums = new Moments(prototypes, wantsSquares, false);
      products = new double[k][form.areMatrices() ? QuadraticAggregator.packed(width, 0) : 0];
      weightsOfWhole = Tile.buffers(k);
    }
    for (int cluster = 0; cluster < k; cluster++) {
      System.arraycopy(fuzzyWeights[cluster], 0, weightsOfWhole[cluster], 0, tile.span());
    }
    for (int row : rows) {
      List<Conditional> conditionals = conditionals(row);
      for (int cluster = 0; cluster < k; cluster++) {
        add(sums, row, cluster, conditionals.get(cluster), fuzzyWeights[cluster][row]);
        weightsOfWhole[cluster][row] = 0;
      }
    }
    wholeRows.add(weightsOfWhole);
  }

  private void add(Moments moments, int row, int cluster, Conditional given, double weight) {
    double[] deviations = deviations(row, cluster, given);
    for (int at = 0; at < width; at++) {
      double weighted = weight * deviations[at];
      moments.add(
          cluster,
          at,
          weight,
          weighted + weight * prototypes[cluster][at],
          weighted * deviations[at]);
      for (int other = 0; form.areMatrices() && other <= at; other++) {
        products[cluster][QuadraticAggregator.packed(at, other)] += weighted * deviations[other];
      }
    }
    int[] gaps = given.gaps;
    int stride = form.areMatrices() ? gaps.length : 0;
    for (int gap = 0; gap < gaps.length; gap++) {
      moments.add(cluster, gaps[gap], 0, 0, weight * given.covariance[gap * stride + gap]);
      for (int other = 0; form.areMatrices() && other <= gap; other++) {
        products[cluster][QuadraticAggregator.packed(gaps[gap], gaps[other])] +=
            weight * given.covariance[gap * stride + other];
      }
    }
  }

  @Override
  public Moments finish() {
    return sums == null ? wholeRows.finish() : wholeRows.finish().add(sums.withProducts(products));
  }
}
