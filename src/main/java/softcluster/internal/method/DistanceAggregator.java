package softcluster.internal.method;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.PointDistances;
import softcluster.internal.kernel.SparseAxes;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.kernel.WeightedSums;
import softcluster.internal.util.Numbers;

/**
 * The work of a distance on the tiles of one partition: its costs, and the {@link Moments}. As it
 * stands it measures a weighted sum of squares over the coordinates, and other distances override
 * that. A row with missing cells gets the partial distance of Hathaway and Bezdek (2001), and adds
 * to the sums of its non-missing coordinates only.
 */
public class DistanceAggregator {
  protected final Tile tile;
  protected final Kernel kernel;
  protected final double[][] prototypes;
  protected final int k;
  protected final int width;
  protected final double[] scratch = Tile.buffer();
  private final int[] coordinates;
  private final double[][] centres;
  private final double @Nullable [][] factors;
  private final double @Nullable [][] pickedFactors;
  private final boolean wantsSquares;
  private final @Nullable SquaredDistances euclidean;
  private final WeightedSums sums;
  private @Nullable LaneSums byCell;
  private @Nullable SparseAxes sparse;
  private @Nullable PointDistances single;
  private double slope = 1;
  private double[] offsets = new double[0];

  /** Writes the term of one cluster and coordinate to {@link #scratch}. */
  protected interface Term {
    void write(int cluster, int coordinate);
  }

  /**
   * @param factors what each cluster multiplies each coordinate's square by; null for 1
   * @param coordinates those to work on; the others cost nothing
   */
  public DistanceAggregator(
      Tile tile,
      ModelState model,
      double @Nullable [][] factors,
      int[] coordinates,
      boolean wantsSquares) {
    this.tile = tile;
    this.kernel = tile.kernel();
    this.prototypes = model.prototypes();
    this.k = model.k();
    this.width = tile.scaler().dimensions();
    this.coordinates = coordinates;
    this.centres = Numbers.columns(prototypes, coordinates);
    this.factors = factors;
    this.pickedFactors = factors == null ? null : Numbers.columns(factors, coordinates);
    this.wantsSquares = wantsSquares;
    this.euclidean =
        factors == null && coordinates.length == width ? new SquaredDistances(tile, centres) : null;
    this.sums = new WeightedSums(tile, coordinates, centres, wantsSquares);
  }

  /** An aggregator over all coordinates. */
  public DistanceAggregator(
      Tile tile, ModelState model, double @Nullable [][] factors, boolean wantsSquares) {
    this(tile, model, factors, Numbers.range(tile.scaler().dimensions()), wantsSquares);
  }

  /** Makes each cost this many times what is measured, plus its cluster's offset. */
  public final DistanceAggregator affine(double times, double[] plus) {
    slope = times;
    offsets = plus;
    return this;
  }

  /** Writes each row's cost for each cluster. */
  public final void costs(double[][] out) {
    measure(out);
    for (int cluster = 0; cluster < offsets.length; cluster++) {
      kernel.affine(slope, out[cluster], offsets[cluster], out[cluster], tile.span());
    }
  }

  protected void measure(double[][] costs) {
    if (tile.isSparse()) {
      sparse().measure(costs);
    } else if (tile.hasMissing()) {
      sumTerms(this::square, costs);
    } else if (tile.rows() == 1) {
      single =
          single == null ? new PointDistances(tile, coordinates, centres, pickedFactors) : single;
      single.measure(costs);
    } else if (euclidean != null) {
      euclidean.measure(costs);
    } else if (pickedFactors == null) {
      kernel.squaredDistances(tile.columns(coordinates), centres, costs, tile.span());
    } else {
      kernel.weightedDistances(
          tile.columns(coordinates), centres, pickedFactors, costs, tile.span());
    }
  }

  private void square(int cluster, int at) {
    double factor = factors == null ? 1 : factors[cluster][at];
    kernel.squaredDeviation(
        tile.column(at), prototypes[cluster][at], factor, 0, scratch, tile.span());
  }

  /** Measures a distance one coordinate at a time. */
  protected final void sumTerms(Term term, double[][] costs) {
    for (int cluster = 0; cluster < k; cluster++) {
      Arrays.fill(costs[cluster], 0);
      for (int at : coordinates) {
        term.write(cluster, at);
        kernel.add(partial(at), costs[cluster], tile.span());
      }
    }
  }

  /** The {@link #scratch}: 0 where a coordinate is missing, and else times the partial factor. */
  protected final double[] partial(int at) {
    if (tile.hasMissing()) {
      kernel.multiply(scratch, tile.present(at), tile.partialFactor(), scratch, tile.span());
    }
    return scratch;
  }

  private SparseAxes sparse() {
    if (sparse == null) {
      double[][] every = euclidean == null ? new double[k][width] : null;
      for (int cluster = 0; every != null && cluster < k; cluster++) {
        for (int at : coordinates) {
          every[cluster][at] = factors == null ? 1 : factors[cluster][at];
        }
      }
      sparse = new SparseAxes(tile, prototypes, every);
    }
    return sparse;
  }

  /** Adds the rows just measured to the sums. */
  public void add(double[][] fuzzyWeights) {
    if (tile.isSparse()) {
      sparse().add(fuzzyWeights, wantsSquares);
    } else if (!tile.hasMissing()) {
      sums.add(fuzzyWeights);
    } else {
      for (int cluster = 0; cluster < k; cluster++) {
        for (int at : coordinates) {
          kernel.multiply(fuzzyWeights[cluster], tile.present(at), scratch, tile.span());
          addCell(cluster, at, scratch);
        }
      }
    }
  }

  /** Adds one coordinate of the rows, for fuzzy weights that differ by coordinate. */
  public final void addCell(int cluster, int at, double[] fuzzyWeights) {
    byCell = byCell == null ? new LaneSums(kernel, k * width, 3) : byCell;
    int cell = cluster * width + at;
    kernel.addCellMoments(
        fuzzyWeights, tile.column(at), prototypes[cluster][at], byCell, cell, tile.span());
  }

  /** The distance's own sums, a row for each cluster. */
  public double[][] products() {
    return new double[0][];
  }

  public Moments finish() {
    var moments =
        new Moments(prototypes, wantsSquares, byCell != null || coordinates.length < width);
    for (int cell = 0; byCell != null && cell < k * width; cell++) {
      moments.add(
          cell / width,
          cell % width,
          byCell.total(cell, 0),
          byCell.total(cell, 1),
          byCell.total(cell, 2));
    }
    sums.addTo(moments::add);
    if (sparse != null) {
      sparse.addTo(coordinates, moments::add);
    }
    return moments.withProducts(products());
  }

  /** Whether the costs just measured are squared Euclidean distances, for others to reuse. */
  protected boolean isSquaredEuclidean() {
    return false;
  }
}
