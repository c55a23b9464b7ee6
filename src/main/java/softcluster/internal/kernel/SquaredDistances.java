package softcluster.internal.kernel;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.util.Numbers;

/**
 * The squared Euclidean distances of a tile's rows to some centres. A missing cell counts as its
 * column's mean.
 *
 * <p>For wide rows they are one matrix product, by |x - v|^2 = -2 x'v + |v|^2 + |x|^2. That sum
 * loses digits if a row is far nearer to a centre than to the origin, so such a centre is measured
 * again by differences.
 */
public final class SquaredDistances {
  /** Below this share of |x|^2, a distance would have lost more than three digits. */
  private static final double LEAST_SHARE = 0x1p-9;

  private final Tile tile;
  private final double[][] centres;
  private final double[] least = Tile.buffer();
  private final double[] squaredLengths = Tile.buffer();
  private double @Nullable [][] distances;
  private @Nullable SparseAxes sparse;
  private @Nullable Panel factors;
  private @Nullable Panel products;

  public SquaredDistances(Tile tile, double[][] centres) {
    this.tile = tile;
    this.centres = centres;
  }

  /** As [centre][row]; the same buffers at every call. */
  public double[][] measure() {
    distances = distances == null ? Tile.buffers(centres.length) : distances;
    measure(distances);
    return distances;
  }

  public void measure(double[][] out) {
    Panel.Factory panels = tile.panels(centres.length);
    if (tile.isSparse()) {
      sparse = sparse == null ? new SparseAxes(tile, centres, null) : sparse;
      sparse.measure(out);
    } else if (panels != null && !tile.hasMissing()) {
      factors = factors == null ? factors(panels) : factors;
      products = products == null ? panels.create(centres.length, Block.CAPACITY) : products;
      multiply(factors, products, out);
    } else {
      tile.kernel().squaredDistances(tile.columns(), centres, out, tile.span());
    }
  }

  /** For each centre -2 v, |v|^2 and 1, which meet the rows of {@link Tile#panel}. */
  private Panel factors(Panel.Factory panels) {
    int k = centres.length;
    int width = centres[0].length;
    Panel panel = panels.create(k, width + 2);
    double[][] columns = Numbers.matrix(width, k, (at, centre) -> -2 * centres[centre][at]);
    for (int at = 0; at < width; at++) {
      panel.putDown(columns[at], panel.at(0, at), k);
    }
    double[] lengths = Numbers.vector(k, centre -> Numbers.dot(centres[centre], centres[centre]));
    panel.putDown(lengths, panel.at(0, width), k);
    panel.putDown(Numbers.filled(k, 1), panel.at(0, width + 1), k);
    return panel;
  }

  private void multiply(Panel factors, Panel products, double[][] out) {
    Panel rows = tile.panel();
    int width = centres[0].length;
    int span = tile.span();
    products.multiply(factors, rows, width + 2, span);
    for (int centre = 0; centre < centres.length; centre++) {
      products.get(products.at(centre, 0), out[centre], span);
    }
    rows.get(rows.at(width + 1, 0), squaredLengths, span);
    tile.kernel().least(out, least, span);
    tile.isFarFromCentres = !lostDigits(least);
    if (!tile.isFarFromCentres) {
      int[] again = Numbers.where(centres.length, at -> lostDigits(out[at]));
      double[][] near = Numbers.rows(again.length, at -> centres[again[at]]);
      double[][] theirs = Numbers.rows(again.length, at -> out[again[at]]);
      tile.kernel().squaredDistances(tile.columns(), near, theirs, span);
    }
  }

  private boolean lostDigits(double[] distances) {
    for (int row = 0; row < tile.span(); row++) {
      if (distances[row] < LEAST_SHARE * squaredLengths[row]) {
        return true;
      }
    }
    return false;
  }
}
