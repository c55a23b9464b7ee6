package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/**
 * Judges a partition by the mixture that it stands for: within each class the variables are
 * independent, numbers are normal and categories multinomial. Unlike a silhouette, its BIC gains
 * nothing from splitting a class by a variable that says nothing of the others.
 */
public final class LatentClasses {
  private static final int UPDATES = 10;

  /**
   * Real variables are never quite independent, so with many rows every further class would seem to
   * pay. The evidence is therefore counted as that of at most this many rows.
   */
  private static final int MOST_ROWS = 500;

  /** No class is tighter in a number than this share of its overall variance. */
  private static final double LEAST_VARIANCE = 1e-3;

  private LatentClasses() {}

  /** The BIC after a few updates from the model's memberships; the lower, the better. */
  public static double bic(Points points, Method method, ModelState model, long rows) {
    Scaler scaler = points.scaler();
    double count = (double) Math.min(rows, MOST_ROWS);
    double[][] sums = new Expectation(method, model, null).over(points);
    for (int update = 0; update < UPDATES; update++) {
      sums = new Expectation(method, model, Classes.of(scaler, sums, count)).over(points);
    }
    List<int[]> groups = scaler.categoricalGroups();
    int categories = groups.stream().mapToInt(group -> group.length).sum();
    int perClass = 1 + categories - groups.size() + 2 * (scaler.dimensions() - categories);
    double[] overall = sums[model.k()];
    return -2 * count * overall[1] / overall[0] + (model.k() * perClass - 1) * Math.log(count);
  }

  /** A row's log density in a class, with its prior, is constant + linear'x + quadratic'x^2. */
  private record Classes(double[] constant, double[][] linear, double[][] quadratic)
      implements Serializable {
    /**
     * {@code sums} holds for each class its weight, and then for each coordinate the sums of x and
     * x^2.
     */
    static Classes of(Scaler scaler, double[][] sums, double count) {
      int k = sums.length - 1;
      var classes =
          new Classes(
              new double[k],
              new double[k][scaler.dimensions()],
              new double[k][scaler.dimensions()]);
      for (int cluster = 0; cluster < k; cluster++) {
        // Half a row from the whole table keeps every class, share and variance above 0.
        double prior = sums[k][0] / count / 2;
        double weight = sums[cluster][0] + prior;
        classes.constant[cluster] = Math.log(weight / (sums[k][0] + k * prior));
        for (int at = 0; at < scaler.dimensions(); at++) {
          double mean = sums[cluster][1 + 2 * at] / weight;
          if (scaler.layout().isCategorical(scaler.sources()[at])) {
            double overall = scaler.centres()[scaler.sources()[at]];
            classes.linear[cluster][at] = Math.log(mean + overall);
            classes.constant[cluster] += overall * classes.linear[cluster][at];
          } else {
            double overall = scaler.variances()[at];
            double variance =
                Math.max(
                    LEAST_VARIANCE * overall,
                    (sums[cluster][2 + 2 * at] + prior * overall) / weight - mean * mean);
            classes.quadratic[cluster][at] = -0.5 / variance;
            classes.linear[cluster][at] = mean / variance;
            classes.constant[cluster] -=
                (mean * mean / variance + Math.log(2 * Math.PI * variance)) / 2;
          }
        }
      }
      return classes;
    }
  }

  /**
   * Sums for each class, and in a last row the total weight and the log-likelihood.
   *
   * @param classes null to take the memberships from the model
   */
  private record Expectation(Method method, ModelState model, @Nullable Classes classes)
      implements Serializable {
    double[][] over(Points points) {
      return points.sum("fit latent classes", this::start);
    }

    private TilePass.Sums<double[][]> start(Tile tile) {
      int k = model.k();
      int width = tile.scaler().dimensions();
      Scorer scorer = method.scorer(tile, model);
      double[][] sums = new double[k + 1][1 + 2 * width];
      var moments = new LaneSums(tile.kernel(), k, 1 + 2 * width);
      double[][] squares = Tile.buffers(width);
      double[][] shares = Tile.buffers(k);
      return TilePass.Sums.from(
          () -> {
            double[][] columns = tile.columns();
            for (int at = 0; at < width; at++) {
              tile.kernel().multiply(columns[at], columns[at], squares[at], tile.span());
            }
            if (classes == null) {
              assign(scorer.score(), tile, shares);
            } else {
              sums[k][1] += weigh(classes, tile, squares, shares);
            }
            sums[k][0] += Numbers.dot(tile.weights(), Tile.ONES, tile.rows());
            IntFunction<double[]> term =
                at -> at == 0 ? Tile.ONES : (at % 2 == 1 ? columns : squares)[(at - 1) / 2];
            tile.kernel()
                .addProducts(
                    shares, Numbers.rows(1 + 2 * width, term), false, moments, tile.span());
          },
          () -> {
            System.arraycopy(moments.totals(), 0, sums, 0, k);
            return sums;
          });
    }

    private static void assign(Scores scores, Tile tile, double[][] shares) {
      Arrays.stream(shares).forEach(share -> Arrays.fill(share, 0));
      for (int row = 0; row < tile.rows(); row++) {
        int cluster = scores.cluster(row);
        if (cluster != Scores.OUTLIER) {
          shares[cluster][row] = tile.weights()[row];
        }
      }
    }

    /**
     * Writes each row's weight times its posterior in each class, and returns the rows'
     * log-likelihood.
     */
    private static double weigh(Classes classes, Tile tile, double[][] squares, double[][] shares) {
      Kernel kernel = tile.kernel();
      int span = tile.span();
      double[][] ofSquares = Tile.buffers(shares.length);
      kernel.project(tile.columns(), classes.linear, shares, span);
      kernel.project(squares, classes.quadratic, ofSquares, span);
      for (int cluster = 0; cluster < shares.length; cluster++) {
        kernel.combine(-1, shares[cluster], -1, ofSquares[cluster], shares[cluster], span);
        kernel.combine(
            1, shares[cluster], -classes.constant[cluster], Tile.ONES, shares[cluster], span);
      }
      double[] least = Tile.buffer();
      double[] sum = Tile.buffer();
      kernel.least(shares, least, span);
      for (double[] share : shares) {
        kernel.combine(-1, share, 1, least, share, span);
        kernel.exp(share, share, span);
      }
      kernel.sum(shares, sum, span);
      double likelihood = 0;
      for (int row = 0; row < span; row++) {
        likelihood += tile.weights()[row] * (Math.log(sum[row]) - least[row]);
        sum[row] = tile.weights()[row] / sum[row];
      }
      for (double[] share : shares) {
        kernel.multiply(share, sum, share, span);
      }
      return likelihood;
    }
  }
}
