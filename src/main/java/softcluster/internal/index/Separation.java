package softcluster.internal.index;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Block;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.TilePass;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;

/**
 * The two clusters that are closest together, relative to their radius.
 *
 * @param ratio the distance between their prototypes divided by their root-mean-square radius, both
 *     in the method's own distance
 */
public record Separation(int first, int second, double ratio) {
  /**
   * Clusters count as merged below this ratio. In trials, merged clusters had ratios near 0 and
   * distinct ones 0.6 or more.
   */
  private static final double MERGED_BELOW = 0.2;

  /**
   * Converts |u - u'| / |u + u'| to a ratio, so that a relative difference of 5% is at {@link
   * #MERGED_BELOW}.
   */
  private static final double PER_RELATIVE_DIFFERENCE = 4;

  private static final int SAMPLED_ROWS = 500;
  private static final Separation NONE = new Separation(0, 1, Double.POSITIVE_INFINITY);

  /** Takes one pass, which costs less than an iteration. */
  public static Separation of(Points points, Method method, ModelState model) {
    if (method.traits().contains(Trait.NON_METRIC)) {
      var summing = IndexSums.collector(model, 1, SAMPLED_ROWS, 0, points.rows().weightedRows());
      return of(points, method, model, new ScoringPass(points, method, model).join(summing).get());
    }
    double[][] sums =
        Numbers.transpose(
            points.sum(
                "measure the clusters' radii",
                tile -> radii(tile, method.scorer(tile, model), model.k())));
    return byPrototypes(points, method, model, sums[0], sums[1]);
  }

  /** For each cluster, its mass and the sum of its rows' costs times their fuzzy weights. */
  private static TilePass.Sums<double[][]> radii(Tile tile, Scorer scorer, int k) {
    Kernel kernel = tile.kernel();
    var sums = new LaneSums(kernel, k, 3);
    Runnable add =
        () -> {
          Scores scores = scorer.score();
          for (int at = 0; at < k; at++) {
            kernel.addCellMoments(
                scores.fuzzyWeights()[at], scores.costs()[at], 0, sums, at, tile.span());
          }
        };
    return TilePass.Sums.from(add, sums::totals);
  }

  static Separation of(Points points, Method method, ModelState model, IndexSums indexSums) {
    return method.traits().contains(Trait.NON_METRIC)
        ? byMemberships(indexSums.sample.members(), model.k())
        : byPrototypes(
            points,
            method,
            model,
            indexSums.clusters.fuzzyWeights,
            indexSums.clusters.weightedCosts);
  }

  /**
   * For costs that are not distances: two clusters have merged if the rows have nearly the same
   * membership in both.
   */
  private static Separation byMemberships(List<PairSample.Member> sample, int k) {
    double[][] memberships =
        Numbers.matrix(k, sample.size(), (cluster, row) -> sample.get(row).memberships()[cluster]);
    return nearest(
        IntStream.range(1, k)
            .parallel()
            .mapToObj(
                second -> {
                  var nearest = NONE;
                  for (int first = 0; first < second; first++) {
                    double difference =
                        Numbers.squaredDistance(memberships[first], memberships[second]);
                    double sum =
                        difference + 4 * Numbers.dot(memberships[first], memberships[second]);
                    nearest =
                        nearest.or(
                            first, second, PER_RELATIVE_DIFFERENCE * Math.sqrt(difference / sum));
                  }
                  return nearest;
                }));
  }

  /** Of pairs that are equally near, the first. */
  private static Separation nearest(Stream<Separation> pairs) {
    return pairs.reduce(
        NONE, (earlier, later) -> earlier.or(later.first, later.second, later.ratio));
  }

  private Separation or(int one, int other, double theirs) {
    return theirs < ratio ? new Separation(one, other, theirs) : this;
  }

  private static Separation byPrototypes(
      Points points, Method method, ModelState model, double[] masses, double[] weightedCosts) {
    int blocks = (model.k() + Block.CAPACITY - 1) / Block.CAPACITY;
    return nearest(
        IntStream.range(0, blocks)
            .parallel()
            .mapToObj(
                block ->
                    fromBlock(
                        points, method, model, block * Block.CAPACITY, masses, weightedCosts)));
  }

  /** The nearest pair whose second cluster is in one block of the prototypes. */
  private static Separation fromBlock(
      Points points,
      Method method,
      ModelState model,
      int from,
      double[] masses,
      double[] weightedCosts) {
    int rows = Math.min(Block.CAPACITY, model.k() - from);
    var tile = new Tile(points.kernels().kernel(), points.scaler());
    tile.load(
        Block.of(
            Numbers.rows(rows, row -> points.scaler().toRow(model.prototypes()[from + row])), null),
        0);
    double[][] costs = method.scorer(tile, model).score().costs();
    boolean areSquares = !method.traits().contains(Trait.ABSOLUTE);
    var nearest = NONE;
    for (int second = from; second < from + rows; second++) {
      for (int first = 0; first < second; first++) {
        double radius =
            (weightedCosts[first] + weightedCosts[second]) / (masses[first] + masses[second]);
        double gap = costs[first][second - from];
        double ratio = gap == 0 ? 0 : gap / radius;
        nearest = nearest.or(first, second, areSquares ? Math.sqrt(ratio) : ratio);
      }
    }
    return nearest;
  }

  public boolean isMerged() {
    return ratio < MERGED_BELOW;
  }
}
