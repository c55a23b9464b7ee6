package softcluster.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.categorical.Indicators;
import softcluster.internal.util.Numbers;

/** How common each category is in each cluster. It counts the rows, since a mode hides the rest. */
record CategoryShares(ReportData fit) {
  private static final int MOST_VARIABLES = 8;
  private static final int MOST_CATEGORIES = 4;

  List<Figure> figures() {
    if (!(fit.model().encoding().afterLogarithms() instanceof Indicators indicators)) {
      return List.of();
    }
    Layout input = indicators.input();
    int[] variables = fit.leadingVariables(MOST_VARIABLES, input::isCategorical);
    if (variables.length == 0) {
      return List.of();
    }
    Layout coded = fit.model().scaler().layout();
    double[][] shares =
        Numbers.transpose(Numbers.rows(fit.groups().featured().length, this::meanRow));
    List<Grid.Line> lines = new ArrayList<>();
    for (int variable : variables) {
      int[] columns =
          Numbers.where(shares.length, column -> coded.group(column) == input.group(variable));
      double[] highest = Numbers.vector(columns.length, at -> Numbers.max(shares[columns[at]]));
      for (int category : Ranking.topInOrder(highest, MOST_CATEGORIES)) {
        String name = Text.name(indicators.categories().get(variable).get(category).name());
        List<Grid.Cell> cells =
            Arrays.stream(shares[columns[category]])
                .mapToObj(share -> new Grid.Cell(Text.percent(share), share))
                .toList();
        lines.add(new Grid.Line(Text.name(input.columns().get(variable)) + " = " + name, cells));
      }
    }
    int all = (int) IntStream.range(0, input.columns().size()).filter(input::isCategorical).count();
    String note =
        "The share of each cluster's rows in a variable's commonest categories."
            + Text.cutVariables(variables.length, all);
    return List.of(Figure.of("Categories", note, Grid.byCluster("Category", fit.groups(), lines)));
  }

  /** A category's column holds 0 or 1, so its mean is a share. */
  private double[] meanRow(int group) {
    Scaler scaler = fit.model().scaler();
    long size = fit.groups().sizes()[group];
    return size == 0
        ? new double[scaler.centres().length]
        : scaler.toRow(Numbers.map(fit.rowSummary().sums[group], sum -> sum / size));
  }
}
