package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Metric;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.gaussian.Covariances;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Chooses the scaling, the clusters' shape and their number for a table of numbers. It fits
 * Gaussian mixtures to a small sample and keeps the one of the lowest ICL, which is the BIC with a
 * penalty for overlap. The objectives of different methods cannot be compared, but likelihoods can,
 * across scalings, shapes and k.
 */
public record MixtureTrials(Settings given, Progress progress) {
  /** The scale gives the start, and for round clusters also what round means. */
  private static final List<String> SCALES = List.of("standard", "range", "none");

  /**
   * A score no more than this above the lowest is no worse, so the earlier and simpler candidate
   * wins.
   */
  private static final double SAME_SCORE = 0.5;

  private static final int SAMPLE_ROWS = 2000;
  private static final int ROWS_PER_CLUSTER = 20;

  /**
   * Real columns hold rounded and repeated values. Without a floor, the best likelihood would go to
   * a cluster that is a thin slice through those.
   */
  private static final double MIN_VARIANCE = 0.01;

  /** Beyond this many variables a matrix is slow to fit, and the sample too small to support it. */
  private static final int MOST_MATRIX_VARIABLES = 50;

  /**
   * Plain EM is stopped once it slows to this many standard deviations an update. By then it has
   * shaped the clusters of k-means; run to its end, it may turn one into a background for the
   * others.
   */
  private static final double TOLERANCE = 0.01;

  /** The candidates of one scale and shape, and the best of them. */
  private record Family(
      Settings settings, List<Candidate> candidates, Candidate best, List<Warning> warnings) {}

  public MethodChoice choose(Rows rows, Layout layout) {
    List<String> scales = given.given(Settings.SCALE).map(List::of).orElse(SCALES);
    progress.report("Choosing a method", 0, scales.size());
    ResolvedMethod usual = trial(settings("standard", Covariances.DIAGONAL));
    Scaler standardised = TrainingData.checkedScaler(usual, rows, layout);
    Diagnostics.refuseTooLarge(usual.maxK(), rows.statistics().rows(), layout);
    var all = new Points(rows, standardised, Kernels.Choice.FASTEST);
    Sample sample =
        Sample.draw(
            all, Math.max(SAMPLE_ROWS, ROWS_PER_CLUSTER * usual.maxK()), given.get(Settings.SEED));
    List<Family> families = new ArrayList<>();
    for (String scale : scales) {
      families.addAll(ofEachShape(scale, all, sample));
      progress.report("Choosing a method", scales.indexOf(scale) + 1, scales.size());
    }
    double least = families.stream().mapToDouble(family -> family.best.score()).min().orElseThrow();
    Family winner =
        families.stream().filter(one -> one.best.score() <= least + SAME_SCORE).toList().get(0);
    List<Candidate> candidates = new ArrayList<>();
    for (Family family : families) {
      for (Candidate candidate : family.candidates) {
        boolean isChosen = family.equals(winner) && candidate.equals(winner.best);
        candidates.add(candidate.under(family.settings, isChosen));
      }
    }
    var choice =
        new MethodChoice(
            winner.settings.with(Settings.K, winner.best.k()),
            sentence(winner, candidates.size(), sample),
            candidates,
            winner.warnings);
    // A mixture takes no partial rows, and it is chosen only where there are none.
    return given.get(Settings.MISSING, Missing.class) == Missing.PARTIAL
        ? choice.with(Settings.MISSING, "error")
        : choice;
  }

  /**
   * All shapes start from the same k-means on the columns under this scale. Simpler ones come
   * first.
   */
  private List<Family> ofEachShape(String scale, Points all, Sample sample) {
    Layout layout = all.scaler().layout();
    ColumnStatistics statistics = all.rows().statistics();
    ResolvedMethod round = trial(settings(scale, Covariances.SPHERICAL));
    Scaler scaler =
        Scaler.of(layout, statistics, round.settings().get(Settings.SCALE, Scale.class), false);
    SearchSample drawn = SearchSample.of(sample, all.in(scaler), round, layout.columns().size());
    ModelState prepared = round.method().prepare(drawn.points(), ModelState.NONE);
    List<Starts> starts =
        new Search(drawn, prepared, round, Progress.NONE).starts(statistics.rows());
    return Stream.of(
            Covariances.SPHERICAL, Covariances.DIAGONAL, Covariances.SHARED, Covariances.FULL)
        .filter(form -> !form.areMatrices() || scaler.dimensions() <= MOST_MATRIX_VARIABLES)
        .parallel()
        .map(form -> run(settings(scale, form), drawn, prepared, starts, statistics.rows()))
        .toList();
  }

  /**
   * Only the start from k-means is run, unless the user asks for more. It leads to compact
   * clusters, where the best of many starts often spends a cluster on the tails of the others.
   */
  private Settings settings(String scale, Covariances form) {
    Settings settings =
        Settings.NONE
            .with(Settings.METHOD, "gaussian-mixture")
            .with(Settings.SCALE, scale)
            .with(Gaussian.COVARIANCE, form.name().toLowerCase(Locale.ROOT))
            .with(Gaussian.MIN_VARIANCE, MIN_VARIANCE);
    settings = given.has(Settings.STARTS) ? settings : settings.with(Settings.STARTS, 1);
    return given.has(Settings.TOL)
        ? settings
        : settings.with(Settings.TOL, TOLERANCE).with(Settings.ACCELERATE, false);
  }

  private ResolvedMethod trial(Settings settings) {
    return ResolvedMethod.of(
        given.without(Settings.MISSING).with(settings).with(Settings.SELECT_BY, Metric.ICL.key()));
  }

  private Family run(
      Settings settings, SearchSample drawn, ModelState prepared, List<Starts> starts, long count) {
    ResolvedMethod method = trial(settings);
    Search.Choice choice = new Search(drawn, prepared, method, Progress.NONE).choose(count, starts);
    Search.Outcome outcome = choice.outcome();
    Starts.Run run = outcome.best().run();
    List<Candidate> candidates = choice.candidates();
    if (candidates == null) {
      var ranking = new CandidateRanking(drawn, Metric.ICL, count);
      candidates =
          List.of(ranking.score(outcome.resolved(), run.last().model(), run.merged()).candidate());
    }
    return new Family(
        settings,
        candidates,
        candidates.get(outcome.resolved().k() - method.k()),
        choice.warnings());
  }

  private static String sentence(Family winner, int candidates, Sample sample) {
    String shape =
        switch (winner.settings.get(Gaussian.COVARIANCE, Covariances.class)) {
          case SPHERICAL -> "round clusters";
          case DIAGONAL -> "clusters that each have their own spread in each variable";
          case SHARED -> "clusters of one tilted shape";
          case FULL -> "clusters that each have their own tilted shape";
        };
    String scale =
        switch (winner.settings.get(Settings.SCALE, Scale.class)) {
          case STANDARD -> "standardised columns";
          case RANGE -> "columns scaled by their ranges";
          default -> "the columns as they are";
        };
    return "A Gaussian mixture of "
        + winner.best.k()
        + " "
        + shape
        + ", on "
        + scale
        + ". It had the lowest ICL, which weighs fit against complexity and overlap, of "
        + Words.count(candidates, "candidate")
        + (sample.isWhole()
            ? "."
            : " on a sample of " + Words.count(sample.rows().length, "row") + ".");
  }
}
