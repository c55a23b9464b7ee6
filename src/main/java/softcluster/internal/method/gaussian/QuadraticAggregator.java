package softcluster.internal.method.gaussian;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;

/**
 * Costs and sums for a distance with full matrices. For intervals each bound is a point of its own,
 * and the two add their costs and their products. Without factors the costs are Euclidean.
 */
final class QuadraticAggregator extends DistanceAggregator {
  private final @Nullable Whitening whitening;
  private final int rank;
  private final double[][][] factors;

  /** For each part of a variable, its coordinates. */
  private final int[][] parts;

  /** As [cluster][part][axis]. */
  private final double[][][] centres;

  /** As [part][axis][row]. */
  private final double[][][] whitened;

  private final double[][] deviations;
  private final @Nullable LaneSums[] products = new LaneSums[k];

  /** Without a whitening, the factors are in the tile's own coordinates. */
  QuadraticAggregator(
      Tile tile, ModelState model, @Nullable Whitening whitening, boolean wantsSquares) {
    super(tile, model, null, wantsSquares);
    this.whitening = whitening;
    rank = whitening == null ? width : whitening.rank();
    factors =
        Arrays.stream(model.has(Quadratic.FACTORS) ? model.get(Quadratic.FACTORS) : new double[0][])
            .map(factor -> Numbers.split(factor, rank))
            .toArray(double[][][]::new);
    parts = new int[tile.scaler().width()][tile.scaler().variables()];
    for (int at = 0; at < width; at++) {
      parts[at % parts.length][at / parts.length] = at;
    }
    centres =
        Arrays.stream(prototypes).map(row -> whiten(whitening, row)).toArray(double[][][]::new);
    whitened = new double[parts.length][whitening == null ? 0 : rank][Block.CAPACITY];
    deviations = Tile.buffers(rank);
  }

  /** The flattened triangular R whose R'R is root' root. */
  static double[] factor(double[][] root) {
    return Numbers.join(Matrices.triangularFactor(root));
  }

  private static double[][] whiten(@Nullable Whitening whitening, double[] point) {
    return whitening == null ? new double[][] {point} : whitening.apply(point);
  }

  /** Where a cell of a symmetric matrix lies in its packed lower triangle. */
  static int packed(int row, int column) {
    return row < column ? packed(column, row) : row * (row + 1) / 2 + column;
  }

  /** C = sum a (x - v)(x - v)' about these prototypes, flattened, in whitened coordinates. */
  static double[][] scatters(
      @Nullable Whitening whitening, Moments moments, double[][] prototypes) {
    double[][] means = moments.means();
    double[][] triangles = moments.products();
    double[] masses = moments.masses();
    return Numbers.rows(
        means.length,
        at -> {
          double[][] move =
              Numbers.transpose(whiten(whitening, Numbers.minus(means[at], moments.origins()[at])));
          double[][] away =
              Numbers.transpose(whiten(whitening, Numbers.minus(means[at], prototypes[at])));
          Numbers.Cell shift =
              (i, j) -> Numbers.dot(away[i], away[j]) - Numbers.dot(move[i], move[j]);
          Numbers.Cell cell = (i, j) -> triangles[at][packed(i, j)] + masses[at] * shift.at(i, j);
          return Numbers.join(Numbers.matrix(move.length, move.length, cell));
        });
  }

  /** Those scatters, packed as the products of a pass are. */
  static double[][] productsAbout(
      @Nullable Whitening whitening, Moments moments, double[][] prototypes) {
    int rank = whitening == null ? prototypes[0].length : whitening.rank();
    int[] lower = Numbers.where(rank * rank, cell -> cell % rank <= cell / rank);
    return Numbers.columns(scatters(whitening, moments, prototypes), lower);
  }

  /** The costs written out, given each cluster's R on the variables. */
  static CostFormula formula(Scaler scaler, int k, IntFunction<double[][]> root) {
    double[][][] roots = IntStream.range(0, k).mapToObj(root).toArray(double[][][]::new);
    double[][] ones = Numbers.matrix(k, roots[0].length, (cluster, square) -> 1);
    IntFunction<CostFormula.Squares> ofPart =
        part ->
            new CostFormula.Squares(
                Numbers.where(scaler.dimensions(), at -> at % scaler.width() == part),
                0,
                ones,
                roots);
    return CostFormula.of(
        IntStream.range(0, scaler.width()).mapToObj(ofPart).toArray(CostFormula.Squares[]::new));
  }

  @Override
  protected void measure(double[][] costs) {
    int span = tile.span();
    for (int part = 0; part < parts.length; part++) {
      if (whitening == null) {
        whitened[part] = tile.columns(parts[part]);
      } else {
        kernel.project(tile.columns(parts[part]), whitening.map(), whitened[part], span);
      }
    }
    if (factors.length == 0) {
      super.measure(costs);
    }
    for (int cluster = 0; cluster < factors.length; cluster++) {
      kernel.quadraticForm(deviations(cluster, 0), factors[cluster], costs[cluster], span);
      for (int part = 1; part < parts.length; part++) {
        kernel.quadraticForm(deviations(cluster, part), factors[cluster], scratch, span);
        kernel.add(scratch, costs[cluster], span);
      }
    }
  }

  private double[][] deviations(int cluster, int part) {
    for (int axis = 0; axis < rank; axis++) {
      double centre = centres[cluster][part][axis];
      kernel.standardise(whitened[part][axis], 0, centre, 1, deviations[axis], tile.span());
    }
    return deviations;
  }

  @Override
  public void add(double[][] fuzzyWeights) {
    super.add(fuzzyWeights);
    for (int cluster = 0; cluster < k; cluster++) {
      // Both factors are scaled by the square root of the fuzzy weight, so that the processor's
      // cache holds one set of deviations instead of two.
      kernel.sqrt(fuzzyWeights[cluster], scratch, tile.span());
      for (int part = 0; part < parts.length; part++) {
        for (double[] deviation : deviations(cluster, part)) {
          kernel.multiply(deviation, scratch, deviation, tile.span());
        }
        kernel.addProducts(deviations, deviations, true, sums(cluster), tile.span());
      }
    }
  }

  /** Made on first use, since scoring needs none. */
  private LaneSums sums(int cluster) {
    products[cluster] =
        products[cluster] == null ? new LaneSums(kernel, rank, rank) : products[cluster];
    return products[cluster];
  }

  @Override
  public double[][] products() {
    double[][] triangles = new double[k][packed(rank, 0)];
    for (int cluster = 0; cluster < k; cluster++) {
      for (int row = 0; row < rank; row++) {
        for (int column = 0; column <= row; column++) {
          triangles[cluster][packed(row, column)] = sums(cluster).total(row, column);
        }
      }
    }
    return triangles;
  }
}
