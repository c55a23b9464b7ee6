package softcluster.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Method;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/**
 * Moves prototypes from where they are spare to where they are needed, after Fritzke (2020),
 * Breathing k-means, arXiv 2006.15666. Each round splits the clusters that cost most, and then
 * removes as many prototypes, those that are missed least. A restart seldom cures two seeds in one
 * group when there are many groups, but a round does.
 */
final class BreathingKMeans {
  private static final int CLUSTERS_PER_SPLIT = 8;
  private static final int LEAST_SPLITS = 2;
  private static final int MOST_SPLITS = 64;
  private static final int MOST_ROUNDS = 24;
  private static final int UPDATES_AFTER_SPLIT = 8;
  private static final int MOST_UPDATES = 30;
  private static final int POWER_STEPS = 5;
  private static final double CLEAR_SHARE = 0.01;

  /**
   * The means of the two halves of a normal distribution lie this many standard deviations from its
   * own.
   */
  private static final double HALF_OFFSET = 0.8;

  /** An update or a round that lowers the objective by less than this share has not improved it. */
  private static final double LEAST_GAIN = 1e-4;

  private final SearchSample sample;
  private final Progress progress;
  private final double cap;
  private Assignment best;

  /**
   * Starts from seeds of its own, in two levels where the sample is costly. With a share of
   * outliers above 0, rows far beyond all but that share attract no prototype.
   */
  static BreathingKMeans of(
      SearchSample sample, Settings settings, Method method, Progress progress) {
    int k = settings.get(Settings.K);
    double outliers = method.outlierShare();
    SearchSample thinned = sample.thinned().orElse(null);
    if (thinned == null) {
      double[][] seeds = new Seeding(sample).draw(settings, method, 0);
      return new BreathingKMeans(sample, seeds, outliers, progress).improve();
    }
    double[][] seeds = new Seeding(thinned).drawInRounds(settings, outliers);
    var first = new BreathingKMeans(thinned, seeds, outliers, progress).improve();
    var second = new BreathingKMeans(sample, first.prototypes(k), outliers, progress);
    second.findSmallGroups();
    return second;
  }

  private BreathingKMeans(
      SearchSample sample, double[][] seeds, double outlierShare, Progress progress) {
    this.sample = sample;
    this.progress = progress;
    cap =
        outlierShare == 0
            ? Double.POSITIVE_INFINITY
            : Trimming.GROSS * sample.quantile(sample.nearest(seeds).first(), outlierShare);
    best = converge(seeds, MOST_UPDATES);
  }

  private int mostSplits() {
    int k = best.prototypes().length;
    return Math.max(Math.min(k, LEAST_SPLITS), Math.min(MOST_SPLITS, k / CLUSTERS_PER_SPLIT));
  }

  /**
   * The best prototypes found for k clusters. Each further cluster grows from the solution before
   * it, so k must not fall from call to call.
   */
  double[][] prototypes(int k) {
    while (best.prototypes().length < k) {
      best = converge(split(1), MOST_UPDATES);
      improve();
    }
    return best.means();
  }

  /** Whether hardly a row lies between two of the prototypes that were found last. */
  boolean isClear() {
    return best.shareBetween() <= CLEAR_SHARE;
  }

  private BreathingKMeans improve() {
    int splits = mostSplits();
    for (int round = 0; round < MOST_ROUNDS && splits > 0; round++) {
      if (!tryRound(round, split(splits))) {
        // Many splits that bring nothing leave little for half as many to find.
        splits /= splits > CLUSTERS_PER_SPLIT ? CLUSTERS_PER_SPLIT : 2;
      }
    }
    return this;
  }

  /**
   * A group that a part of the sample was too thin to show adds little to a cluster's cost, but
   * much to its mean cost.
   */
  private void findSmallGroups() {
    int round = 0;
    while (round < MOST_ROUNDS && tryRound(round, towardsFarRows(mostSplits()))) {
      round++;
    }
  }

  /**
   * Lets some more than k prototypes settle, goes back to k, and keeps these if they are better.
   */
  private boolean tryRound(int round, double[][] more) {
    int k = best.prototypes().length;
    progress.report("Placing prototypes, k = " + k, round, MOST_ROUNDS);
    Assignment trial =
        converge(removeSpare(converge(more, UPDATES_AFTER_SPLIT), more.length - k), MOST_UPDATES);
    boolean isBetter = improves(trial, best);
    best = isBetter ? trial : best;
    return isBetter;
  }

  /**
   * The best prototypes, and one more for each of the widest clusters, halfway to its farthest row.
   * At that row itself, with many variables, it would attract no other.
   */
  private double[][] towardsFarRows(int count) {
    double[][] prototypes = Arrays.copyOf(best.prototypes(), best.prototypes().length + count);
    int[] widest = Ties.ascending(Numbers.map(best.meanCosts(), cost -> -cost));
    for (int at = 0; at < count; at++) {
      double[] centre = prototypes[widest[at]];
      double[] offset = best.towardsFarthest(widest[at]);
      prototypes[prototypes.length - 1 - at] =
          Numbers.vector(centre.length, column -> centre[column] + offset[column] / 2);
    }
    return prototypes;
  }

  private static boolean improves(Assignment next, Assignment before) {
    return Numbers.sum(next.costs()) < (1 - LEAST_GAIN) * Numbers.sum(before.costs());
  }

  /** Lloyd's k-means. */
  private Assignment converge(double[][] prototypes, int mostUpdates) {
    var current = new Assignment(sample, prototypes, cap);
    Assignment before = null;
    for (int update = 0; update < mostUpdates; update++) {
      double[][] means = before == null ? current.means() : current.meansAfter(before);
      before = current;
      current = new Assignment(sample, means, cap);
      if (current.hasClustersOf(before) || !improves(current, before)) {
        break;
      }
    }
    return current;
  }

  /** The best prototypes, with two in place of each of those that cost most. */
  private double[][] split(int count) {
    double[][] prototypes = Arrays.copyOf(best.prototypes(), best.prototypes().length + count);
    int[] costliest = Ties.ascending(Numbers.map(best.costs(), cost -> -cost));
    for (int at = 0; at < count; at++) {
      double[] centre = prototypes[costliest[at]];
      double[] offset = Numbers.map(principalAxis(costliest[at]), value -> HALF_OFFSET * value);
      prototypes[costliest[at]] = Numbers.minus(centre, offset);
      prototypes[prototypes.length - 1 - at] =
          Numbers.vector(centre.length, column -> centre[column] + offset[column]);
    }
    return prototypes;
  }

  /**
   * A cluster's first principal axis, as long as its standard deviation along it, by power
   * iteration from its farthest row.
   */
  private double[] principalAxis(int cluster) {
    Scaler scaler = sample.points().scaler();
    int[] members = best.members(cluster);
    if (members.length == 0) {
      return new double[scaler.dimensions()];
    }
    double[] shares = best.shares(cluster);
    double[] axis = best.towardsFarthest(cluster);
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] scores = sample.sample().project(members, Numbers.unit(axis), scaler);
      double mean = Numbers.dot(shares, scores);
      double[] weights = Numbers.vector(members.length, at -> shares[at] * (scores[at] - mean));
      axis = sample.sample().weightedSum(members, weights, sample.points());
    }
    // The last step multiplied a unit vector by the covariance, so the length is now the variance.
    double deviation = Math.sqrt(Numbers.norm(axis));
    return Numbers.map(Numbers.unit(axis), value -> deviation * value);
  }

  /**
   * Each of two prototypes in one group looks spare, so the nearest neighbour of one that is
   * removed always stays.
   */
  private static double[][] removeSpare(Assignment grown, int count) {
    double[][] prototypes = grown.prototypes();
    var removed = new BitSet();
    var kept = new BitSet();
    for (int spare : Ties.ascending(grown.utilities())) {
      if (removed.cardinality() < count && !kept.get(spare)) {
        removed.set(spare);
        double[] gaps =
            Numbers.vector(
                prototypes.length,
                at -> Numbers.squaredDistance(prototypes[spare], prototypes[at]));
        removed.stream().forEach(at -> gaps[at] = Double.POSITIVE_INFINITY);
        kept.set(Ties.firstLeast(gaps));
      }
    }
    return IntStream.range(0, prototypes.length)
        .filter(at -> !removed.get(at))
        .mapToObj(at -> prototypes[at])
        .toArray(double[][]::new);
  }
}
