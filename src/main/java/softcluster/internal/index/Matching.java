package softcluster.internal.index;

import java.util.Arrays;
import softcluster.internal.util.Numbers;

/** The assignment problem, by shortest augmenting paths with potentials (the Hungarian method). */
public final class Matching {
  public static final int FREE = -1;

  private Matching() {}

  /** The largest total of cells of which no two share a row or a column. */
  static double largestTotal(double[][] gains) {
    int[] owners = owners(gains);
    return Numbers.sum(
        Numbers.vector(
            owners.length, column -> owners[column] == FREE ? 0 : gains[owners[column]][column]));
  }

  /** For each column, the row of its cell in that total, or {@link #FREE}. */
  public static int[] owners(double[][] gains) {
    int rows = gains.length;
    int columns = gains[0].length;
    // The extra column holds the row that is being placed.
    int[] owners = new int[columns + 1];
    Arrays.fill(owners, FREE);
    if (rows > columns) {
      int[] partners = owners(Numbers.transpose(gains));
      Arrays.stream(Numbers.where(rows, row -> partners[row] != FREE))
          .forEach(row -> owners[partners[row]] = row);
    } else {
      double[] rowPotentials = new double[rows];
      double[] columnPotentials = new double[columns + 1];
      for (int row = 0; row < rows; row++) {
        owners[columns] = row;
        augment(gains, rowPotentials, columnPotentials, owners);
      }
    }
    return Arrays.copyOf(owners, columns);
  }

  private static void augment(
      double[][] gains, double[] rowPotentials, double[] columnPotentials, int[] owners) {
    int root = owners.length - 1;
    double[] slack = Numbers.vector(root, column -> Double.POSITIVE_INFINITY);
    int[] reachedFrom = new int[root];
    boolean[] visited = new boolean[root + 1];
    int current = root;
    while (owners[current] != FREE) {
      visited[current] = true;
      int row = owners[current];
      int nearest = FREE;
      for (int column = 0; column < root; column++) {
        if (!visited[column]) {
          double reduced = -gains[row][column] - rowPotentials[row] - columnPotentials[column];
          if (reduced < slack[column]) {
            slack[column] = reduced;
            reachedFrom[column] = current;
          }
          nearest = nearest == FREE || slack[column] < slack[nearest] ? column : nearest;
        }
      }
      double step = slack[nearest];
      for (int column = 0; column <= root; column++) {
        if (visited[column]) {
          rowPotentials[owners[column]] += step;
          columnPotentials[column] -= step;
        } else {
          slack[column] -= step;
        }
      }
      current = nearest;
    }
    for (; current != root; current = reachedFrom[current]) {
      owners[current] = owners[reachedFrom[current]];
    }
  }
}
