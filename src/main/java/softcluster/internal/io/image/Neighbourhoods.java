package softcluster.internal.io.image;

import java.io.IOException;
import java.util.Arrays;
import softcluster.internal.util.Numbers;

/**
 * Lets a pixel's neighbours count, after Chen and Zhang (2004). With n the mean of its 8
 * neighbours, or in a volume its 26, the cost |x - v|^2 + a |n - v|^2 is (1 + a) |z - v|^2 plus a
 * constant, for z = (x + a n) / (1 + a). So it gives z in place of x. Neighbours beyond the edge or
 * left out do not count, and a pixel without any stays as it is.
 */
final class Neighbourhoods implements ImageFile.Scanlines {
  private final ImageFile.Scanlines plain;
  private final Scene scene;
  private final PixelGrid grid;
  private final int[] bands;
  private final double weight;

  /** How many lines before and after a line its neighbours may lie. */
  private final int reach;

  /** The lines within reach, each at its number modulo their count. */
  private final Line[] window;

  private int next;

  /**
   * A line's values, and for each pixel the sums over itself and the two beside it. The last of
   * those counts the pixels.
   */
  private record Line(double[][] values, double[][] sums) {}

  /** Only {@code bands} change. The lines must be read in rising order. */
  Neighbourhoods(ImageFile.Scanlines plain, Scene scene, int[] bands, double weight) {
    this.plain = plain;
    this.scene = scene;
    this.bands = bands;
    this.weight = weight;
    grid = scene.grid();
    reach = grid.depth() > 1 ? grid.height() + 1 : 1;
    window = new Line[2 * reach + 1];
    Arrays.setAll(
        window,
        at ->
            new Line(
                new double[scene.bands()][grid.width()],
                new double[bands.length + 1][grid.width()]));
  }

  @Override
  public void read(int line, double[][] into) throws IOException {
    for (next = Math.max(next, line - reach);
        next <= Math.min(grid.lines() - 1, line + reach);
        next++) {
      load(next);
    }
    double[][] sums = new double[bands.length + 1][grid.width()];
    int y = line % grid.height();
    int z = line / grid.height();
    for (int slice = Math.max(0, z - 1); slice <= Math.min(grid.depth() - 1, z + 1); slice++) {
      for (int row = Math.max(0, y - 1); row <= Math.min(grid.height() - 1, y + 1); row++) {
        Numbers.addTo(sums, window[(slice * grid.height() + row) % window.length].sums);
      }
    }
    for (int band = 0; band < into.length; band++) {
      System.arraycopy(window[line % window.length].values[band], 0, into[band], 0, grid.width());
    }
    for (int at = 0; at < bands.length; at++) {
      blend(into[bands[at]], sums[at], sums[bands.length]);
    }
  }

  private void blend(double[] values, double[] sums, double[] counts) {
    for (int x = 0; x < values.length; x++) {
      if (counts[x] > 1 && !Double.isNaN(values[x])) {
        double mean = (sums[x] - values[x]) / (counts[x] - 1);
        double blended = values[x] + weight / (1 + weight) * (mean - values[x]);
        // A blend that happens to equal a mark of no data must not be taken for one.
        values[x] = Double.isNaN(scene.marks().blank(blended)) ? Math.nextUp(blended) : blended;
      }
    }
  }

  private void load(int number) throws IOException {
    Line line = window[number % window.length];
    plain.read(number, line.values);
    for (int at = 0; at <= bands.length; at++) {
      double[] values = line.values[bands[at % bands.length]];
      double[] sums = line.sums[at];
      Arrays.fill(sums, 0);
      for (int x = 0; x < values.length; x++) {
        for (int beside = Math.max(0, x - 1);
            !Double.isNaN(values[x]) && beside <= Math.min(values.length - 1, x + 1);
            beside++) {
          sums[beside] += at == bands.length ? 1 : values[x];
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    plain.close();
  }
}
