package softcluster.internal.io.image;

import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFEntry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import softcluster.internal.data.Block;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Numbers;

/**
 * The tags that place a TIFF on the earth. Results get a copy of them.
 *
 * @param numbers by tag
 * @param citation the texts that the keys refer to
 */
record GeoTiff(Map<Integer, double[]> numbers, String citation) implements PixelGrid.Placement {
  static final GeoTiff NOWHERE = new GeoTiff(Map.of(), "");
  static final int NO_DATA = 42113;

  private static final int SCALE = 33550,
      TIE_POINTS = 33922,
      MATRIX = 34264,
      KEYS = 34735,
      KEY_NUMBERS = 34736,
      KEY_TEXTS = 34737,
      RATIONAL_POLYNOMIALS = 50844;
  private static final int RASTER_TYPE_KEY = 1025, GEOGRAPHIC_KEY = 2048, PROJECTED_KEY = 3072;
  private static final int PIXEL_IS_POINT = 2, USER_DEFINED = 32767;

  private static final int BYTES_OF_STRIP = 1 << 16;

  /** Larger data, with its header, may not fit the offsets of a classic TIFF. */
  private static final long MOST_CLASSIC_BYTES = 4_000_000_000L;

  static GeoTiff of(TiffTags tags) {
    Map<Integer, double[]> numbers = new HashMap<>();
    IntStream.of(SCALE, TIE_POINTS, MATRIX, KEYS, KEY_NUMBERS, RATIONAL_POLYNOMIALS)
        .filter(tag -> tags.numbers(tag).length > 0)
        .forEach(tag -> numbers.put(tag, tags.numbers(tag)));
    return new GeoTiff(numbers, tags.value(KEY_TEXTS).orElse("").toString());
  }

  private double[] tag(int tag) {
    return numbers.getOrDefault(tag, new double[0]);
  }

  /** After a header, each key is its number, the tag that holds it or 0, a count and its value. */
  private int key(int number) {
    double[] keys = tag(KEYS);
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == number && keys[at + 1] == 0) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }

  @Override
  public double[][] affine() {
    double[] matrix = tag(MATRIX);
    double[] scale = tag(SCALE);
    double[] tie = tag(TIE_POINTS);
    double[][] affine =
        matrix.length == 16
            ? Arrays.copyOf(Numbers.split(matrix, 4), 2)
            : scale.length < 2 || tie.length < 6
                ? new double[0][]
                : new double[][] {
                  {scale[0], 0, 0, tie[3] - tie[0] * scale[0]},
                  {0, -scale[1], 0, tie[4] + tie[1] * scale[1]}
                };
    for (double[] axis : affine) {
      axis[3] -= key(RASTER_TYPE_KEY) == PIXEL_IS_POINT ? (axis[0] + axis[1]) / 2 : 0;
    }
    return affine;
  }

  @Override
  public int projection() {
    int code = key(PROJECTED_KEY) != 0 ? key(PROJECTED_KEY) : key(GEOGRAPHIC_KEY);
    return code == USER_DEFINED ? 0 : code;
  }

  @Override
  public String extension() {
    return "tif";
  }

  /** It is not compressed, so that all offsets are known before the first pixel is written. */
  @Override
  public void write(Location file, PixelGrid grid, Bands bands) throws IOException {
    try (OutputStream out = file.create()) {
      out.write(header(grid, bands, header(grid, bands, 0).length));
      bands.write(
          grid,
          ByteOrder.LITTLE_ENDIAN,
          bands.type().equals(SampleType.FLOAT) ? Float.NaN : 0,
          out);
    }
  }

  private byte[] header(PixelGrid grid, Bands bands, long firstByte) throws IOException {
    long lineBytes = (long) grid.width() * bands.count() * bands.type().bytes();
    int lines = (int) Math.max(1, BYTES_OF_STRIP / lineBytes);
    long[] offsets = new long[(grid.height() + lines - 1) / lines];
    long[] lengths = new long[offsets.length];
    Arrays.setAll(offsets, strip -> firstByte + lineBytes * lines * strip);
    Arrays.setAll(lengths, strip -> lineBytes * Math.min(lines, grid.height() - lines * strip));
    boolean isBig = lineBytes * grid.height() > MOST_CLASSIC_BYTES;
    List<Entry> entries = entries(grid, bands);
    entries.add(new TIFFEntry(TIFF.TAG_ROWS_PER_STRIP, TIFF.TYPE_LONG, lines));
    entries.add(
        new TIFFEntry(TIFF.TAG_STRIP_OFFSETS, isBig ? TIFF.TYPE_LONG8 : TIFF.TYPE_LONG, offsets));
    entries.add(new TIFFEntry(TIFF.TAG_STRIP_BYTE_COUNTS, TIFF.TYPE_LONG, lengths));
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      out.setByteOrder(ByteOrder.LITTLE_ENDIAN);
      new TIFFWriter(isBig ? Long.BYTES : Integer.BYTES).write(entries, out);
    }
    return Arrays.copyOf(bytes.toByteArray(), Block.padded(bytes.size()));
  }

  private List<Entry> entries(PixelGrid grid, Bands bands) {
    boolean areFloats = bands.type().equals(SampleType.FLOAT);
    List<Entry> entries = new ArrayList<>();
    entries.add(new TIFFEntry(TIFF.TAG_IMAGE_WIDTH, TIFF.TYPE_LONG, grid.width()));
    entries.add(new TIFFEntry(TIFF.TAG_IMAGE_HEIGHT, TIFF.TYPE_LONG, grid.height()));
    entries.add(shorts(TIFF.TAG_SAMPLES_PER_PIXEL, 1, bands.count()));
    entries.add(shorts(TIFF.TAG_BITS_PER_SAMPLE, bands.count(), bands.type().bits()));
    entries.add(shorts(TIFF.TAG_SAMPLE_FORMAT, bands.count(), bands.type().kind().tiffFormat));
    // These say: not compressed, 0 is black, and a pixel's bands lie together.
    IntStream.of(
            TIFF.TAG_COMPRESSION,
            TIFF.TAG_PHOTOMETRIC_INTERPRETATION,
            TIFF.TAG_PLANAR_CONFIGURATION)
        .forEach(tag -> entries.add(shorts(tag, 1, 1)));
    if (bands.count() > 1) {
      entries.add(shorts(TIFF.TAG_EXTRA_SAMPLES, bands.count() - 1, 0));
    }
    entries.add(new TIFFEntry(NO_DATA, TIFF.TYPE_ASCII, areFloats ? "nan" : "0"));
    numbers.forEach(
        (tag, values) ->
            entries.add(
                tag == KEYS
                    ? new TIFFEntry(
                        tag,
                        TIFF.TYPE_SHORT,
                        Arrays.stream(values).mapToInt(key -> (int) key).toArray())
                    : new TIFFEntry(tag, TIFF.TYPE_DOUBLE, values)));
    if (!citation.isEmpty()) {
      entries.add(new TIFFEntry(KEY_TEXTS, TIFF.TYPE_ASCII, citation));
    }
    return entries;
  }

  private static Entry shorts(int tag, int count, int value) {
    return new TIFFEntry(
        tag, TIFF.TYPE_SHORT, IntStream.generate(() -> value).limit(count).toArray());
  }
}
