package softcluster.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A class of a synthetic data set: a normal distribution in the plane, and how many rows it gets.
 */
record Gaussian(
    int size, double meanX, double meanY, double varianceX, double varianceY, double correlation) {
  Gaussian(int size, double meanX, double meanY, double varianceX, double varianceY) {
    this(size, meanX, meanY, varianceX, varianceY, 0);
  }

  Gaussian correlated(double other) {
    return new Gaussian(size, meanX, meanY, varianceX, varianceY, other);
  }

  /** The rows of each class in turn. */
  static DataSet draw(List<Gaussian> classes, Random random) {
    List<double[]> rows = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (int at = 0; at < classes.size(); at++) {
      for (int row = 0; row < classes.get(at).size; row++) {
        rows.add(classes.get(at).point(random));
        names.add(Integer.toString(at + 1));
      }
    }
    return DataSet.of(rows.toArray(double[][]::new), names);
  }

  private double[] point(Random random) {
    double x = random.nextGaussian();
    double y = correlation * x + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
    return new double[] {meanX + Math.sqrt(varianceX) * x, meanY + Math.sqrt(varianceY) * y};
  }
}
