package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.LANES;
import static softcluster.internal.kernel.VectorLanes.SPECIES;
import static softcluster.internal.kernel.VectorLanes.ZERO;

import jdk.incubator.vector.DoubleVector;

/**
 * Loops that sum over rows, with several cells in registers. At the edge of the matrix the last
 * cell is computed more than once. All cells are loaded before any is stored, so it is still added
 * to only once.
 */
final class VectorSums {
  private VectorSums() {}

  /** Products of left i to i + 3 with right j and j + 1. */
  static void products(double[][] left, int i, double[][] right, int j, LaneSums sums, int span) {
    int iB = Math.min(i + 1, left.length - 1);
    int iC = Math.min(i + 2, left.length - 1);
    int iD = Math.min(i + 3, left.length - 1);
    int j1 = Math.min(j + 1, right.length - 1);
    double[] leftA = left[i], leftB = left[iB], leftC = left[iC], leftD = left[iD];
    double[] right0 = right[j], right1 = right[j1];
    var a0 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(i, j));
    var a1 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(i, j1));
    var b0 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iB, j));
    var b1 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iB, j1));
    var c0 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iC, j));
    var c1 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iC, j1));
    var d0 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iD, j));
    var d1 = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(iD, j1));
    for (int row = 0; row < span; row += LANES) {
      var x0 = DoubleVector.fromArray(SPECIES, right0, row);
      var x1 = DoubleVector.fromArray(SPECIES, right1, row);
      var factor = DoubleVector.fromArray(SPECIES, leftA, row);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      factor = DoubleVector.fromArray(SPECIES, leftB, row);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      factor = DoubleVector.fromArray(SPECIES, leftC, row);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      factor = DoubleVector.fromArray(SPECIES, leftD, row);
      d0 = x0.fma(factor, d0);
      d1 = x1.fma(factor, d1);
    }
    ZERO.add(a0).intoArray(sums.partial, sums.at(i, j));
    ZERO.add(a1).intoArray(sums.partial, sums.at(i, j1));
    ZERO.add(b0).intoArray(sums.partial, sums.at(iB, j));
    ZERO.add(b1).intoArray(sums.partial, sums.at(iB, j1));
    ZERO.add(c0).intoArray(sums.partial, sums.at(iC, j));
    ZERO.add(c1).intoArray(sums.partial, sums.at(iC, j1));
    ZERO.add(d0).intoArray(sums.partial, sums.at(iD, j));
    ZERO.add(d1).intoArray(sums.partial, sums.at(iD, j1));
  }

  /**
   * Weighted sums of column j, and of its squared deviations from centres i and i + 1. Each centre
   * takes three registers; with four centres the loop took 1.5 times as long on a processor with 16
   * vector registers.
   */
  static void moments(
      double[][] fuzzyWeights,
      double[][] centres,
      int i,
      double[][] columns,
      int j,
      LaneSums sums,
      int span) {
    int iB = Math.min(i + 1, fuzzyWeights.length - 1);
    double[] weightsA = fuzzyWeights[i], weightsB = fuzzyWeights[iB], column = columns[j];
    var centreA = DoubleVector.broadcast(SPECIES, centres[i][j]);
    var centreB = DoubleVector.broadcast(SPECIES, centres[iB][j]);
    int cellA = sums.at(i, 2 * j), cellB = sums.at(iB, 2 * j);
    var sumA = DoubleVector.fromArray(SPECIES, sums.partial, cellA);
    var sumB = DoubleVector.fromArray(SPECIES, sums.partial, cellB);
    var squaresA = DoubleVector.fromArray(SPECIES, sums.partial, cellA + LANES);
    var squaresB = DoubleVector.fromArray(SPECIES, sums.partial, cellB + LANES);
    for (int row = 0; row < span; row += LANES) {
      var x = DoubleVector.fromArray(SPECIES, column, row);
      var fuzzyWeight = DoubleVector.fromArray(SPECIES, weightsA, row);
      var gap = x.sub(centreA);
      sumA = x.fma(fuzzyWeight, sumA);
      squaresA = gap.mul(gap).fma(fuzzyWeight, squaresA);
      fuzzyWeight = DoubleVector.fromArray(SPECIES, weightsB, row);
      gap = x.sub(centreB);
      sumB = x.fma(fuzzyWeight, sumB);
      squaresB = gap.mul(gap).fma(fuzzyWeight, squaresB);
    }
    ZERO.add(sumA).intoArray(sums.partial, cellA);
    ZERO.add(sumB).intoArray(sums.partial, cellB);
    ZERO.add(squaresA).intoArray(sums.partial, cellA + LANES);
    ZERO.add(squaresB).intoArray(sums.partial, cellB + LANES);
  }

  static void cellMoments(
      double[] fuzzyWeights, double[] column, double centre, LaneSums sums, int cell, int span) {
    var mass = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, 0));
    var sum = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, 1));
    var squares = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, 2));
    for (int row = 0; row < span; row += LANES) {
      var fuzzyWeight = DoubleVector.fromArray(SPECIES, fuzzyWeights, row);
      var x = DoubleVector.fromArray(SPECIES, column, row);
      var gap = x.sub(centre);
      mass = fuzzyWeight.add(mass);
      sum = fuzzyWeight.fma(x, sum);
      squares = gap.mul(gap).fma(fuzzyWeight, squares);
    }
    ZERO.add(mass).intoArray(sums.partial, sums.at(cell, 0));
    ZERO.add(sum).intoArray(sums.partial, sums.at(cell, 1));
    ZERO.add(squares).intoArray(sums.partial, sums.at(cell, 2));
  }

  /**
   * Adds up the weights on either side of a window. For each lane it returns a whole number with a
   * bit for each vector, the last one lowest, that is 1 where the value is inside.
   */
  static double[] outside(
      double[] values,
      double[] weights,
      double low,
      double high,
      LaneSums sums,
      int cell,
      int from,
      int to) {
    var below = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, 0));
    var above = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, 1));
    var zero = DoubleVector.zero(SPECIES);
    var inside = zero;
    for (int row = from; row < to; row += LANES) {
      var x = DoubleVector.fromArray(SPECIES, values, row);
      var weight = DoubleVector.fromArray(SPECIES, weights, row);
      var isBelow = x.lt(low);
      var isAbove = DoubleVector.broadcast(SPECIES, high).lt(x);
      below = below.add(zero.blend(weight, isBelow));
      above = above.add(zero.blend(weight, isAbove));
      inside =
          inside
              .add(inside)
              .add(DoubleVector.broadcast(SPECIES, 1.0).blend(zero, isBelow).blend(zero, isAbove));
    }
    below.intoArray(sums.partial, sums.at(cell, 0));
    above.intoArray(sums.partial, sums.at(cell, 1));
    return inside.toArray();
  }
}
