package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Metric;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Warning;

/**
 * Chooses what the user left open, on the sample: the start, the fuzzifier and the number of
 * clusters. For each k one start is refined, m is found from that start alone, and further starts
 * are then tried at that m as far as they are cheap.
 */
final class Search {
  /** m - 1 is halved at most this often, which takes 2 to about 1.016. */
  private static final int HALVINGS = 6;

  private static final double LEAST_M = 1.02;

  /** Each k needs only a fair partition to be ranked; the chosen one then gets all its starts. */
  private static final int STARTS_PER_CANDIDATE = 3;

  /**
   * Unless the user says how many, there are as many starts as take this many operations for one
   * pass of them all.
   */
  private static final double RESTART_OPERATIONS = 1 << 26;

  /**
   * A distance that learns weights or matrices has minima that k-means does not lead to, so it may
   * spend this many times more.
   */
  private static final int ADAPTIVE_ALLOWANCE = 16;

  /** A rule costs about as much for each row and cluster as this many variables do. */
  private static final int OPERATIONS_OF_RULE = 8;

  private final SearchSample sample;
  private final ModelState prepared;
  private final ResolvedMethod asked;
  private final Progress progress;

  /** One k with its m chosen, and the starts that have run at that m. */
  record Outcome(ResolvedMethod resolved, Starts starts, List<Starts.Run> runs, Starts.Best best) {}

  /** The chosen outcome, with the indices of each k that was tried if there was a range. */
  record Choice(Outcome outcome, @Nullable List<Candidate> candidates, List<Warning> warnings) {}

  private record Scored(Outcome outcome, CandidateRanking.Entry entry) {}

  Search(SearchSample sample, ModelState prepared, ResolvedMethod asked, Progress progress) {
    this.sample = sample;
    this.prepared = prepared;
    this.progress = progress;
    this.asked =
        asked.maxK() == asked.k() ? asked : asked.with(Settings.SELECT_BY, indexFor(asked, sample));
  }

  /**
   * Among categories the silhouette rises until each combination has a cluster of its own, and a
   * likelihood is the better guide wherever there is one.
   */
  private static String indexFor(ResolvedMethod asked, SearchSample sample) {
    boolean hasCategories = !sample.points().scaler().categoricalGroups().isEmpty();
    boolean takesBic =
        (hasCategories || asked.method().hasLikelihood()) && !asked.given().has(Settings.SELECT_BY);
    return takesBic ? Metric.BIC.key() : asked.settings().get(Settings.SELECT_BY);
  }

  /** {@code rows} is the number that the sample stands for. */
  Choice choose(long rows) {
    return choose(rows, startsUpTo(top(rows)));
  }

  /** The best start of a method whose k is fixed. */
  static Starts.Run bestRun(SearchSample sample, ResolvedMethod method) {
    ModelState prepared = method.method().prepare(sample.points(), ModelState.NONE);
    return new Search(sample, prepared, method, Progress.NONE)
        .choose(sample.size())
        .outcome
        .best
        .run();
  }

  /**
   * For each k, the starts that a search of that k alone has. Methods that search the same sample
   * and are prepared alike can share them.
   */
  List<Starts> separateStarts(long rows) {
    return IntStream.rangeClosed(asked.k(), top(rows))
        .parallel()
        .mapToObj(k -> new Search(sample, prepared, asked.withK(k), progress).startsUpTo(k).get(0))
        .toList();
  }

  /** With a cluster for each row, every index is at its best and says nothing. */
  private int top(long rows) {
    return (int)
        Math.max(asked.k(), Math.min(Math.min(asked.maxK(), sample.mostClusters()), rows - 1));
  }

  Choice choose(long rows, List<Starts> starts) {
    if (asked.maxK() == asked.k()) {
      Outcome outcome = tryK(asked, starts.get(0), Integer.MAX_VALUE);
      return new Choice(outcome, null, SearchWarnings.ofFuzzifiers(asked, outcome.resolved));
    }
    var ranking =
        new CandidateRanking(sample, Metric.named(asked.settings().get(Settings.SELECT_BY)), rows);
    Scored[] scored = new Scored[starts.size()];
    Arrays.parallelSetAll(
        scored,
        at ->
            score(
                ranking, tryK(asked.withK(asked.k() + at), starts.get(at), STARTS_PER_CANDIDATE)));
    // More starts can change a partition and its score, so the leader must still lead after all of
    // them.
    int at = leader(ranking, scored);
    while (scored[at].outcome.runs.size() < startsFor(scored[at].outcome)) {
      scored[at] = score(ranking, withStarts(scored[at].outcome, Integer.MAX_VALUE));
      at = leader(ranking, scored);
    }
    Outcome best = scored[at].outcome;
    List<Candidate> candidates = Stream.of(scored).map(one -> one.entry.candidate()).toList();
    List<Warning> warnings =
        SearchWarnings.ofK(asked, best.resolved.k(), candidates, sample.dimensions());
    warnings.addAll(SearchWarnings.ofFuzzifiers(asked, best.resolved));
    return new Choice(best, candidates, warnings);
  }

  private Outcome tryK(ResolvedMethod resolved, Starts starts, int mostStarts) {
    return withStarts(findM(resolved, starts, mostStarts), mostStarts);
  }

  /** The starts for each k in turn. The refined start of each grows from that of the one before. */
  private List<Starts> startsUpTo(int top) {
    Method method = Starts.searching(asked);
    progress.report("Seeding, k = " + asked.k(), 0, 0);
    BreathingKMeans breathing =
        refines() ? BreathingKMeans.of(sample, asked.settings(), method, progress) : null;
    List<Starts> starts = new ArrayList<>();
    for (int k = asked.k(); k <= top; k++) {
      double[][] refined = breathing == null ? null : breathing.prototypes(k);
      starts.add(
          new Starts(
              sample, prepared, refined, breathing != null && breathing.isClear(), progress));
    }
    return starts;
  }

  /**
   * k-means says nothing about costs that are no distances. A user who asks for another seeding, or
   * for no update, gets just that.
   */
  private boolean refines() {
    Settings settings = asked.settings();
    Set<Trait> traits = Starts.searching(asked).traits();
    return (!traits.contains(Trait.NON_METRIC) || traits.contains(Trait.FOLLOWS_K_MEANS))
        && settings.get(Settings.SEEDING).equals(Settings.SEEDING.defaultValue())
        && settings.get(Settings.MAX_ITER) > 0;
  }

  /**
   * On a large input further starts take a tenth of the whole fit. They are spared where the
   * refined start and plain seeds of both kinds have all led to one answer. On a small input they
   * take most of it, and are spared where the refined start has clusters that lie clearly apart.
   */
  private int startsFor(Outcome outcome) {
    boolean isSure =
        sample.sample().isWhole()
            ? outcome.starts.isClear() && !outcome.best.run().merged()
            : outcome.runs.size() >= STARTS_PER_CANDIDATE
                && outcome.best.agreeing() == outcome.runs.size();
    boolean isSettled =
        isSure
            && choosesStarts()
            && Starts.searching(outcome.resolved).traits().contains(Trait.EUCLIDEAN);
    return isSettled ? outcome.runs.size() : startsFor(outcome.resolved);
  }

  private boolean choosesStarts() {
    return !asked.given().has(Settings.STARTS) && refines();
  }

  private int startsFor(ResolvedMethod resolved) {
    int usual = asked.settings().get(Settings.STARTS);
    if (!choosesStarts()) {
      return usual;
    }
    double allowance =
        RESTART_OPERATIONS
            * (Starts.searching(resolved).traits().contains(Trait.EUCLIDEAN)
                ? 1
                : ADAPTIVE_ALLOWANCE);
    double perRow = (double) (sample.cellsPerRow() + OPERATIONS_OF_RULE);
    return (int) Math.max(1, Math.min(usual, allowance / sample.size() / resolved.k() / perRow));
  }

  /**
   * Tries the usual m, and lower ones if clusters merge and m is ours to choose. If they merge at
   * every m, the usual one stands.
   */
  private Outcome findM(ResolvedMethod resolved, Starts starts, int mostStarts) {
    List<Setting<Double>> free = asked.freeFuzzifiers();
    Outcome usual = attempt(resolved, starts, mostStarts, !free.isEmpty());
    Starts.Run run = usual.best.run();
    if (!run.merged()) {
      return usual;
    }
    return lowered(usual, free, mostStarts)
        .orElseGet(
            () ->
                run.last().finished()
                    ? usual
                    : outcome(resolved, starts, List.of(starts.resume(resolved, run, false))));
  }

  /** Halves m - 1 until no clusters merge. */
  private Optional<Outcome> lowered(
      Outcome merged, List<Setting<Double>> fuzzifiers, int mostStarts) {
    ResolvedMethod lower = merged.resolved;
    for (int halving = 0;
        halving < HALVINGS
            && !fuzzifiers.isEmpty()
            && lower.settings().get(fuzzifiers.get(0)) > LEAST_M;
        halving++) {
      for (Setting<Double> fuzzifier : fuzzifiers) {
        double halved = (1 + lower.settings().get(fuzzifier)) / 2;
        lower = lower.with(fuzzifier, Math.rint(halved * 1e12) / 1e12);
      }
      Outcome outcome = attempt(lower, merged.starts, mostStarts, true);
      if (!outcome.best.run().merged()) {
        return Optional.of(outcome);
      }
    }
    return Optional.empty();
  }

  /**
   * A refined start alone shows whether an m holds. Plain seeds may merge by chance, so there the
   * best of them all must show it.
   */
  private Outcome attempt(ResolvedMethod resolved, Starts starts, int mostStarts, boolean givesUp) {
    List<Starts.Run> runs =
        starts.isRefined()
            ? List.of(starts.runFirst(resolved, givesUp))
            : starts.run(resolved, 0, Math.min(mostStarts, startsFor(resolved)));
    return outcome(resolved, starts, runs);
  }

  /** Adds the starts that have not run yet. */
  private Outcome withStarts(Outcome outcome, int mostStarts) {
    Outcome first = withStartsUpTo(outcome, Math.min(mostStarts, STARTS_PER_CANDIDATE));
    return withStartsUpTo(first, mostStarts);
  }

  private Outcome withStartsUpTo(Outcome outcome, int mostStarts) {
    List<Starts.Run> runs = new ArrayList<>(outcome.runs);
    int wanted = Math.min(mostStarts, startsFor(outcome));
    runs.addAll(outcome.starts.run(outcome.resolved, runs.size(), wanted));
    return outcome(outcome.resolved, outcome.starts, runs);
  }

  private Outcome outcome(ResolvedMethod resolved, Starts starts, List<Starts.Run> runs) {
    boolean avoidsMerging = starts.isRefined() && !asked.freeFuzzifiers().isEmpty();
    return new Outcome(resolved, starts, runs, Starts.Best.of(runs, avoidsMerging));
  }

  /**
   * An m at which clusters stay apart that merged at the m which the user gave. An m that was left
   * open has been searched already.
   */
  Optional<Double> separatingM(Outcome outcome) {
    boolean mayHelp =
        outcome.best.run().merged()
            && asked.freeFuzzifiers().isEmpty()
            && !outcome.resolved.settings().has(Settings.PILOT_M);
    return mayHelp
        ? lowered(outcome, List.of(Settings.M), Integer.MAX_VALUE)
            .map(lower -> lower.resolved.settings().get(Settings.M))
        : Optional.empty();
  }

  private Scored score(CandidateRanking ranking, Outcome outcome) {
    ResolvedMethod resolved = outcome.resolved;
    Method method = resolved.method();
    Points points = sample.points();
    ModelState model = outcome.best.run().last().model();
    if (method.pilot() != null) {
      IterationState start = IterationState.startingAt(method.start(points, model));
      model = Loop.run(Loop.inTurn(resolved, method, points), start, state -> false).model();
    }
    return new Scored(outcome, ranking.score(resolved, model, outcome.best.run().merged()));
  }

  private static int leader(CandidateRanking ranking, Scored[] scored) {
    return ranking.leader(Stream.of(scored).map(Scored::entry).toList());
  }
}
