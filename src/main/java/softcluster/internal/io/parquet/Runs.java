package softcluster.internal.io.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Small whole numbers in Parquet's hybrid of repeated and bit-packed runs, as levels and a
 * dictionary's codes are stored. Levels mostly come in long runs, which are taken in one step.
 */
final class Runs {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final ByteBuffer bytes;
  private final int width;

  /** How many numbers of the current run are left. */
  private int left;

  private int value;

  /** In a bit-packed run, the position in bits of the next number; -1 in a repeated run. */
  private long bit;

  /** The array behind the bytes must go on for seven more. */
  Runs(ByteBuffer bytes, int width) {
    this.bytes = bytes;
    this.width = width;
  }

  /** The next number, which is not yet taken. */
  int peek() {
    while (left == 0) {
      beginRun();
    }
    if (bit < 0) {
      return value;
    }
    long word = (long) LONGS.get(bytes.array(), bytes.arrayOffset() + (int) (bit >>> 3));
    return (int) ((word >>> (bit & 7)) & ((1L << width) - 1));
  }

  int next() {
    int next = peek();
    left--;
    bit += bit < 0 ? 0 : width;
    return next;
  }

  /** Takes numbers for as long as they equal this one, up to a limit, and returns how many. */
  int skip(int equal, int most) {
    int count = 0;
    while (count < most && peek() == equal) {
      int step = bit < 0 ? Math.min(left, most - count) : 1;
      bit += bit < 0 ? 0 : width;
      left -= step;
      count += step;
    }
    return count;
  }

  private void beginRun() {
    int header = 0;
    for (int shift = 0, part = -1; part < 0; shift += 7) {
      part = bytes.get();
      header |= (part & 0x7F) << shift;
    }
    left = header >>> 1;
    if (header % 2 == 0) {
      bit = -1;
      value = 0;
      for (int shift = 0; shift < width; shift += Byte.SIZE) {
        value |= Byte.toUnsignedInt(bytes.get()) << shift;
      }
    } else {
      bit = (long) Byte.SIZE * bytes.position();
      // Some writers leave out the padding of the last run.
      int length = (int) Math.min((long) left * width, bytes.remaining());
      left =
          width == 0
              ? Math.multiplyExact(left, Byte.SIZE)
              : (int) ((long) length * Byte.SIZE / width);
      bytes.position(bytes.position() + length);
    }
  }
}
