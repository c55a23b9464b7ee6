package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import softcluster.internal.index.Metric;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Message;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** What the user should know about the k and the m that were chosen. */
final class SearchWarnings {
  /**
   * Silhouette thresholds for 1, 2 and 3 dimensions, set just above what uniform noise scores
   * there.
   */
  private static final double[] CLOUD_SILHOUETTES = {0.82, 0.65, 0.5};

  /**
   * In long vectors all distances are much alike, so real topics score only 0.13 to 0.25, where one
   * cloud of the same spread scores 0.1 at most.
   */
  private static final double LONG_CLOUD_SILHOUETTE = 0.12;

  private static final int MOST_SHORT_DIMENSIONS = 100;

  private SearchWarnings() {}

  /** Below this, clusters may be slices of one cloud. */
  static double leastSilhouette(int dimensions) {
    return dimensions <= CLOUD_SILHOUETTES.length
        ? CLOUD_SILHOUETTES[dimensions - 1]
        : dimensions <= MOST_SHORT_DIMENSIONS ? Metric.WEAK_SILHOUETTE : LONG_CLOUD_SILHOUETTE;
  }

  static List<Warning> ofK(
      ResolvedMethod range, int best, List<Candidate> candidates, int dimensions) {
    List<Warning> warnings = new ArrayList<>();
    if (best == range.maxK()) {
      warnings.add(
          Warning.of(
              "k-at-limit",
              "The best k, " + best + ", is the top of the range tried. Try a wider one, such as ",
              new Message(
                  "-k " + range.k() + ".." + 2 * best,
                  "maxK=" + 2 * best,
                  "n_clusters=(" + range.k() + ", " + 2 * best + ")"),
              "."));
    }

    double silhouette =
        candidates.stream()
            .mapToDouble(candidate -> Metric.SILHOUETTE.in(candidate.validity()))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    if (silhouette < leastSilhouette(dimensions)) {
      String score = String.format(Locale.ROOT, "the best silhouette is %.2f.", silhouette);
      String text =
          "No k shows clear groups: "
              + score
              + " The clusters may only be slices of one cloud. Try other columns, or another ";
      warnings.add(Warning.of("weak-structure", text, Settings.SCALE, "."));
    }
    return warnings;
  }

  static List<Warning> ofFuzzifiers(ResolvedMethod asked, ResolvedMethod chosen) {
    List<Warning> warnings = new ArrayList<>();
    for (Setting<Double> fuzzifier : asked.freeFuzzifiers()) {
      double usual = asked.settings().get(fuzzifier);
      double used = chosen.settings().get(fuzzifier);
      if (used != usual) {
        warnings.add(
            Warning.of(
                "fuzzifier-lowered",
                "Clusters merged at "
                    + fuzzifier.name()
                    + " = "
                    + Words.number(usual)
                    + ", as they tend to with many variables, so it was lowered to "
                    + Words.number(used)
                    + ". Give ",
                fuzzifier,
                " to choose it yourself."));
      }
    }
    return warnings;
  }
}
