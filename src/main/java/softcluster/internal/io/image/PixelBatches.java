package softcluster.internal.io.image;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.kernel.Tile;
import softcluster.internal.schema.Packer;
import softcluster.internal.util.Words;

/** The pixels of some lines that are not left out, as records of their bands, number and class. */
final class PixelBatches implements Batch.Reader {
  private final PixelGrid grid;
  private final ImageFile.Scanlines pixels;
  private final ImageFile.Scanlines labels;
  private final double[][] values;
  private final double[][] classes;

  /** The bands that are wanted. A pixel that is left out is NaN in them. */
  private final int[] bands;

  private final int variable;
  private final int end;
  private int line;
  private int x;

  PixelBatches(ImageSource image, Packer packer, int from, int to) throws IOException {
    Scene scene = image.scene();
    grid = scene.grid();
    int[] variables = packer.variableFields();
    variable = variables[0];
    bands = Arrays.stream(packer.usedFields()).filter(field -> field < scene.bands()).toArray();
    ImageFile.Scanlines plain = scene.open(variables);
    pixels =
        image.spatial() > 0 ? new Neighbourhoods(plain, scene, variables, image.spatial()) : plain;
    values = new double[scene.bands()][grid.width()];
    ImageFile known = image.labels();
    labels = known == null ? (number, into) -> {} : known.open();
    classes = new double[known == null ? 0 : known.bands()][grid.width()];
    line = from - 1;
    x = grid.width();
    end = to;
  }

  @Override
  public Batch next() {
    double[][] cells = Tile.buffers(bands.length);
    long[] numbers = new long[Block.CAPACITY];
    @Nullable Object[] known = new Object[Block.CAPACITY];
    int rows = 0;
    for (; rows < Block.CAPACITY && (x < grid.width() || nextLine()); x++) {
      if (!Double.isNaN(values[variable][x])) {
        for (int at = 0; at < bands.length; at++) {
          cells[at][rows] = values[bands[at]][x];
        }
        known[rows] = classes.length == 0 ? null : label();
        numbers[rows++] = (long) line * grid.width() + x;
      }
    }
    Values[] fields = new Values[values.length + 2];
    for (int at = 0; at < bands.length; at++) {
      fields[bands[at]] = new Values.OfDoubles(FieldType.DOUBLE, cells[at], null);
    }
    fields[values.length] = new Values.OfLongs(FieldType.LONG, numbers, null);
    fields[values.length + 1] = classes.length == 0 ? null : new Values.OfText(known, rows);
    return new Batch(rows, fields, row -> "pixel " + numbers[row], null);
  }

  private boolean nextLine() {
    if (line + 1 == end) {
      return false;
    }
    try {
      pixels.read(++line, values);
      labels.read(line, classes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    x = 0;
    return true;
  }

  /** In an image of several bands, each colour is a class. */
  private @Nullable String label() {
    var name = new StringJoiner(" ");
    for (double[] band : classes) {
      name.add(Words.number(band[x]));
    }
    return Double.isNaN(classes[0][x]) ? null : name.toString();
  }

  @Override
  public void close() {
    try (pixels) {
      labels.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
