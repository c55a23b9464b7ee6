package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.method.Detail;
import softcluster.internal.method.curves.Autocorrelations;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoding;

/** What each cluster is like, in the form that suits the data. */
record ProfileFigures(ReportData fit) {
  private static final int MOST_VARIABLES = 16;
  private static final int MOST_PANELS = 12;
  private static final int MOST_CURVES = 4;
  private static final int MOST_CURVE_POINTS = 200;

  /** An offset of this many standard deviations gets the full shade. */
  private static final double FULL_SHADE = 2;

  List<Figure> figures() {
    Encoding encoding = fit.model().encoding();
    if (encoding.hasSeriesAsPrototypes()
        || fit.summary().detail(Detail.Curves.class).isPresent()
        || fit.summary().detail(Detail.TimeGrid.class).isPresent()) {
      return List.of(
          curves(
              "Cluster profiles",
              "Each cluster's prototype curve.",
              requireNonNull(fit.summary().prototypes())));
    }
    List<Figure> figures = new ArrayList<>(ofVariables(encoding.decoded()));
    if (encoding instanceof Autocorrelations) {
      figures.add(
          curves(
              "Typical series",
              "Each cluster's series of the highest membership.",
              fit.typicalRows()));
    }
    return figures;
  }

  private List<Figure> ofVariables(Layout layout) {
    if (layout.kind().width() > 1) {
      return fit.leadingVariables(1, variable -> true).length == 0
          ? List.of()
          : List.of(ranges(layout.kind().width()));
    }
    int[] numbers =
        fit.leadingVariables(MOST_VARIABLES, variable -> !layout.isCategorical(variable));
    if (numbers.length == 0) {
      return List.of();
    }
    String cut =
        Text.cut(
            numbers.length,
            (int)
                IntStream.range(0, layout.columns().size())
                    .filter(column -> !layout.isCategorical(column))
                    .count(),
            "variables, those that matter most");
    return fit.hasOffsets()
        ? List.of(offsets(numbers, cut), values(numbers, cut))
        : List.of(values(numbers, cut));
  }

  private double prototype(int cluster, int column) {
    return requireNonNull(fit.summary().prototypes())[cluster][column];
  }

  private String name(int variable) {
    return Text.name(fit.summary().variables().get(variable));
  }

  private Figure offsets(int[] variables, String cut) {
    double[][] offsets = fit.offsets();
    List<Chart.Series> series =
        fit.groups()
            .perCluster(
                (group, cluster) ->
                    new Chart.Series(
                        group,
                        IntStream.range(0, variables.length)
                            .mapToObj(
                                line ->
                                    new Chart.Mark(
                                        offsets[cluster][variables[line]],
                                        line,
                                        1,
                                        group.name()
                                            + ": "
                                            + name(variables[line])
                                            + " "
                                            + Text.value(prototype(cluster, variables[line]))))
                            .toList()));
    return Figure.of(
        new Chart(
            "profiles",
            "Cluster profiles",
            "Standard deviations from the centre",
            "",
            Arrays.stream(variables).mapToObj(this::name).toList(),
            series),
        "How far each prototype lies above or below the centre of all." + cut);
  }

  private Figure values(int[] variables, String cut) {
    double[][] offsets = fit.offsets();
    List<Grid.Line> lines =
        Arrays.stream(variables)
            .mapToObj(
                variable ->
                    new Grid.Line(
                        name(variable),
                        fit.groups()
                            .perCluster(
                                (group, cluster) ->
                                    new Grid.Cell(
                                        Text.value(prototype(cluster, variable)),
                                        offsets[cluster][variable] / FULL_SHADE))))
            .toList();
    return Figure.of(
        "Prototypes",
        (fit.prototypesArePoints()
                ? "In the input's units."
                : "Each variable's share in the cluster.")
            + (fit.hasOffsets() ? " Orange is high and purple is low." : "")
            + cut,
        Grid.byCluster("Variable", fit.groups(), lines));
  }

  private Figure ranges(int width) {
    int[] variables = fit.leadingVariables(MOST_PANELS, variable -> true);
    return new Figure(
        "Cluster profiles",
        (width == 2
                ? "Each prototype's interval."
                : "Each prototype's fuzzy number: the support is pale and the core solid.")
            + Text.cut(
                variables.length,
                fit.summary().variables().size(),
                "variables, those that matter most"),
        Arrays.stream(variables)
            .mapToObj(
                variable ->
                    new Chart(
                        "ranges",
                        name(variable),
                        "",
                        "",
                        List.of(),
                        fit.groups()
                            .perCluster(
                                (group, cluster) ->
                                    new Chart.Series(
                                        group, nestedRanges(cluster, variable * width, width)))))
            .toList(),
        null);
  }

  /** Bounds pair up from the outside in. The innermost range is drawn solid. */
  private List<Chart.Mark> nestedRanges(int cluster, int first, int width) {
    return IntStream.range(0, width / 2)
        .mapToObj(
            depth -> {
              double lower = prototype(cluster, first + depth);
              double upper = prototype(cluster, first + width - 1 - depth);
              return new Chart.Mark(
                  lower,
                  upper,
                  depth == width / 2 - 1 ? 1 : 0.35f,
                  Text.value(lower) + " to " + Text.value(upper));
            })
        .toList();
  }

  /** Draws a row of the input for each cluster. */
  private Figure curves(String title, String note, double[][] rows) {
    List<Curve> curves =
        Curve.in(fit.model().layout(), fit.model().settings().given(Curve.GRID).orElse(null));
    return new Figure(
        title,
        note + Text.cut(MOST_CURVES, curves.size(), "curves"),
        curves.stream().limit(MOST_CURVES).map(curve -> chart(curve, rows)).toList(),
        null);
  }

  private Chart chart(Curve curve, double[][] rows) {
    int[] points = Ranking.spaced(curve.grid().length, MOST_CURVE_POINTS);
    return new Chart(
        "lines",
        Text.name(curve.name()),
        "",
        "",
        List.of(),
        fit.groups()
            .perCluster(
                (group, cluster) ->
                    new Chart.Series(
                        group,
                        Arrays.stream(points)
                            .filter(at -> !Double.isNaN(rows[cluster][curve.columns()[at]]))
                            .mapToObj(
                                at ->
                                    new Chart.Mark(
                                        curve.grid()[at], rows[cluster][curve.columns()[at]]))
                            .toList())));
  }
}
