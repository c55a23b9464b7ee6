package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.LANES;
import static softcluster.internal.kernel.VectorLanes.SPECIES;
import static softcluster.internal.kernel.VectorLanes.ZERO;

import jdk.incubator.vector.DoubleVector;

/**
 * Loops that sum over columns. Most keep 4 outputs x 2 vectors of rows in registers: eight
 * independent chains hide the latency of {@code fma}. Where too few outputs are left the last is
 * computed again, which is cheaper than a second loop.
 *
 * <p>The loops over a tile must stay above HotSpot's limit for inlining, 325 bytes of bytecode.
 * Inlined into a whole pass, they can exhaust the compiler's budget; their vectors are then boxed,
 * and the pass takes ten times as long.
 */
final class VectorDistances {
  private VectorDistances() {}

  /**
   * Copies two vectors of rows from each column into one array, which then stays in the first-level
   * cache while every centre is measured against it. At 384 columns that is 1.6 times as fast as
   * reading the columns.
   */
  static void pack(double[][] columns, int row, double[] panel) {
    for (int j = 0; j < columns.length; j++) {
      DoubleVector.fromArray(SPECIES, columns[j], row).intoArray(panel, 2 * LANES * j);
      DoubleVector.fromArray(SPECIES, columns[j], row + LANES)
          .intoArray(panel, 2 * LANES * j + LANES);
    }
  }

  /** Squared distances to centres i to i + 3. */
  static void squared(double[] panel, double[][] centres, int i, double[][] out, int row) {
    int last = centres.length - 1;
    double[] centreA = centres[i];
    double[] centreB = centres[Math.min(i + 1, last)];
    double[] centreC = centres[Math.min(i + 2, last)];
    double[] centreD = centres[Math.min(i + 3, last)];
    DoubleVector a0 = DoubleVector.zero(SPECIES),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0;
    for (int j = 0; j < centreA.length; j++) {
      var x0 = DoubleVector.fromArray(SPECIES, panel, 2 * LANES * j);
      var x1 = DoubleVector.fromArray(SPECIES, panel, 2 * LANES * j + LANES);
      var centre = DoubleVector.broadcast(SPECIES, centreA[j]);
      var gap = x0.sub(centre);
      a0 = gap.fma(gap, a0);
      gap = x1.sub(centre);
      a1 = gap.fma(gap, a1);
      centre = DoubleVector.broadcast(SPECIES, centreB[j]);
      gap = x0.sub(centre);
      b0 = gap.fma(gap, b0);
      gap = x1.sub(centre);
      b1 = gap.fma(gap, b1);
      centre = DoubleVector.broadcast(SPECIES, centreC[j]);
      gap = x0.sub(centre);
      c0 = gap.fma(gap, c0);
      gap = x1.sub(centre);
      c1 = gap.fma(gap, c1);
      centre = DoubleVector.broadcast(SPECIES, centreD[j]);
      gap = x0.sub(centre);
      d0 = gap.fma(gap, d0);
      gap = x1.sub(centre);
      d1 = gap.fma(gap, d1);
    }
    ZERO.add(a0).intoArray(out[i], row);
    ZERO.add(a1).intoArray(out[i], row + LANES);
    ZERO.add(b0).intoArray(out[Math.min(i + 1, last)], row);
    ZERO.add(b1).intoArray(out[Math.min(i + 1, last)], row + LANES);
    ZERO.add(c0).intoArray(out[Math.min(i + 2, last)], row);
    ZERO.add(c1).intoArray(out[Math.min(i + 2, last)], row + LANES);
    ZERO.add(d0).intoArray(out[Math.min(i + 3, last)], row);
    ZERO.add(d1).intoArray(out[Math.min(i + 3, last)], row + LANES);
  }

  /**
   * Weighted squared distances to two centres at a time. Each cell takes three operations, so four
   * independent chains are enough, and they leave registers for the weights.
   */
  static void weighted(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    for (int i = 0; i < centres.length; i += 2) {
      int iB = Math.min(i + 1, centres.length - 1);
      double[] centreA = centres[i], centreB = centres[iB];
      double[] weightA = weights[i], weightB = weights[iB];
      for (int row = 0; row < span; row += 2 * LANES) {
        DoubleVector a0 = DoubleVector.zero(SPECIES), a1 = a0, b0 = a0, b1 = a0;
        for (int j = 0; j < columns.length; j++) {
          var x0 = DoubleVector.fromArray(SPECIES, columns[j], row);
          var x1 = DoubleVector.fromArray(SPECIES, columns[j], row + LANES);
          var centre = DoubleVector.broadcast(SPECIES, centreA[j]);
          var weight = DoubleVector.broadcast(SPECIES, weightA[j]);
          var gap = x0.sub(centre);
          a0 = gap.mul(gap).fma(weight, a0);
          gap = x1.sub(centre);
          a1 = gap.mul(gap).fma(weight, a1);
          centre = DoubleVector.broadcast(SPECIES, centreB[j]);
          weight = DoubleVector.broadcast(SPECIES, weightB[j]);
          gap = x0.sub(centre);
          b0 = gap.mul(gap).fma(weight, b0);
          gap = x1.sub(centre);
          b1 = gap.mul(gap).fma(weight, b1);
        }
        ZERO.add(a0).intoArray(out[i], row);
        ZERO.add(a1).intoArray(out[i], row + LANES);
        ZERO.add(b0).intoArray(out[iB], row);
        ZERO.add(b1).intoArray(out[iB], row + LANES);
      }
    }
  }

  /** Weighted absolute distances to two centres at a time. */
  static void absolute(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    for (int i = 0; i < centres.length; i += 2) {
      int iB = Math.min(i + 1, centres.length - 1);
      double[] centreA = centres[i], centreB = centres[iB];
      double[] weightA = weights[i], weightB = weights[iB];
      for (int row = 0; row < span; row += 2 * LANES) {
        DoubleVector a0 = DoubleVector.zero(SPECIES), a1 = a0, b0 = a0, b1 = a0;
        for (int j = 0; j < columns.length; j++) {
          var x0 = DoubleVector.fromArray(SPECIES, columns[j], row);
          var x1 = DoubleVector.fromArray(SPECIES, columns[j], row + LANES);
          var centre = DoubleVector.broadcast(SPECIES, centreA[j]);
          var weight = DoubleVector.broadcast(SPECIES, weightA[j]);
          var gap = x0.sub(centre);
          a0 = gap.abs().fma(weight, a0);
          gap = x1.sub(centre);
          a1 = gap.abs().fma(weight, a1);
          centre = DoubleVector.broadcast(SPECIES, centreB[j]);
          weight = DoubleVector.broadcast(SPECIES, weightB[j]);
          gap = x0.sub(centre);
          b0 = gap.abs().fma(weight, b0);
          gap = x1.sub(centre);
          b1 = gap.abs().fma(weight, b1);
        }
        ZERO.add(a0).intoArray(out[i], row);
        ZERO.add(a1).intoArray(out[i], row + LANES);
        ZERO.add(b0).intoArray(out[iB], row);
        ZERO.add(b1).intoArray(out[iB], row + LANES);
      }
    }
  }

  /** One point's squared distances to four vectors of centres. */
  static void squaredOfPoint(double[] point, double[] centres, double[] out) {
    DoubleVector a = DoubleVector.zero(SPECIES), b = a, c = a, d = a;
    for (int j = 0; j < point.length; j++) {
      int at = 4 * LANES * j;
      var x = DoubleVector.broadcast(SPECIES, point[j]);
      var gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at));
      a = gap.fma(gap, a);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + LANES));
      b = gap.fma(gap, b);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + 2 * LANES));
      c = gap.fma(gap, c);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + 3 * LANES));
      d = gap.fma(gap, d);
    }
    ZERO.add(a).intoArray(out, 0);
    ZERO.add(b).intoArray(out, LANES);
    ZERO.add(c).intoArray(out, 2 * LANES);
    ZERO.add(d).intoArray(out, 3 * LANES);
  }

  static void weightedOfPoint(double[] point, double[] centres, double[] weights, double[] out) {
    DoubleVector a = DoubleVector.zero(SPECIES), b = a, c = a, d = a;
    for (int j = 0; j < point.length; j++) {
      int at = 4 * LANES * j;
      var x = DoubleVector.broadcast(SPECIES, point[j]);
      var gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at));
      a = gap.mul(gap).fma(DoubleVector.fromArray(SPECIES, weights, at), a);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + LANES));
      b = gap.mul(gap).fma(DoubleVector.fromArray(SPECIES, weights, at + LANES), b);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + 2 * LANES));
      c = gap.mul(gap).fma(DoubleVector.fromArray(SPECIES, weights, at + 2 * LANES), c);
      gap = x.sub(DoubleVector.fromArray(SPECIES, centres, at + 3 * LANES));
      d = gap.mul(gap).fma(DoubleVector.fromArray(SPECIES, weights, at + 3 * LANES), d);
    }
    ZERO.add(a).intoArray(out, 0);
    ZERO.add(b).intoArray(out, LANES);
    ZERO.add(c).intoArray(out, 2 * LANES);
    ZERO.add(d).intoArray(out, 3 * LANES);
  }

  /**
   * Adds the squares of rows i to i + 3 of an upper triangular map. They never leave the registers.
   */
  static void addProjectedSquares(
      double[][] columns, double[][] upper, int i, double[] out, int row) {
    int last = upper.length - 1;
    double[] mapA = upper[i];
    double[] mapB = upper[Math.min(i + 1, last)];
    double[] mapC = upper[Math.min(i + 2, last)];
    double[] mapD = upper[Math.min(i + 3, last)];
    DoubleVector a0 = DoubleVector.zero(SPECIES),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0;
    for (int j = i; j < columns.length; j++) {
      var x0 = DoubleVector.fromArray(SPECIES, columns[j], row);
      var x1 = DoubleVector.fromArray(SPECIES, columns[j], row + LANES);
      var factor = DoubleVector.broadcast(SPECIES, mapA[j]);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      factor = DoubleVector.broadcast(SPECIES, mapB[j]);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      factor = DoubleVector.broadcast(SPECIES, mapC[j]);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      factor = DoubleVector.broadcast(SPECIES, mapD[j]);
      d0 = x0.fma(factor, d0);
      d1 = x1.fma(factor, d1);
    }
    var sum0 = a0.fma(a0, DoubleVector.fromArray(SPECIES, out, row));
    var sum1 = a1.fma(a1, DoubleVector.fromArray(SPECIES, out, row + LANES));
    // Past the map's last row, that row was computed again; a factor of 0 drops the repeats.
    var counts = DoubleVector.broadcast(SPECIES, i + 1 <= last ? 1.0 : 0.0);
    sum0 = b0.mul(counts).fma(b0, sum0);
    sum1 = b1.mul(counts).fma(b1, sum1);
    counts = DoubleVector.broadcast(SPECIES, i + 2 <= last ? 1.0 : 0.0);
    sum0 = c0.mul(counts).fma(c0, sum0);
    sum1 = c1.mul(counts).fma(c1, sum1);
    counts = DoubleVector.broadcast(SPECIES, i + 3 <= last ? 1.0 : 0.0);
    d0.mul(counts).fma(d0, sum0).intoArray(out, row);
    d1.mul(counts).fma(d1, sum1).intoArray(out, row + LANES);
  }

  /** Rows i to i + 3 of a linear map. */
  static void project(double[][] columns, double[][] map, int i, double[][] out, int row) {
    int last = map.length - 1;
    double[] mapA = map[i];
    double[] mapB = map[Math.min(i + 1, last)];
    double[] mapC = map[Math.min(i + 2, last)];
    double[] mapD = map[Math.min(i + 3, last)];
    DoubleVector a0 = DoubleVector.zero(SPECIES),
        a1 = a0,
        b0 = a0,
        b1 = a0,
        c0 = a0,
        c1 = a0,
        d0 = a0,
        d1 = a0;
    for (int j = 0; j < columns.length; j++) {
      var x0 = DoubleVector.fromArray(SPECIES, columns[j], row);
      var x1 = DoubleVector.fromArray(SPECIES, columns[j], row + LANES);
      var factor = DoubleVector.broadcast(SPECIES, mapA[j]);
      a0 = x0.fma(factor, a0);
      a1 = x1.fma(factor, a1);
      factor = DoubleVector.broadcast(SPECIES, mapB[j]);
      b0 = x0.fma(factor, b0);
      b1 = x1.fma(factor, b1);
      factor = DoubleVector.broadcast(SPECIES, mapC[j]);
      c0 = x0.fma(factor, c0);
      c1 = x1.fma(factor, c1);
      factor = DoubleVector.broadcast(SPECIES, mapD[j]);
      d0 = x0.fma(factor, d0);
      d1 = x1.fma(factor, d1);
    }
    ZERO.add(a0).intoArray(out[i], row);
    ZERO.add(a1).intoArray(out[i], row + LANES);
    ZERO.add(b0).intoArray(out[Math.min(i + 1, last)], row);
    ZERO.add(b1).intoArray(out[Math.min(i + 1, last)], row + LANES);
    ZERO.add(c0).intoArray(out[Math.min(i + 2, last)], row);
    ZERO.add(c1).intoArray(out[Math.min(i + 2, last)], row + LANES);
    ZERO.add(d0).intoArray(out[Math.min(i + 3, last)], row);
    ZERO.add(d1).intoArray(out[Math.min(i + 3, last)], row + LANES);
  }
}
