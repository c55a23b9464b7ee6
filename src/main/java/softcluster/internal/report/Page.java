package softcluster.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.fit.Summary;
import softcluster.internal.report.Groups.Group;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Words;

/** All that the template shows, which calls these methods by name. */
record Page(
    ReportData fit,
    String input,
    String command,
    @Nullable Pictures image,
    Map<String, String> assets) {
  private static final int MOST_WARNINGS = 20;
  private static final int LONGEST_WARNING = 1000;
  private static final int LONGEST_SETTING = 120;

  /** A group at a glance, with what sets it apart and its most typical rows. */
  record Card(Group group, String size, String share, String traits, List<String> typical) {}

  record Section(String heading, String note, List<Figure> figures) {}

  record Entry(String key, String value) {}

  Summary summary() {
    return fit.summary();
  }

  Overview overview() {
    return new Overview(fit);
  }

  List<Entry> warnings() {
    return summary().warnings().stream()
        .limit(MOST_WARNINGS)
        .map(text -> new Entry(text.code(), Words.printable(text.message(), LONGEST_WARNING)))
        .toList();
  }

  /** With more clusters than colours, the table of all clusters takes the cards' place. */
  List<Card> cards() {
    IntFunction<List<String>> traits = fit.traits();
    Groups groups = fit.groups();
    return groups.hasOthers()
        ? List.of()
        : groups.shown().mapToObj(at -> card(at, traits)).toList();
  }

  private Card card(int number, IntFunction<List<String>> traits) {
    Groups groups = fit.groups();
    Group group = groups.get(number);
    String size = Words.count(groups.sizes()[number], "row");
    String share = Words.percent((double) groups.sizes()[number] / fit.scoredRows());
    if (!groups.isFeatured(number)) {
      return new Card(
          group, size, share, "rows that suit no cluster; their cluster is -1", List.of());
    }
    int cluster = groups.featured()[number];
    List<String> typical =
        fit.rowSummary().typicalOf(cluster).rows().stream().map(NamedRow::name).toList();
    return new Card(group, size, share, String.join(", ", traits.apply(cluster)), typical);
  }

  Figure map() {
    return new Projection(fit).figure();
  }

  ClusterTable clusters() {
    return ClusterTable.of(fit);
  }

  List<Section> sections() {
    List<Figure> profiles = new ArrayList<>(new BlockMap(fit).figures());
    profiles.addAll(new ProfileFigures(fit).figures());
    profiles.addAll(new CategoryShares(fit).figures());
    String cut = Text.cutClusters(fit.groups().featured().length, summary().k()).strip();
    return Stream.of(
            new Section("What the clusters are like", cut, profiles),
            new Section("Which variables matter", cut, new VariableFigures(fit).figures()),
            new Section("How the rows belong", "", new RowFigures(fit).figures()),
            new Section("How the answer was found", "", new SearchFigures(summary()).figures()))
        .filter(section -> !section.figures.isEmpty())
        .toList();
  }

  List<Entry> settings() {
    Function<Object, String> show = value -> Words.printable(Setting.show(value), LONGEST_SETTING);
    return summary().settings().entrySet().stream()
        .map(setting -> new Entry(setting.getKey(), show.apply(setting.getValue())))
        .toList();
  }
}
