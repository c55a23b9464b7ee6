package softcluster.internal.method;

import java.util.function.Function;
import softcluster.internal.util.Numbers;

/**
 * Where a {@link ModelState} keeps a value, and how that is held as a matrix.
 *
 * @param name is written into models and checkpoints, so it must not change
 * @param isPerCluster whether the matrix has a row for each cluster, which moves with the cluster
 */
public record Key<T>(
    String name,
    boolean isPerCluster,
    Function<double[][], T> read,
    Function<T, double[][]> write) {
  public static Key<Double> scalar(String name) {
    return new Key<>(name, false, rows -> rows[0][0], value -> new double[][] {{value}});
  }

  public static Key<double[]> vector(String name) {
    return new Key<>(name, false, rows -> rows[0], values -> new double[][] {values});
  }

  public static Key<double[][]> matrix(String name) {
    return new Key<>(name, false, rows -> rows, rows -> rows);
  }

  /** One number for each cluster. */
  public static Key<double[]> clusterValues(String name) {
    return new Key<>(name, true, Numbers::join, values -> Numbers.split(values, values.length));
  }

  public static Key<double[][]> clusterRows(String name) {
    return new Key<>(name, true, rows -> rows, rows -> rows);
  }
}
