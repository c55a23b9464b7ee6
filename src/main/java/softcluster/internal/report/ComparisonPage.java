package softcluster.internal.report;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.index.Moves;
import softcluster.internal.method.Scores;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** The page that shows who moved between two results. The template calls its methods by name. */
public final class ComparisonPage {
  private static final int MOST_CHANGES = 200;
  private static final int MOST_NAMED = 3;

  /** A prototype's move is named if it is this share of the range of the earlier prototypes. */
  private static final double NOTABLE_MOVE = 0.05;

  private static final String NEW = "New rows";
  private static final String GONE = "Gone";

  private final ComparedResult before;
  private final ComparedResult after;
  private final List<Flow> flows;

  /**
   * By title, the number that a cluster has in the earlier result, and that which it has in the
   * later.
   */
  private final Map<String, Integer> earlierNumbers = new LinkedHashMap<>();

  private final Map<String, Integer> laterNumbers = new LinkedHashMap<>();

  /** Rows that went from one place to another, both by their titles. */
  record Flow(String from, String to, long rows) {}

  record Change(String cluster, String before, String after, String rows, String prototype) {}

  public ComparisonPage(Moves moves, ComparedResult before, ComparedResult after) {
    this.before = before;
    this.after = after;
    IntStream.range(0, before.k())
        .forEach(cluster -> earlierNumbers.put(title(before, cluster), cluster));
    IntStream.range(0, after.k())
        .forEach(cluster -> laterNumbers.put(title(after, cluster), cluster));
    flows =
        moves.list().stream()
            .map(
                move ->
                    new Flow(
                        move.from() == Moves.ABSENT ? NEW : title(before, move.from()),
                        move.to() == Moves.ABSENT ? GONE : title(after, move.to()),
                        move.rows()))
            .toList();
  }

  /**
   * Where both results have names a cluster is known by its name, since a smaller k may have
   * changed its number.
   */
  private String title(ComparedResult result, int cluster) {
    if (cluster < Scores.OUTLIER || cluster >= result.k()) {
      throw new DataException(
          "A row is in cluster "
              + cluster
              + ", but its model has "
              + Words.count(result.k(), "cluster")
              + ". Give each result with the model that made it.");
    }
    List<String> names = before.names() != null && after.names() != null ? result.names() : null;
    return cluster == Scores.OUTLIER
        ? "Outliers"
        : names == null ? "Cluster " + cluster : "“" + names.get(cluster) + "”";
  }

  public String html() {
    return Assets.render("comparison", this);
  }

  private long rows(Predicate<Flow> which) {
    return flows.stream().filter(which).mapToLong(Flow::rows).sum();
  }

  private static boolean isInBoth(Flow flow) {
    return !flow.from.equals(NEW) && !flow.to.equals(GONE);
  }

  private long moved() {
    return rows(flow -> isInBoth(flow) && !flow.from.equals(flow.to));
  }

  public String headline() {
    return Words.count(moved())
        + " of "
        + Words.count(rows(ComparisonPage::isInBoth), "row")
        + " changed cluster";
  }

  public String turnover() {
    return "New rows: "
        + Words.count(rows(flow -> flow.from.equals(NEW)))
        + ". Gone: "
        + Words.count(rows(flow -> flow.to.equals(GONE)))
        + ".";
  }

  /** Empty unless the comparison looks like a mistake. */
  public String doubt() {
    long shared = rows(ComparisonPage::isInBoth);
    if (shared == 0) {
      return "The two results have no id in common. Check that both name their rows by the same"
          + " column.";
    }
    return 2 * moved() > shared
        ? "Most rows changed cluster. If the later fit only numbered its clusters anew, match it to"
            + " the earlier model."
        : "";
  }

  String style() {
    return Assets.style();
  }

  Sankey diagram() {
    return Sankey.of(flows, Set.of(NEW, GONE));
  }

  String cut() {
    return Text.cut(MOST_CHANGES, titles().size(), "clusters, those that most rows joined or left");
  }

  private List<String> titles() {
    return Stream.concat(laterNumbers.keySet().stream(), earlierNumbers.keySet().stream())
        .distinct()
        .toList();
  }

  List<Change> changes() {
    Map<String, List<Flow>> out = flows.stream().collect(Collectors.groupingBy(Flow::from));
    Map<String, List<Flow>> in = flows.stream().collect(Collectors.groupingBy(Flow::to));
    Map<String, Long> traffic = new HashMap<>();
    flows.stream()
        .filter(flow -> !flow.from.equals(flow.to))
        .forEach(
            flow ->
                Stream.of(flow.from, flow.to)
                    .forEach(title -> traffic.merge(title, flow.rows, Long::sum)));
    return titles().stream()
        .sorted(Comparator.comparingLong(title -> -traffic.getOrDefault(title, 0L)))
        .limit(MOST_CHANGES)
        .map(
            title ->
                change(
                    title, out.getOrDefault(title, List.of()), in.getOrDefault(title, List.of())))
        .toList();
  }

  private Change change(String title, List<Flow> out, List<Flow> in) {
    long stayed = out.stream().filter(flow -> flow.to.equals(title)).mapToLong(Flow::rows).sum();
    Stream<String> left =
        largest(out, flow -> flow.to.equals(GONE) ? "are gone" : "left for " + flow.to);
    Stream<String> joined =
        largest(in, flow -> flow.from.equals(NEW) ? "are new" : "came from " + flow.from);
    return new Change(
        title,
        earlierNumbers.containsKey(title)
            ? Words.count(out.stream().mapToLong(Flow::rows).sum())
            : "none",
        laterNumbers.containsKey(title)
            ? Words.count(in.stream().mapToLong(Flow::rows).sum())
            : "none",
        Stream.of(Stream.of(Words.count(stayed) + " stayed"), left, joined)
            .flatMap(some -> some)
            .collect(Collectors.joining("; ", "", ".")),
        prototypeMoves(earlierNumbers.get(title), laterNumbers.get(title)));
  }

  private static Stream<String> largest(List<Flow> flows, Function<Flow, String> verb) {
    return flows.stream()
        .filter(flow -> !flow.from.equals(flow.to))
        .sorted(Comparator.comparingLong(flow -> -flow.rows))
        .limit(MOST_NAMED)
        .map(
            flow ->
                Words.count(flow.rows)
                    + " "
                    + (flow.rows == 1
                        ? verb.apply(flow).replaceFirst("^are", "is")
                        : verb.apply(flow)));
  }

  private String prototypeMoves(@Nullable Integer earlier, @Nullable Integer later) {
    if (earlier == null || later == null) {
      return earlier == null ? "The cluster is new." : "The cluster has vanished.";
    }
    double[][] old = before.prototypes();
    double[][] now = after.prototypes();
    if (old == null || now == null || !before.columns().equals(after.columns())) {
      return "";
    }
    double[] sizes =
        Numbers.vector(
            old[0].length,
            column -> {
              DoubleSummaryStatistics range =
                  Stream.of(old).mapToDouble(row -> row[column]).summaryStatistics();
              return Math.abs(now[later][column] - old[earlier][column])
                  / (range.getMax() - range.getMin());
            });
    String moves =
        IntStream.range(0, sizes.length)
            .filter(column -> sizes[column] >= NOTABLE_MOVE)
            .boxed()
            .sorted(Comparator.comparingDouble(column -> -sizes[column]))
            .limit(MOST_NAMED)
            .map(
                column ->
                    Text.name(before.columns().get(column))
                        + " from "
                        + Text.value(old[earlier][column])
                        + " to "
                        + Text.value(now[later][column]))
            .collect(Collectors.joining("; "));
    return moves.isEmpty() ? "Much as it was." : moves + ".";
  }
}
