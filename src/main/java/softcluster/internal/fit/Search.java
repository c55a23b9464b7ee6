package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Warning;
import softcluster.internal.data.Words;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Metric;
import softcluster.internal.index.Separation;
import softcluster.internal.method.Method;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Setting;
import softcluster.internal.method.Settings;
import softcluster.internal.method.catalogue.Plan;

/**
 * Chooses what the user left open, on the sample: the start, the fuzzifier and the number of
 * clusters.
 */
final class Search {
  /** m - 1 is halved at most this often, which takes 2 to about 1.016. */
  private static final int HALVINGS = 6;

  private static final double LEAST_M = 1.02;

  /** Each k needs only a fair partition to be ranked; the chosen one then gets all its starts. */
  private static final int STARTS_PER_CANDIDATE = 3;

  private static final int CANDIDATE_PAIR_ROWS = 500;

  /**
   * Kaufman and Rousseeuw's 0.25 for "no substantial structure", carried over to squared distances.
   */
  private static final double LEAST_SILHOUETTE = 1 - 0.75 * 0.75;

  private final Restarts restarts;
  private final Parameters prepared;
  private final Progress progress;

  /** A plan with its k and m settled, and its best start. */
  record Outcome(Plan plan, Restarts.Winner winner, boolean merged) {}

  /** The outcome, with a row of indices for each k that was tried. */
  record Choice(
      Outcome outcome, @Nullable List<Map<String, Object>> candidates, List<Warning> warnings) {}

  Search(Restarts restarts, Parameters prepared, Progress progress) {
    this.restarts = restarts;
    this.prepared = prepared;
    this.progress = progress;
  }

  Choice choose(Plan asked, long rows) {
    List<Warning> warnings = new ArrayList<>();
    List<Map<String, Object>> candidates = null;
    Plan plan = asked;
    if (asked.maxK() > asked.k()) {
      candidates = new ArrayList<>();
      plan =
          asked
              .withK(bestK(asked, rows, candidates, warnings))
              .with(Settings.SELECT_BY, asked.settings().get(Settings.SELECT_BY));
    }
    Outcome outcome = settle(plan, plan.settings().get(Settings.STARTS));
    for (Setting<Double> fuzzifier : plan.freeFuzzifiers()) {
      double usual = plan.settings().get(fuzzifier);
      double used = outcome.plan.settings().get(fuzzifier);
      if (used != usual) {
        warnings.add(
            new Warning(
                "fuzzifier-lowered",
                "Clusters merged at "
                    + fuzzifier.name()
                    + " = "
                    + Words.number(usual)
                    + ", as they tend to with many variables, so it was lowered to "
                    + Words.number(used)
                    + ". Give "
                    + fuzzifier.flag()
                    + " to choose it yourself."));
      }
    }
    return new Choice(outcome, candidates, warnings);
  }

  private int bestK(
      Plan asked, long rows, List<Map<String, Object>> candidates, List<Warning> warnings) {
    Metric index = Metric.named(asked.settings().get(Settings.SELECT_BY));
    // With a cluster for each row, every index is at its best and says nothing.
    int top =
        (int)
            Math.max(
                asked.k(), Math.min(Math.min(asked.maxK(), restarts.mostClusters()), rows - 1));
    double[] badness = new double[top - asked.k() + 1];
    double bestSilhouette = Double.NEGATIVE_INFINITY;
    for (int k = asked.k(); k <= top; k++) {
      Outcome outcome =
          settle(
              asked.withK(k),
              Math.min(STARTS_PER_CANDIDATE, asked.settings().get(Settings.STARTS)));
      Plan plan = outcome.plan;
      Map<String, Double> validity =
          Assessment.of(
                  restarts.sampled(),
                  plan.method(),
                  onSample(outcome),
                  plan.settings(),
                  CANDIDATE_PAIR_ROWS)
              .validity();
      double score = validity.getOrDefault(index.key(), Double.NaN);
      double silhouette = validity.getOrDefault(Metric.SILHOUETTE.key(), Double.NaN);
      badness[k - asked.k()] =
          outcome.merged || Double.isNaN(score)
              ? Double.POSITIVE_INFINITY
              : index.largerIsBetter() ? -score : score;
      bestSilhouette = silhouette > bestSilhouette ? silhouette : bestSilhouette;
      Map<String, Object> candidate = new LinkedHashMap<>();
      candidate.put("k", k);
      candidate.put("score", score);
      plan.settings().given(Settings.M).ifPresent(m -> candidate.put("m", m));
      candidate.put("merged", outcome.merged);
      candidate.putAll(validity);
      candidates.add(candidate);
    }
    int best = asked.k() + Ties.firstLeast(badness);
    if (best == asked.maxK()) {
      warnings.add(
          new Warning(
              "k-at-limit",
              "The best k, "
                  + best
                  + ", is the top of the range tried. Try a wider one, such as -k "
                  + asked.k()
                  + ".."
                  + 2 * best
                  + "."));
    }
    if (bestSilhouette < LEAST_SILHOUETTE) {
      warnings.add(
          new Warning(
              "weak-structure",
              String.format(
                  Locale.ROOT,
                  "No k shows clear groups: the best silhouette is %.2f. The clusters may only be"
                      + " slices of one cloud. Try --scale standard, or other columns.",
                  bestSilhouette)));
    }
    return best;
  }

  /** The plan's own method, converged on the sample. */
  private Parameters onSample(Outcome outcome) {
    Method method = outcome.plan.method();
    Parameters best = outcome.winner.last().model();
    return method.pilot() == null
        ? best
        : Restarts.loop(outcome.plan, method, restarts.sampled())
            .run(Iterate.startingAt(method.start(restarts.sampled(), best)), state -> {})
            .model();
  }

  /** Runs the restarts, at a lower m if the clusters merge and m is ours to choose. */
  private Outcome settle(Plan plan, int starts) {
    Outcome usual = attempt(plan, starts);
    return usual.merged ? unmerged(plan, plan.freeFuzzifiers(), starts).orElse(usual) : usual;
  }

  /** An m at which the clusters that merged stay apart, if it was m that merged them. */
  Optional<Double> workingM(Outcome outcome) {
    return !outcome.merged || outcome.plan.settings().has(Settings.PILOT_M)
        ? Optional.empty()
        : unmerged(outcome.plan, List.of(Settings.M), outcome.plan.settings().get(Settings.STARTS))
            .map(lower -> lower.plan.settings().get(Settings.M));
  }

  /** Halves m - 1 until no clusters merge. */
  private Optional<Outcome> unmerged(Plan plan, List<Setting<Double>> fuzzifiers, int starts) {
    Plan lower = plan;
    for (int halving = 0;
        halving < HALVINGS
            && !fuzzifiers.isEmpty()
            && lower.settings().get(fuzzifiers.get(0)) > LEAST_M;
        halving++) {
      for (Setting<Double> fuzzifier : fuzzifiers) {
        lower =
            lower.with(
                fuzzifier, Math.rint((1 + lower.settings().get(fuzzifier)) / 2 * 1e12) / 1e12);
      }
      Outcome outcome = attempt(lower, starts);
      if (!outcome.merged) {
        return Optional.of(outcome);
      }
    }
    return Optional.empty();
  }

  private Outcome attempt(Plan plan, int starts) {
    Restarts.Winner winner = restarts.run(plan, prepared, starts, progress);
    return new Outcome(
        plan,
        winner,
        Separation.of(restarts.sampled(), winner.method(), winner.last().model()).isMerged());
  }
}
