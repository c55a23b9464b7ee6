package softcluster.internal.fit;

import static softcluster.internal.fit.Baseline.MEAN;
import static softcluster.internal.fit.Baseline.VARIANCE;
import static softcluster.internal.fit.Baseline.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import softcluster.internal.index.CostDistribution;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * Four tests of new rows against the fit's: of the variables' means, the far rows, the clusters'
 * shares, and bands of cost within a cluster. A change must be significant, or few rows would warn
 * by chance. It must be large too, or a million rows would warn of a trifle.
 *
 * @param learnt how many numbers a cluster has beside its prototype
 * @param cuts for each cluster, the fit's cost at each of the {@link #PERCENTILES}
 * @param above the weight of the new rows above each cut
 */
record DriftTests(
    Model model, Baseline fit, Baseline now, double learnt, double[][] cuts, double[][] above) {
  /** The chance that one of the tests warns of rows that have not drifted. */
  private static final double FALSE_ALARMS = 0.01;

  private static final List<Integer> PERCENTILES = List.of(0, 25, 50, 75, 90, 99);
  private static final int LAST = PERCENTILES.size() - 1;

  private static final double LEAST_ODDS_RATIO = 1.5;
  private static final double LEAST_SHIFT = 0.25;

  /** As a share of all rows, beyond what is expected among the far ones or in a band. */
  private static final double LEAST_EXCESS = 0.02;

  /** The 99th percentile of the standard normal distribution. */
  private static final double NEAR_DEVIATIONS = 2.326;

  private static final int MOST_NAMED = 3;

  static double[][] cuts(Baseline fit) {
    return Numbers.matrix(
        fit.costs().size(),
        PERCENTILES.size(),
        (cluster, at) ->
            at == 0
                ? Double.NEGATIVE_INFINITY
                : fit.costs().get(cluster).cut(PERCENTILES.get(at) / 100.0));
  }

  MeasuredDrift run() {
    double[] before = Numbers.shares(fit.weights());
    double[] after = Numbers.shares(now.weights());
    double[] far = Numbers.vector(model.state().k(), at -> above[at][LAST] / now.weight());
    List<String> names = Baseline.variableNames(model);
    // A variable that was constant has no standard deviation, and the model does not use it.
    int[] varying =
        Numbers.where(
            names.size(),
            at -> fit.variables()[VARIANCE][at] > 0 && now.variables()[WEIGHT][at] > 0);
    Map<String, Double> shifts = new LinkedHashMap<>();
    Arrays.stream(varying).forEach(at -> shifts.put(names.get(at), shift(at)));
    List<String> findings =
        Stream.of(ofVariables(names, varying), ofFarRows(far), ofShares(before, after))
            .flatMap(List::stream)
            .toList();
    return new MeasuredDrift(
        stabilityIndex(before, after),
        costRatio(),
        Numbers.sum(far),
        shifts,
        findings.isEmpty() ? ofBands() : findings);
  }

  /** An empty cluster counts as half a row, or the index would be infinite. */
  private double stabilityIndex(double[] before, double[] after) {
    double floor = 0.5 / Math.max(fit.effectiveRows(), now.effectiveRows());
    return Numbers.sum(
        before.length,
        at ->
            (after[at] - before[at])
                * Math.log(Math.max(floor, after[at]) / Math.max(floor, before[at])));
  }

  private double costRatio() {
    double floor =
        Math.min(0, fit.costs().stream().mapToDouble(CostDistribution::least).min().orElse(0));
    return (now.totalCost() / now.weight() - floor) / (fit.totalCost() / fit.weight() - floor);
  }

  private List<String> ofShares(double[] before, double[] after) {
    IntPredicate hasMoved =
        at -> {
          double rise = after[at] * (1 - before[at]);
          double fall = before[at] * (1 - after[at]);
          // A cluster that is fitted closely to its own rows wins fewer of the fresh ones.
          double allowance = at == cuts.length ? 1 : Math.exp(optimism(fit.costs().get(at)) / 2);
          return Math.max(rise, fall) >= LEAST_ODDS_RATIO * allowance * Math.min(rise, fall)
              && isSignificant(logLikelihoodRatio(before[at], after[at]), before.length);
        };
    return largest(
        IntStream.range(0, before.length).filter(hasMoved),
        at -> after[at] - before[at],
        at ->
            "The share of %s is %s, and was %s."
                .formatted(
                    at == model.state().k() ? "outliers" : model.describe(at),
                    Words.percent(after[at]),
                    Words.percent(before[at])),
        "other share");
  }

  private List<String> ofFarRows(double[] far) {
    double beyond = Numbers.sum(far);
    double expected = expectedBeyond();
    if (beyond < expected + LEAST_EXCESS
        || !isSignificant(logLikelihoodRatio(expected, beyond), 1)) {
      return List.of();
    }
    String text =
        "%s of them lie farther from their cluster than 99%% of the fit's rows did, most often in"
            + " %s.";
    return List.of(text.formatted(Words.percent(beyond), model.describe(Numbers.argMax(far))));
  }

  private double expectedBeyond() {
    double expected = 0;
    for (CostDistribution cluster : fit.costs()) {
      double tail = Erf.erfc((NEAR_DEVIATIONS - optimism(cluster)) / Math.sqrt(2)) / 2;
      expected += cluster.weight() / fit.weight() * (tail + 1 / (rows(cluster) + 1));
    }
    return expected;
  }

  /**
   * By how many standard deviations fresh rows may cost more than those that a cluster was fitted
   * to. With d parameters for n rows of p variables it is about d sqrt(2 / p) / n, as in Akaike's
   * criterion. Twice that is allowed, since the costs are not normal.
   */
  private double optimism(CostDistribution cluster) {
    int width = model.scaler().dimensions();
    return 2 * (width + learnt) * Math.sqrt(2.0 / width) / rows(cluster);
  }

  private double rows(CostDistribution cluster) {
    return Math.max(1, fit.effectiveRows() * cluster.weight() / fit.weight());
  }

  /**
   * A new group inside a large and wide cluster changes no share by much, but crowds a band of its
   * costs.
   */
  private List<String> ofBands() {
    int tests = model.state().k() * LAST * (LAST + 1) / 2;
    double largest = LEAST_EXCESS;
    List<String> finding = List.of();
    for (int cluster = 0; cluster < cuts.length; cluster++) {
      CostDistribution costs = fit.costs().get(cluster);
      double share = costs.weight() / fit.weight();
      for (int high = 1; high <= LAST; high++) {
        for (int low = 0; low < high; low++) {
          double before =
              share
                  * (costs.shareAbove(cuts[cluster][low]) - costs.shareAbove(cuts[cluster][high]));
          double expected = Math.min(share, before + share * optimism(costs) / 2);
          double after = (above[cluster][low] - above[cluster][high]) / now.weight();
          if (after - expected > largest
              && isSignificant(logLikelihoodRatio(expected, after), tests)) {
            largest = after - expected;
            String text =
                "%s of them are in %s with a cost between its percentiles %s and %s, where %s of"
                    + " the fit's rows were. A new group may have joined it.";
            finding =
                List.of(
                    text.formatted(
                        Words.percent(after),
                        model.describe(cluster),
                        PERCENTILES.get(low),
                        PERCENTILES.get(high),
                        Words.percent(before)));
          }
        }
      }
    }
    return finding;
  }

  private List<String> ofVariables(List<String> names, int[] varying) {
    IntPredicate hasMoved =
        at -> {
          // The larger of the two variances keeps a few values in a long tail from passing for a
          // shift.
          double widening =
              Math.max(1, now.variables()[VARIANCE][at] / fit.variables()[VARIANCE][at]);
          double variance = widening * (1 / cells(fit, at) + 1 / cells(now, at));
          return Math.abs(shift(at)) >= LEAST_SHIFT
              && isSignificant(shift(at) * shift(at) / variance / 2, varying.length);
        };
    return largest(
        Arrays.stream(varying).filter(hasMoved),
        this::shift,
        at ->
            "The mean of %s is %s, and was %s: %s standard deviations %s."
                .formatted(
                    Words.quote(names.get(at)),
                    Words.digits(now.variables()[MEAN][at], 4),
                    Words.digits(fit.variables()[MEAN][at], 4),
                    Words.digits(Math.abs(shift(at)), 3),
                    shift(at) > 0 ? "higher" : "lower"),
        "other variable");
  }

  private double shift(int variable) {
    return (now.variables()[MEAN][variable] - fit.variables()[MEAN][variable])
        / Math.sqrt(fit.variables()[VARIANCE][variable]);
  }

  private static double cells(Baseline rows, int variable) {
    return rows.effectiveRows() * rows.variables()[WEIGHT][variable] / rows.weight();
  }

  /** For two shares, against their being one. It is half the statistic of the G-test. */
  private double logLikelihoodRatio(double before, double after) {
    double earlier = fit.effectiveRows();
    double later = now.effectiveRows();
    double pooled = (earlier * before + later * after) / (earlier + later);
    return earlier * negentropy(before)
        + later * negentropy(after)
        - (earlier + later) * negentropy(pooled);
  }

  private static double negentropy(double share) {
    return Numbers.xLogX(share) + Numbers.xLogX(1 - share);
  }

  /**
   * Chance exceeds a ratio r with a probability below exp(-r), and Bonferroni's correction is for
   * so many tests.
   */
  private static boolean isSignificant(double logLikelihoodRatio, int tests) {
    return logLikelihoodRatio > Math.log(tests / FALSE_ALARMS);
  }

  /** A sentence for each of the largest changes, and one that counts the rest. */
  private static List<String> largest(
      IntStream moved, IntToDoubleFunction change, IntFunction<String> sentence, String noun) {
    List<Integer> ranked =
        moved
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -Math.abs(change.applyAsDouble(at))))
            .toList();
    List<String> sentences =
        new ArrayList<>(ranked.stream().limit(MOST_NAMED).map(sentence::apply).toList());
    if (ranked.size() > MOST_NAMED) {
      sentences.add(Words.count(ranked.size() - MOST_NAMED, noun) + " moved too.");
    }
    return sentences;
  }
}
