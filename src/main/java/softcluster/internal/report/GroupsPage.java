package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.fit.Summary;
import softcluster.internal.method.Detail;
import softcluster.internal.method.GroupResult;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** The page that sets the groups of a fit side by side. The template calls its methods by name. */
public final class GroupsPage {
  private static final int MOST_GROUPS = 200;
  private static final int MOST_FAILURES = 50;
  private static final int MOST_VARIABLES = 6;
  private static final int MOST_CLUSTERS = 10;

  private final Summary summary;
  private final String input;
  private final String command;
  private final Detail.Groups all;
  private final List<GroupResult> fitted;
  private final List<GroupResult> failed;
  private final double[][] prototypes;

  /** By key, the row of a group's first prototype. */
  private final Map<List<String>, Integer> firsts = new HashMap<>();

  private final List<Axis> axes;

  /** A variable, and the range of all groups' prototypes in it. */
  record Axis(int column, String name, double low, double high) {
    String range() {
      return Text.value(low) + " to " + Text.value(high);
    }
  }

  /** One cluster, as a share of a bar or as a dot on an axis. {@code at} is in percent. */
  record Mark(int colour, long at, String tip) {}

  record Strip(List<Mark> dots) {}

  record Line(
      String name, String rows, int k, String silhouette, List<Mark> shares, List<Strip> strips) {}

  record Failure(String name, String rows, String reason) {}

  /** {@code command} is the one that repeats the run; empty if there is none. */
  public GroupsPage(Summary summary, String input, String command) {
    this.summary = summary;
    this.input = input;
    this.command = command;
    all = summary.detail(Detail.Groups.class).orElseThrow();
    fitted = all.groups().stream().filter(GroupResult::isOk).toList();
    failed = all.groups().stream().filter(group -> !group.isOk()).toList();
    prototypes = requireNonNull(summary.prototypes());
    int first = 0;
    for (GroupResult group : fitted) {
      firsts.put(group.key(), first);
      first += requireNonNull(group.k());
    }
    axes =
        IntStream.range(0, summary.columns().size())
            .mapToObj(this::axis)
            .filter(axis -> axis.low < axis.high)
            .limit(MOST_VARIABLES)
            .toList();
  }

  private Axis axis(int column) {
    DoubleSummaryStatistics range =
        Stream.of(prototypes).mapToDouble(row -> row[column]).summaryStatistics();
    return new Axis(
        column, Text.name(summary.columns().get(column)), range.getMin(), range.getMax());
  }

  public String html() {
    return Assets.render("groups", this);
  }

  String style() {
    return Assets.style();
  }

  String headline() {
    return Words.count(all.groups().size(), "group") + " by " + Words.list(all.by());
  }

  String source() {
    return Words.count(summary.rows(), "row")
        + " from "
        + input
        + ", each group fitted alone by "
        + summary.method()
        + ".";
  }

  String command() {
    return command;
  }

  List<Warning.Text> warnings() {
    return summary.warnings();
  }

  String verdict() {
    Map<Integer, Long> byK =
        fitted.stream()
            .collect(
                Collectors.groupingBy(
                    group -> requireNonNull(group.k()), TreeMap::new, Collectors.counting()));
    return byK.entrySet().stream()
        .map(
            some ->
                Words.count(some.getValue(), "group")
                    + " of "
                    + Words.count(some.getKey(), "cluster"))
        .collect(Collectors.joining(", ", "Fitted: ", "."));
  }

  List<Axis> axes() {
    return axes;
  }

  String cut() {
    return Text.cut(MOST_GROUPS, fitted.size(), "groups, the largest")
        + Text.cut(axes.size(), summary.columns().size(), "variables, the first that are numbers")
        + Text.cutClusters(MOST_CLUSTERS, summary.k());
  }

  List<Line> lines() {
    return GroupResult.largest(fitted, MOST_GROUPS).stream().map(this::line).toList();
  }

  private Line line(GroupResult group) {
    long[] sizes = requireNonNull(group.sizes());
    int[] shown =
        Ranking.topInOrder(Numbers.vector(sizes.length, cluster -> sizes[cluster]), MOST_CLUSTERS);
    int first = requireNonNull(firsts.get(group.key()));
    List<Mark> shares =
        Numbers.list(
            shown.length,
            at ->
                mark(
                    at,
                    shown[at],
                    (double) sizes[shown[at]] / group.rows(),
                    Words.count(sizes[shown[at]], "row")));
    Function<Axis, Strip> strip =
        axis ->
            new Strip(
                Numbers.list(
                    shown.length,
                    at -> {
                      double value = prototypes[first + shown[at]][axis.column];
                      return mark(
                          at,
                          shown[at],
                          (value - axis.low) / (axis.high - axis.low),
                          Text.value(value));
                    }));
    return new Line(
        name(group),
        Words.count(group.rows()),
        sizes.length,
        Words.digits(Objects.requireNonNullElse(group.silhouette(), Double.NaN), 2),
        shares,
        axes.stream().map(strip).toList());
  }

  private static Mark mark(int colour, int cluster, double share, String figure) {
    return new Mark(colour, Math.round(100 * share), "Cluster " + cluster + ": " + figure);
  }

  private static String name(GroupResult group) {
    return String.join(" / ", group.key().stream().map(Text::name).toList());
  }

  boolean hasFailures() {
    return !failed.isEmpty();
  }

  String cutFailures() {
    return Text.cut(MOST_FAILURES, failed.size(), "groups, the largest");
  }

  List<Failure> failures() {
    return GroupResult.largest(failed, MOST_FAILURES).stream()
        .map(group -> new Failure(name(group), Words.count(group.rows()), group.remarks()))
        .toList();
  }
}
