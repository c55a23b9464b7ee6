package softcluster.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Numbers;

/**
 * Arithmetic on a tile of rows. Every {@code double[]} that holds data has one element per row, so
 * a vector lane is a row and no loop needs a horizontal sum. {@code span} is the padded number of
 * rows, a multiple of 16, or 1 for a single row that is only scored; the rest of that row's vector
 * is then undefined. An element-wise operation may write to one of its inputs.
 *
 * <p>These plain loops define the results, and are the fallback where the Vector API is not
 * available. The vector kernel overrides them, and differs by rounding.
 */
public class Kernel {
  Kernel() {}

  /** "vector" or "plain". */
  public String name() {
    return "plain";
  }

  /** How many partial sums a {@link LaneSums} keeps per cell. */
  public int lanes() {
    return 1;
  }

  /** out = (source[from + row] - centre) * factor. */
  public void standardise(
      double[] source, int from, double centre, double factor, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = (source[from + row] - centre) * factor;
    }
  }

  /** out[i] = sum_j (columns[j] - centres[i][j])^2. */
  public void squaredDistances(double[][] columns, double[][] centres, double[][] out, int span) {
    double[] ones = Numbers.filled(columns.length, 1);
    weightedDistances(columns, centres, Numbers.mapRows(centres, any -> ones), out, span);
  }

  /** out[i] = sum_j weights[i][j] (columns[j] - centres[i][j])^2. */
  public void weightedDistances(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    for (int i = 0; i < centres.length; i++) {
      Arrays.fill(out[i], 0, span, 0);
      for (int j = 0; j < columns.length; j++) {
        addSquare(columns[j], centres[i][j], weights[i][j], out[i], span);
      }
    }
  }

  /** out[i] = sum_j weights[i][j] |columns[j] - centres[i][j]|. */
  public void absoluteDistances(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    for (int i = 0; i < centres.length; i++) {
      Arrays.fill(out[i], 0, span, 0);
      for (int j = 0; j < columns.length; j++) {
        for (int row = 0; row < span; row++) {
          out[i][row] += weights[i][j] * Math.abs(columns[j][row] - centres[i][j]);
        }
      }
    }
  }

  /**
   * sums[cell][0, 1] += the weights of the values below low, and of those above high. It lists the
   * other rows in {@code inside}, in any order, and returns how many they are.
   */
  public int addOutside(
      double[] values,
      double[] weights,
      double low,
      double high,
      LaneSums sums,
      int cell,
      int[] inside,
      int span) {
    int count = 0;
    for (int row = 0; row < span; row++) {
      if (values[row] < low || values[row] > high) {
        sums.partial[sums.at(cell, values[row] < low ? 0 : 1)] += weights[row];
      } else {
        inside[count++] = row;
      }
    }
    return count;
  }

  /**
   * The distances of a single point to {@link #pointPanel()} centres, with a lane for each centre.
   * They have the same bits as those of a row in a tile.
   *
   * @param centres the first coordinate of each centre, then the second, and so on
   * @param weights laid out like the centres; null for 1
   */
  public void pointDistances(
      double[] point, double[] centres, double @Nullable [] weights, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0, at = 0; j < point.length; j++) {
      for (int i = 0; i < out.length; i++, at++) {
        double deviation = point[j] - centres[at];
        out[i] += (weights == null ? 1 : weights[at]) * deviation * deviation;
      }
    }
  }

  private static void addSquare(
      double[] column, double centre, double weight, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      double deviation = column[row] - centre;
      out[row] += weight * deviation * deviation;
    }
  }

  /** out[a] = sum_j map[a][j] columns[j]. */
  public void project(double[][] columns, double[][] map, double[][] out, int span) {
    for (int a = 0; a < map.length; a++) {
      projectFrom(0, columns, map[a], out[a], span);
    }
  }

  /**
   * out = sum_a (sum_j upper[a][j] columns[j])^2, for a square matrix with zeros below its
   * diagonal.
   */
  public void quadraticForm(double[][] columns, double[][] upper, double[] out, int span) {
    double[] projected = new double[span];
    Arrays.fill(out, 0, span, 0);
    for (int a = 0; a < upper.length; a++) {
      projectFrom(a, columns, upper[a], projected, span);
      addSquare(projected, 0, 1, out, span);
    }
  }

  private void projectFrom(
      int first, double[][] columns, double[] direction, double[] out, int span) {
    Arrays.fill(out, 0, span, 0);
    for (int j = first; j < columns.length; j++) {
      combine(1, out, direction[j], columns[j], out, span);
    }
  }

  /**
   * sums[i][j] += sum over rows of left[i] right[j]. With {@code lowerOnly}, cells with j above i
   * are left undefined.
   */
  public void addProducts(
      double[][] left, double[][] right, boolean lowerOnly, LaneSums sums, int span) {
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < (lowerOnly ? i + 1 : right.length); j++) {
        sums.partial[sums.at(i, j)] += Numbers.dot(left[i], right[j], span);
      }
    }
  }

  /**
   * sums[i][2j, 2j + 1] += sum over rows of a columns[j], a (columns[j] - centres[i][j])^2, for a =
   * fuzzyWeights[i].
   */
  public void addMoments(
      double[][] fuzzyWeights, double[][] columns, double[][] centres, LaneSums sums, int span) {
    double[] squares = new double[span];
    for (int i = 0; i < fuzzyWeights.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        squaredDeviation(columns[j], centres[i][j], 1, 0, squares, span);
        sums.partial[sums.at(i, 2 * j)] += Numbers.dot(fuzzyWeights[i], columns[j], span);
        sums.partial[sums.at(i, 2 * j + 1)] += Numbers.dot(fuzzyWeights[i], squares, span);
      }
    }
  }

  /**
   * sums[cell][0, 1, 2] += sum over rows of a, a column, a (column - centre)^2, for a =
   * fuzzyWeight.
   */
  public void addCellMoments(
      double[] fuzzyWeight, double[] column, double centre, LaneSums sums, int cell, int span) {
    double mass = 0;
    double sum = 0;
    double squares = 0;
    for (int row = 0; row < span; row++) {
      double deviation = column[row] - centre;
      mass += fuzzyWeight[row];
      sum += fuzzyWeight[row] * column[row];
      squares += fuzzyWeight[row] * deviation * deviation;
    }
    sums.partial[sums.at(cell, 0)] += mass;
    sums.partial[sums.at(cell, 1)] += sum;
    sums.partial[sums.at(cell, 2)] += squares;
  }

  /** sums[cell][column] += sum over rows of left right. */
  public void addDot(double[] left, double[] right, LaneSums sums, int cell, int column, int span) {
    sums.partial[sums.at(cell, column)] += Numbers.dot(left, right, span);
  }

  /**
   * For each row the two greatest of the terms times {@code sign}, and in {@code leader} the
   * position of the first term that is the greatest.
   */
  public void greatestTwo(
      double[][] terms, double sign, double[] first, double[] second, double[] leader, int span) {
    Arrays.fill(first, Double.NEGATIVE_INFINITY);
    Arrays.fill(second, Double.NEGATIVE_INFINITY);
    Arrays.fill(leader, 0);
    raise(terms, sign, first, second, leader, span);
  }

  void raise(
      double[][] terms, double sign, double[] first, double[] second, double[] leader, int span) {
    for (int at = 0; at < terms.length; at++) {
      for (int row = 0; row < span; row++) {
        double value = sign * terms[at][row];
        if (value > first[row]) {
          second[row] = first[row];
          first[row] = value;
          leader[row] = at;
        } else if (value > second[row]) {
          second[row] = value;
        }
      }
    }
  }

  /** out = factor (column - centre)^2 + offset. */
  public void squaredDeviation(
      double[] column, double centre, double factor, double offset, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      double deviation = column[row] - centre;
      out[row] = factor * deviation * deviation + offset;
    }
  }

  /** out = factor |column - centre|. */
  public void absoluteDeviation(
      double[] column, double centre, double factor, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = factor * Math.abs(column[row] - centre);
    }
  }

  /** For each row, the sum and the number of the terms that are at least its threshold. */
  public void sumsFrom(
      double[][] terms, double[] threshold, double[] sum, double[] count, int span) {
    Arrays.fill(sum, 0, span, 0);
    Arrays.fill(count, 0, span, 0);
    for (double[] term : terms) {
      addFrom(term, threshold, sum, count, span);
    }
  }

  void addFrom(double[] term, double[] threshold, double[] sum, double[] count, int span) {
    for (int row = 0; row < span; row++) {
      sum[row] += term[row] < threshold[row] ? 0 : term[row];
      count[row] += term[row] < threshold[row] ? 0 : 1;
    }
  }

  /** out += left right. */
  public void addProduct(double[] left, double[] right, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] += left[row] * right[row];
    }
  }

  /** out = 1 - exp(-x) without cancellation, given x of 0 or more and {@code decay} = exp(-x). */
  public void oneMinusExp(double[] x, double[] decay, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = -Math.expm1(-x[row]);
    }
  }

  /** out = the least of all terms. */
  public void least(double[][] terms, double[] out, int span) {
    System.arraycopy(terms[0], 0, out, 0, span);
    for (double[] term : terms) {
      for (int row = 0; row < span; row++) {
        out[row] = Math.min(out[row], term[row]);
      }
    }
  }

  /** The same for costs, which is faster. Where some are negative, it gives one of those. */
  public void leastCost(double[][] costs, double[] out, int span) {
    least(costs, out, span);
  }

  /** out = the sum of all terms. */
  public void sum(double[][] terms, double[] out, int span) {
    System.arraycopy(terms[0], 0, out, 0, span);
    for (int term = 1; term < terms.length; term++) {
      add(terms[term], out, span);
    }
  }

  /** out += term. */
  public void add(double[] term, double[] out, int span) {
    combine(1, out, 1, term, out, span);
  }

  /** out = factor in + offset. */
  public void affine(double factor, double[] in, double offset, double[] out, int span) {
    combine(factor, in, offset, Tile.ONES, out, span);
  }

  /** out = least / cost, and 1 where they are equal, even at 0. */
  public void costRatio(double[] least, double[] cost, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = cost[row] == least[row] ? 1 : least[row] / cost[row];
    }
  }

  /**
   * For each row, the sum over the clusters of q^exponent, where q is the {@link #costRatio}. It
   * may use {@code shares} and {@code weights} to leave work for {@link #shareByPowers}.
   */
  public void sumRatioPowers(
      double[] least,
      double[][] costs,
      double exponent,
      double[][] shares,
      double[][] weights,
      double[] sum,
      int span) {
    for (int at = 0; at < costs.length; at++) {
      costRatio(least, costs[at], weights[at], span);
      power(weights[at], exponent, shares[at], span);
    }
    sum(shares, sum, span);
  }

  /** After {@link #sumRatioPowers}: share = q^exponent scale, and weight = share q factor. */
  public void shareByPowers(
      double[] least,
      double[][] costs,
      double exponent,
      double[][] shares,
      double[][] weights,
      double[] scale,
      double[] factor,
      int span) {
    for (int at = 0; at < costs.length; at++) {
      multiply(shares[at], scale, shares[at], span);
      multiply(shares[at], weights[at], factor, weights[at], span);
    }
  }

  /** out = 1 where cost is least and {@code unclaimed} is 1, else 0; and unclaimed -= out. */
  public void assignFirstMinimum(
      double[] least, double[] cost, double[] unclaimed, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = cost[row] == least[row] ? unclaimed[row] : 0;
      unclaimed[row] -= out[row];
    }
  }

  public void multiply(double[] left, double[] right, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = left[row] * right[row];
    }
  }

  public void multiply(double[] first, double[] second, double[] third, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = first[row] * second[row] * third[row];
    }
  }

  /** out = leftFactor left + rightFactor right. */
  public void combine(
      double leftFactor,
      double[] left,
      double rightFactor,
      double[] right,
      double[] out,
      int span) {
    for (int row = 0; row < span; row++) {
      out[row] = leftFactor * left[row] + rightFactor * right[row];
    }
  }

  /** out = max(factor in, floor). */
  public void scale(double[] in, double factor, double floor, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = Math.max(factor * in[row], floor);
    }
  }

  public void reciprocal(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = 1 / in[row];
    }
  }

  public void sqrt(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = Math.sqrt(in[row]);
    }
  }

  /**
   * A cell of dynamic time warping: out = (column - value)^2 + the least of three earlier cells.
   */
  public void warp(
      double[] column,
      double value,
      double[] first,
      double[] second,
      double[] third,
      double[] out,
      int span) {
    for (int row = 0; row < span; row++) {
      double gap = column[row] - value;
      out[row] = gap * gap + Math.min(first[row], Math.min(second[row], third[row]));
    }
  }

  /** For arguments up to 709. Results below the least normal double may be 0. */
  public void exp(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = Math.exp(in[row]);
    }
  }

  /** For finite arguments. Those below the least normal double may count as 0. */
  public void log(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row++) {
      out[row] = Math.log(in[row]);
    }
  }

  /** Makes the factors of matrix products; null for a kernel that takes only differences. */
  public Panel.@Nullable Factory panels(boolean ofFloats) {
    return null;
  }

  /** Four vectors of centres, whose sums are independent and so hide each other's latency. */
  public int pointPanel() {
    return 4 * lanes();
  }

  /** out = exp(-rate in), or exp(700) if that is less. */
  public void expNegative(double[] in, double rate, double[] out, int span) {
    scale(in, rate, -700, out, span);
    scale(out, -1, Double.NEGATIVE_INFINITY, out, span);
    exp(out, out, span);
  }

  /** out = in^exponent, for a positive exponent and {@code in} from 0 to 1. */
  public void power(double[] in, double exponent, double[] out, int span) {
    // m = 1.5, 1.25, 1.125 ... give exponents that take only squarings.
    boolean powerOfTwo = exponent >= 1 && exponent == Math.scalb(1.0, Math.getExponent(exponent));
    if (exponent == 1) {
      System.arraycopy(in, 0, out, 0, span);
    } else if (powerOfTwo && exponent <= 64) {
      multiply(in, in, out, span);
      for (int reached = 2; reached < exponent; reached *= 2) {
        multiply(out, out, out, span);
      }
    } else {
      log(in, out, span);
      scale(out, exponent, Double.NEGATIVE_INFINITY, out, span);
      exp(out, out, span);
    }
  }
}
