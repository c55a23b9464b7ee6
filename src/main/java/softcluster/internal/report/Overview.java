package softcluster.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Stream;
import softcluster.internal.fit.Candidate;
import softcluster.internal.fit.Summary;
import softcluster.internal.index.Assessment;
import softcluster.internal.index.Interpretation;
import softcluster.internal.index.Metric;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** The result in plain sentences. */
record Overview(ReportData fit) {
  /**
   * The usual marks for a strong and a reasonable silhouette. Ours is of squared distances, where a
   * mark s becomes 1 - (1 - s)^2.
   */
  private static final double STRONG = 1 - 0.3 * 0.3;

  private static final double REASONABLE = 1 - 0.5 * 0.5;

  /** The first bin of grades that count as firm. */
  private static final int FIRM_BIN = RowSummary.BINS * 7 / 10;

  String headline() {
    return Words.count(fit.summary().k(), "cluster")
        + " in "
        + Words.count(fit.scoredRows(), "row");
  }

  List<String> paragraphs() {
    String choice = fit.summary().detail(Detail.Choice.class).map(Detail.Choice::choice).orElse("");
    return Stream.of(choice, sizes(), clarity() + firmness(), stability(), agreement())
        .map(String::strip)
        .filter(paragraph -> !paragraph.isEmpty())
        .toList();
  }

  private String sizes() {
    Summary summary = fit.summary();
    LongSummaryStatistics sizes = Arrays.stream(summary.sizes()).summaryStatistics();
    String text =
        sizes.getMin() == sizes.getMax()
            ? "Each cluster has "
            : "Sizes run from " + Words.count(sizes.getMin()) + " to ";
    text += Words.count(sizes.getMax(), "row") + ".";
    Assessment.Outliers outliers = summary.outliers();
    if (outliers != null && outliers.rows() > 0) {
      text += " Set aside as outlying: " + Words.count(outliers.rows(), "row") + ".";
    }
    if (summary.skippedRows() > 0) {
      text += " Skipped for missing values: " + Words.count(summary.skippedRows(), "row") + ".";
    }
    List<Candidate> tried = summary.candidates();
    if (tried != null && tried.size() > 1 && !Candidate.areOfMixtures(tried)) {
      text +=
          String.format(
              " Of the %s numbers of clusters that were tried, %s did best.",
              tried.size(), summary.k());
    }
    return text;
  }

  private String clarity() {
    double silhouette = Metric.SILHOUETTE.in(fit.summary().validity());
    if (!Double.isFinite(silhouette)) {
      return "";
    }
    Interpretation interpretation = fit.summary().interpretation();
    String explained =
        interpretation == null
            ? ""
            : ", and explain " + Text.percent(interpretation.explained()) + " of the scatter";
    return "The clusters %s (silhouette %s)%s."
        .formatted(separation(silhouette), Text.grade(silhouette), explained);
  }

  private static String separation(double silhouette) {
    if (silhouette >= STRONG) {
      return "are very well separated";
    }
    if (silhouette >= REASONABLE) {
      return "are well separated";
    }
    return silhouette >= Metric.WEAK_SILHOUETTE ? "are distinct but overlap" : "overlap heavily";
  }

  private String firmness() {
    double[][] clustered =
        Arrays.copyOf(fit.rowSummary().grades, fit.groups().numberOf(Scores.OUTLIER));
    double firm =
        Numbers.sum(Arrays.copyOfRange(Numbers.columnSums(clustered), FIRM_BIN, RowSummary.BINS));
    String least = Words.number((double) FIRM_BIN / RowSummary.BINS);
    return " %s of the rows have a %s of at least %s in their cluster."
        .formatted(Text.percent(firm / fit.scoredRows()), fit.gradeName(), least);
  }

  private String stability() {
    Summary.Starts starts = fit.summary().starts();
    if (starts == null) {
      return "";
    }
    if (starts.tried() == 1) {
      return "Only one start was run, so how stable the answer is was not measured. Another seed"
          + " would show it.";
    }
    String count =
        starts.reachedBest() + " of " + starts.tried() + " starts reached the best objective";
    return count
        + (2 * starts.reachedBest() > starts.tried()
            ? ", so the answer is stable."
            : ", so another seed may give another answer.");
  }

  private String agreement() {
    Map<String, Double> agreement = fit.summary().agreement();
    if (agreement == null) {
      return "";
    }
    return String.format(
        "Matched one to one with the known classes, the clusters agree on %s of the rows (adjusted"
            + " Rand index %s).",
        Words.percent(1 - Metric.ERROR_RATE.in(agreement)),
        Text.grade(Metric.ADJUSTED_RAND.in(agreement)));
  }
}
