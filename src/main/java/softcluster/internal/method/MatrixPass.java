package softcluster.internal.method;

import softcluster.internal.util.Numbers;

/** A pass whose sums are one matrix. */
public interface MatrixPass extends TilePass<double[][]> {
  @Override
  default double[][] merge(double[][] earlier, double[][] later) {
    return add(earlier, later);
  }

  static double[][] add(double[][] earlier, double[][] later) {
    Numbers.addTo(earlier, later);
    return earlier;
  }
}
