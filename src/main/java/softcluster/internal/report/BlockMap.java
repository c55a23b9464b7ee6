package softcluster.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.Detail;
import softcluster.internal.report.Groups.Group;
import softcluster.internal.report.RowSummary.Drawn;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.util.Numbers;

/** A two-mode result: the data with rows and columns both put in the order of their clusters. */
record BlockMap(ReportData fit) {
  private static final int MOST_COLUMNS = 30;
  private static final int MOST_ROWS = 120;

  /** A value this many standard deviations from its column's mean gets the full shade. */
  private static final double FULL_SHADE = 2;

  List<Figure> figures() {
    return fit.summary().detail(Detail.ColumnMemberships.class).stream()
        .map(detail -> figure(detail.columnMemberships()))
        .toList();
  }

  private Figure figure(double[][] columnMemberships) {
    Scaler scaler = fit.model().scaler();
    int[] coordinates = fit.coordinates();
    double[] deviations = Numbers.pick(scaler.deviations(), coordinates);
    IntFunction<double[]> memberships = at -> columnMemberships[scaler.sources()[coordinates[at]]];
    double[] spreads =
        ReportData.spreads(Numbers.columns(fit.model().state().prototypes(), coordinates));
    List<Integer> columns =
        Arrays.stream(Ranking.top(spreads, MOST_COLUMNS))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(at -> Numbers.argMax(memberships.apply(at)))
                    .thenComparingDouble(at -> -Numbers.max(memberships.apply(at))))
            .toList();

    List<String> names = new ArrayList<>();
    for (int at : columns) {
      String variable = Text.name(scaler.variableName(coordinates[at]));
      names.add(columnCluster(memberships.apply(at)) + " · " + variable);
    }
    List<Drawn> rows = orderedRows();
    Map<Group, List<Chart.Mark>> cells = new LinkedHashMap<>();
    for (int x = 0; x < rows.size(); x++) {
      NamedRow row = rows.get(x).row();
      Group group = fit.groups().containing(row.cluster());
      for (int y = 0; y < columns.size(); y++) {
        int at = columns.get(y);
        float shade = (float) (rows.get(x).point()[at] / deviations[at] / FULL_SHADE);
        var mark = new Chart.Mark(x, y, shade, y == 0 ? row.name() : "");
        cells.computeIfAbsent(group, any -> new ArrayList<>()).add(mark);
      }
    }
    List<Chart.Series> series = new ArrayList<>();
    cells.forEach((group, marks) -> series.add(group.series(marks)));
    return Figure.of(
        new Chart("blocks", "Block map", "Rows, by cluster", "", names, series),
        "Rows and variables in the order of their clusters; a variable's cluster stands before its"
            + " name. Orange is above the variable's mean and purple below."
            + (rows.size() < fit.scoredRows() ? " The rows are a sample." : "")
            + Text.cutVariables(columns.size(), scaler.dimensions()));
  }

  private String columnCluster(double[] memberships) {
    int top = Numbers.argMax(memberships);
    return fit.summary().isNoiseColumnCluster(top, memberships.length)
        ? "noise"
        : Integer.toString(top);
  }

  private List<Drawn> orderedRows() {
    List<Drawn> sorted = new ArrayList<>(fit.rowSummary().sample);
    sorted.sort(
        Comparator.<Drawn>comparingInt(drawn -> fit.groups().numberOf(drawn.row().cluster()))
            .thenComparingDouble(drawn -> -drawn.row().grade()));
    return Arrays.stream(Ranking.spaced(sorted.size(), MOST_ROWS)).mapToObj(sorted::get).toList();
  }
}
