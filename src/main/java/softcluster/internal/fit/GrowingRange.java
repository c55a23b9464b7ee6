package softcluster.internal.fit;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.Metric;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.catalogue.Rules;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.settings.Settings;

/**
 * Looks for the k of long vectors beyond the usual range. It tries spherical k-means on a sample at
 * ever larger k, for as long as the silhouette rises.
 */
public final class GrowingRange {
  private static final int SAMPLE_ROWS = 5000;
  private static final int LEAST_ROWS_PER_CLUSTER = 20;
  private static final double GROWTH = 1.5;

  /** The silhouette often dips before it rises, so the search ends after so many falls in a row. */
  private static final int MOST_FALLS = 2;

  /** A silhouette of at least this share of the best is as good, and then the smaller k wins. */
  private static final double AS_GOOD = 0.97;

  private final ResolvedMethod method;
  private final SearchSample sample;
  private final TreeMap<Integer, Double> silhouettes = new TreeMap<>();

  private GrowingRange(ResolvedMethod method, SearchSample sample) {
    this.method = method;
    this.sample = sample;
  }

  /** Empty unless a k above the range of {@code cosine} is better than those in it. */
  public static OptionalInt beyond(
      ResolvedMethod cosine, Rows rows, Layout layout, Progress progress) {
    int top = (int) Math.min(rows.weightedRows(), SAMPLE_ROWS) / LEAST_ROWS_PER_CLUSTER;
    if (top <= cosine.maxK()) {
      return OptionalInt.empty();
    }
    ResolvedMethod hard =
        ResolvedMethod.of(
            cosine
                .given()
                .with(Rules.RULE, "hard")
                .with(Settings.STARTS, 1)
                .with(Settings.MAX_K, top));
    TrainingData data =
        TrainingData.of(
            hard, rows, layout, new CategoryCounts(rows, layout), Kernels.Choice.FASTEST);
    Sample drawn = Sample.draw(data.training(), SAMPLE_ROWS, hard.settings().get(Settings.SEED));
    var search =
        new GrowingRange(
            hard, SearchSample.of(drawn, data.training(), hard, data.statistics().cellsPerRow()));
    int k =
        search.best(
            cosine.k(), cosine.maxK(), Math.min(top, search.sample.mostClusters()), progress);
    return k > cosine.maxK() ? OptionalInt.of(k) : OptionalInt.empty();
  }

  private int best(int first, int usualTop, int top, Progress progress) {
    int falls = 0;
    for (int k = first; k <= top && falls < MOST_FALLS; k = (int) Math.ceil(GROWTH * k)) {
      progress.report("Trying k = " + k, 0, 0);
      double before = silhouettes.isEmpty() ? -1 : silhouettes.lastEntry().getValue();
      falls = silhouette(k) < before && k > usualTop ? falls + 1 : 0;
    }
    // Where the peak is sharp, the k on either side of it are halved down to the exact one.
    int best = leader();
    for (int other = halfway(best); other != best && best > usualTop / 2; other = halfway(best)) {
      silhouette(other);
      best = leader();
    }
    return best;
  }

  private int leader() {
    double highest = silhouettes.values().stream().mapToDouble(own -> own).max().orElse(0);
    return silhouettes.entrySet().stream()
        .filter(tried -> tried.getValue() >= highest - (1 - AS_GOOD) * Math.abs(highest))
        .mapToInt(Map.Entry::getKey)
        .findFirst()
        .orElse(method.k());
  }

  /** The next k to try beside the best; that one itself if there is none. */
  private int halfway(int best) {
    Map.Entry<Integer, Double> above = silhouettes.higherEntry(best);
    if (above == null || above.getValue() >= silhouette(best)) {
      return best;
    }
    int below = Objects.requireNonNullElse(silhouettes.lowerKey(best), best);
    return best - below >= above.getKey() - best && best - below > 1
        ? (below + best) / 2
        : (best + above.getKey()) / 2;
  }

  private double silhouette(int k) {
    return silhouettes.computeIfAbsent(
        k,
        any -> {
          ResolvedMethod one = method.withK(k);
          ModelState model = Search.bestRun(sample, one).last().model();
          double found =
              Metric.SILHOUETTE.in(
                  new Assessor(sample.points(), one.method(), model, one.settings(), false)
                      .finishBriefly());
          return Double.isNaN(found) ? -1 : found;
        });
  }
}
