package softcluster.internal.method.curves;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.encoding.CategoryCounts;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/**
 * Encodes each of a row's series as its first autocorrelations (D'Urso and Maharaj 2009), so that
 * series are compared by how they move and not by their values. That has no inverse, so prototypes
 * stay autocorrelations.
 *
 * @param curves the columns of each series, as [series][time]
 * @param differences whether the series' first differences take its place
 */
public record Autocorrelations(
    Layout input, Layout coded, int[][] curves, int lags, boolean differences) implements Encoding {
  public static final Setting<Integer> LAGS =
      Setting.whole(
              "lags",
              1,
              1000,
              "How many autocorrelations stand for a series. The default is a quarter of its"
                  + " length, up to 10.")
          .requiring("the curves acf");
  public static final Setting<Boolean> DIFFERENCES =
      Setting.toggle(
              "differences",
              false,
              "Take the autocorrelations of a series' changes, which removes a trend.")
          .requiring("the curves acf");

  private static final int USUAL_LAGS = 10;

  /** The autocorrelation of any two values is -0.5. */
  private static final int LEAST_LENGTH = 3;

  /** Finds the series among the columns. {@code lags} is null for the default. */
  public record Finder(@Nullable Integer lags, double @Nullable [] grid, boolean differences)
      implements Encoder {
    @Override
    public Layout.Kind takes() {
      return Layout.Kind.NUMBER;
    }

    @Override
    public boolean keepsMissing() {
      return false;
    }

    @Override
    public Learnt learn(Points input, CategoryCounts counts) {
      return new Learnt(of(input.scaler().layout()));
    }

    @Override
    public Layout decoded(Layout input) {
      return of(input).coded;
    }

    private Autocorrelations of(Layout layout) {
      List<Curve> curves = Curve.in(layout, grid);
      int[][] columns = curves.stream().map(Curve::columns).toArray(int[][]::new);
      int shortest = Arrays.stream(columns).mapToInt(curve -> curve.length).min().orElseThrow();
      int length = shortest - (differences ? 1 : 0);
      int count = lags != null ? lags : Math.max(1, Math.min(USUAL_LAGS, length / 4));
      if (length < LEAST_LENGTH) {
        throw new DataException(
            "Autocorrelations need series of "
                + LEAST_LENGTH
                + " or more "
                + (differences ? "changes" : "values")
                + ", but the shortest has "
                + length
                + ". Give more columns, or leave out ",
            CurveEncoder.CURVES,
            ".");
      }
      if (count >= length) {
        throw new DataException(
            "An autocorrelation at lag "
                + count
                + " needs a series of more than "
                + Words.count(count, "value")
                + ", but the shortest has "
                + length
                + ". Lower ",
            LAGS,
            ", or give more columns.");
      }
      List<String> names = new ArrayList<>();
      for (Curve curve : curves) {
        IntStream.rangeClosed(1, count).forEach(lag -> names.add(curve.name() + "_lag" + lag));
      }
      Layout coded = Layout.of(Layout.Kind.NUMBER, names);
      return new Autocorrelations(layout, coded, columns, count, differences);
    }
  }

  @Override
  public UnaryOperator<Block> encoder() {
    Kernel kernel = Kernels.Choice.FASTEST.kernel();
    double[][] room =
        Tile.buffers(Arrays.stream(curves).mapToInt(curve -> curve.length).max().orElseThrow());
    double[] squares = Tile.buffer();
    double[] products = Tile.buffer();
    return given -> {
      Block block = given.dense();
      int span = block.span();
      double[] values = new double[curves.length * lags * span];
      for (int curve = 0; curve < curves.length; curve++) {
        double[][] series = centred(kernel, block, curves[curve], room);
        sumProducts(kernel, series, 0, squares, span);
        for (int lag = 1; lag <= lags; lag++) {
          sumProducts(kernel, series, lag, products, span);
          for (int row = 0; row < block.rows(); row++) {
            values[(curve * lags + lag - 1) * span + row] =
                squares[row] > 0 ? products[row] / squares[row] : 0;
          }
        }
      }
      return block.withValues(values);
    };
  }

  /**
   * The series less their means, as [time][row]. A missing value becomes 0, which drops its
   * products.
   */
  private double[][] centred(Kernel kernel, Block block, int[] columns, double[][] room) {
    double[][] series = Arrays.copyOf(room, columns.length - (differences ? 1 : 0));
    double[] sizes = new double[block.rows()];
    for (int time = 0; time < columns.length; time++) {
      block.copyColumn(columns[time], room[time]);
      for (int row = 0; row < sizes.length; row++) {
        double size = Math.abs(room[time][row]);
        sizes[row] = size > sizes[row] ? size : sizes[row];
      }
      if (differences && time > 0) {
        kernel.combine(1, room[time], -1, room[time - 1], room[time - 1], block.span());
      }
    }
    for (int row = 0; row < block.rows(); row++) {
      double sum = 0;
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      int count = 0;
      for (double[] values : series) {
        if (!Double.isNaN(values[row])) {
          sum += values[row];
          least = Math.min(least, values[row]);
          most = Math.max(most, values[row]);
          count++;
        }
      }
      // What is left of a constant series is rounding error, whose autocorrelations mean nothing.
      boolean varies = most - least > 1e-14 * sizes[row];
      for (double[] values : series) {
        boolean counts = varies && !Double.isNaN(values[row]);
        // Two values lie at exactly the same distance from their mean, which rounding must not
        // spoil.
        double centred =
            count == 2
                ? (values[row] == most ? 0.5 : -0.5)
                : (values[row] - sum / count) / (most - least);
        values[row] = counts ? centred : 0;
      }
    }
    return series;
  }

  private static void sumProducts(
      Kernel kernel, double[][] series, int lag, double[] out, int span) {
    Arrays.fill(out, 0);
    for (int time = lag; time < series.length; time++) {
      kernel.addProduct(series[time], series[time - lag], out, span);
    }
  }

  @Override
  public Layout decoded() {
    return coded;
  }

  /** A start may be autocorrelations or a series, which is always the longer. */
  @Override
  public double[] encodePrototype(double[] prototype) {
    return prototype.length == coded.columns().size() ? prototype : encode(prototype);
  }

  @Override
  public void describe(double[][] codedPrototypes, SummaryBuilder summary) {
    summary.setting(LAGS, lags);
  }
}
