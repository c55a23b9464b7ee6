package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import softcluster.internal.data.FieldType;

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
    if (column.type() == FieldType.TEXT) {
      texts = texts.length < count ? new String[count] : texts;
    } else if (column.hasFractions()) {
      doubles = doubles.length < count ? new double[count] : doubles;
    } else {
      longs = longs.length < count ? new long[count] : longs;
    }
  }

  /** Reads values that stand one after another. */
  void readPlain(ByteBuffer bytes, int count) throws IOException {
    Pages.require(count >= 0 && count <= bytes.remaining() / Integer.BYTES);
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
      default -> {
        for (int at = 0; at < count; at++) {
          int length = bytes.getInt();
          int start = bytes.position();
          bytes.position(start + length);
          texts[at] = new String(bytes.array(), bytes.arrayOffset() + start, length, UTF_8);
        }
      }
    }
    column.toMicroseconds(longs, count);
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
  void readCoded(ByteBuffer bytes, int count, PageValues dictionary) {
    reserve(count);
    var codes = new Runs(bytes, count == 0 ? 0 : bytes.get());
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
