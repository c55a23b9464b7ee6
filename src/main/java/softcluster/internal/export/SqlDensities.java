package softcluster.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import softcluster.internal.method.CostFormula;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Prints minus the logarithm of each cluster's normal density, over the cells that a row has. It
 * conditions on one cell after another and passes over those that are NULL, since SQL cannot invert
 * a matrix for each pattern of gaps.
 *
 * @param step names some values, and gives the references to them
 */
record SqlDensities(
    ExportedModel model, SqlDialect dialect, BiFunction<String, List<String>, List<String>> step) {
  /** About how many terms a cluster takes. It refuses matrices that do not fit in one step. */
  static long terms(CostFormula costs) {
    double[][][] covariances = costs.covariances();
    if (covariances.length == 0 || covariances[0].length == 1) {
      return covariances.length == 0 ? 0 : covariances[0][0].length;
    }
    int width = covariances[0].length;
    long cells = (long) covariances.length * packed(width, 0);
    if (cells > SqlPrinter.MOST_CELLS) {
      throw new SettingException(
          "For rows with gaps, SQL takes covariances of at most "
              + Words.count(SqlPrinter.MOST_CELLS, "distinct cell"),
          " in all, but this model has "
              + Words.count(cells)
              + ". Export it to Python, or use predict.");
    }
    return (long) packed(width, 0) * width / 3;
  }

  private static int packed(int row, int column) {
    return row * (row + 1) / 2 + column;
  }

  /** One expression for each cluster; none if the model has no such term. */
  List<String> of(List<String> point) {
    double[][][] covariances = model.formula().costs().covariances();
    if (covariances.length == 0 || covariances[0].length == 1) {
      return Numbers.list(covariances.length, cluster -> alongAxes(point, cluster));
    }
    List<List<String>> matrices = Numbers.list(model.k(), cluster -> bordered(point, cluster));
    for (int done = 0; done < point.size(); done++) {
      List<String> all = new ArrayList<>();
      for (List<String> matrix : matrices) {
        all.addAll(conditioned(matrix, point.size() - done, point.get(done)));
      }
      List<String> named = step.apply("g" + done, all.stream().map(dialect::toDouble).toList());
      int each = named.size() / model.k();
      matrices =
          Numbers.list(model.k(), cluster -> named.subList(cluster * each, (cluster + 1) * each));
    }
    return matrices.stream().map(matrix -> matrix.get(0)).toList();
  }

  private String deviation(List<String> point, int cluster, int at) {
    return "(" + point.get(at) + " - " + SqlPrinter.literal(model.prototypes()[cluster][at]) + ")";
  }

  private static String cost(String deviation, String variance) {
    return "(power(%s, 2) / %s + ln(%s * %2$s)) / 2"
        .formatted(deviation, variance, SqlPrinter.literal(2 * Math.PI));
  }

  private String alongAxes(List<String> point, int cluster) {
    double[] variances = model.formula().costs().covariances()[cluster][0];
    return SqlPrinter.sum(
        Numbers.list(
            point.size(),
            at ->
                SqlPrinter.orZero(
                    cost(deviation(point, cluster, at), SqlPrinter.literal(variances[at])))));
  }

  /**
   * The lower triangle of the covariance, then a row of the deviations, and last the cost so far.
   */
  private List<String> bordered(List<String> point, int cluster) {
    double[][] covariance = model.formula().costs().covariances()[cluster];
    List<String> cells = new ArrayList<>();
    for (int row = 0; row < covariance.length; row++) {
      Arrays.stream(covariance[row], 0, row + 1).mapToObj(SqlPrinter::literal).forEach(cells::add);
    }
    cells.addAll(Numbers.list(point.size(), at -> deviation(point, cluster, at)));
    cells.add("0");
    return cells;
  }

  /** Such a triangle for one variable fewer, given the first variable's cell. */
  private static List<String> conditioned(List<String> matrix, int width, String cell) {
    List<String> rest = new ArrayList<>();
    for (int row = 1; row <= width; row++) {
      for (int column = 1; column <= row; column++) {
        String first = matrix.get(packed(row, 0));
        String change =
            column == width
                ? cost(first, matrix.get(0))
                : "-" + first + " * " + matrix.get(packed(column, 0)) + " / " + matrix.get(0);
        rest.add(
            "%s + CASE WHEN %s IS NULL THEN 0 ELSE %s END"
                .formatted(matrix.get(packed(row, column)), cell, change));
      }
    }
    return rest;
  }
}
