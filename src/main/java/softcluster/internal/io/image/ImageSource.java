package softcluster.internal.io.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.LocalEngine;
import softcluster.internal.io.source.Partitioning;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Storage;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** An image as a table: a pixel is a row, and its bands are the variables. */
public final class ImageSource implements Serializable {
  /** What a part of the image costs in blocks is bounded, so that a task can hold it. */
  private static final long CELLS_PER_PART = 1 << 23;

  private final Scene scene;
  private final @Nullable ImageFile labels;

  /** What the user called the image of known classes, which is the name of its field. */
  private final String labelName;

  private final double spatial;

  /** Reads the headers, and refuses files that are not on one grid. */
  public ImageSource(
      List<Location.Entry> files, ImageOptions options, List<String> na, Storage storage)
      throws IOException {
    List<ImageFile> images = new ArrayList<>();
    for (Location.Entry file : files) {
      images.add(open(file));
    }
    String mask = options.mask();
    scene =
        new Scene(
            images,
            mask == null ? null : open("--mask", storage.locate(mask)),
            new MissingMarks(na));
    labelName = options.labelFile().orElse("");
    labels = labelName.isEmpty() ? null : open("--label", storage.locate(labelName));
    if (labels != null) {
      Scene.requireOnGrid(labels, images.get(0));
    }
    spatial = Objects.requireNonNullElse(options.spatial(), 0.0);
  }

  /** {@code start} is the file's first bytes, as ISO 8859-1. */
  public static boolean recognises(String start) {
    return isPhoto(start) || Tiff.MAGIC.matcher(start).lookingAt() || Nifti.begins(start);
  }

  private static boolean isPhoto(String start) {
    return start.startsWith(Photo.PNG_MAGIC) || start.startsWith(Photo.JPEG_MAGIC);
  }

  private static ImageFile open(String flag, Location file) throws IOException {
    return open(
        file.status()
            .filter(entry -> !entry.isDirectory())
            .orElseThrow(
                () ->
                    new DataException(
                        flag
                            + " names "
                            + file.show()
                            + ", but there is no such file. Give an image on the input's grid.")));
  }

  private static ImageFile open(Location.Entry entry) throws IOException {
    Location file = entry.location();
    String start;
    try (InputStream in = file.open()) {
      start = new String(in.readNBytes(1 << 12), StandardCharsets.ISO_8859_1);
    }
    if (!recognises(start)) {
      throw new DataException(
          file.show() + " is no PNG, JPEG, TIFF or NIfTI image. " + ImageErrors.AS_TIFF);
    }
    return isPhoto(start)
        ? new Photo(entry)
        : Tiff.MAGIC.matcher(start).lookingAt() ? Tiff.of(entry) : new Nifti(file);
  }

  Scene scene() {
    return scene;
  }

  @Nullable ImageFile labels() {
    return labels;
  }

  double spatial() {
    return spatial;
  }

  /** What the blocks take at most, if no pixel is left out. */
  public long bytesInBlocks() {
    return scene.grid().pixels() * (scene.bands() + (labels == null ? 2 : 3)) * Double.BYTES;
  }

  public Source open(Engine engine) {
    List<Field> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (int band = 0; band < scene.bands(); band++) {
      fields.add(new Field("band_" + (band + 1), FieldType.DOUBLE));
      columns.add(Column.scalar("band_" + (band + 1), band, Column.Type.NUMBER, false));
    }
    columns.add(Column.scalar("pixel", fields.size(), Column.Type.PIXEL, false));
    fields.add(new Field("pixel", FieldType.LONG));
    if (labels != null) {
      fields.add(new Field(labelName, FieldType.TEXT));
    }
    String description = "image of " + scene.grid() + " in " + Words.count(scene.bands(), "band");
    var schema =
        new Schema(fields, columns, description, List.of(), false, spatial > 0 ? spatial : null);
    return new Source(schema, true, packer -> read(engine, packer), ImageSink.format(scene));
  }

  private CachedRows read(Engine engine, Packer packer) {
    int lines = scene.grid().lines();
    long cells = scene.grid().pixels() * (scene.bands() + 1);
    // On Spark each part of a file that is decoded whole would decode all of it.
    boolean maySplit =
        engine instanceof LocalEngine || scene.files().stream().allMatch(ImageFile::isSeekable);
    long wanted = Math.max(Partitioning.wanted(cells), cells / CELLS_PER_PART);
    int parts = maySplit ? (int) Math.max(1, Math.min(lines, wanted)) : 1;
    IntUnaryOperator first = part -> (int) ((long) lines * part / parts);
    CachedRows rows =
        engine.read(
            Numbers.list(
                parts, part -> new int[] {first.applyAsInt(part), first.applyAsInt(part + 1)}),
            part -> pack(packer, part[0], part[1]));
    if (rows.partitionIndex().rows() == 0) {
      rows.close();
      throw new DataException(
          "Every pixel of "
              + scene.files().get(0).file().show()
              + " is left out, as masked, transparent or without data. Check --mask and --na.");
    }
    return rows;
  }

  private Iterator<Block> pack(Packer packer, int from, int to) {
    try {
      return packer.pack(new PixelBatches(this, packer, from, to));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
