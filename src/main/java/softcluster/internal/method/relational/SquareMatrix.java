package softcluster.internal.method.relational;

import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.method.Sample;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.Words;

/**
 * Checks that the rows are a square, symmetric matrix, without collecting it. For random h, R h
 * equals R' h only if R is symmetric; a row where they differ is then compared with its column.
 */
final class SquareMatrix {
  private static final double ROUNDING = 1e-9;

  private SquareMatrix() {}

  static void check(Rows rows, Layout layout, boolean zeroDiagonal) {
    List<String> names = layout.columns();
    int size = names.size();
    long count = rows.partitionIndex().rows();
    if (count != size) {
      throw new DataException(
          "The matrix is not square: it has "
              + Words.count(count, "row")
              + " and "
              + Words.count(size, "column")
              + ", so "
              + (count > size
                  ? "row " + (size + 1) + " has no column after " + Words.quote(names.get(size - 1))
                  : "column " + Words.quote(names.get((int) count)) + " has no row " + (count + 1))
              + ". If a column names the rows, ",
          JobSettings.USE_AS_ID,
          ".");
    }
    double[][] sums =
        rows.aggregate(new Aggregation<>("check the matrix", () -> sums(size), Numbers::addUp));
    for (int row = 0; row < size; row++) {
      if (zeroDiagonal && sums[2][row] > ROUNDING * sums[3][row] / size) {
        throw new DataException(
            cell("Row", names, row, row, sums[2][row])
                + ", but a row's dissimilarity to itself must be 0. For similarities give ",
            LandmarkEncoder.DISSIMILARITY.setTo("similarity"),
            ".");
      }
      if (Math.abs(sums[0][row] - sums[1][row]) > ROUNDING * sums[3][row]) {
        throw asymmetry(rows, names, row);
      }
    }
  }

  private static DataException asymmetry(Rows rows, List<String> names, int wanted) {
    Sample.Pick<double[]> pick =
        (block, row, at) -> at == wanted ? block.row(row) : new double[] {block.value(row, wanted)};
    Aggregation.Picker<double[]> all =
        (block, first) ->
            IntStream.range(0, block.rows()).mapToObj(row -> pick.of(block, row, first + row));
    List<double[]> cells = rows.aggregate(Aggregation.collect("find the asymmetric cell", all));
    double[] own = cells.get(wanted);
    double[] column = Numbers.vector(own.length, at -> cells.get(at)[at == wanted ? wanted : 0]);
    int other = Numbers.argMax(Numbers.map(Numbers.minus(own, column), Math::abs));
    return new DataException(
        "The matrix is not symmetric: "
            + cell("row", names, wanted, other, own[other])
            + cell(", but row", names, other, wanted, column[other])
            + ". Make them equal, for instance by taking their mean.");
  }

  private static String cell(String lead, List<String> names, int row, int column, double value) {
    String name = Words.quote(names.get(column));
    return lead + " " + (row + 1) + ", column " + name + " is " + Words.number(value);
  }

  /** The sums are R h, R' h, the diagonal, and each row's sum of absolute values. */
  private static Aggregation.Accumulator<double[][]> sums(int size) {
    double[] probe = Numbers.vector(size, at -> 1 + SeededHash.uniform(0, at));
    double[][] sums = new double[4][size];
    return new Aggregation.Accumulator<>(
        (block, position) -> {
          for (int row = 0; row < block.rows(); row++) {
            int own = (int) position + row;
            double[] values = block.row(row);
            sums[0][own] = Numbers.dot(values, probe);
            Numbers.addTo(sums[1], Numbers.map(values, value -> value * probe[own]));
            sums[2][own] = values[own];
            sums[3][own] = Numbers.sum(Numbers.map(values, Math::abs));
          }
        },
        () -> sums);
  }
}
