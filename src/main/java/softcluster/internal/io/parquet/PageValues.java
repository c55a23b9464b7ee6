package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesReader;
import org.apache.parquet.column.values.deltalengthbytearray.DeltaLengthByteArrayValuesReader;
import org.apache.parquet.column.values.deltastrings.DeltaByteArrayReader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import softcluster.internal.data.FieldType;
import softcluster.internal.util.HalfFloats;

/** The values of a page or of a dictionary, in the one of three arrays that suits their column. */
final class PageValues {
  private final StoredColumn column;
  double[] doubles = new double[0];
  long[] longs = new long[0];
  String[] texts = new String[0];

  PageValues(StoredColumn column) {
    this.column = column;
  }

  private void reserve(int count) {
    if (column.held() == FieldType.TEXT) {
      texts = texts.length < count ? new String[count] : texts;
    } else if (column.hasFractions()) {
      doubles = doubles.length < count ? new double[count] : doubles;
    } else {
      longs = longs.length < count ? new long[count] : longs;
    }
  }

  void read(Encoding encoding, ByteBuffer bytes, int count, PageValues dictionary)
      throws IOException {
    switch (count == 0 ? Encoding.PLAIN : encoding) {
      case PLAIN -> readPlain(bytes, count);
      case BYTE_STREAM_SPLIT -> readPlain(joinStreams(bytes, count), count);
      case RLE -> readTruths(new Runs(bytes.position(bytes.position() + Integer.BYTES), 1), count);
      case DELTA_BINARY_PACKED -> readWith(new DeltaBinaryPackingValuesReader(), bytes, count);
      case DELTA_LENGTH_BYTE_ARRAY ->
          readWith(new DeltaLengthByteArrayValuesReader(), bytes, count);
      case DELTA_BYTE_ARRAY -> readWith(new DeltaByteArrayReader(), bytes, count);
      default -> readCoded(bytes, count, dictionary);
    }
  }

  /** Reads values that stand one after another. */
  void readPlain(ByteBuffer bytes, int count) throws IOException {
    Pages.require(count >= 0 && count / Byte.SIZE <= bytes.remaining());
    reserve(count);
    switch (column.leaf().getType()) {
      case DOUBLE -> bytes.asDoubleBuffer().get(doubles, 0, count);
      case INT64 -> bytes.asLongBuffer().get(longs, 0, count);
      case FLOAT -> widen(bytes.asFloatBuffer(), count);
      case INT32 -> {
        for (int at = 0; at < count; at++) {
          longs[at] = bytes.getInt();
        }
      }
      case BOOLEAN -> {
        for (int at = 0; at < count; at++) {
          longs[at] = (bytes.get(bytes.position() + at / Byte.SIZE) >> (at % Byte.SIZE)) & 1;
        }
      }
      default -> readBytes(bytes, count);
    }
  }

  private void readBytes(ByteBuffer bytes, int count) {
    boolean hasLengths = column.leaf().getType() == Type.BYTE_ARRAY;
    for (int at = 0; at < count; at++) {
      int length = hasLengths ? bytes.getInt() : column.leaf().getType_length();
      setBytes(at, bytes, length);
    }
  }

  private void setBytes(int at, ByteBuffer bytes, int length) {
    int start = bytes.position();
    bytes.position(start + length);
    if (column.hasFractions()) {
      doubles[at] = HalfFloats.toDouble(bytes.getChar(start));
    } else {
      texts[at] =
          new String(
              bytes.array(),
              bytes.arrayOffset() + start,
              length,
              column.rare() == null ? UTF_8 : ISO_8859_1);
    }
  }

  /** The first bytes of all values stand together, then the second, and so on. */
  private static ByteBuffer joinStreams(ByteBuffer streams, int count) throws IOException {
    Pages.require(streams.remaining() % count == 0);
    int width = streams.remaining() / count;
    ByteBuffer joined = ColumnBuffer.littleEndian(streams.remaining());
    for (int stream = 0; stream < width; stream++) {
      for (int at = 0; at < count; at++) {
        joined.put(at * width + stream, streams.get());
      }
    }
    return joined;
  }

  private void readTruths(Runs truths, int count) {
    reserve(count);
    for (int at = 0; at < count; at++) {
      longs[at] = truths.next();
    }
  }

  private void readWith(ValuesReader reader, ByteBuffer bytes, int count) throws IOException {
    reserve(count);
    reader.initFromPage(count, ByteBufferInputStream.wrap(bytes));
    for (int at = 0; at < count; at++) {
      switch (column.leaf().getType()) {
        case INT32 -> longs[at] = reader.readInteger();
        case INT64 -> longs[at] = reader.readLong();
        default -> {
          byte[] value = reader.readBytes().getBytes();
          setBytes(at, ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN), value.length);
        }
      }
    }
  }

  private void widen(FloatBuffer stored, int count) {
    // A few at a time, so that they stay in the cache for a loop that the JIT vectorises.
    float[] floats = new float[1024];
    for (int from = 0; from < count; from += floats.length) {
      int some = Math.min(floats.length, count - from);
      stored.get(floats, 0, some);
      for (int at = 0; at < some; at++) {
        doubles[from + at] = floats[at];
      }
    }
  }

  /** Reads codes, and takes their values from a dictionary. */
  private void readCoded(ByteBuffer bytes, int count, PageValues dictionary) {
    reserve(count);
    var codes = new Runs(bytes, bytes.get());
    for (int at = 0; at < count; at++) {
      if (doubles.length > 0) {
        doubles[at] = dictionary.doubles[codes.next()];
      } else if (longs.length > 0) {
        longs[at] = dictionary.longs[codes.next()];
      } else {
        texts[at] = dictionary.texts[codes.next()];
      }
    }
  }

  /** Copies values to an array of their own kind, or any numbers to one of doubles. */
  void copy(int from, Object into, int to, int count) {
    if (into instanceof double[] numbers && !column.hasFractions()) {
      for (int at = 0; at < count; at++) {
        numbers[to + at] = (double) longs[from + at];
      }
    } else {
      System.arraycopy(
          into instanceof double[] ? doubles : into instanceof long[] ? longs : texts,
          from,
          into,
          to,
          count);
    }
  }
}
