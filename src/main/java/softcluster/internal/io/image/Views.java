package softcluster.internal.io.image;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import softcluster.internal.util.SeededHash;

/**
 * Pictures of an image and of its results. Of a large image they show every so many pixels, and of
 * a volume the three slices through its middle, side by side.
 */
public final class Views {
  private static final int LONGEST_SIDE = 2048;

  /** The pictures of a report have about so many pixels at most. */
  private static final double PIXELS_ON_PAGE = 160_000;

  /** The colours of the report's style sheet, which repeat where there are more clusters. */
  private static final int[] COLOURS = {
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x332288, 0x999933, 0x882255,
    0x44aa99
  };

  private static final int OUTLIER_COLOUR = 0x1c2430;
  private static final int OPAQUE = 0xFF000000;

  /** So large a share of the values is shown as black, and as large a one as white. */
  private static final double CLIPPED = 0.01;

  private final Scene scene;
  private final PixelGrid grid;
  private final int step;
  private final int width;
  private final int height;

  /** For each point of the picture, the cluster from 1, 0 for an outlier, or NaN for no result. */
  private final float[] clusters;

  private final float[] highest;

  /** Takes the point of the picture at which the pixel at some x of a line is shown. */
  private interface Plot {
    void at(int point, int x);
  }

  /** {@code memberships} are the results among which a pixel's highest membership is. */
  Views(Scene scene, Bands memberships) throws IOException {
    this.scene = scene;
    grid = scene.grid();
    step =
        (IntStream.of(grid.width(), grid.height(), grid.depth()).max().orElseThrow()
                + LONGEST_SIDE
                - 1)
            / LONGEST_SIDE;
    width =
        grid.depth() == 1 ? shown(grid.width()) : 2 * shown(grid.width()) + shown(grid.height());
    height = Math.max(shown(grid.height()), shown(grid.depth()));
    clusters = blank();
    highest = blank();
    memberships.visit(
        (first, count, values) -> {
          for (long line = first / grid.width(); line * grid.width() < first + count; line++) {
            int before = (int) (first - line * grid.width());
            plot(
                (int) line,
                Math.max(0, before),
                Math.min(grid.width(), before + count),
                (point, x) -> {
                  int start = (x - before) * memberships.results();
                  clusters[point] = values.get(start);
                  highest[point] = 0;
                  for (int result : memberships.picked()) {
                    highest[point] = Math.max(highest[point], values.get(start + result));
                  }
                });
          }
        });
  }

  private int shown(int pixels) {
    return (pixels + step - 1) / step;
  }

  private float[] blank() {
    float[] points = new float[width * height];
    Arrays.fill(points, Float.NaN);
    return points;
  }

  /** Plots those pixels of a part of a line that are shown. A volume's axes rise upwards. */
  private void plot(int line, int from, int to, Plot plot) {
    int y = line % grid.height();
    int z = line / grid.height();
    boolean isFlat = grid.depth() == 1;
    int ofSlice = (height - 1 - z / step) * width + shown(grid.width());
    for (int x = shown(from) * step; z == grid.depth() / 2 && y % step == 0 && x < to; x += step) {
      plot.at((isFlat ? y / step : height - 1 - y / step) * width + x / step, x);
    }
    for (int x = shown(from) * step; !isFlat && y == grid.height() / 2 && x < to; x += step) {
      plot.at(ofSlice + x / step, x);
    }
    if (!isFlat && from <= grid.width() / 2 && grid.width() / 2 < to) {
      plot.at(ofSlice + shown(grid.width()) + y / step, grid.width() / 2);
    }
  }

  public boolean isOfVolume() {
    return grid.depth() > 1;
  }

  void writeMap(OutputStream out) throws IOException {
    draw(1, this::colour, out);
  }

  private int colour(int point) {
    int cluster = (int) clusters[point] - 1;
    if (cluster < 0) {
      return OUTLIER_COLOUR;
    }
    // Later rounds of the colours are changed a little, so that no two clusters look the same.
    return COLOURS[cluster % COLOURS.length]
        ^ ((int) SeededHash.hash(0, cluster) & (cluster < COLOURS.length ? 0 : 0x5F5F5F));
  }

  /** As PNGs: the image, the map of the clusters, and how unsure the pixels are. */
  public List<byte[]> forPage() throws IOException {
    float[][] bands = bands();
    List<DoubleUnaryOperator> stretches = Stream.of(bands).map(Views::stretch).toList();
    IntUnaryOperator ofImage =
        point ->
            IntStream.range(0, 3)
                .map(channel -> channel % bands.length)
                .map(band -> level(stretches.get(band).applyAsDouble(bands[band][point])))
                .reduce(0, (colour, level) -> (colour << 8) | level);
    // Black stands for a membership of a half or less.
    IntUnaryOperator ofDoubt = point -> 0x010101 * level(2 * highest[point] - 1);
    List<byte[]> pictures = new ArrayList<>();
    for (IntUnaryOperator colours : List.of(ofImage, this::colour, ofDoubt)) {
      var bytes = new ByteArrayOutputStream();
      draw((int) Math.ceil(Math.sqrt(width * height / PIXELS_ON_PAGE)), colours, bytes);
      pictures.add(bytes.toByteArray());
    }
    return pictures;
  }

  /** The first three bands of a flat image that has them, and else the first. */
  private float[][] bands() throws IOException {
    float[][] shown = new float[scene.bands() >= 3 && !isOfVolume() ? 3 : 1][];
    Arrays.setAll(shown, band -> blank());
    double[][] values = new double[scene.bands()][grid.width()];
    try (ImageFile.Scanlines lines = scene.open(new int[0])) {
      for (int line = 0; line < grid.lines(); line += isOfVolume() ? 1 : step) {
        lines.read(line, values);
        plot(
            line,
            0,
            grid.width(),
            (point, x) -> {
              for (int band = 0; band < shown.length && !Float.isNaN(clusters[point]); band++) {
                shown[band][point] = (float) values[band][x];
              }
            });
      }
    }
    return shown;
  }

  /** From a band's values to brightness, from 0 to 1. */
  private static DoubleUnaryOperator stretch(float[] band) {
    int stride = 1 + band.length / (int) PIXELS_ON_PAGE;
    double[] sorted =
        IntStream.range(0, band.length / stride)
            .mapToDouble(at -> band[at * stride])
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      return value -> 0;
    }
    double low = sorted[(int) (CLIPPED * sorted.length)];
    double high = sorted[(int) ((1 - CLIPPED) * sorted.length)];
    return value -> (value - low) / (high - low);
  }

  private static int level(double brightness) {
    return (int) Math.max(0, Math.min(255, 256 * brightness));
  }

  /** Draws every so many points. Those without a result are transparent. */
  private void draw(int every, IntUnaryOperator colours, OutputStream out) throws IOException {
    var picture =
        new BufferedImage(
            (width + every - 1) / every, (height + every - 1) / every, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        int point = (y * width + x) * every;
        picture.setRGB(x, y, Float.isNaN(clusters[point]) ? 0 : OPAQUE | colours.applyAsInt(point));
      }
    }
    try (var stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(picture, "png", stream);
    }
  }
}
