package softcluster.internal.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;

/**
 * For each cluster, its mass and the sums of the rows times their fuzzy weights, and if wanted of
 * their squared deviations. With enough clusters those are matrix products whose lanes are
 * clusters.
 */
public final class WeightedSums {

  private final Tile tile;
  private final int[] coordinates;
  private final double[][] centres;
  private final int k;
  private final boolean wantsSquares;
  private @Nullable LaneSums byLane;
  private @Nullable LaneSums withSquares;
  private @Nullable Product ofRows;
  private @Nullable Product ofSquares;
  private @Nullable Panel squares;
  private @Nullable Panel weights;

  /** Takes sum a, sum a x and sum a (x - v)^2 of one cluster and coordinate. */
  public interface Sink {
    void add(int cluster, int coordinate, double mass, double sum, double square);
  }

  /** The centres v are given as [cluster][one of the coordinates]. */
  public WeightedSums(Tile tile, int[] coordinates, double[][] centres, boolean wantsSquares) {
    this.tile = tile;
    this.coordinates = coordinates;
    this.centres = centres;
    this.k = centres.length;
    this.wantsSquares = wantsSquares;
  }

  /** Adds a dense tile with no missing cell. */
  public void add(double[][] fuzzyWeights) {
    Panel.Factory panels = coordinates.length == tile.scaler().dimensions() ? tile.panels(k) : null;
    // Floats and expanded squares are both too coarse for a cluster that is tight about its centre.
    if (panels != null && (tile.isFarFromCentres || !(wantsSquares || tile.takesFloats(k)))) {
      addProducts(panels, fuzzyWeights);
      return;
    }
    Kernel kernel = tile.kernel();
    double[][] columns = tile.columns(coordinates);
    if (wantsSquares) {
      withSquares = withSquares == null ? new LaneSums(kernel, k, 2 * columns.length) : withSquares;
      kernel.addMoments(fuzzyWeights, columns, centres, withSquares, tile.span());
    }
    // A last column of ones yields the masses, which is all that addMoments leaves to take.
    double[][] withOnes = Arrays.copyOf(columns, wantsSquares ? 1 : columns.length + 1);
    withOnes[withOnes.length - 1] = Tile.ONES;
    byLane = byLane == null ? new LaneSums(kernel, k, withOnes.length) : byLane;
    kernel.addProducts(fuzzyWeights, withOnes, false, byLane, tile.span());
  }

  private void addProducts(Panel.Factory panels, double[][] fuzzyWeights) {
    ofRows = ofRows == null ? new Product(panels) : ofRows;
    weights = weights == null ? panels.create(Block.CAPACITY, k) : weights;
    weights.putDown(fuzzyWeights, tile.span());
    ofRows.add(tile.panel(), weights);
    if (wantsSquares) {
      squares = squares == null ? panels.create(coordinates.length + 1, Block.CAPACITY) : squares;
      double[] square = Tile.buffer();
      for (int at : coordinates) {
        tile.panel().get(squares.at(at, 0), square, tile.span());
        tile.kernel().multiply(square, square, square, tile.span());
        squares.put(square, 0, 0, 1, squares.at(at, 0), tile.span());
      }
      ofSquares = ofSquares == null ? new Product(panels) : ofSquares;
      ofSquares.add(squares, weights);
    }
  }

  public void addTo(Sink sink) {
    int width = coordinates.length;
    for (int cluster = 0; cluster < k; cluster++) {
      double productMass = ofRows == null ? 0 : ofRows.total(cluster, width);
      double mass = productMass + total(byLane, cluster, wantsSquares ? 0 : width);
      for (int at = 0; at < width; at++) {
        double sum = ofRows == null ? 0 : ofRows.total(cluster, at);
        double square = total(withSquares, cluster, 2 * at + 1);
        if (ofSquares != null) {
          double centre = centres[cluster][at];
          square += ofSquares.total(cluster, at) - centre * (2 * sum - centre * productMass);
        }
        sum += wantsSquares ? total(withSquares, cluster, 2 * at) : total(byLane, cluster, at);
        sink.add(cluster, coordinates[at], mass, sum, square);
      }
    }
  }

  private static double total(@Nullable LaneSums sums, int cluster, int column) {
    return sums == null ? 0 : sums.total(cluster, column);
  }

  private final class Product {
    /** Floats can sum this many blocks and lose little more than they do within one. */
    private static final int MOST_PENDING = 16;

    private final Panel pending;
    private int pendingBlocks;

    /** As [strip of clusters][coordinate][cluster]. They are doubles, whatever the panels hold. */
    private final double[][][] totals = new double[(k + Panel.STRIP - 1) / Panel.STRIP][][];

    Product(Panel.Factory panels) {
      pending = panels.create(coordinates.length + 1, k);
      for (int strip = 0; strip < totals.length; strip++) {
        int clusters = Math.min(Panel.STRIP, k - strip * Panel.STRIP);
        totals[strip] = new double[coordinates.length + 1][Block.padded(clusters)];
      }
    }

    void add(Panel rows, Panel weights) {
      pending.multiply(rows, weights, tile.span(), k, pendingBlocks > 0);
      if (++pendingBlocks == MOST_PENDING) {
        flush();
      }
    }

    private void flush() {
      for (int first = 0; first < k; first += Panel.STRIP) {
        for (int at = 0; at <= coordinates.length; at++) {
          pending.addTo(pending.at(at, first), totals[first / Panel.STRIP][at]);
        }
      }
      pendingBlocks = 0;
    }

    double total(int cluster, int at) {
      if (pendingBlocks > 0) {
        flush();
      }
      return totals[cluster / Panel.STRIP][at][cluster % Panel.STRIP];
    }
  }
}
