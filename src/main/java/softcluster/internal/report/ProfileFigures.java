package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoding;

/** What each cluster is like, in the form that suits the data. */
record ProfileFigures(ReportData fit) {
  private static final String TITLE = "Cluster profiles";
  private static final int MOST_VARIABLES = 16;
  private static final int MOST_PANELS = 12;
  private static final int MOST_CURVES = 4;
  private static final int MOST_CURVE_POINTS = 200;

  /** An offset of this many standard deviations gets the full shade. */
  private static final double FULL_SHADE = 2;

  List<Figure> figures() {
    Encoding encoding = fit.model().encoding();
    boolean hasCurves = fit.model().resolved().takesCurves();
    if (hasCurves && encoding.decoded().equals(encoding.input())) {
      double[][] prototypes = requireNonNull(fit.summary().prototypes());
      return List.of(curves(TITLE, "Each cluster's prototype curve.", prototypes));
    }
    List<Figure> figures = new ArrayList<>(ofVariables(encoding.decoded()));
    if (hasCurves) {
      String note = "Each cluster's series of the highest membership.";
      figures.add(curves("Typical series", note, fit.typicalRows()));
    }
    return figures;
  }

  private List<Figure> ofVariables(Layout layout) {
    if (layout.kind().width() > 1) {
      int[] variables = fit.leadingVariables(MOST_PANELS, variable -> true);
      return variables.length == 0 ? List.of() : List.of(ranges(variables, layout.kind().width()));
    }
    IntPredicate isNumber = variable -> !layout.isCategorical(variable);
    int[] numbers = fit.leadingVariables(MOST_VARIABLES, isNumber);
    if (numbers.length == 0) {
      return List.of();
    }
    int all = (int) IntStream.range(0, layout.columns().size()).filter(isNumber).count();
    String cut = Text.cutVariables(numbers.length, all);
    Figure values = values(numbers, cut);
    return fit.hasOffsets() ? List.of(offsets(numbers, cut), values) : List.of(values);
  }

  private double prototype(int cluster, int column) {
    return requireNonNull(fit.summary().prototypes())[cluster][column];
  }

  private String shown(int cluster, int column) {
    return Text.value(prototype(cluster, column));
  }

  private Figure offsets(int[] variables, String cut) {
    double[][] offsets = fit.offsets();
    List<String> names = Arrays.stream(variables).mapToObj(fit::variableName).toList();
    List<Chart.Series> series =
        fit.groups().series(cluster -> offsetMarks(cluster, variables, offsets[cluster]));
    return Figure.of(
        new Chart("profiles", TITLE, "Standard deviations from the centre", "", names, series),
        "How far each prototype lies above or below the centre of all." + cut);
  }

  private List<Chart.Mark> offsetMarks(int cluster, int[] variables, double[] offsets) {
    String group = fit.groups().containing(cluster).name();
    List<Chart.Mark> marks = new ArrayList<>();
    for (int variable : variables) {
      String tip = group + ": " + fit.variableName(variable) + " " + shown(cluster, variable);
      marks.add(new Chart.Mark(offsets[variable], marks.size(), 1, tip));
    }
    return marks;
  }

  private Figure values(int[] variables, String cut) {
    double[][] offsets = fit.offsets();
    Grid grid =
        fit.variableGrid(
            variables,
            (cluster, at) -> new Grid.Cell(shown(cluster, at), offsets[cluster][at] / FULL_SHADE));
    String note =
        (fit.prototypesArePoints()
                ? "In the input's units."
                : "Each variable's share in the cluster.")
            + (fit.hasOffsets() ? " Orange is high and purple is low." : "");
    return Figure.of("Prototypes", note + cut, grid);
  }

  private Figure ranges(int[] variables, int width) {
    List<Chart> charts = new ArrayList<>();
    for (int variable : variables) {
      List<Chart.Series> series =
          fit.groups().series(cluster -> nestedRanges(cluster, variable * width, width));
      charts.add(new Chart("ranges", fit.variableName(variable), "", "", series));
    }
    String note =
        width == 2
            ? "Each prototype's interval."
            : "Each prototype's fuzzy number: the support is pale and the core solid.";
    String cut = Text.cutVariables(variables.length, fit.summary().variables().size());
    return new Figure(TITLE, note + cut, charts, null);
  }

  /** Bounds pair up from the outside in. The innermost range is drawn solid. */
  private List<Chart.Mark> nestedRanges(int cluster, int first, int width) {
    List<Chart.Mark> marks = new ArrayList<>();
    for (int lower = first, upper = first + width - 1; lower < upper; lower++, upper--) {
      float strength = lower + 1 == upper ? 1 : 0.35f;
      String tip = shown(cluster, lower) + " to " + shown(cluster, upper);
      marks.add(
          new Chart.Mark(prototype(cluster, lower), prototype(cluster, upper), strength, tip));
    }
    return marks;
  }

  /** Draws a row of the input for each cluster. */
  private Figure curves(String title, String note, double[][] rows) {
    List<Curve> curves =
        Curve.in(fit.model().layout(), fit.model().settings().given(Curve.GRID).orElse(null));
    List<Chart> charts = new ArrayList<>();
    for (Curve curve : curves.subList(0, Math.min(MOST_CURVES, curves.size()))) {
      List<Chart.Series> series = fit.groups().series(cluster -> points(curve, rows[cluster]));
      charts.add(new Chart("lines", Text.name(curve.name()), "", "", series));
    }
    return new Figure(title, note + Text.cut(MOST_CURVES, curves.size(), "curves"), charts, null);
  }

  private static List<Chart.Mark> points(Curve curve, double[] row) {
    return Arrays.stream(Ranking.spaced(curve.grid().length, MOST_CURVE_POINTS))
        .mapToObj(at -> new Chart.Mark(curve.grid()[at], row[curve.columns()[at]]))
        .filter(mark -> !Double.isNaN(mark.y()))
        .toList();
  }
}
