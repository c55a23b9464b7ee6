package softcluster.internal.io.image;

import java.io.IOException;

/** TIFF's variant of the compression of Lempel, Ziv and Welch. */
final class Lzw {
  private static final int CLEAR = 256, END = 257, FIRST_FREE = 258, MOST_CODES = 4096;

  private Lzw() {}

  /**
   * Returns how many bytes it could fill in. A code stands for bytes that have been put out before,
   * so the table holds only where those begin and how many they are.
   */
  static int decode(byte[] in, byte[] out) throws IOException {
    int[] starts = new int[MOST_CODES];
    int[] lengths = new int[MOST_CODES];
    int free = FIRST_FREE;
    int filled = 0;
    int lastLength = 0;
    int bits = 0;
    int held = 0;
    for (int at = 0; filled < out.length; ) {
      // Codes widen one step before they must.
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
      for (; held < width && at < in.length; held += Byte.SIZE) {
        bits = (bits << Byte.SIZE) | Byte.toUnsignedInt(in[at++]);
      }
      held -= width;
      int code = held < 0 ? END : (bits >>> held) & ((1 << width) - 1);
      if (code == END) {
        break;
      }
      if (code == CLEAR) {
        free = FIRST_FREE;
        lastLength = 0;
        continue;
      }
      if (lastLength > 0 && free < MOST_CODES) {
        starts[free] = filled - lastLength;
        lengths[free++] = lastLength + 1;
      }
      if (code >= free) {
        throw new IOException("its LZW has a code that is not in the table");
      }
      lastLength = code < CLEAR ? 1 : Math.min(lengths[code], out.length - filled);
      // The newest code overlaps its own output, so the bytes are copied one by one.
      for (int next = 0; next < lastLength; next++) {
        out[filled++] = code < CLEAR ? (byte) code : out[starts[code] + next];
      }
    }
    return filled;
  }
}
