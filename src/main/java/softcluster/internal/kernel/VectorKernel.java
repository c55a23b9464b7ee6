package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.LANES;
import static softcluster.internal.kernel.VectorLanes.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/**
 * The kernel on the Vector API. Only {@link Kernels} loads it, by name, once the module is known to
 * be there.
 */
final class VectorKernel extends Kernel {
  @Override
  public String name() {
    return "vector";
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void standardise(
      double[] source, int from, double centre, double factor, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, source, from + row)
          .sub(centre)
          .mul(factor)
          .intoArray(out, row);
    }
  }

  @Override
  public void squaredDistances(double[][] columns, double[][] centres, double[][] out, int span) {
    double[] panel = new double[2 * LANES * columns.length];
    for (int row = 0; row < span; row += 2 * LANES) {
      VectorDistances.pack(columns, row, panel);
      for (int i = 0; i < centres.length; i += 4) {
        VectorDistances.squared(panel, centres, i, out, row);
      }
    }
  }

  @Override
  public void weightedDistances(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    VectorDistances.weighted(columns, centres, weights, out, span);
  }

  @Override
  public void absoluteDistances(
      double[][] columns, double[][] centres, double[][] weights, double[][] out, int span) {
    VectorDistances.absolute(columns, centres, weights, out, span);
  }

  @Override
  public Panel.Factory panels(boolean ofFloats) {
    return ofFloats ? VectorFloats::new : VectorDoubles::new;
  }

  @Override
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
    // A double holds the bits of this many vectors exactly.
    int step = Integer.SIZE * LANES;
    for (int from = 0; from < span; from += step) {
      int to = Math.min(span, from + step);
      double[] bits = VectorSums.outside(values, weights, low, high, sums, cell, from, to);
      for (int lane = 0; lane < LANES; lane++) {
        for (long rest = (long) bits[lane]; rest != 0; rest &= rest - 1) {
          inside[count++] = to - LANES * (1 + Long.numberOfTrailingZeros(rest)) + lane;
        }
      }
    }
    return count;
  }

  @Override
  public void pointDistances(
      double[] point, double[] centres, double @Nullable [] weights, double[] out) {
    if (weights == null) {
      VectorDistances.squaredOfPoint(point, centres, out);
    } else {
      VectorDistances.weightedOfPoint(point, centres, weights, out);
    }
  }

  @Override
  public void project(double[][] columns, double[][] map, double[][] out, int span) {
    for (int i = 0; i < map.length; i += 4) {
      for (int row = 0; row < span; row += 2 * LANES) {
        VectorDistances.project(columns, map, i, out, row);
      }
    }
  }

  @Override
  public void quadraticForm(double[][] columns, double[][] upper, double[] out, int span) {
    Arrays.fill(out, 0, span, 0);
    for (int row = 0; row < span; row += 2 * LANES) {
      for (int i = 0; i < upper.length; i += 4) {
        VectorDistances.addProjectedSquares(columns, upper, i, out, row);
      }
    }
  }

  @Override
  public void addProducts(
      double[][] left, double[][] right, boolean lowerOnly, LaneSums sums, int span) {
    for (int i = 0; i < left.length; i += 4) {
      int end = lowerOnly ? Math.min(i + 4, right.length) : right.length;
      for (int j = 0; j < end; j += 2) {
        VectorSums.products(left, i, right, j, sums, span);
      }
    }
  }

  @Override
  public void addMoments(
      double[][] fuzzyWeights, double[][] columns, double[][] centres, LaneSums sums, int span) {
    for (int i = 0; i < fuzzyWeights.length; i += 2) {
      for (int j = 0; j < columns.length; j++) {
        VectorSums.moments(fuzzyWeights, centres, i, columns, j, sums, span);
      }
    }
  }

  @Override
  public void addCellMoments(
      double[] fuzzyWeight, double[] column, double centre, LaneSums sums, int cell, int span) {
    VectorSums.cellMoments(fuzzyWeight, column, centre, sums, cell, span);
  }

  @Override
  public void addDot(double[] left, double[] right, LaneSums sums, int cell, int column, int span) {
    var even = DoubleVector.fromArray(SPECIES, sums.partial, sums.at(cell, column));
    var odd = DoubleVector.zero(SPECIES);
    for (int row = 0; row < span; row += 2 * LANES) {
      even =
          DoubleVector.fromArray(SPECIES, left, row)
              .fma(DoubleVector.fromArray(SPECIES, right, row), even);
      odd =
          DoubleVector.fromArray(SPECIES, left, row + LANES)
              .fma(DoubleVector.fromArray(SPECIES, right, row + LANES), odd);
    }
    VectorLanes.ZERO.add(even).add(odd).intoArray(sums.partial, sums.at(cell, column));
  }

  @Override
  void raise(
      double[][] terms, double sign, double[] first, double[] second, double[] leader, int span) {
    for (int at = 0; at < terms.length; at += 2) {
      VectorRules.raise(terms, at, sign, first, second, leader, span);
    }
  }

  @Override
  public void squaredDeviation(
      double[] column, double centre, double factor, double offset, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      var gap = DoubleVector.fromArray(SPECIES, column, row).sub(centre);
      gap.mul(gap).fma(factor, offset).intoArray(out, row);
    }
  }

  @Override
  public void absoluteDeviation(
      double[] column, double centre, double factor, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, column, row)
          .sub(centre)
          .abs()
          .mul(factor)
          .intoArray(out, row);
    }
  }

  @Override
  void addFrom(double[] term, double[] threshold, double[] sum, double[] count, int span) {
    for (int row = 0; row < span; row += LANES) {
      var value = DoubleVector.fromArray(SPECIES, term, row);
      var taken =
          DoubleVector.broadcast(SPECIES, 1.0)
              .blend(0.0, value.lt(DoubleVector.fromArray(SPECIES, threshold, row)));
      value.fma(taken, DoubleVector.fromArray(SPECIES, sum, row)).intoArray(sum, row);
      taken.add(DoubleVector.fromArray(SPECIES, count, row)).intoArray(count, row);
    }
  }

  @Override
  public void addProduct(double[] left, double[] right, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, left, row)
          .fma(
              DoubleVector.fromArray(SPECIES, right, row),
              DoubleVector.fromArray(SPECIES, out, row))
          .intoArray(out, row);
    }
  }

  @Override
  public void oneMinusExp(double[] x, double[] decay, double[] out, int span) {
    VectorMath.oneMinusExp(x, decay, out, span);
  }

  @Override
  public void least(double[][] terms, double[] out, int span) {
    System.arraycopy(terms[0], 0, out, 0, span);
    for (int at = 1; at < terms.length; at++) {
      VectorRules.lower(terms[at], out, span);
    }
  }

  @Override
  public void leastCost(double[][] costs, double[] out, int span) {
    System.arraycopy(costs[0], 0, out, 0, span);
    for (int at = 1; at < costs.length; at += 4) {
      VectorRules.lowerByBits(costs, at, out, span);
    }
  }

  @Override
  public void costRatio(double[] least, double[] cost, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      var nearest = DoubleVector.fromArray(SPECIES, least, row);
      var own = DoubleVector.fromArray(SPECIES, cost, row);
      nearest.div(own).blend(1.0, own.eq(nearest)).intoArray(out, row);
    }
  }

  @Override
  public void sumRatioPowers(
      double[] least,
      double[][] costs,
      double exponent,
      double[][] shares,
      double[][] weights,
      double[] sum,
      int span) {
    if (!VectorRules.suit(least, exponent, span)) {
      super.sumRatioPowers(least, costs, exponent, shares, weights, sum, span);
      return;
    }
    Arrays.fill(sum, 0);
    for (double[] cost : costs) {
      VectorRules.addPowers(least, cost, exponent, sum, span);
    }
  }

  @Override
  public void shareByPowers(
      double[] least,
      double[][] costs,
      double exponent,
      double[][] shares,
      double[][] weights,
      double[] scale,
      double[] factor,
      int span) {
    if (!VectorRules.suit(least, exponent, span)) {
      super.shareByPowers(least, costs, exponent, shares, weights, scale, factor, span);
      return;
    }
    for (int at = 0; at < costs.length; at++) {
      VectorRules.share(least, costs[at], exponent, shares[at], weights[at], scale, factor, span);
    }
  }

  @Override
  public void add(double[] term, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, term, row)
          .add(DoubleVector.fromArray(SPECIES, out, row))
          .intoArray(out, row);
    }
  }

  @Override
  public void assignFirstMinimum(
      double[] least, double[] cost, double[] unclaimed, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      var own = DoubleVector.fromArray(SPECIES, cost, row);
      var isLeast = own.eq(DoubleVector.fromArray(SPECIES, least, row));
      var left = DoubleVector.fromArray(SPECIES, unclaimed, row);
      var claimed = DoubleVector.zero(SPECIES).blend(left, isLeast);
      claimed.intoArray(out, row);
      left.sub(claimed).intoArray(unclaimed, row);
    }
  }

  @Override
  public void multiply(double[] left, double[] right, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, left, row)
          .mul(DoubleVector.fromArray(SPECIES, right, row))
          .intoArray(out, row);
    }
  }

  @Override
  public void multiply(double[] first, double[] second, double[] third, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, first, row)
          .mul(DoubleVector.fromArray(SPECIES, second, row))
          .mul(DoubleVector.fromArray(SPECIES, third, row))
          .intoArray(out, row);
    }
  }

  @Override
  public void combine(
      double leftFactor,
      double[] left,
      double rightFactor,
      double[] right,
      double[] out,
      int span) {
    for (int row = 0; row < span; row += LANES) {
      var scaled = DoubleVector.fromArray(SPECIES, left, row).mul(leftFactor);
      DoubleVector.fromArray(SPECIES, right, row).mul(rightFactor).add(scaled).intoArray(out, row);
    }
  }

  @Override
  public void scale(double[] in, double factor, double floor, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      var scaled = DoubleVector.fromArray(SPECIES, in, row).mul(factor);
      scaled.blend(floor, scaled.lt(floor)).intoArray(out, row);
    }
  }

  @Override
  public void reciprocal(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.broadcast(SPECIES, 1.0)
          .div(DoubleVector.fromArray(SPECIES, in, row))
          .intoArray(out, row);
    }
  }

  @Override
  public void sqrt(double[] in, double[] out, int span) {
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, in, row).sqrt().intoArray(out, row);
    }
  }

  @Override
  public void warp(
      double[] column,
      double value,
      double[] first,
      double[] second,
      double[] third,
      double[] out,
      int span) {
    for (int row = 0; row < span; row += LANES) {
      var least = DoubleVector.fromArray(SPECIES, first, row);
      var other = DoubleVector.fromArray(SPECIES, second, row);
      least = least.blend(other, other.lt(least));
      other = DoubleVector.fromArray(SPECIES, third, row);
      var gap = DoubleVector.fromArray(SPECIES, column, row).sub(value);
      gap.fma(gap, least.blend(other, other.lt(least))).intoArray(out, row);
    }
  }

  @Override
  public void exp(double[] in, double[] out, int span) {
    VectorMath.exp(in, out, span);
  }

  @Override
  public void log(double[] in, double[] out, int span) {
    VectorMath.log(in, out, span);
  }
}
