package softcluster.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import softcluster.internal.index.Interpretation;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** Heat maps of how much each variable counts in each cluster. */
record VariableFigures(ReportData fit) {
  private static final int MOST_VARIABLES = 16;

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    Interpretation interpretation = fit.summary().interpretation();
    Map<String, double[][]> cells = interpretation == null ? null : interpretation.cells();
    int[] variables = fit.leadingVariables(MOST_VARIABLES, variable -> true);
    if (variables.length == 0) {
      return figures;
    }
    if (cells != null) {
      Grid contributions = heatMap(requireNonNull(cells.get("CTR")), variables, Words::percent);
      String note = "The variable's share in what sets the cluster apart.";
      figures.add(figure("Contributions (CTR)", note, contributions));
      Grid explained = heatMap(requireNonNull(cells.get("COR")), variables, Words::percent);
      note = "The share of the variable's scatter that the cluster explains.";
      figures.add(figure("Explained scatter (COR)", note, explained));
    }
    double[][] weights = fit.summary().weights();
    if (weights != null) {
      int[] heavy = Ranking.topInOrder(Numbers.columnSums(weights), MOST_VARIABLES, fit.isNamed());
      Grid grid = heatMap(weights, heavy, Text::value);
      figures.add(figure("Weights", "What the method learnt to weigh each variable by.", grid));
    }
    return figures;
  }

  private Figure figure(String title, String note, Grid grid) {
    String cut = Text.cutVariables(grid.lines().size(), fit.summary().variables().size());
    return Figure.of(title, note + cut, grid);
  }

  private Grid heatMap(double[][] values, int[] variables, DoubleFunction<String> format) {
    double[][] shown = Numbers.columns(values, variables);
    double largest =
        Collections.max(fit.groups().perCluster(cluster -> Numbers.max(shown[cluster])));
    return fit.variableGrid(
        variables,
        (cluster, at) ->
            new Grid.Cell(format.apply(values[cluster][at]), values[cluster][at] / largest));
  }
}
