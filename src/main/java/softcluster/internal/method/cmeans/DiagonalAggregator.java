package softcluster.internal.method.cmeans;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.PointDistances;
import softcluster.internal.kernel.SparseAxes;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.kernel.WeightedSums;
import softcluster.internal.method.CellSums;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Moments;
import softcluster.internal.util.Numbers;

/**
 * Costs and sums for a distance that is a sum over coordinates. A row with missing cells gets the
 * partial distance of Hathaway and Bezdek (2001), and adds to the sums of its non-missing
 * coordinates only.
 */
public final class DiagonalAggregator implements Distance.DistanceAggregator {

  private final Tile tile;
  private final Kernel kernel;
  private final double[][] prototypes;
  private final int[] coordinates;
  private final double[][] centres;
  private final double @Nullable [][] factors;
  private final boolean wantsSquares;
  private final double[] scratch = Tile.buffer();
  private final @Nullable SquaredDistances euclidean;
  private @Nullable WeightedSums sums;
  private @Nullable LaneSums withSquares;
  private @Nullable CellSums partialSums;
  private @Nullable SparseAxes sparse;
  private @Nullable PointDistances single;

  /**
   * @param factors what each cluster multiplies each coordinate's square by; null for 1
   * @param coordinates those to work on; the others cost nothing
   */
  public DiagonalAggregator(
      Tile tile,
      double[][] prototypes,
      double @Nullable [][] factors,
      int[] coordinates,
      boolean wantsSquares) {
    this.tile = tile;
    this.kernel = tile.kernel();
    this.prototypes = prototypes;
    this.coordinates = coordinates;
    this.centres = Numbers.columns(prototypes, coordinates);
    this.factors = factors == null ? null : Numbers.columns(factors, coordinates);
    this.wantsSquares = wantsSquares;
    this.euclidean =
        factors == null && coordinates.length == tile.scaler().dimensions()
            ? new SquaredDistances(tile, centres)
            : null;
  }

  /** An aggregator over all coordinates. */
  public DiagonalAggregator(
      Tile tile, double[][] prototypes, double @Nullable [][] factors, boolean wantsSquares) {
    this(
        tile,
        prototypes,
        factors,
        IntStream.range(0, tile.scaler().dimensions()).toArray(),
        wantsSquares);
  }

  @Override
  public void measure(double[][] costs) {
    if (tile.isSparse()) {
      sparse().measure(costs);
    } else if (tile.hasMissing()) {
      measureWithMissing(costs);
    } else if (tile.rows() == 1) {
      single = single == null ? new PointDistances(tile, coordinates, centres, factors) : single;
      single.measure(costs);
    } else if (euclidean != null) {
      euclidean.measure(costs);
    } else if (factors == null) {
      kernel.squaredDistances(tile.columns(coordinates), centres, costs, tile.span());
    } else {
      kernel.weightedDistances(tile.columns(coordinates), centres, factors, costs, tile.span());
    }
  }

  private SparseAxes sparse() {
    if (sparse == null) {
      boolean isEvery = coordinates.length == prototypes[0].length;
      sparse =
          new SparseAxes(
              tile, prototypes, isEvery && factors == null ? null : factorsOfEveryCoordinate());
    }
    return sparse;
  }

  private double[][] factorsOfEveryCoordinate() {
    double[][] all = new double[prototypes.length][prototypes[0].length];
    for (int cluster = 0; cluster < all.length; cluster++) {
      for (int at = 0; at < coordinates.length; at++) {
        all[cluster][coordinates[at]] = factors == null ? 1 : factors[cluster][at];
      }
    }
    return all;
  }

  /**
   * The partial distance: the sum over a row's non-missing cells, times {@link Tile#partialFactor}.
   */
  private void measureWithMissing(double[][] costs) {
    int span = tile.span();
    double[] partialFactor = tile.partialFactor();
    for (int cluster = 0; cluster < centres.length; cluster++) {
      Arrays.fill(costs[cluster], 0);
      for (int at = 0; at < coordinates.length; at++) {
        kernel.squaredDeviation(
            tile.column(coordinates[at]),
            centres[cluster][at],
            factors == null ? 1 : factors[cluster][at],
            0,
            scratch,
            span);
        kernel.multiply(scratch, tile.present(coordinates[at]), partialFactor, scratch, span);
        kernel.combine(1, costs[cluster], 1, scratch, costs[cluster], span);
      }
    }
  }

  @Override
  public void add(double[][] fuzzyWeights) {
    if (tile.isSparse()) {
      sparse().add(fuzzyWeights, wantsSquares);
      return;
    }
    if (tile.hasMissing()) {
      addWithMissing(fuzzyWeights);
      return;
    }
    if (wantsSquares) {
      double[][] columns = tile.columns(coordinates);
      withSquares =
          withSquares == null
              ? new LaneSums(kernel, centres.length, 2 * columns.length)
              : withSquares;
      kernel.addMoments(fuzzyWeights, columns, centres, withSquares, tile.span());
    }
    // If addMoments has taken the sums already, only the masses are left to take.
    sums =
        sums == null
            ? new WeightedSums(tile, wantsSquares ? new int[0] : coordinates, centres.length)
            : sums;
    sums.add(fuzzyWeights);
  }

  private void addWithMissing(double[][] fuzzyWeights) {
    if (partialSums == null) {
      partialSums = new CellSums(tile, prototypes);
    }
    for (int cluster = 0; cluster < centres.length; cluster++) {
      for (int coordinate : coordinates) {
        kernel.multiply(fuzzyWeights[cluster], tile.present(coordinate), scratch, tile.span());
        partialSums.add(cluster, coordinate, scratch);
      }
    }
  }

  @Override
  public Moments finish() {
    int k = prototypes.length;
    int width = prototypes[0].length;
    Moments moments =
        partialSums != null
            ? partialSums.finish()
            : new Moments(
                prototypes,
                new double[k][width],
                new double[k][width],
                new double[k][width],
                new double[0][]);
    for (int cluster = 0; sums != null && cluster < k; cluster++) {
      double mass = sums.mass(cluster);
      for (int at = 0; at < coordinates.length; at++) {
        moments.masses()[cluster][coordinates[at]] += mass;
        if (withSquares == null) {
          moments.sums()[cluster][coordinates[at]] += sums.sum(cluster, at);
        } else {
          moments.sums()[cluster][coordinates[at]] += withSquares.total(cluster, 2 * at);
          moments.squares()[cluster][coordinates[at]] += withSquares.total(cluster, 2 * at + 1);
        }
      }
    }
    if (sparse != null) {
      sparse.addTo(coordinates, moments.masses(), moments.sums(), moments.squares());
    }
    return moments;
  }

  @Override
  public boolean isSquaredEuclidean() {
    return euclidean != null && !tile.hasMissing();
  }
}
