package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.index.Metric;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.NamedVariables;
import softcluster.internal.method.gaussian.Covariances;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Chooses the scaling, the clusters' shape and their number for a table. It fits mixtures to a
 * small sample and keeps the one of the lowest ICL, which is the BIC with a penalty for overlap.
 * The objectives of different methods cannot be compared, but likelihoods can, across scalings,
 * shapes and k.
 *
 * <p>Each trial is just the search that a plain fit with its settings makes. So the fit on all rows
 * goes on from the trial that won, and the printed command repeats it.
 */
public final class MixtureTrials {
  /** The scale gives the start, and for round clusters also what round means. */
  private static final List<String> SCALES = List.of("standard", "range", "none");

  /**
   * A score no more than this above the lowest is no worse, so the earlier and simpler candidate
   * wins.
   */
  private static final double SAME_SCORE = 0.5;

  /** Simpler ones come first. */
  private static final List<Covariances> SHAPES =
      List.of(Covariances.SPHERICAL, Covariances.DIAGONAL, Covariances.SHARED, Covariances.FULL);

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

  /** Linkage links only the rows without gaps, so those must be nearly all. */
  private static final double LEAST_COMPLETE_SHARE = 0.9;

  private final Settings given;
  private final Progress progress;
  private final ResolvedMethod usual;
  private final TrainingData data;
  private final Sample sample;

  /** The candidates of one scale and shape, the best of them, and the sample that they are of. */
  private record Family(
      Settings settings,
      List<Candidate> candidates,
      Candidate best,
      List<Warning> warnings,
      SearchSample sample,
      Starts.Run run) {
    int[] clusters() {
      return sample.clusters(run.method(), run.last().model());
    }

    ClusterSpreads spreads() {
      return ClusterSpreads.of(sample.sample(), sample.points().scaler().ofNumbers(), clusters());
    }
  }

  /** Unless the user has said which columns to take the logarithms of, that is chosen too. */
  public static MethodChoice choose(Settings given, Rows rows, Layout layout, Progress progress) {
    var plain = new MixtureTrials(given, rows, layout, progress);
    List<String> logged =
        given.has(Settings.LOG)
            ? List.of()
            : LongTails.in(plain.data, plain.sample, plain::roughClusters);
    if (logged.isEmpty()) {
      return plain.choose();
    }
    String[] names = NamedVariables.naming(logged);
    return new MixtureTrials(given.with(Settings.LOG, names), rows, layout, progress)
        .choose()
        .with(
            Settings.LOG,
            names,
            "It takes the logarithms of " + Words.list(logged) + ", for their long tails.");
  }

  private MixtureTrials(Settings given, Rows rows, Layout layout, Progress progress) {
    int size = Math.max(SAMPLE_ROWS, ROWS_PER_CLUSTER * ResolvedMethod.of(given).maxK());
    this.given =
        given.has(Settings.SAMPLE_ROWS) || rows.partitionIndex().rows() <= SAMPLE_ROWS
            ? given
            : given.with(Settings.SAMPLE_ROWS, size);
    this.progress = progress;
    progress.report("Choosing a method", 0, 0);
    usual =
        trial(
            settings(
                !layout.categoricalColumns().isEmpty(),
                "standard",
                Covariances.DIAGONAL,
                MIN_VARIANCE));
    data =
        TrainingData.of(
            usual, rows, layout, new CategoryCounts(rows, layout), Kernels.Choice.FASTEST);
    sample = SearchSample.draw(data, usual).sample();
  }

  /** The clusters of the sample's numbers under one usual shape, to judge single columns by. */
  private int[] roughClusters() {
    return ofShapes(List.of(Covariances.DIAGONAL), scales().get(0), Scaler::ofNumbers, MIN_VARIANCE)
        .get(0)
        .clusters();
  }

  private MethodChoice choose() {
    Layout layout = data.encoding().input();
    Set<Integer> idle = IdleCategories.in(sample, data.training().scaler(), this::roughClusters);
    boolean isMixed = !data.training().scaler().without(idle).categoricalGroups().isEmpty();
    List<Family> families = families(scaler -> isMixed ? scaler.without(idle) : scaler.ofNumbers());
    MethodChoice choice =
        isMixed || hasManyGaps()
            ? choice(families)
            : new ShapeTrial(given, usual, data)
                .choose(
                    (k, points, scaler) -> clusters(winner(families), k, points, scaler),
                    winner(families).best.k())
                .orElseGet(() -> choice(families));
    List<String> ignored =
        Numbers.pick(
            layout.columns(),
            Numbers.where(
                layout.columns().size(),
                at -> layout.isCategorical(at) && (!isMixed || idle.contains(layout.group(at)))));
    boolean isAsGiven =
        ignored.size() == NamedVariables.of(Settings.IGNORE, given, true).in(layout).length;
    return ignored.isEmpty() || isAsGiven
        ? choice
        : choice.with(
            Settings.IGNORE,
            NamedVariables.naming(ignored),
            "It ignores the categories that have nothing to do with the rest: "
                + Words.list(ignored)
                + ".");
  }

  private boolean hasManyGaps() {
    return Numbers.where(sample.rows().length, sample::isComplete).length
        < LEAST_COMPLETE_SHARE * sample.rows().length;
  }

  /** They are fitted again under a finer floor if the usual one proves too coarse. */
  private List<Family> families(UnaryOperator<Scaler> narrowed) {
    List<Family> coarse = families(narrowed, MIN_VARIANCE);
    OptionalDouble finer = winner(coarse).spreads().finerFloor(MIN_VARIANCE);
    return finer.isPresent() ? families(narrowed, finer.getAsDouble()) : coarse;
  }

  private List<Family> families(UnaryOperator<Scaler> narrowed, double floor) {
    List<Family> families = new ArrayList<>();
    for (String scale : scales()) {
      families.addAll(ofShapes(SHAPES, scale, narrowed, floor));
      progress.report("Choosing a method", scales().indexOf(scale) + 1, scales().size());
    }
    return families;
  }

  private List<String> scales() {
    return given.given(Settings.SCALE).map(List::of).orElse(SCALES);
  }

  private static Family winner(List<Family> families) {
    double least = families.stream().mapToDouble(family -> family.best.score()).min().orElseThrow();
    return families.stream().filter(one -> one.best.score() <= least + SAME_SCORE).toList().get(0);
  }

  private MethodChoice choice(List<Family> families) {
    Family winner = winner(families);
    List<Candidate> candidates = new ArrayList<>();
    for (Family family : families) {
      for (Candidate candidate : family.candidates) {
        boolean isChosen = family.equals(winner) && candidate.equals(winner.best);
        candidates.add(candidate.under(family.settings, isChosen));
      }
    }
    Settings chosen = winner.settings.with(Settings.K, winner.best.k());
    return new MethodChoice(
        given
            .given(Settings.SAMPLE_ROWS)
            .map(rows -> chosen.with(Settings.SAMPLE_ROWS, rows))
            .orElse(chosen),
        sentence(winner, candidates.size()),
        candidates,
        Stream.concat(winner.warnings.stream(), winner.spreads().warnings(MIN_VARIANCE).stream())
            .toList());
  }

  /** All shapes start from the same k-means on the columns under this scale. */
  private List<Family> ofShapes(
      List<Covariances> shapes, String scale, UnaryOperator<Scaler> narrowed, double floor) {
    Points all =
        data.training()
            .in(narrowed.apply(data.scaler(Scale.valueOf(scale.toUpperCase(Locale.ROOT)))));
    boolean isMixed = !all.scaler().categoricalGroups().isEmpty();
    ResolvedMethod round = trial(settings(isMixed, scale, Covariances.SPHERICAL, floor));
    SearchSample drawn = SearchSample.of(sample, all, round, all.scaler().dimensions());
    ModelState prepared = round.method().prepare(all, ModelState.NONE);
    List<Starts> starts =
        new Search(drawn, prepared, round, Progress.NONE).separateStarts(data.statistics().rows());
    return shapes.stream()
        .filter(
            form ->
                !form.areMatrices()
                    || all.scaler().ofNumbers().dimensions() <= MOST_MATRIX_VARIABLES)
        .parallel()
        .map(
            form ->
                run(
                    settings(isMixed, scale, form, floor),
                    drawn,
                    prepared,
                    starts,
                    data.statistics().rows()))
        .toList();
  }

  /**
   * Only the start from k-means is run, unless the user asks for more. It leads to compact
   * clusters, where the best of many starts often spends a cluster on the tails of the others.
   */
  private Settings settings(boolean isMixed, String scale, Covariances form, double floor) {
    Settings settings =
        Settings.NONE
            .with(Settings.METHOD, isMixed ? "mixed-mixture" : "gaussian-mixture")
            .with(Settings.SCALE, scale)
            .with(Gaussian.COVARIANCE, form.name().toLowerCase(Locale.ROOT))
            .with(Gaussian.MIN_VARIANCE, floor);
    settings = given.has(Settings.STARTS) ? settings : settings.with(Settings.STARTS, 1);
    return given.has(Settings.TOL)
        ? settings
        : settings.with(Settings.TOL, TOLERANCE).with(Settings.ACCELERATE, false);
  }

  private ResolvedMethod trial(Settings settings) {
    return ResolvedMethod.of(given.with(settings).with(Settings.SELECT_BY, Metric.ICL.key()));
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
        choice.warnings(),
        drawn,
        run);
  }

  /** The clusters that a family's mixture of k gives to some points of another scaler. */
  private int[] clusters(Family family, int k, double[][] points, Scaler scaler) {
    Points drawn = family.sample.points();
    Starts.Run run =
        k == family.best.k()
            ? family.run
            : Search.bestRun(family.sample, trial(family.settings).withK(k));
    SparseRow[] rows =
        Stream.of(points).map(scaler::toRow).map(SparseRow::of).toArray(SparseRow[]::new);
    var others = new Sample(rows, scaler.centres().length, Numbers.filled(rows.length, 1), false);
    return new SearchSample(
            others, drawn.over(others.asRows()), k, others.width(), Optional.empty())
        .clusters(run.method(), run.last().model());
  }

  private String sentence(Family winner, int candidates) {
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
    return (winner.sample.points().scaler().categoricalGroups().isEmpty()
            ? "A Gaussian mixture of "
            : "A mixture for numbers and categories, of ")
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
