package softcluster.internal.method.relational;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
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
  private final double[][] scaled;
  private final double[][] columns;
  private final double[][] out;
  private final double[] scratch = Tile.buffer();

  /** {@code wanted} are the landmarks to measure against. */
  LandmarkDistances(Landmarks landmarks, int[] wanted) {
    this.landmarks = landmarks;
    rows = Numbers.rows(wanted.length, at -> landmarks.rows()[wanted[at]]);
    Warping warping = landmarks.warping();
    series =
        warping == null
            ? new double[0][][]
            : Arrays.stream(rows)
                .map(row -> warping.series(row, landmarks.input()))
                .toArray(double[][][]::new);
    double[] origin = landmarks.rows()[0];
    int width = landmarks.dissimilarity().isMatrix() || warping != null ? 0 : origin.length;
    scaled =
        Numbers.matrix(
            rows.length,
            width,
            (landmark, column) ->
                (rows[landmark][column] - origin[column]) * (1 / landmarks.units()[column]));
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
      case KERNEL -> inKernelSpace(block);
      case MANHATTAN -> manhattan(block);
      case SQEUCLIDEAN -> kernel.squaredDistances(load(block), scaled, out, block.span());
      case EUCLIDEAN -> euclidean(block);
      case GEODESIC -> {
        euclidean(block);
        Geodesics.of(scaled, landmarks.neighbours()).follow(out, block.rows());
      }
    }
    return out;
  }

  private double[][] load(Block block) {
    for (int column = 0; column < columns.length; column++) {
      block.copyColumn(column, columns[column]);
      kernel.standardise(
          columns[column],
          0,
          landmarks.rows()[0][column],
          1 / landmarks.units()[column],
          columns[column],
          block.span());
    }
    return columns;
  }

  private void given(Block block) {
    boolean isGiven = landmarks.dissimilarity() == Dissimilarity.GIVEN;
    for (int landmark = 0; landmark < out.length; landmark++) {
      block.copyColumn((int) rows[landmark][0], out[landmark]);
      kernel.standardise(
          out[landmark],
          0,
          isGiven ? 0 : landmarks.largest(),
          isGiven ? 1 : -1,
          out[landmark],
          block.span());
    }
  }

  private void euclidean(Block block) {
    kernel.squaredDistances(load(block), scaled, out, block.span());
    for (double[] distances : out) {
      kernel.sqrt(distances, distances, block.span());
    }
  }

  private void inKernelSpace(Block block) {
    kernel.squaredDistances(load(block), scaled, out, block.span());
    for (double[] distances : out) {
      requireNonNull(landmarks.kernel()).apply(kernel, distances, scratch, block.span());
    }
  }

  private void manhattan(Block block) {
    load(block);
    for (int landmark = 0; landmark < out.length; landmark++) {
      Arrays.fill(out[landmark], 0);
      for (int column = 0; column < columns.length; column++) {
        kernel.absoluteDeviation(
            columns[column], scaled[landmark][column], 1, scratch, block.span());
        kernel.combine(1, out[landmark], 1, scratch, out[landmark], block.span());
      }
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
    for (int column = 0; column < one.length; column++) {
      double difference = Math.abs(one[column] - other[column]);
      if (!Double.isNaN(difference)
          && one[column] != Categories.EMPTY
          && other[column] != Categories.EMPTY) {
        sum +=
            landmarks.input().isCategorical(column)
                ? Math.signum(difference)
                : difference / landmarks.units()[column];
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
