package softcluster.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Scores;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.report.Groups.Group;
import softcluster.internal.report.RowSummary.Drawn;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** The sample and the prototypes in two dimensions. */
record Projection(ReportData fit) {
  /** Where a point goes, and what the axes mean. */
  private record View(UnaryOperator<double[]> place, String xTitle, String yTitle, String note) {
    Chart.Mark mark(double[] point, double strength, String tip) {
      double[] placed = place.apply(point);
      return new Chart.Mark(placed[0], placed[1], (float) strength, tip);
    }
  }

  Figure figure() {
    boolean isPlane =
        fit.model().encoding() instanceof Encoding.Identity
            && fit.model().scaler().width() == 1
            && fit.coordinates().length == 2;
    View view = isPlane ? ownAxes() : principalAxes();
    Groups groups = fit.groups();
    String gradeName = fit.gradeName();
    Map<Group, List<Chart.Mark>> marks = new TreeMap<>(Comparator.comparing(Group::colour));
    for (Drawn drawn : fit.rowSummary().sample) {
      Chart.Mark mark = view.mark(drawn.point(), drawn.row().grade(), tip(drawn.row(), gradeName));
      marks.computeIfAbsent(groupOf(drawn.row().cluster()), any -> new ArrayList<>()).add(mark);
    }
    boolean hasRings = fit.prototypesArePoints() && !groups.hasOthers();
    if (hasRings) {
      // The script colours each ring like the series in its place, so an empty cluster needs one
      // too.
      groups.shown().forEach(group -> marks.putIfAbsent(groups.get(group), List.of()));
    }
    List<Chart.Series> series = new ArrayList<>();
    marks.forEach((group, own) -> series.add(group.series(own)));
    series.add(new Chart.Series("Prototypes", "prototypes", hasRings ? rings(view) : List.of()));
    List<String> clusters = groups.perCluster(Integer::toString);
    int drawn = fit.rowSummary().sample.size();
    String rows =
        drawn < fit.scoredRows() ? "A sample of " + Words.count(drawn, "row") : "Every row";
    return Figure.of(
        new Chart("projection", "Map of the rows", view.xTitle, view.yTitle, clusters, series),
        "%s%s. The fainter a row, the lower its %s.".formatted(rows, view.note, gradeName)
            + (hasRings ? " Numbered rings are the prototypes." : "")
            + (groups.hasOthers() ? " Colours repeat, so hover over a row for its cluster." : ""));
  }

  /**
   * With more clusters than colours, clusters take the colours in turn, and those have no names.
   */
  private Group groupOf(int cluster) {
    Groups groups = fit.groups();
    return groups.hasOthers() && cluster != Scores.OUTLIER
        ? new Group("", Integer.toString(cluster % Groups.MOST_FEATURED))
        : groups.containing(cluster);
  }

  private List<Chart.Mark> rings(View view) {
    double[][] points = Numbers.columns(fit.model().state().prototypes(), fit.coordinates());
    return fit.groups().perCluster(at -> view.mark(points[at], 1, "Prototype of cluster " + at));
  }

  private static String tip(NamedRow row, String gradeName) {
    String place = "cluster " + row.cluster() + ", " + gradeName + " " + Text.percent(row.grade());
    return row.name() + ": " + (row.cluster() == Scores.OUTLIER ? "outlier" : place);
  }

  private View ownAxes() {
    Scaler scaler = fit.model().scaler();
    return new View(
        point -> Numbers.pick(scaler.toRow(point), scaler.sources()),
        Text.name(scaler.variableName(0)),
        Text.name(scaler.variableName(1)),
        "");
  }

  private View principalAxes() {
    Scaler scaler = fit.model().scaler();
    int[] coordinates = fit.coordinates();
    // A method that learns its own units would be misdrawn in those of the input.
    boolean standardises =
        fit.summary().weights() != null
            || fit.summary().detail(Detail.NormMatrices.class).isPresent();
    double[] deviations = Numbers.pick(scaler.deviations(), coordinates);
    UnaryOperator<double[]> scale = point -> standardises ? Numbers.over(point, deviations) : point;
    List<Drawn> sample = fit.rowSummary().sample;
    var plane = Plane.of(Numbers.rows(sample.size(), at -> scale.apply(sample.get(at).point())));
    boolean isRelational = scaler.layout().kind() == Layout.Kind.DISSIMILARITY;
    String note = ", on the principal axes of the ";
    note += coordinates.length < scaler.dimensions() ? coordinates.length + " most telling " : "";
    note +=
        (standardises ? "standardised " : "") + (isRelational ? "dissimilarities" : "variables");
    String first = "First axis (" + Text.percent(plane.shares()[0]) + " of the variance)";
    String second = "Second axis (" + Text.percent(plane.shares()[1]) + ")";
    return new View(point -> plane.place(scale.apply(point)), first, second, note);
  }
}
