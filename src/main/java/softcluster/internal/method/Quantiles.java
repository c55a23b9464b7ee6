package softcluster.internal.method;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Exact weighted quantiles of many series at once, with no sorting and no collecting of rows. Each
 * pass takes a histogram over a window, whose bins also keep their least and greatest value. The
 * bin that holds the quantile is the next window, until it holds a single value.
 */
public final class Quantiles {
  private static final int ALL_BINS = 1 << 17;
  private static final int LEAST_BINS = 8;
  private static final int MOST_BINS = 1024;

  /**
   * After this many passes, every second one bins the doubles' bit patterns instead of their
   * values. That is nearly logarithmic, so it converges quickly even on a heavy tail.
   */
  private static final int LINEAR_PASSES = 3;

  private static final int MOST_PASSES = 64;
  private static final double ROUNDING = 1e-12;

  /**
   * A value inside a window costs far more than one outside. So on many rows, trials on one block
   * in this many first narrow each window to some standard errors about the cut.
   */
  private static final int THINNING = 16;

  private static final int LEAST_ROWS_FOR_A_TRIAL = 1 << 18;
  private static final int TRIAL_ROUNDS = 2;
  private static final int TRIAL_BINS = 128;
  private static final double STANDARD_ERRORS = 4;

  /**
   * Takes the values of a tile's rows, for consecutive series that each weigh them in their own
   * way.
   */
  public interface Sink {
    void add(int firstSeries, double[] values, double[]... weights);
  }

  /** Makes, for one partition, the action that feeds a tile's rows to a sink. */
  public interface Source extends TilePass.OnTile<Consumer<Sink>> {}

  /**
   * A quantile: the least value whose cumulative weight reaches the target, or NaN for a series
   * with no weight.
   *
   * @param shareAt the fraction of the weight at exactly that value that is needed to reach the
   *     target
   */
  public record Cut(double value, double shareAt) {}

  private Quantiles() {}

  /**
   * Finds a cut in each series.
   *
   * @param guesses for each series a low and a high value, which save passes if the cut is between
   *     them
   * @param wanted the cumulative weight to reach, given a series' total
   */
  public static Cut[] find(
      Points points,
      String purpose,
      Source source,
      double[][] guesses,
      DoubleUnaryOperator wanted) {
    long rows = points.rows().partitionIndex().rows();
    long room = Math.min(MOST_BINS, ALL_BINS / guesses.length);
    int bins = (int) Math.max(LEAST_BINS, Math.min(room, rows));
    double[][] windows = guesses.clone();
    for (int round = 0; round < TRIAL_ROUNDS && rows >= LEAST_ROWS_FOR_A_TRIAL; round++) {
      int few = Math.min(bins, TRIAL_BINS);
      double[][] trial = Histograms.of(points, purpose, thinned(source), windows, few, false);
      double margin = STANDARD_ERRORS * 0.5 / Math.sqrt((double) rows / THINNING);
      DoubleUnaryOperator below = all -> wanted.applyAsDouble(all) - margin * all;
      DoubleUnaryOperator above = all -> Math.min(all, wanted.applyAsDouble(all) + margin * all);
      for (int series = 0; series < windows.length; series++) {
        double low = locate(trial[series], below)[0];
        double high = locate(trial[series], above)[1];
        windows[series] = low <= high ? new double[] {low, high} : windows[series];
      }
    }
    Cut[] cuts = new Cut[guesses.length];
    for (int pass = 0; Arrays.stream(windows).anyMatch(window -> window.length > 0); pass++) {
      boolean byBits = pass >= LINEAR_PASSES && pass % 2 == 1;
      double[][] histograms = Histograms.of(points, purpose, source, windows, bins, byBits);
      for (int series = 0; series < windows.length; series++) {
        if (windows[series].length > 0) {
          double[] bin = locate(histograms[series], wanted);
          cuts[series] = new Cut(bin[0], bin[2]);
          windows[series] =
              bin[0] < bin[1] && pass < MOST_PASSES ? Arrays.copyOf(bin, 2) : new double[0];
        }
      }
    }
    return cuts;
  }

  /** The lower weighted median of each series. */
  public static double[] medians(Points points, String purpose, Source source, double[][] guesses) {
    Cut[] cuts = find(points, purpose, source, guesses, total -> total / 2);
    return Arrays.stream(cuts).mapToDouble(Cut::value).toArray();
  }

  /** The same series, on a share of the blocks that is drawn by their positions. */
  private static Source thinned(Source source) {
    return tile -> {
      Consumer<Sink> feed = source.on(tile);
      return sink -> {
        if (SeededHash.hash(0, tile.position(0)) % THINNING == 0) {
          feed.accept(sink);
        }
      };
    };
  }

  /**
   * The least and greatest value of the bin that holds the cut, and the share of its weight that is
   * needed.
   */
  private static double[] locate(double[] histogram, DoubleUnaryOperator wanted) {
    double total = Numbers.sum(histogram.length / 3, bin -> histogram[3 * bin]);
    double remaining = wanted.applyAsDouble(total);
    for (int at = 0; at < histogram.length; at += 3) {
      if (histogram[at] > 0 && histogram[at] >= remaining - ROUNDING * total) {
        double share = Math.min(1, remaining / histogram[at]);
        return new double[] {histogram[at + 1], histogram[at + 2], share};
      }
      remaining -= histogram[at];
    }
    return new double[] {Double.NaN, Double.NaN, 1};
  }
}
