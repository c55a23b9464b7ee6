package softcluster.internal.method.gaussian;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Moments;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.util.Numbers;

/**
 * Costs and sums for a distance with full matrices. For intervals each bound is a point of its own,
 * and the two add their costs and their products.
 */
final class QuadraticAggregator implements Distance.DistanceAggregator {
  private final Tile tile;
  private final Kernel kernel;
  private final DiagonalAggregator axes;
  private final double[][] map;
  private final double @Nullable [][][] factors;

  /** For each part of a variable, its coordinates. */
  private final int[][] parts;

  /** As [cluster][part][axis]. */
  private final double[][][] centres;

  /** As [part][axis][row]. */
  private final double[][][] whitened;

  private final double[][] deviations;
  private final double[] scratch = Tile.buffer();
  private final @Nullable LaneSums[] products;

  /** Without factors the costs are Euclidean. */
  QuadraticAggregator(
      Tile tile, double[][] prototypes, Whitening whitening, double @Nullable [][][] factors) {
    int width = tile.scaler().width();
    this.tile = tile;
    this.kernel = tile.kernel();
    this.axes = new DiagonalAggregator(tile, prototypes, null, false);
    this.map = whitening.map();
    this.factors = factors;
    this.parts = new int[width][map[0].length];
    for (int at = 0; at < tile.scaler().dimensions(); at++) {
      parts[at % width][at / width] = at;
    }
    this.centres = Arrays.stream(prototypes).map(whitening::apply).toArray(double[][][]::new);
    this.whitened = new double[width][map.length][Block.CAPACITY];
    this.deviations = Tile.buffers(map.length);
    this.products = new LaneSums[prototypes.length];
  }

  /** Where a cell of a symmetric matrix lies in its packed lower triangle. */
  static int packed(int row, int column) {
    return row < column ? column * (column + 1) / 2 + row : row * (row + 1) / 2 + column;
  }

  /** C = sum a (x - v)(x - v)' about these prototypes, flattened, in whitened coordinates. */
  static double[][] scatters(Whitening whitening, Moments moments, double[][] prototypes) {
    double[][] means = moments.means();
    int rank = whitening.rank();
    return Numbers.rows(
        means.length,
        cluster -> {
          double[][] move =
              Numbers.transpose(
                  whitening.apply(Numbers.minus(means[cluster], moments.origins()[cluster])));
          double[][] away =
              Numbers.transpose(
                  whitening.apply(Numbers.minus(means[cluster], prototypes[cluster])));
          double mass = moments.mass(cluster);
          return Numbers.join(
              Numbers.matrix(
                  rank,
                  rank,
                  (row, column) ->
                      moments.products()[cluster][packed(row, column)]
                          + mass
                              * (Numbers.dot(away[row], away[column])
                                  - Numbers.dot(move[row], move[column]))));
        });
  }

  @Override
  public void measure(double[][] costs) {
    int span = tile.span();
    for (int part = 0; part < parts.length; part++) {
      kernel.project(tile.columns(parts[part]), map, whitened[part], span);
    }
    if (factors == null) {
      axes.measure(costs);
      return;
    }
    for (int cluster = 0; cluster < centres.length; cluster++) {
      kernel.quadraticForm(deviations(cluster, 0), factors[cluster], costs[cluster], span);
      for (int part = 1; part < parts.length; part++) {
        kernel.quadraticForm(deviations(cluster, part), factors[cluster], scratch, span);
        kernel.combine(1, costs[cluster], 1, scratch, costs[cluster], span);
      }
    }
  }

  private double[][] deviations(int cluster, int part) {
    for (int axis = 0; axis < map.length; axis++) {
      kernel.standardise(
          whitened[part][axis], 0, centres[cluster][part][axis], 1, deviations[axis], tile.span());
    }
    return deviations;
  }

  @Override
  public void add(double[][] fuzzyWeights) {
    axes.add(fuzzyWeights);
    for (int cluster = 0; cluster < centres.length; cluster++) {
      // Both factors are scaled by the square root of the fuzzy weight, so that the processor's
      // cache holds one set of deviations instead of two.
      kernel.sqrt(fuzzyWeights[cluster], scratch, tile.span());
      for (int part = 0; part < parts.length; part++) {
        for (double[] deviation : deviations(cluster, part)) {
          kernel.multiply(deviation, scratch, deviation, tile.span());
        }
        kernel.addLowerProducts(deviations, deviations, products(cluster), tile.span());
      }
    }
  }

  /** Made on first use, since scoring needs none. */
  private LaneSums products(int cluster) {
    LaneSums sums = products[cluster];
    if (sums == null) {
      sums = new LaneSums(kernel, map.length, map.length);
      products[cluster] = sums;
    }
    return sums;
  }

  @Override
  public Moments finish() {
    double[][] triangles = new double[centres.length][packed(map.length, 0)];
    for (int cluster = 0; cluster < centres.length; cluster++) {
      for (int row = 0; row < map.length; row++) {
        for (int column = 0; column <= row; column++) {
          triangles[cluster][packed(row, column)] = products(cluster).total(row, column);
        }
      }
    }
    return axes.finish().withProducts(triangles);
  }
}
