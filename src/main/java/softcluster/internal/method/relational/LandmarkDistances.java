package softcluster.internal.method.relational;

import static java.util.Objects.requireNonNull;

import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.robust.ExponentialLoss;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

/**
 * Works out the dissimilarities of a block's rows to the landmarks. Each thread needs its own
 * instance.
 */
final class LandmarkDistances {
  private final Landmarks landmarks;
  private final Kernel kernel = Kernels.Choice.FASTEST.kernel();
  private final double[][] rows;
  private final double[][][] series;
  private final double[] origin;
  private final double[] factors;
  private final double[][] scaled;
  private final double[][] columns;
  private final double[][] out;
  private final double[] scratch = Tile.buffer();

  /** {@code wanted} are the landmarks to measure against. */
  LandmarkDistances(Landmarks landmarks, int[] wanted) {
    this.landmarks = landmarks;
    rows = Numbers.rows(wanted.length, at -> landmarks.rows()[wanted[at]]);
    Warping warping = landmarks.warping();
    series = new double[rows.length][][];
    for (int at = 0; warping != null && at < rows.length; at++) {
      series[at] = warping.series(rows[at], landmarks.input());
    }
    origin = landmarks.rows()[0];
    int width = landmarks.dissimilarity().isMatrix() || warping != null ? 0 : origin.length;
    factors = Numbers.vector(width, column -> 1 / landmarks.units()[column]);
    scaled = Numbers.mapRows(rows, row -> Numbers.times(factors, Numbers.minus(row, origin)));
    columns = Tile.buffers(width);
    out = Tile.buffers(rows.length);
  }

  /** As [landmark][row]; overwritten by the next call. */
  double[][] apply(Block block) {
    switch (landmarks.dissimilarity()) {
      case GIVEN, SIMILARITY -> given(block);
      case GOWER -> gower(block);
      case DTW ->
          requireNonNull(landmarks.warping())
              .measure(kernel, block, landmarks.input(), series, out);
      case MANHATTAN -> {
        double[] ones = Numbers.filled(columns.length, 1);
        kernel.absoluteDistances(
            load(block), scaled, Numbers.mapRows(rows, any -> ones), out, block.span());
      }
      case SQEUCLIDEAN, EUCLIDEAN, GEODESIC, KERNEL -> fromSquares(block);
    }
    return out;
  }

  private double[][] load(Block block) {
    for (int at = 0; at < columns.length; at++) {
      block.copyColumn(at, columns[at]);
      kernel.standardise(columns[at], 0, origin[at], factors[at], columns[at], block.span());
    }
    return columns;
  }

  private void given(Block block) {
    for (int at = 0; at < out.length; at++) {
      block.copyColumn((int) rows[at][0], out[at]);
      if (landmarks.dissimilarity() == Dissimilarity.SIMILARITY) {
        kernel.standardise(out[at], 0, landmarks.largest(), -1, out[at], block.span());
      }
    }
  }

  private void fromSquares(Block block) {
    kernel.squaredDistances(load(block), scaled, out, block.span());
    Landmarks.GaussianKernel gaussian = landmarks.kernel();
    for (double[] distances : out) {
      if (gaussian != null) {
        ExponentialLoss.apply(kernel, distances, gaussian.gamma(), 2, scratch, block.span());
      } else if (landmarks.dissimilarity() != Dissimilarity.SQEUCLIDEAN) {
        kernel.sqrt(distances, distances, block.span());
      }
    }
    if (landmarks.dissimilarity() == Dissimilarity.GEODESIC) {
      Geodesics.of(scaled, landmarks.neighbours()).follow(out, block.rows());
    }
  }

  private void gower(Block block) {
    for (int row = 0; row < block.rows(); row++) {
      double[] values = block.row(row);
      for (int landmark = 0; landmark < out.length; landmark++) {
        out[landmark][row] = block.isSkipped(row) ? 0 : gower(values, rows[landmark]);
      }
    }
  }

  /** Here an empty category is a missing value, as in Gower's own definition. */
  private double gower(double[] one, double[] other) {
    double sum = 0;
    int shared = 0;
    for (int at = 0; at < one.length; at++) {
      double gap = Math.abs(one[at] - other[at]);
      if (!Double.isNaN(gap) && one[at] != Categories.EMPTY && other[at] != Categories.EMPTY) {
        sum += landmarks.input().isCategorical(at) ? Math.signum(gap) : gap / landmarks.units()[at];
        shared++;
      }
    }
    if (shared == 0) {
      throw new DataException(
          "Two rows have no column in common, so their Gower dissimilarity is not defined. Use ",
          Settings.MISSING.setTo("skip"),
          ", or remove the rows with most missing cells.");
    }
    return sum / shared;
  }
}
