package softcluster.internal.method.relational;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.method.Points;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.RowStandardisation;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.internal.util.Words;

/**
 * Dynamic time warping (Sakoe and Chiba 1978): the least sum of squared differences along a path
 * that matches the times of two series. Missing cells at its end make a series shorter.
 *
 * @param curves the columns of each of a row's curves, as [curve][time]
 * @param window how far apart matched times may lie; for series whose lengths differ by more, that
 *     difference
 * @param standardises whether each curve is taken less its mean, over its standard deviation
 */
public record Warping(int[][] curves, int window, boolean standardises) implements Serializable {
  public static final Setting<Integer> WINDOW =
      Setting.whole(
              "window",
              0,
              Layout.MOST_COLUMNS,
              "How many steps apart warping may match two times. The default is a tenth of the"
                  + " length.")
          .requiring("relational and the dissimilarity dtw");

  /** Refuses curves of unlike lengths, and any series with a gap. */
  static Warping of(
      Points input, double @Nullable [] grid, @Nullable Integer window, boolean standardises) {
    Layout layout = input.scaler().layout();
    int[][] curves = Curve.in(layout, grid).stream().map(Curve::columns).toArray(int[][]::new);
    int length = curves[0].length;
    if (Arrays.stream(curves).anyMatch(curve -> curve.length != length)) {
      throw new DataException(
          "Warping moves all of a row's curves together, so they need the same number of points."
              + " Choose columns that make curves of one length.");
    }
    var warping = new Warping(curves, window != null ? window : (length + 9) / 10, standardises);
    Aggregation.Picker<String> check =
        (block, position) -> {
          for (int row = 0; block.hasMissing() && row < block.rows(); row++) {
            warping.length(block.row(row), layout, "Row " + (position + row + 1));
          }
          return Stream.empty();
        };
    input
        .rows()
        .aggregate(Aggregation.collect("look for gaps in the series", check).relyingOnPositions());
    return warping;
  }

  /** A hash that is the same in every copy. */
  long digest() {
    return SeededHash.hash(Arrays.deepHashCode(curves), 2L * window + (standardises ? 1 : 0));
  }

  /** How many times come before a series' first missing cell. {@code subject} names the row. */
  private int length(double[] row, Layout layout, String subject) {
    int length = curves[0].length;
    int gap = -1;
    for (int[] curve : curves) {
      for (int time = 0; time < length; time++) {
        if (Double.isNaN(row[curve[time]])) {
          length = time;
          gap = curve[time];
        }
      }
    }
    for (int[] curve : curves) {
      for (int time = length; time < curve.length; time++) {
        if (!Double.isNaN(row[curve[time]])) {
          throw new DataException(
              subject
                  + " has no value in column "
                  + Words.quote(layout.columns().get(gap))
                  + ", but has one in "
                  + Words.quote(layout.columns().get(curve[time]))
                  + ". A series may end early, but can have no gap. Fill it in, or use ",
              Settings.MISSING.setTo("skip"),
              ".");
        }
      }
    }
    return length;
  }

  /** A row as [curve][time], without its missing end. */
  double[][] series(double[] row, Layout layout) {
    int length = length(row, layout, "A row");
    double[][] series = Numbers.matrix(curves.length, length, (at, time) -> row[curves[at][time]]);
    for (int curve = 0; standardises && curve < series.length; curve++) {
      RowStandardisation.standardise(series[curve], 0, 1);
    }
    return series;
  }

  /**
   * Writes the dissimilarities of a block's rows to some series, as [series][row]. Rows of one
   * length follow the same steps, so they are warped together, a row to each vector lane.
   */
  void measure(Kernel kernel, Block block, Layout layout, double[][][] others, double[][] out) {
    double[][][] own = new double[block.rows()][][];
    Map<Integer, List<Integer>> byLength = new HashMap<>();
    for (int row = 0; row < own.length; row++) {
      own[row] = series(block.row(row), layout);
      byLength.computeIfAbsent(own[row][0].length, any -> new ArrayList<>()).add(row);
    }
    for (List<Integer> rows : byLength.values()) {
      int length = own[rows.get(0)][0].length;
      int span = Block.padded(rows.size());
      double[][][] columns = new double[curves.length][length][span];
      for (int curve = 0; curve < curves.length; curve++) {
        for (int lane = 0; lane < rows.size(); lane++) {
          double[] values = own[rows.get(lane)][curve];
          for (int time = 0; time < length; time++) {
            columns[curve][time][lane] = values[time];
          }
        }
      }
      double[][][] cells = new double[2][length + 1][span];
      for (int other = 0; other < others.length; other++) {
        double[] distances = warp(kernel, columns, others[other], cells);
        for (int lane = 0; lane < rows.size(); lane++) {
          out[other][rows.get(lane)] = length == 0 ? 0 : distances[lane];
        }
      }
    }
  }

  /**
   * G(s, t) = e(s, t) + min(G(s - 1, t), G(s, t - 1), G(s - 1, t - 1)), with s along the other
   * series.
   *
   * @param cells room for two rows of G, each with t counted from 0, where no path passes but at s
   *     = 0
   */
  private double[] warp(Kernel kernel, double[][][] columns, double[][] other, double[][][] cells) {
    int length = columns[0].length;
    int steps = other[0].length;
    int span = cells[0][0].length;
    int reach = Math.max(window, Math.abs(length - steps));
    double[] scratch = new double[span];
    for (int time = 0; time <= Math.min(length, reach + 1); time++) {
      Arrays.fill(cells[0][time], time == 0 ? 0 : Double.POSITIVE_INFINITY);
    }
    for (int step = 1; step <= steps; step++) {
      double[][] before = cells[(step - 1) % 2];
      double[][] now = cells[step % 2];
      int first = Math.max(1, step - reach);
      int last = Math.min(length, step + reach);
      // The cells on either side of the window are read, and must bar the way.
      Arrays.fill(now[first - 1], Double.POSITIVE_INFINITY);
      Arrays.fill(now[Math.min(length, last + 1)], Double.POSITIVE_INFINITY);
      for (int time = first; time <= last; time++) {
        double[] column = columns[0][time - 1];
        double value = other[0][step - 1];
        kernel.warp(column, value, before[time], before[time - 1], now[time - 1], now[time], span);
        for (int at = 1; at < columns.length; at++) {
          kernel.squaredDeviation(columns[at][time - 1], other[at][step - 1], 1, 0, scratch, span);
          kernel.add(scratch, now[time], span);
        }
      }
    }
    return cells[steps % 2][length];
  }
}
