package softcluster.internal.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.LatentClasses;
import softcluster.internal.index.Metric;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Sample;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/** Scores the partitions that were found for each k, and tells which is best. */
final class CandidateRanking {
  private static final int PAIR_ROWS = 500;

  private final SearchSample sample;
  private final Metric index;
  private final long rows;

  /** {@code far} is how many of the candidate's clusters hold only a few far rows. */
  record Entry(Candidate candidate, int far) {}

  /** {@code rows} is the number that the sample stands for. */
  CandidateRanking(SearchSample sample, Metric index, long rows) {
    this.sample = sample;
    this.index = index;
    this.rows = rows;
  }

  /**
   * A cluster of a few far rows would give any partition a top score, so the indices are then taken
   * again on the other rows.
   */
  Entry score(ResolvedMethod resolved, ModelState model, boolean merged) {
    Method method = resolved.method();
    Points points = sample.points();
    var assessor = new Assessor(points, method, model, resolved.settings(), false, PAIR_ROWS);
    int[] tiny = assessor.tinyClusters(rows);
    if (tiny.length > 0) {
      int[] clusters = sample.clusters(method, model);
      Sample near = sample.sample().keeping(row -> Arrays.binarySearch(tiny, clusters[row]) < 0);
      points = points.over(near.asRows());
      assessor = new Assessor(points, method, model, resolved.settings(), false, PAIR_ROWS);
    }
    Map<String, Double> validity = new LinkedHashMap<>(assessor.finish().validity());
    if (index == Metric.BIC || index == Metric.ICL) {
      validity.put(Metric.BIC.key(), bic(method, model));
    }
    if (index == Metric.ICL) {
      validity.put(
          index.key(),
          Metric.BIC.in(validity) + 2 * sample.size() * Metric.PARTITION_ENTROPY.in(validity));
    }
    Double m = resolved.settings().given(Settings.M).orElse(null);
    var candidate = new Candidate(resolved.k(), index.in(validity), m, merged, validity, null);
    return new Entry(candidate, tiny.length);
  }

  /**
   * The BIC of the method's own likelihood, or if it has none of latent classes. Densities are
   * taken in the input's units, so that fits under different scalings can be compared. The sample
   * holds the evidence of its own rows alone, however many it stands for.
   */
  private double bic(Method method, ModelState model) {
    Scaler scaler = sample.points().scaler();
    Distance.Density density = method.part(Distance.Density.class).orElse(null);
    if (density == null) {
      return LatentClasses.bic(sample.points(), method, model, rows);
    }
    double count = sample.size();
    double loss =
        Numbers.dot(presentWeights(), Numbers.map(scaler.units(), Math::log))
            - density.logLikelihood(sample.points(), model);
    return 2 * count * loss / Numbers.sum(sample.sample().weights())
        + density.freeParameters(model.k(), scaler) * Math.log(count);
  }

  /** For each coordinate, the weight of the rows that have it. */
  private double[] presentWeights() {
    int[] sources = sample.points().scaler().sources();
    ColumnStatistics statistics = sample.points().rows().statistics();
    return Numbers.vector(sources.length, at -> statistics.column(sources[at]).weight());
  }

  /**
   * The position of the best. If the rows that are not far show no groups, the best is the one that
   * keeps them whole, which has no score.
   */
  int leader(List<Entry> entries) {
    int best = Ties.firstLeast(entries.stream().mapToDouble(this::loss).toArray());
    boolean showsGroups =
        Metric.SILHOUETTE.in(entries.get(best).candidate.validity())
            >= SearchWarnings.leastSilhouette(sample.dimensions());
    for (int at = 0; !showsGroups && at < entries.size(); at++) {
      if (entries.get(at).far > 0 && entries.get(at).candidate.k() - entries.get(at).far == 1) {
        return at;
      }
    }
    return best;
  }

  private double loss(Entry entry) {
    double score = entry.candidate.score();
    boolean isRuledOut = entry.candidate.merged() || Double.isNaN(score);
    return isRuledOut ? Double.POSITIVE_INFINITY : index.largerIsBetter() ? -score : score;
  }
}
