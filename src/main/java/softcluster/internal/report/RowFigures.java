package softcluster.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** How firmly the rows belong, and how the clusters compare with known classes. */
record RowFigures(ReportData fit) {
  private static final int MOST_LABELS = 20;

  List<Figure> figures() {
    return fit.rowSummary().labels.isEmpty()
        ? List.of(grades(), ambiguous())
        : List.of(grades(), ambiguous(), labels());
  }

  private Figure grades() {
    Groups groups = fit.groups();
    double[][] counts = fit.rowSummary().grades;
    List<Chart.Series> series =
        groups.hasOthers()
            ? List.of(new Chart.Series("All rows", "0", bars(Numbers.columnSums(counts))))
            : groups.shown().mapToObj(at -> groups.get(at).series(bars(counts[at]))).toList();
    String grade = fit.gradeName();
    var chart = new Chart("histogram", "Top " + grade, "A row's highest " + grade, "Rows", series);
    return Figure.of(chart, "All rows. Those near 1 belong firmly to one cluster.");
  }

  private static List<Chart.Mark> bars(double[] counts) {
    return Numbers.list(
        counts.length, bin -> new Chart.Mark((bin + 0.5) / counts.length, counts[bin]));
  }

  private Figure ambiguous() {
    List<Grid.Line> lines = new ArrayList<>();
    for (NamedRow row : fit.rowSummary().ambiguous.rows()) {
      String next = graded(row.rival(), row.rivalGrade());
      lines.add(Grid.line(row.name(), graded(row.cluster(), row.grade()), next));
    }
    String note =
        "The rows that are most evenly torn between two clusters, with their %s in each."
            .formatted(fit.gradeName());
    return Figure.of(
        "Most ambiguous rows", note, Grid.plain("Row", List.of("Cluster", "Next cluster"), lines));
  }

  private static String graded(int cluster, double grade) {
    return cluster + " (" + Text.grade(grade) + ")";
  }

  private Figure labels() {
    Groups groups = fit.groups();
    List<String> labels = List.copyOf(fit.rowSummary().labels.keySet());
    double[][] all = fit.rowSummary().labels.values().toArray(double[][]::new);
    double[][] counts = Numbers.columns(all, Numbers.range(groups.featured().length));
    // Ordered by their main cluster, classes that match the clusters form a diagonal.
    List<Grid.Line> lines =
        Arrays.stream(Ranking.topInOrder(Numbers.rowSums(counts), MOST_LABELS))
            .boxed()
            .sorted(Comparator.comparingInt(label -> Numbers.argMax(counts[label])))
            .map(label -> labelLine(labels.get(label), counts[label], Numbers.sum(all[label])))
            .toList();
    return Figure.of(
        "Clusters against labels",
        "The rows of each known class in each cluster."
            + (fit.summary().outliers() == null ? "" : " Outliers are left out.")
            + Text.cutClusters(groups.featured().length, groups.k())
            + Text.cut(lines.size(), labels.size(), "classes"),
        Grid.byCluster("Label", groups, lines));
  }

  private static Grid.Line labelLine(String label, double[] counts, double total) {
    DoubleFunction<Grid.Cell> cell = rows -> new Grid.Cell(Words.count((long) rows), rows / total);
    return new Grid.Line(Text.name(label), Arrays.stream(counts).mapToObj(cell).toList());
  }
}
