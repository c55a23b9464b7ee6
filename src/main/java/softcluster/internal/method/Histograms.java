package softcluster.internal.method;

import java.util.Arrays;
import java.util.function.Consumer;
import softcluster.internal.data.Block;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;

/**
 * One histogram for each series whose window is not empty. It holds each bin's weight, least value
 * and greatest value. An extra bin below the window and one above hold bounds on their values. Most
 * values lie outside their window, and those are summed by vector.
 */
final class Histograms implements Quantiles.Sink {
  private final Tile tile;
  private final double[][] windows;
  private final int bins;
  private final boolean byBits;
  private final double[][] histograms;
  private final double[] leasts;
  private final double[] greatests;
  private final LaneSums outside;
  private final int[] inside = new int[Block.CAPACITY];

  private Histograms(Tile tile, double[][] windows, int bins, boolean byBits) {
    this.tile = tile;
    this.windows = windows;
    this.bins = bins;
    this.byBits = byBits;
    double[] empty = {0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    histograms =
        Numbers.mapRows(
            windows,
            window -> Numbers.vector(window.length == 0 ? 0 : 3 * (bins + 2), at -> empty[at % 3]));
    leasts = Numbers.filled(windows.length, Double.POSITIVE_INFINITY);
    greatests = Numbers.filled(windows.length, Double.NEGATIVE_INFINITY);
    outside = new LaneSums(tile.kernel(), windows.length, 2);
  }

  /** With {@code byBits} the bins are even in the doubles' bit patterns, not in their values. */
  static double[][] of(
      Points points,
      String purpose,
      Quantiles.Source source,
      double[][] windows,
      int bins,
      boolean byBits) {
    return points.aggregate(
        purpose,
        tile -> {
          var counter = new Histograms(tile, windows, bins, byBits);
          Consumer<Quantiles.Sink> feed = source.on(tile);
          return TilePass.Sums.from(() -> feed.accept(counter), counter::finish);
        },
        Histograms::merge);
  }

  @Override
  public void add(int firstSeries, double[] values, double[]... weights) {
    double least = leasts[firstSeries];
    double greatest = greatests[firstSeries];
    for (int row = 0; row < tile.rows(); row++) {
      least = values[row] < least ? values[row] : least;
      greatest = values[row] > greatest ? values[row] : greatest;
    }
    Arrays.fill(leasts, firstSeries, firstSeries + weights.length, least);
    Arrays.fill(greatests, firstSeries, firstSeries + weights.length, greatest);
    for (int at = 0; at < weights.length; at++) {
      if (windows[firstSeries + at].length > 0) {
        addSeries(firstSeries + at, values, weights[at]);
      }
    }
  }

  private void addSeries(int series, double[] values, double[] weights) {
    double low = windows[series][0];
    double high = windows[series][1];
    int count =
        tile.kernel().addOutside(values, weights, low, high, outside, series, inside, tile.span());
    double[] histogram = histograms[series];
    double start = place(low);
    double density = bins / (place(high) - start);
    for (int found = 0; found < count; found++) {
      double value = values[inside[found]];
      double weight = weights[inside[found]];
      if (weight > 0) {
        // The ends of the window always fall in different bins, so every pass narrows it.
        int bin = value == high ? bins - 1 : (int) ((place(value) - start) * density);
        int at = 3 * (1 + Math.min(bins - 1, bin));
        histogram[at] += weight;
        histogram[at + 1] = value < histogram[at + 1] ? value : histogram[at + 1];
        histogram[at + 2] = value > histogram[at + 2] ? value : histogram[at + 2];
      }
    }
  }

  private double place(double value) {
    return byBits ? Math.copySign((double) Double.doubleToLongBits(Math.abs(value)), value) : value;
  }

  private double[][] finish() {
    for (int series = 0; series < windows.length; series++) {
      double[] histogram = histograms[series];
      if (histogram.length > 0) {
        histogram[0] = outside.total(series, 0);
        histogram[1] = leasts[series];
        histogram[2] = Math.nextDown(windows[series][0]);
        histogram[histogram.length - 3] = outside.total(series, 1);
        histogram[histogram.length - 2] = Math.nextUp(windows[series][1]);
        histogram[histogram.length - 1] = greatests[series];
      }
    }
    return histograms;
  }

  private static double[][] merge(double[][] earlier, double[][] later) {
    for (int series = 0; series < earlier.length; series++) {
      for (int at = 0; at < earlier[series].length; at += 3) {
        earlier[series][at] += later[series][at];
        earlier[series][at + 1] = Math.min(earlier[series][at + 1], later[series][at + 1]);
        earlier[series][at + 2] = Math.max(earlier[series][at + 2], later[series][at + 2]);
      }
    }
    return earlier;
  }
}
