package softcluster.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.util.Words;

/** The table of all clusters, which the page's script lets the reader sort and search. */
record ClusterTable(List<Line> lines, String note) {
  private static final int MOST_CLUSTERS = 2000;

  /**
   * The typical rows of all clusters together get about this many characters, so that the page
   * stays bounded.
   */
  private static final int TEXT_BUDGET = 100_000;

  private static final int LEAST_TEXT = 40;

  /** {@code rows} is the number that the size sorts by. */
  record Line(
      int cluster,
      long rows,
      String size,
      String share,
      String traits,
      String neighbours,
      List<String> typical) {}

  static ClusterTable of(ReportData fit) {
    long[] sizes = fit.summary().sizes();
    int[] listed = Ranking.largest(sizes, MOST_CLUSTERS);
    IntFunction<List<String>> traits = fit.traits();
    List<Line> lines = new ArrayList<>();
    boolean isSampled = false;
    for (int cluster : listed) {
      ClusterDescription description = fit.description(cluster);
      isSampled |= description.sampledRows() < sizes[cluster];
      lines.add(
          new Line(
              cluster,
              sizes[cluster],
              Words.count(sizes[cluster]),
              Words.percent((double) sizes[cluster] / fit.scoredRows()),
              String.join(", ", traits.apply(cluster)),
              neighbours(description),
              typical(description, TEXT_BUDGET / listed.length)));
    }
    return new ClusterTable(
        lines,
        "A neighbour is a cluster in which this one's rows have most of their other membership,"
            + " shown with its mean."
            + (isSampled
                ? " Neighbours, and what the columns that were not clustered say, come from a"
                    + " sample of each cluster's rows."
                : "")
            + Text.cutClusters(listed.length, sizes.length));
  }

  private static String neighbours(ClusterDescription description) {
    return description.neighbours().stream()
        .map(other -> other.cluster() + "\u00A0(" + Text.percent(other.membership()) + ")")
        .collect(Collectors.joining(", "));
  }

  private static List<String> typical(ClusterDescription description, int characters) {
    int examples = Math.max(1, Math.min(description.typical().size(), characters / LEAST_TEXT));
    return description.typical().stream()
        .limit(examples)
        .map(example -> Objects.requireNonNullElse(example.text(), example.name()))
        .map(text -> Words.printable(text, characters / examples))
        .toList();
  }
}
