package softcluster.internal.export;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Formula;
import softcluster.internal.util.Numbers;

/**
 * All the arithmetic from a table's cells to memberships, as plain data. The SQL is printed from
 * it, and the Python module holds it as JSON.
 *
 * @param marks numbers that stand for a missing cell
 * @param takesPartialRows whether a row that lacks some numbers is scored by the rest
 * @param coordinates those of the numbers
 * @param prototypes in those coordinates
 * @param names of the clusters; none if they have none
 */
record ExportedModel(
    String method,
    List<Cell> cells,
    double[] marks,
    boolean takesPartialRows,
    Normalisation normalisation,
    List<Coordinate> coordinates,
    List<Categorical> categoricals,
    double[][] prototypes,
    Formula formula,
    List<String> names) {
  /** What is done to a row as a whole, before its coordinates are taken. */
  enum Normalisation {
    NONE,
    UNIT_LENGTH,
    STANDARDISED
  }

  /**
   * A value that is read from the table.
   *
   * @param element its place in a field of arrays, from 0; or {@link Column#SCALAR}
   * @param codes null unless it is text
   */
  record Cell(String name, String field, int element, Role role, @Nullable Codes codes) {}

  /**
   * A row is scored only if it has a number or a category. A fuzzy number's spread says nothing
   * without its centre.
   */
  enum Role {
    NUMBER,
    SPREAD,
    CATEGORY
  }

  /**
   * The numbers that texts stand for. A text is trimmed, then looked up as it is, and then in lower
   * case.
   */
  record Codes(Map<String, Double> exact, Map<String, Double> folded, double otherwise) {}

  /**
   * (The sum of some cells times their factors, less the centre) times the scale.
   *
   * @param isLogged whether the asinh of that sum takes its place
   */
  record Coordinate(int[] cells, double[] factors, boolean isLogged, double centre, double scale) {}

  /**
   * A categorical variable.
   *
   * @param values what the cell holds for each category; NaN for that of the empty cell
   * @param terms what each category adds to the cost, as [cluster][category]
   */
  record Categorical(int cell, double[] values, double[][] terms) {}

  int k() {
    return prototypes.length;
  }

  int[] cellsWhere(Predicate<Role> test) {
    return Numbers.where(cells.size(), at -> test.test(cells.get(at).role));
  }
}
