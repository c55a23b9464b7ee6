package softcluster.internal.index;

import java.util.Arrays;
import softcluster.internal.data.Block;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Parallel;

/**
 * The squared Euclidean distances among some points, on all cores. They are taken by the plain
 * kernel, so that an index has the same bits whether or not the driver has the Vector API.
 */
final class PointPairs {
  /** Takes a point's distances to so many points from {@code firstOther} on. */
  interface Sink {
    void accept(int point, int firstOther, double[] distances, int count);
  }

  /** Long points are measured in pieces of this many coordinates, which stay in the cache. */
  private static final int CACHED_COLUMNS = 256;

  private PointPairs() {}

  /**
   * Gives a sink each point's distances to the points before it, a block of those at a time.
   * Several threads call it, each with its own blocks.
   */
  static void measure(double[][] points, Sink sink) {
    // The first blocks have the most pairs, so threads take them in turn and not in halves.
    Parallel.list(
        (points.length + Block.CAPACITY - 1) / Block.CAPACITY,
        block -> {
          measure(points, block * Block.CAPACITY, sink);
          return block;
        });
  }

  private static void measure(double[][] points, int first, Sink sink) {
    Kernel kernel = Kernels.Choice.PLAIN.kernel();
    int count = Math.min(Block.CAPACITY, points.length - first);
    int width = points[0].length;
    double[][] columns = Tile.buffers(Math.min(width, CACHED_COLUMNS));
    double[][] parts = Tile.buffers(Block.CAPACITY);
    for (int from = first; from < points.length; from += Block.CAPACITY) {
      double[][] some =
          Arrays.copyOfRange(points, from, Math.min(points.length, from + Block.CAPACITY));
      double[][] distances = Tile.buffers(some.length);
      for (int left = 0; left < width; left += CACHED_COLUMNS) {
        int start = left;
        int end = Math.min(width, left + CACHED_COLUMNS);
        for (int row = 0; row < count; row++) {
          for (int at = start; at < end; at++) {
            columns[at - start][row] = points[first + row][at];
          }
        }
        kernel.squaredDistances(
            Arrays.copyOf(columns, end - start),
            Numbers.mapRows(some, point -> Arrays.copyOfRange(point, start, end)),
            parts,
            Block.padded(count));
        Numbers.addTo(distances, Arrays.copyOf(parts, some.length));
      }
      for (int at = 0; at < some.length; at++) {
        sink.accept(from + at, first, distances[at], Math.min(count, from + at - first));
      }
    }
  }
}
