package softcluster.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Separation;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Words;

/**
 * The starts for one k, which run on the sample. The first may be refined by {@link
 * BreathingKMeans}; the others are plain seeds.
 */
final class Starts {
  /** Objectives this close count as the same answer, since each run stops a little short of it. */
  private static final double SAME_OBJECTIVE = 1e-4;

  /**
   * Looking for merged clusters costs about half an iteration, so after the first few it is done
   * only this often.
   */
  private static final int PASSES_PER_CHECK = 8;

  private static final int EARLY_PASSES = 4;

  private static final double SAMPLE_TOLERANCE = 1e-3;

  private final SearchSample sample;
  private final ModelState prepared;
  private final double @Nullable [][] refined;
  private final boolean isClear;
  private final Progress progress;

  /** A start is the same at every m, so it is drawn once. */
  private final Map<Integer, double[][]> seeds = new ConcurrentHashMap<>();

  /**
   * One start, iterated on the sample by a method's pilot, or by the method itself if it has none.
   *
   * @param first the model that it started from
   */
  record Run(Method method, ModelState first, IterationState last, boolean merged) {}

  /**
   * The best of some runs.
   *
   * @param agreeing how many of them reached its objective
   */
  record Best(Run run, int tried, int agreeing) {
    /**
     * With {@code avoidsMerging}, a run whose clusters merged wins only if those of all runs did.
     */
    static Best of(List<Run> runs, boolean avoidsMerging) {
      List<Run> eligible =
          preferring(
              preferring(runs, run -> !run.method.isDegenerate(run.last.model())),
              run -> !avoidsMerging || !run.merged);
      double[] objectives = eligible.stream().mapToDouble(run -> run.last.objective()).toArray();
      Run best = eligible.get(Ties.firstLeast(objectives));
      double least = best.last.objective();
      Predicate<Run> agrees =
          run -> Math.abs(run.last.objective() - least) <= SAME_OBJECTIVE * Math.abs(least);
      return new Best(
          best, runs.size(), (int) runs.stream().filter(agrees.or(best::equals)).count());
    }

    private static List<Run> preferring(List<Run> runs, Predicate<Run> isSound) {
      List<Run> sound = runs.stream().filter(isSound).toList();
      return sound.isEmpty() ? runs : sound;
    }
  }

  Starts(
      SearchSample sample,
      ModelState prepared,
      double @Nullable [][] refined,
      boolean isClear,
      Progress progress) {
    this.isClear = isClear;
    this.sample = sample;
    this.prepared = prepared;
    this.refined = refined;
    this.progress = progress;
  }

  /** The method that starts are run with. */
  static Method searching(ResolvedMethod resolved) {
    return Objects.requireNonNullElse(resolved.method().pilot(), resolved.method());
  }

  /** Whether the refined start has clusters that lie clearly apart. */
  boolean isClear() {
    return isClear;
  }

  boolean isRefined() {
    return refined != null;
  }

  /** Runs the starts with these numbers to the end, in parallel. */
  List<Run> run(ResolvedMethod resolved, int from, int to) {
    var done = new AtomicInteger(from);
    return IntStream.range(from, to)
        .parallel()
        .mapToObj(
            start -> {
              Run run = iterate(resolved, begin(resolved, start), state -> false);
              progress.report("Trying starts, " + describe(resolved), done.incrementAndGet(), to);
              return run;
            })
        .toList();
  }

  /**
   * Runs the first start. With {@code givesUp} it stops as soon as two clusters are seen to have
   * merged.
   */
  Run runFirst(ResolvedMethod resolved, boolean givesUp) {
    Run run = begin(resolved, 0);
    return givesUp
            && sample
                .thinned()
                .filter(part -> mergesEarly(resolved, run, part.points()))
                .isPresent()
        ? new Run(run.method, run.first, run.last, true)
        : resume(resolved, run, givesUp);
  }

  /** Fewer rows hold their clusters apart more easily, so what merges on them would on all. */
  private static boolean mergesEarly(ResolvedMethod resolved, Run run, Points few) {
    List<Loop> loops = Loop.inTurn(resolved, run.method, few);
    IterationState state = run.last;
    for (int passes = EARLY_PASSES / 2; passes <= EARLY_PASSES; passes *= 2) {
      int until = passes;
      state = Loop.run(loops, state, next -> next.passes() == until);
      if (Separation.of(few, run.method, plain(state)).isMerged()) {
        return true;
      }
    }
    return false;
  }

  /** An extrapolation may yet be rejected, so the plain update behind it is judged. */
  private static ModelState plain(IterationState state) {
    return Objects.requireNonNullElse(state.squarem().fallback(), state.model());
  }

  /** Goes on with a run from where it stopped. */
  Run resume(ResolvedMethod resolved, Run run, boolean givesUp) {
    return iterate(
        resolved,
        run,
        state -> {
          int limit = resolved.settings().get(Settings.MAX_ITER);
          progress.report("Trying " + describe(resolved), state.iterations(), limit);
          // With a thinned sample, the early passes have been tried on that.
          boolean isDue =
              state.passes() % PASSES_PER_CHECK == 0
                  || (Integer.bitCount(state.passes()) == 1 && sample.thinned().isEmpty());
          return givesUp && isDue && !state.finished() && isMerged(run.method, plain(state));
        });
  }

  private Run begin(ResolvedMethod resolved, int start) {
    Method method = searching(resolved);
    double[][] prototypes = start == 0 && refined != null ? refined : seeds.get(start);
    if (prototypes == null) {
      prototypes = new Seeding(sample).draw(resolved.settings(), method, start);
      seeds.put(start, prototypes);
    }
    ModelState first = method.start(sample.points(), prepared.withPrototypes(prototypes));
    return new Run(method, first, IterationState.startingAt(first), false);
  }

  private Run iterate(ResolvedMethod resolved, Run run, Predicate<IterationState> hasMerged) {
    IterationState last =
        Loop.run(Loop.inTurn(onSample(resolved), run.method, sample.points()), run.last, hasMerged);
    return new Run(
        run.method, run.first, last, !last.finished() || isMerged(run.method, last.model()));
  }

  /**
   * A sample's prototypes are only near those of all rows, so a costly one is not run to the last
   * digit.
   */
  private ResolvedMethod onSample(ResolvedMethod resolved) {
    double tolerance = resolved.settings().get(Settings.TOL);
    return sample.thinned().isPresent() && !sample.sample().isWhole() && tolerance > 0
        ? resolved.with(Settings.TOL, Math.max(tolerance, SAMPLE_TOLERANCE))
        : resolved;
  }

  private boolean isMerged(Method method, ModelState model) {
    return Separation.of(sample.points(), method, model).isMerged();
  }

  private static String describe(ResolvedMethod resolved) {
    return "k = "
        + resolved.k()
        + resolved.settings().given(Settings.M).map(m -> ", m = " + Words.number(m)).orElse("");
  }
}
