package softcluster.internal.method.curves;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * Cubic B-splines with equally spaced knots, on one curve's grid.
 *
 * @param basis each function's value, as [point][function]
 */
public record Spline(String name, double[] grid, double[][] basis) implements Serializable {
  static final int ORDER = 4;

  /**
   * The weight of the roughness penalty. It is too small to affect the fit where there are points,
   * but determines it where they are missing.
   */
  private static final double ROUGHNESS = 1e-4;

  /**
   * Extrapolating a cubic magnifies noise. So missing points before a curve's first observed point,
   * or after its last, are fitted to that point's value with this weight.
   */
  private static final double LEVELLING = 0.1;

  /**
   * Four-point Gauss-Legendre quadrature on 0 to 1, which is exact for the product of two cubics.
   */
  private static final double[] NODES = {
    0.06943184420297371, 0.33000947820757187, 0.6699905217924281, 0.9305681557970262
  };

  private static final double[] NODE_WEIGHTS = {
    0.17392742256872692, 0.32607257743127305, 0.32607257743127305, 0.17392742256872692
  };

  /** The functions at one time from 0 to 1, by the recursion of Cox and de Boor. */
  static double[] at(double time, int size) {
    int spans = size - ORDER + 1;
    double[] knots =
        Numbers.vector(size + ORDER, at -> Math.max(0, Math.min(1, (at - ORDER + 1.0) / spans)));
    int span = Math.min(spans - 1, (int) (time * spans)) + ORDER - 1;
    double[] values = new double[size + 1];
    values[span] = 1;
    for (int degree = 1; degree < ORDER; degree++) {
      for (int at = span - degree; at <= span; at++) {
        double rising = ramp(values[at], time - knots[at], knots[at + degree] - knots[at]);
        double end = knots[at + degree + 1];
        values[at] = rising + ramp(values[at + 1], end - time, end - knots[at + 1]);
      }
    }
    return Arrays.copyOf(values, size);
  }

  /** Knots may coincide, but only where the function of the lower degree is 0. */
  private static double ramp(double value, double part, double whole) {
    return value == 0 ? 0 : value * part / whole;
  }

  /** R with R'R the integrals of the functions' products, so that |R c| is a curve's L2 norm. */
  static double[][] gramFactor(int size, double length) {
    int spans = size - ORDER + 1;
    double[][] rows = new double[spans * NODES.length][];
    for (int node = 0; node < rows.length; node++) {
      int span = node / NODES.length;
      double root = Math.sqrt(NODE_WEIGHTS[node % NODES.length] * length / spans);
      double[] values = at((span + NODES[node % NODES.length]) / spans, size);
      rows[node] = Numbers.map(values, value -> value * root);
    }
    return Matrices.triangularFactor(rows);
  }

  /**
   * The whole curve that best fits the non-missing points, with a small penalty on second
   * differences.
   */
  double[] through(double[] points) {
    int[] present = Numbers.where(points.length, at -> !Double.isNaN(points[at]));
    if (present.length < 2) {
      return Numbers.filled(points.length, present.length == 0 ? Double.NaN : points[present[0]]);
    }
    int size = basis[0].length;
    double[][] design = new double[points.length + size - 2][size];
    double[] targets = new double[design.length];
    for (int at = 0; at < points.length; at++) {
      int nearest = Math.max(present[0], Math.min(present[present.length - 1], at));
      if (!Double.isNaN(points[nearest])) {
        double factor = nearest == at ? 1 : Math.sqrt(LEVELLING);
        design[at] = Numbers.map(basis[at], value -> factor * value);
        targets[at] = factor * points[nearest];
      }
    }
    double[] curvature =
        Numbers.map(new double[] {1, -2, 1}, value -> Math.sqrt(ROUGHNESS) * value);
    for (int at = 0; at < size - 2; at++) {
      System.arraycopy(curvature, 0, design[points.length + at], at, curvature.length);
    }
    return Matrices.times(basis, Matrices.solve(design, targets));
  }
}
