package softcluster.internal.kernel;

import static softcluster.internal.kernel.VectorLanes.LANES;
import static softcluster.internal.kernel.VectorLanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Loops that run for every row and cluster. Storing a vector takes longer than a division, so they
 * do much between two stores, and compute again what they could have stored.
 */
final class VectorRules {
  private VectorRules() {}

  /** A blend is cheaper than min, which has to order NaN and the signed zeros. */
  static void lower(double[] term, double[] least, int span) {
    for (int row = 0; row < span; row += LANES) {
      var before = DoubleVector.fromArray(SPECIES, least, row);
      var next = DoubleVector.fromArray(SPECIES, term, row);
      before.blend(next, next.lt(before)).intoArray(least, row);
    }
  }

  /**
   * Lowers by costs i to i + 3. Doubles of 0 or more are in the order of their bits, whose min is
   * cheap.
   */
  static void lowerByBits(double[][] costs, int i, double[] least, int span) {
    int last = costs.length - 1;
    double[] costA = costs[i],
        costB = costs[Math.min(i + 1, last)],
        costC = costs[Math.min(i + 2, last)],
        costD = costs[Math.min(i + 3, last)];
    for (int row = 0; row < span; row += LANES) {
      DoubleVector.fromArray(SPECIES, least, row)
          .reinterpretAsLongs()
          .min(DoubleVector.fromArray(SPECIES, costA, row).reinterpretAsLongs())
          .min(DoubleVector.fromArray(SPECIES, costB, row).reinterpretAsLongs())
          .min(DoubleVector.fromArray(SPECIES, costC, row).reinterpretAsLongs())
          .min(DoubleVector.fromArray(SPECIES, costD, row).reinterpretAsLongs())
          .reinterpretAsDoubles()
          .intoArray(least, row);
    }
  }

  /** Ranks terms i and i + 1 among each row's two greatest so far. */
  static void raise(
      double[][] terms,
      int i,
      double sign,
      double[] first,
      double[] second,
      double[] leader,
      int span) {
    double[] termA = terms[i], termB = terms[Math.min(i + 1, terms.length - 1)];
    // NaN passes no comparison, so a last term that stands twice counts once.
    double signB = i + 1 < terms.length ? sign : Double.NaN;
    for (int row = 0; row < span; row += LANES) {
      var best = DoubleVector.fromArray(SPECIES, first, row);
      var next = DoubleVector.fromArray(SPECIES, second, row);
      var value = DoubleVector.fromArray(SPECIES, termA, row).mul(sign);
      var leads = best.lt(value);
      next = next.blend(value, next.lt(value)).blend(best, leads);
      best = best.blend(value, leads);
      var position = DoubleVector.fromArray(SPECIES, leader, row).blend((double) i, leads);
      value = DoubleVector.fromArray(SPECIES, termB, row).mul(signB);
      leads = best.lt(value);
      next.blend(value, next.lt(value)).blend(best, leads).intoArray(second, row);
      best.blend(value, leads).intoArray(first, row);
      position.blend(i + 1.0, leads).intoArray(leader, row);
    }
  }

  /**
   * Whether the loops below will do. They take the exponents of m = 2, 1.5, 1.25 and 1.125, and no
   * row whose ratio would be 0 / 0 or infinity over itself.
   */
  static boolean suit(double[] least, double exponent, int span) {
    boolean suits = exponent == 1 || exponent == 2 || exponent == 4 || exponent == 8;
    for (int row = 0; row < span; row++) {
      suits &= least[row] > 0 && least[row] < Double.POSITIVE_INFINITY;
    }
    return suits;
  }

  /**
   * sum += (least / cost)^exponent. Each of three steps multiplies by the power so far or by 1,
   * since a branch among vectors would box them.
   */
  static void addPowers(double[] least, double[] cost, double exponent, double[] sum, int span) {
    double first = exponent >= 2 ? 1 : 0,
        second = exponent >= 4 ? 1 : 0,
        third = exponent >= 8 ? 1 : 0;
    for (int row = 0; row < span; row += LANES) {
      var power =
          DoubleVector.fromArray(SPECIES, least, row)
              .div(DoubleVector.fromArray(SPECIES, cost, row));
      power = power.mul(power.fma(first, 1 - first));
      power = power.mul(power.fma(second, 1 - second));
      power = power.mul(power.fma(third, 1 - third));
      power.add(DoubleVector.fromArray(SPECIES, sum, row)).intoArray(sum, row);
    }
  }

  /** One cluster of {@link Kernel#shareByPowers}. */
  static void share(
      double[] least,
      double[] cost,
      double exponent,
      double[] share,
      double[] weight,
      double[] scale,
      double[] factor,
      int span) {
    double first = exponent >= 2 ? 1 : 0,
        second = exponent >= 4 ? 1 : 0,
        third = exponent >= 8 ? 1 : 0;
    for (int row = 0; row < span; row += LANES) {
      var ratio =
          DoubleVector.fromArray(SPECIES, least, row)
              .div(DoubleVector.fromArray(SPECIES, cost, row));
      var power = ratio.mul(ratio.fma(first, 1 - first));
      power = power.mul(power.fma(second, 1 - second));
      power =
          power.mul(power.fma(third, 1 - third)).mul(DoubleVector.fromArray(SPECIES, scale, row));
      power.intoArray(share, row);
      power.mul(ratio).mul(DoubleVector.fromArray(SPECIES, factor, row)).intoArray(weight, row);
    }
  }
}
