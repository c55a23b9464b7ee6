package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Method;
import softcluster.internal.method.Trait;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/** Draws first prototypes from a weighted sample that has at least k distinct rows. */
final class Seeding {
  /**
   * A start that is completed has no others to compete with, so each further prototype is the best
   * of many draws.
   */
  private static final int COMPLETING_TRIALS = 32;

  private final SearchSample sample;
  private final Scaler scaler;
  private final double[] weights;

  Seeding(SearchSample sample) {
    this.sample = sample;
    this.scaler = sample.points().scaler();
    this.weights = sample.sample().weights();
  }

  /** The prototypes of one of the starts. */
  double[][] draw(Settings settings, Method method, int start) {
    SplittableRandom random = random(settings, start);
    int k = settings.get(Settings.K);
    String seeding = settings.get(Settings.SEEDING);
    if (seeding.equals("memberships")) {
      return fromMemberships(k, settings.get(Settings.M), random);
    }
    // k-means++ puts prototypes on long tails, where the best minimum may have none, so every other
    // start is plain random rows. A cluster with a full covariance can stretch to cover a far group
    // from anywhere, so such methods always use k-means++.
    if (seeding.equals("rows")
        || (start % 2 == 1 && !method.traits().contains(Trait.FULL_COVARIANCE))) {
      return fromRows(new double[0][], k, 1, Math::signum, 0, random);
    }
    // Greedy k-means++ (Arthur and Vassilvitskii 2007): the best of a few draws at each step.
    int trials = 2 + (int) Math.log(k);
    return fromRows(
        new double[0][], k, trials, distance -> distance, method.outlierShare(), random);
  }

  /** Some prototypes, and as many more by greedy k-means++ as make k. */
  double[][] complete(double[][] given, Settings settings, double outlierShare) {
    return fromRows(
        given,
        settings.get(Settings.K),
        COMPLETING_TRIALS,
        distance -> distance,
        outlierShare,
        random(settings, 0));
  }

  private static SplittableRandom random(Settings settings, int start) {
    return new SplittableRandom(SeededHash.hash(settings.get(Settings.SEED), -1L - start));
  }

  /**
   * Rougher seeds for many clusters: each round draws a quarter as many rows again, by their
   * squared distances. That takes about 4 ln k passes, where k-means++ takes k. Two seeds may
   * coincide.
   */
  double[][] drawInRounds(Settings settings, double outlierShare) {
    SplittableRandom random = random(settings, 0);
    int k = settings.get(Settings.K);
    List<double[]> taken = new ArrayList<>();
    double[] nearest = Numbers.filled(weights.length, Double.POSITIVE_INFINITY);
    while (taken.size() < k) {
      boolean first = taken.isEmpty();
      double[] chances = cumulative(row -> weights[row] * (first ? 1 : nearest[row]));
      double[][] drawn =
          candidates(Math.min(k - taken.size(), 1 + taken.size() / 4), chances, random);
      Collections.addAll(taken, drawn);
      double[] distances = sample.nearest(drawn).first();
      Arrays.setAll(distances, row -> Math.min(nearest[row], distances[row]));
      cap(distances, first, outlierShare, nearest);
    }
    return taken.toArray(double[][]::new);
  }

  private double[][] candidates(int count, double[] chances, SplittableRandom random) {
    return Numbers.rows(
        count, any -> sample.sample().point(pick(chances, random.nextDouble()), scaler));
  }

  /**
   * Caps distances where outliers begin, so that those appeal no more than a group not yet covered.
   */
  private void cap(double[] distances, boolean isFirst, double outlierShare, double[] capped) {
    double cap =
        outlierShare == 0
            ? Double.POSITIVE_INFINITY
            : (isFirst ? 1 : Trimming.GROSS) * sample.quantile(distances, outlierShare);
    Arrays.setAll(capped, row -> Math.min(cap, distances[row]));
  }

  /**
   * Draws rows in turn, until they and those given are k. A row's chance is its weight times {@code
   * appeal} of its squared distance to the nearest row drawn so far.
   */
  private double[][] fromRows(
      double[][] given,
      int k,
      int trials,
      DoubleUnaryOperator appeal,
      double outlierShare,
      SplittableRandom random) {
    double[][] taken = Arrays.copyOf(given, k);
    double[] nearest = Numbers.filled(weights.length, Double.POSITIVE_INFINITY);
    if (given.length > 0) {
      cap(sample.nearest(given).first(), false, outlierShare, nearest);
    }
    for (int cluster = given.length; cluster < k; cluster++) {
      boolean first = cluster == 0;
      double[] chances =
          cumulative(row -> weights[row] * (first ? 1 : appeal.applyAsDouble(nearest[row])));
      double[][] candidates = candidates(first ? 1 : trials, chances, random);
      double[][] distances = distances(candidates, nearest);
      double[] potentials =
          Numbers.vector(candidates.length, trial -> Numbers.dot(weights, distances[trial]));
      int best = Ties.firstLeast(potentials);
      taken[cluster] = candidates[best];
      cap(distances[best], first, outlierShare, nearest);
    }
    return taken;
  }

  private double[] cumulative(IntToDoubleFunction chance) {
    double[] sums = new double[weights.length];
    double sum = 0;
    for (int row = 0; row < sums.length; row++) {
      sum += chance.applyAsDouble(row);
      sums[row] = sum;
    }
    return sums;
  }

  /** The first row whose cumulative chance is above this share of the total. */
  private static int pick(double[] cumulative, double share) {
    double target = share * cumulative[cumulative.length - 1];
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * For each candidate, each row's squared distance to the nearest prototype if it were taken too.
   */
  private double[][] distances(double[][] candidates, double[] nearest) {
    double[][] all = new double[candidates.length][nearest.length];
    sample.measure(
        candidates,
        (distances, first, rows) -> {
          for (int trial = 0; trial < candidates.length; trial++) {
            for (int row = 0; row < rows; row++) {
              all[trial][first + row] = Math.min(nearest[first + row], distances[trial][row]);
            }
          }
        });
    return all;
  }

  /** The papers' start: the means under random memberships. */
  private double[][] fromMemberships(int k, double m, SplittableRandom random) {
    double[][] fuzzyWeights = new double[k][weights.length];
    for (int row = 0; row < weights.length; row++) {
      double[] memberships = Numbers.shares(random.doubles(k).toArray());
      double top = Numbers.max(memberships);
      for (int cluster = 0; cluster < k; cluster++) {
        // For a very large m, u^m would be 0 in every row.
        fuzzyWeights[cluster][row] =
            weights[row]
                * Math.max(
                    Math.pow(memberships[cluster], m),
                    memberships[cluster] == top ? 1e-100 : 1e-200);
      }
    }
    int[] all = IntStream.range(0, weights.length).toArray();
    return Numbers.rows(
        k,
        cluster ->
            sample
                .sample()
                .weightedSum(all, Numbers.shares(fuzzyWeights[cluster]), sample.points()));
  }
}
