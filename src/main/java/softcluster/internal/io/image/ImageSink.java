package softcluster.internal.io.image;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.Values;
import softcluster.internal.io.output.ResultDirectory;
import softcluster.internal.io.output.Sink;
import softcluster.internal.kernel.Tile;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Numbers;

/**
 * Writes the pixels' results as images on the input's grid. Each batch must begin with the pixels'
 * numbers, which rise from one batch and one part to the next.
 */
public final class ImageSink implements Sink {
  private static final Pattern BY_CLUSTER = Pattern.compile("(membership|typicality)_[0-9]+");

  private final Scene scene;
  private final Location scratch;
  private final Location picture;

  /** Where the cluster stands in a batch. The other results follow it. */
  private final int first;

  private final List<String> results;
  private transient @Nullable Views views;

  static Format format(Scene scene) {
    return new Format(
        ResultDirectory.PICTURE,
        (fields, scratch, target) -> new ImageSink(scene, fields, scratch, target));
  }

  private ImageSink(Scene scene, List<Field> fields, Location scratch, Location picture) {
    this.scene = scene;
    this.scratch = scratch;
    this.picture = picture;
    List<String> names = fields.stream().map(Field::name).toList();
    first = names.indexOf("cluster");
    results = new ArrayList<>(names.subList(first, names.size()));
  }

  @Override
  public Writer open(String part) throws IOException {
    var out = new BufferedOutputStream(scratch.child(part).create(), 1 << 16);
    double[][] cells = Tile.buffers(results.size());
    ByteBuffer runs =
        ByteBuffer.allocate(Block.CAPACITY * (Bands.RUN_HEADER + results.size() * Float.BYTES));
    return new Writer() {
      @Override
      public void write(Batch batch) throws IOException {
        for (int at = 0; at < cells.length; at++) {
          batch.get(first + at).copyNumbers(batch.rows(), cells[at], 0);
        }
        // In an image the clusters count from 1, and an outlier has 0.
        Arrays.setAll(cells[0], row -> cells[0][row] + 1);
        addRuns(((Values.OfLongs) batch.get(0)).values, batch.rows(), cells, runs.clear());
        out.write(runs.array(), 0, runs.position());
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private static void addRuns(long[] pixels, int rows, double[][] cells, ByteBuffer runs) {
    for (int from = 0, to = 0; from < rows; from = to) {
      while (to < rows && pixels[to] - pixels[from] == to - from) {
        to++;
      }
      runs.putLong(pixels[from]).putInt(to - from);
      for (int row = from; row < to; row++) {
        for (double[] result : cells) {
          runs.putFloat((float) result[row]);
        }
      }
    }
  }

  @Override
  public void join(List<String> names) throws IOException {
    List<Location> parts = names.stream().map(scratch::child).toList();
    int[] degrees =
        Numbers.where(results.size(), at -> BY_CLUSTER.matcher(results.get(at)).matches());
    int k =
        (int)
            Arrays.stream(degrees)
                .mapToObj(at -> results.get(at).replaceAll("\\D", ""))
                .distinct()
                .count();
    int[] memberships = Arrays.copyOf(degrees, k);
    int[] others =
        Numbers.where(
            results.size(),
            at ->
                at > 0
                    && !results.get(at).equals("cluster_name")
                    && Arrays.binarySearch(memberships, at) < 0);
    // With top the number of clusters does not show.
    var clusters =
        new Bands(
            parts,
            results.size(),
            new int[] {0},
            SampleType.holding(k > 0 ? k : Integer.MAX_VALUE));
    write(ResultDirectory.CLUSTERS_IMAGE, clusters);
    write(
        ResultDirectory.MEMBERSHIPS_IMAGE,
        new Bands(parts, results.size(), memberships, SampleType.FLOAT));
    write(ResultDirectory.OTHERS_IMAGE, new Bands(parts, results.size(), others, SampleType.FLOAT));
    int[] highest = k > 0 ? memberships : new int[] {results.indexOf("top_1_cluster") + 1};
    views = new Views(scene, new Bands(parts, results.size(), highest, SampleType.FLOAT));
    picture.write(views::writeMap);
  }

  private void write(String name, Bands bands) throws IOException {
    PixelGrid.Placement placement = scene.grid().placement();
    if (bands.count() > 0) {
      placement.write(picture.sibling(name + "." + placement.extension()), scene.grid(), bands);
    }
  }

  /** What a report shows, once the parts have been joined. */
  public Views views() {
    return Objects.requireNonNull(views);
  }
}
