package softcluster.internal.util;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Arithmetic on the small arrays that the driver holds. */
public final class Numbers {
  private Numbers() {}

  /** A left-to-right sum, so that it repeats bit for bit. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  public static double sum(double[][] values) {
    return sum(rowSums(values));
  }

  public static double sum(int count, IntToDoubleFunction term) {
    return sum(vector(count, term));
  }

  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  public static double max(double[] values) {
    return values[argMax(values)];
  }

  /** The first position that holds the largest value. */
  public static int argMax(double[] values) {
    int best = 0;
    for (int at = 1; at < values.length; at++) {
      if (values[at] > values[best]) {
        best = at;
      }
    }
    return best;
  }

  public static double min(double[] values) {
    return values[argMin(values)];
  }

  /** The first position that holds the least value. */
  public static int argMin(double[] values) {
    int best = 0;
    for (int at = 1; at < values.length; at++) {
      best = values[at] < values[best] ? at : best;
    }
    return best;
  }

  /** The first few of the positions below {@code count}, in an order whose ties keep theirs. */
  public static int[] first(int wanted, int count, Order order) {
    int[] first = new int[Math.min(wanted, count)];
    int filled = 0;
    for (int next = 0; next < count && first.length > 0; next++) {
      if (filled < first.length || order.precedes(next, first[filled - 1])) {
        int at = filled < first.length ? filled++ : filled - 1;
        for (; at > 0 && order.precedes(next, first[at - 1]); at--) {
          first[at] = first[at - 1];
        }
        first[at] = next;
      }
    }
    return first;
  }

  public static double[] rowSums(double[][] matrix) {
    return vector(matrix.length, row -> sum(matrix[row]));
  }

  public static double[] columnSums(double[][] matrix) {
    double[] sums = new double[matrix[0].length];
    for (double[] row : matrix) {
      addTo(sums, row);
    }
    return sums;
  }

  public static void addTo(double[] total, double[] more) {
    for (int at = 0; at < total.length; at++) {
      total[at] += more[at];
    }
  }

  public static void addTo(double[][] total, double[][] more) {
    for (int row = 0; row < total.length; row++) {
      addTo(total[row], more[row]);
    }
  }

  /** Adds the later matrix to the earlier, which it returns. */
  public static double[][] addUp(double[][] earlier, double[][] later) {
    addTo(earlier, later);
    return earlier;
  }

  public static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    for (int at = 0; at < mapped.length; at++) {
      mapped[at] = function.applyAsDouble(values[at]);
    }
    return mapped;
  }

  public static double[][] mapRows(double[][] matrix, UnaryOperator<double[]> function) {
    return rows(matrix.length, row -> function.apply(matrix[row]));
  }

  /** The numbers from 0 up to, but without, the count. */
  public static int[] range(int count) {
    return IntStream.range(0, count).toArray();
  }

  /** Those of the numbers below the count that pass a test. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  public static <T> List<T> list(int count, IntFunction<T> element) {
    return IntStream.range(0, count).mapToObj(element).toList();
  }

  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] vector(int length, IntToDoubleFunction element) {
    double[] vector = new double[length];
    Arrays.setAll(vector, element);
    return vector;
  }

  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  public static double[][] matrix(int rows, int columns, Cell cell) {
    return rows(rows, row -> vector(columns, column -> cell.at(row, column)));
  }

  /** The weight of the rows that have each pair of codes. The codes count from 0. */
  public static double[][] crossTable(int[] some, int[] others, double[] weights) {
    double[][] table =
        new double[Arrays.stream(some).max().orElse(0) + 1]
            [Arrays.stream(others).max().orElse(0) + 1];
    for (int row = 0; row < weights.length; row++) {
      table[some[row]][others[row]] += weights[row];
    }
    return table;
  }

  public static double[][] transpose(double[][] matrix) {
    return matrix(matrix[0].length, matrix.length, (row, column) -> matrix[column][row]);
  }

  public static double[][] copy(double[][] matrix) {
    return mapRows(matrix, double[]::clone);
  }

  public static double squaredDistance(double[] left, double[] right) {
    double sum = 0;
    for (int at = 0; at < left.length; at++) {
      double difference = left[at] - right[at];
      sum += difference * difference;
    }
    return sum;
  }

  /**
   * Exponentials scaled to sum to 1. The largest exponent is taken off first, so none overflows.
   */
  public static double[] softmax(double[] exponents) {
    double largest = max(exponents);
    return shares(map(exponents, exponent -> Math.exp(exponent - largest)));
  }

  public static double[] shares(double[] values) {
    double sum = sum(values);
    return map(values, value -> value / sum);
  }

  /** The root of an increasing function between {@code low} and {@code high}, by 100 bisections. */
  public static double root(DoubleUnaryOperator increasing, double low, double high) {
    return root(increasing, low, high, 100);
  }

  public static double root(DoubleUnaryOperator increasing, double low, double high, int halvings) {
    for (int halving = 0; halving < halvings; halving++) {
      double middle = (low + high) / 2;
      if (increasing.applyAsDouble(middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return (low + high) / 2;
  }

  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int at = 0; at < left.length; at++) {
      sum += left[at] * right[at];
    }
    return sum;
  }

  /**
   * The product of the first elements. It has four independent accumulators, since the JIT may not
   * reorder floating-point additions itself.
   */
  public static double dot(double[] left, double[] right, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int at = 0;
    for (; at + 3 < length; at += 4) {
      first += left[at] * right[at];
      second += left[at + 1] * right[at + 1];
      third += left[at + 2] * right[at + 2];
      fourth += left[at + 3] * right[at + 3];
    }
    for (; at < length; at++) {
      first += left[at] * right[at];
    }
    return (first + second) + (third + fourth);
  }

  /**
   * The Euclidean length. The values are scaled by the largest first, so that no square overflows
   * or vanishes.
   */
  public static double norm(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    double sum = 0;
    for (int at = 0; largest > 0 && at < values.length; at++) {
      sum += (values[at] / largest) * (values[at] / largest);
    }
    return largest * Math.sqrt(sum);
  }

  /** The same direction at length 1. A vector of zeros stays as it is. */
  public static double[] unit(double[] values) {
    double norm = norm(values);
    return norm == 0 ? values : map(values, value -> value / norm);
  }

  public static double[] minus(double[] left, double[] right) {
    return vector(left.length, at -> left[at] - right[at]);
  }

  public static double[] times(double[] left, double[] right) {
    return vector(left.length, at -> left[at] * right[at]);
  }

  public static double[] over(double[] left, double[] right) {
    return vector(left.length, at -> left[at] / right[at]);
  }

  /** The elements at some positions. */
  public static double[] pick(double[] values, int[] positions) {
    return vector(positions.length, at -> values[positions[at]]);
  }

  public static <T> List<T> pick(List<T> values, int[] positions) {
    return list(positions.length, at -> values.get(positions[at]));
  }

  /** The rows end to end. */
  public static double[] join(double[]... rows) {
    double[] all = new double[Arrays.stream(rows).mapToInt(row -> row.length).sum()];
    int at = 0;
    for (double[] row : rows) {
      System.arraycopy(row, 0, all, at, row.length);
      at += row.length;
    }
    return all;
  }

  /** Undoes {@link #join} for rows of equal length. */
  public static double[][] split(double[] all, int rows) {
    int length = all.length / rows;
    return rows(rows, row -> Arrays.copyOfRange(all, row * length, (row + 1) * length));
  }

  /** Some columns of a matrix. */
  public static double[][] columns(double[][] matrix, int[] picked) {
    return mapRows(matrix, row -> pick(row, picked));
  }

  /**
   * Rounds off the last 12 bits, so that values which differ by rounding alone nearly always tie.
   */
  public static double coarse(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + 0x800) & ~0xFFFL);
  }

  /** x ln x, which is 0 at 0. */
  public static double xLogX(double value) {
    return value > 0 ? value * Math.log(value) : 0;
  }

  public static double sumOfXLogX(double[]... rows) {
    return sum(map(join(rows), Numbers::xLogX));
  }

  /** An order of positions. */
  public interface Order {
    boolean precedes(int one, int other);
  }

  /** An element of a matrix. */
  public interface Cell {
    double at(int row, int column);
  }
}
