package softcluster.internal.kernel;

import java.util.Arrays;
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

  /** Above this share, floats leave the two digits that are enough to rank centres. */
  private static final double LEAST_RANKED_SHARE = 0x1p-14;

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
    if (tile.isSparse()) {
      sparse = sparse == null ? new SparseAxes(tile, centres, null) : sparse;
      sparse.measure(out);
      return;
    }
    Panel product = multiply();
    if (product == null) {
      tile.kernel().squaredDistances(tile.columns(), centres, out, tile.span());
    } else {
      readOut(product, out);
    }
  }

  /** Finds each row's two nearest centres, where a few digits of the distances are enough. */
  public void findNearest(Nearest out) {
    Panel product = tile.takesFloats(centres.length) ? multiply() : null;
    if (product != null
        && product.findLeastTwo(centres.length, tile.span(), out)
        && !lostDigits(out.second(), LEAST_RANKED_SHARE)) {
      for (int row = 0; row < tile.rows(); row++) {
        if (out.first()[row] < LEAST_RANKED_SHARE * squaredLengths[row]) {
          out.first()[row] =
              Numbers.squaredDistance(tile.point(row), centres[(int) out.centres()[row]]);
        }
      }
      return;
    }
    tile.kernel().greatestTwo(measure(), -1, out.first(), out.second(), out.centres(), tile.span());
    tile.kernel().affine(-1, out.first(), 0, out.first(), tile.span());
    tile.kernel().affine(-1, out.second(), 0, out.second(), tile.span());
  }

  /** The distances as [centre][row]; null if the tile is not one for matrix products. */
  private @Nullable Panel multiply() {
    Panel.Factory panels = tile.panels(centres.length);
    if (panels == null || tile.isSparse() || tile.hasMissing()) {
      return null;
    }
    factors = factors == null ? factors(panels) : factors;
    products = products == null ? panels.create(centres.length, Block.CAPACITY) : products;
    Panel rows = tile.panel();
    int width = centres[0].length;
    products.multiply(factors, rows, width + 2, tile.span(), false);
    rows.get(rows.at(width + 1, 0), squaredLengths, tile.span());
    return products;
  }

  /** For each centre -2 v, |v|^2 and 1, which meet the rows of {@link Tile#panel}. */
  private Panel factors(Panel.Factory panels) {
    int k = centres.length;
    int width = centres[0].length;
    Panel panel = panels.create(k, width + 2);
    for (int centre = 0; centre < k; centre++) {
      double[] line = Arrays.copyOf(centres[centre], Block.padded(width + 2));
      line[width] = Numbers.dot(line, line, width) / -2;
      line[width + 1] = -0.5;

      for (int from = 0; from < line.length; from += Panel.STRIP) {
        panel.put(
            line, from, 0, -2, panel.at(centre, from), Math.min(Panel.STRIP, line.length - from));
      }
    }
    return panel;
  }

  private void readOut(Panel product, double[][] out) {
    int span = tile.span();

    for (int centre = 0; centre < centres.length; centre++) {
      product.get(product.at(centre, 0), out[centre], span);
    }
    tile.kernel().leastCost(out, least, span);
    tile.isFarFromCentres = !lostDigits(least, LEAST_SHARE);
    if (!tile.isFarFromCentres) {
      int[] again = Numbers.where(centres.length, at -> lostDigits(out[at], LEAST_SHARE));
      double[][] near = Numbers.rows(again.length, at -> centres[again[at]]);
      double[][] theirs = Numbers.rows(again.length, at -> out[again[at]]);
      tile.kernel().squaredDistances(tile.columns(), near, theirs, span);
    }
  }

  private boolean lostDigits(double[] distances, double share) {
    for (int row = 0; row < tile.span(); row++) {
      if (distances[row] < share * squaredLengths[row]) {
        return true;
      }
    }
    return false;
  }
}
