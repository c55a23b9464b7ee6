package softcluster.internal.io.image;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Parallel;

/** The header of a NIfTI-1 file. Results get a copy of it, and so lie where the input does. */
record NiftiHeader(byte[] bytes) implements PixelGrid.Placement {
  static final int LENGTH = 348;

  /** Where the fields stand. */
  private static final int DIM = 40,
      INTENT = 56,
      DATATYPE = 70,
      BITPIX = 72,
      PIXDIM = 76,
      VOX_OFFSET = 108,
      SLOPE = 112,
      INTERCEPT = 116,
      UNITS = 123,
      DISPLAY = 124,
      QFORM_CODE = 252,
      SFORM_CODE = 254,
      QUATERNION = 256,
      QOFFSET = 268,
      SROW = 280,
      INTENT_NAME = 328,
      MAGIC = 344;

  private static final Map<Integer, SampleType> TYPES =
      Map.of(
          2, new SampleType(SampleType.Kind.UNSIGNED, 8),
          4, new SampleType(SampleType.Kind.SIGNED, 16),
          8, new SampleType(SampleType.Kind.SIGNED, 32),
          16, SampleType.FLOAT,
          64, new SampleType(SampleType.Kind.FLOAT, 64),
          256, new SampleType(SampleType.Kind.SIGNED, 8),
          512, new SampleType(SampleType.Kind.UNSIGNED, 16),
          768, new SampleType(SampleType.Kind.UNSIGNED, 32),
          1024, new SampleType(SampleType.Kind.SIGNED, 64),
          1280, new SampleType(SampleType.Kind.UNSIGNED, 64));

  /** Whether it is of a file that holds its voxels too. */
  boolean isWhole() {
    return bytes.length == LENGTH
        && new String(bytes, MAGIC, 3, StandardCharsets.ISO_8859_1).equals("n+1");
  }

  ByteOrder order() {
    return ByteBuffer.wrap(bytes).getInt(0) == LENGTH
        ? ByteOrder.BIG_ENDIAN
        : ByteOrder.LITTLE_ENDIAN;
  }

  private ByteBuffer fields() {
    return ByteBuffer.wrap(bytes).order(order());
  }

  /** The size along an axis, counted from 1. */
  int size(int axis) {
    return axis <= fields().getShort(DIM) ? fields().getShort(DIM + 2 * axis) : 1;
  }

  Optional<SampleType> type() {
    return Optional.ofNullable(TYPES.get((int) fields().getShort(DATATYPE)));
  }

  long firstByte() {
    return Math.max(LENGTH + 4, (long) fields().getFloat(VOX_OFFSET));
  }

  /** From a stored number to its value. A slope of 0 or NaN stands for none. */
  DoubleUnaryOperator scaling() {
    double slope = fields().getFloat(SLOPE);
    double intercept =
        Float.isFinite(fields().getFloat(INTERCEPT)) ? fields().getFloat(INTERCEPT) : 0;
    return slope == 0 || !Double.isFinite(slope)
        ? stored -> stored
        : stored -> slope * stored + intercept;
  }

  private double number(int field, int at) {
    return fields().getFloat(field + Float.BYTES * at);
  }

  @Override
  public double[][] affine() {
    if (fields().getShort(SFORM_CODE) > 0) {
      return Numbers.matrix(3, 4, (row, column) -> number(SROW, 4 * row + column));
    }
    if (fields().getShort(QFORM_CODE) <= 0) {
      return new double[0][];
    }
    double[] axis = Numbers.vector(3, at -> number(QUATERNION, at));
    double real = Math.sqrt(Math.max(0, 1 - Numbers.dot(axis, axis)));
    double[][] cross = {{0, -axis[2], axis[1]}, {axis[2], 0, -axis[0]}, {-axis[1], axis[0], 0}};
    Numbers.Cell rotation =
        (row, column) ->
            (row == column ? 2 * real * real - 1 : 0)
                + 2 * (axis[row] * axis[column] + real * cross[row][column]);
    double[] steps = {
      number(PIXDIM, 1), number(PIXDIM, 2), (number(PIXDIM, 0) < 0 ? -1 : 1) * number(PIXDIM, 3)
    };
    return Numbers.matrix(
        3,
        4,
        (row, column) ->
            column == 3 ? number(QOFFSET, row) : rotation.at(row, column) * steps[column]);
  }

  @Override
  public int projection() {
    return 0;
  }

  @Override
  public String extension() {
    return "nii.gz";
  }

  /**
   * One volume follows another, so each is packed on a core of its own, as a member of the gzip.
   */
  @Override
  public void write(Location file, PixelGrid grid, Bands bands) throws IOException {
    List<Location> volumes =
        Parallel.list(
            bands.count(),
            band -> writeVolume(file.sibling("." + file.name() + band), grid, bands, band));
    var header = new ByteArrayOutputStream();
    try (var packed = new GZIPOutputStream(header)) {
      packed.write(headerOf(bands));
    }
    file.join(header.toByteArray(), volumes);
  }

  private Location writeVolume(Location part, PixelGrid grid, Bands bands, int band) {
    try (OutputStream out = new QuickGzip(part.create())) {
      bands.only(band).write(grid, order(), 0, out);
      return part;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Floats hardly pack, however long it takes. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }

  /** It keeps the places of the voxels, and nothing that is about their values or about time. */
  private byte[] headerOf(Bands bands) {
    byte[] copy = Arrays.copyOf(bytes, LENGTH + 4);
    Arrays.fill(copy, INTENT, DATATYPE, (byte) 0);
    Arrays.fill(copy, DISPLAY, QFORM_CODE, (byte) 0);
    Arrays.fill(copy, INTENT_NAME, MAGIC, (byte) 0);
    copy[UNITS] &= 7;
    ByteBuffer fields = ByteBuffer.wrap(copy).order(order());
    fields.putShort(DIM, (short) (bands.count() > 1 ? 4 : Math.min(3, fields.getShort(DIM))));
    for (int axis = 1; axis <= 7; axis++) {
      fields.putShort(
          DIM + 2 * axis, (short) (axis < 4 ? size(axis) : axis == 4 ? bands.count() : 1));
    }
    int code =
        TYPES.keySet().stream()
            .filter(one -> bands.type().equals(TYPES.get(one)))
            .findFirst()
            .orElseThrow();
    return fields
        .putShort(DATATYPE, (short) code)
        .putShort(BITPIX, (short) bands.type().bits())
        .putFloat(PIXDIM + 4 * Float.BYTES, 1)
        .putFloat(VOX_OFFSET, copy.length)
        .putFloat(SLOPE, 1)
        .putFloat(INTERCEPT, 0)
        .array();
  }
}
