package softcluster.internal.io.image;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.io.enc.DecoderStream;
import com.twelvemonkeys.io.enc.PackBitsDecoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.zip.InflaterInputStream;

/**
 * Turns the stored bytes of a strip or a tile into its samples.
 *
 * @param samples how many each pixel has in it
 */
record TiffCodec(int compression, int predictor, SampleType type, int samples, boolean isBigEndian)
    implements Serializable {
  private static final int NONE = 1, LZW = 5, DEFLATE = 8, PACK_BITS = 32773, OLD_DEFLATE = 32946;
  private static final int DIFFERENCES = 2, DIFFERENCES_OF_BYTES = 3;
  private static final Map<Integer, String> LACKING =
      Map.of(
          3, "CCITT", 4, "CCITT", 7, "JPEG", 34887, "LERC", 34925, "LZMA", 50000, "ZSTD", 50001,
          "WebP", 50002, "JPEG XL");

  static TiffCodec of(TiffTags tags, int samples) {
    int compression = tags.whole(TIFF.TAG_COMPRESSION, NONE);
    if (!Set.of(NONE, LZW, DEFLATE, PACK_BITS, OLD_DEFLATE).contains(compression)) {
      String name = LACKING.getOrDefault(compression, "of number " + compression);
      throw ImageErrors.lacking(tags.file(), "the compression " + name, ImageErrors.AS_TIFF);
    }
    int format = tags.whole(TIFF.TAG_SAMPLE_FORMAT, 1);
    int bits = tags.whole(TIFF.TAG_BITS_PER_SAMPLE, 1);
    var type = new SampleType(SampleType.Kind.ofTiffFormat(format), bits);
    int predictor =
        compression == NONE || compression == PACK_BITS
            ? NONE
            : tags.whole(TIFF.TAG_PREDICTOR, NONE);
    if (format > 4
        || !type.isReadable()
        || Arrays.stream(tags.numbers(TIFF.TAG_BITS_PER_SAMPLE)).anyMatch(own -> own != bits)
        || predictor > DIFFERENCES_OF_BYTES
        || (predictor != NONE && bits % 8 != 0)
        || tags.whole(TIFF.TAG_FILL_ORDER, 1) != 1
        || tags.whole(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1) == 6) {
      throw ImageErrors.lacking(
          tags.file(),
          "complex numbers, half floats, YCbCr or other rare samples",
          "Convert it with: gdal_translate -ot Float32 IN OUT.tif");
    }
    return new TiffCodec(
        compression, predictor, type, samples, tags.order().equals(ByteOrder.BIG_ENDIAN));
  }

  boolean isPlain() {
    return compression == NONE;
  }

  int bytesOfLine(int pixels) {
    return (int) (((long) pixels * samples * type.bits() + 7) / 8);
  }

  ByteBuffer decode(byte[] stored, int width, int lines) throws IOException {
    int lineBytes = bytesOfLine(width);
    byte[] bytes = new byte[lineBytes * lines];
    int filled = compression == LZW ? Lzw.decode(stored, bytes) : unpack(stored, bytes);
    if (filled < bytes.length) {
      throw new IOException("a strip or a tile has too few pixels");
    }
    // The predictor for floats puts the highest bytes first, whatever the order of the file.
    ByteBuffer buffer =
        ByteBuffer.wrap(bytes)
            .order(
                isBigEndian || predictor == DIFFERENCES_OF_BYTES
                    ? ByteOrder.BIG_ENDIAN
                    : ByteOrder.LITTLE_ENDIAN);
    for (int start = 0; predictor != NONE && start < bytes.length; start += lineBytes) {
      addUp(buffer, start, lineBytes, predictor == DIFFERENCES ? type.bytes() : 1);
      if (predictor == DIFFERENCES_OF_BYTES) {
        interleave(bytes, start, lineBytes);
      }
    }
    return buffer;
  }

  private int unpack(byte[] stored, byte[] into) throws IOException {
    InputStream plain = new ByteArrayInputStream(stored);
    try (InputStream in =
        isPlain()
            ? plain
            : compression == PACK_BITS
                ? new DecoderStream(plain, new PackBitsDecoder())
                : new InflaterInputStream(plain)) {
      int filled = in.readNBytes(into, 0, into.length);
      // Deflate's checksum is checked at its end.
      in.readNBytes(compression == PACK_BITS ? 0 : 1);
      return filled;
    }
  }

  /** Each whole number of a line, of so many bytes, was stored less that of the pixel before. */
  private void addUp(ByteBuffer line, int start, int length, int size) {
    int back = samples * size;
    for (int at = start + back; at < start + length; at += size) {
      switch (size) {
        case 1 -> line.put(at, (byte) (line.get(at) + line.get(at - back)));
        case 2 -> line.putShort(at, (short) (line.getShort(at) + line.getShort(at - back)));
        case 4 -> line.putInt(at, line.getInt(at) + line.getInt(at - back));
        default -> line.putLong(at, line.getLong(at) + line.getLong(at - back));
      }
    }
  }

  /** A line was stored as the first bytes of all its floats, then the second, and so on. */
  private void interleave(byte[] bytes, int start, int length) {
    byte[] planes = Arrays.copyOfRange(bytes, start, start + length);
    int size = type.bytes();
    int count = length / size;
    for (int plane = 0; plane < size; plane++) {
      for (int number = 0; number < count; number++) {
        bytes[start + number * size + plane] = planes[plane * count + number];
      }
    }
  }
}
