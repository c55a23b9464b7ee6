package softcluster.internal.io.image;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import softcluster.internal.data.Block;
import softcluster.internal.storage.Location;

/**
 * Some of the pixels' results, from the parts that the tasks wrote. A part is a series of runs: the
 * number of the first pixel, how many follow it in a row, and then each one's results as floats.
 *
 * @param results how many each pixel has
 * @param picked those that are these bands
 */
record Bands(List<Location> parts, int results, int[] picked, SampleType type) {
  static final int RUN_HEADER = Long.BYTES + Integer.BYTES;

  private static final int BUFFER = 1 << 16;

  interface Visitor {
    /** The results of {@code count} pixels from {@code first} on, one pixel after another. */
    void run(long first, int count, FloatBuffer values) throws IOException;
  }

  int count() {
    return picked.length;
  }

  Bands only(int band) {
    return new Bands(parts, results, new int[] {picked[band]}, type);
  }

  /** Visits the pixels that were not left out, in order. */
  void visit(Visitor visitor) throws IOException {
    ByteBuffer header = ByteBuffer.allocate(RUN_HEADER);
    ByteBuffer values = ByteBuffer.allocate(Block.CAPACITY * results * Float.BYTES);
    for (Location part : parts) {
      try (var in = new DataInputStream(new BufferedInputStream(part.open(), BUFFER))) {
        while (in.readNBytes(header.array(), 0, RUN_HEADER) > 0) {
          int count = header.getInt(Long.BYTES);
          in.readFully(values.array(), 0, count * results * Float.BYTES);
          visitor.run(header.getLong(0), count, values.asFloatBuffer());
        }
      }
    }
  }

  /**
   * Writes every pixel of the grid, each with all these bands. One without a result has {@code
   * absent}.
   */
  void write(PixelGrid grid, ByteOrder order, float absent, OutputStream out) throws IOException {
    int pixelBytes = count() * type.bytes();
    ByteBuffer gap =
        ByteBuffer.allocate(Math.max(1, BUFFER / pixelBytes) * pixelBytes).order(order);
    while (gap.hasRemaining()) {
      type.put(gap, absent);
    }
    ByteBuffer run = ByteBuffer.allocate(Block.CAPACITY * pixelBytes).order(order);
    var buffered = new BufferedOutputStream(out, BUFFER);
    long[] next = {0};
    Visitor writer =
        (first, count, values) -> {
          for (long left = (first - next[0]) * pixelBytes; left > 0; left -= gap.capacity()) {
            buffered.write(gap.array(), 0, (int) Math.min(left, gap.capacity()));
          }
          run.clear();
          for (int pixel = 0; pixel < count; pixel++) {
            for (int result : picked) {
              float value = values.get(pixel * results + result);
              type.put(run, Float.isNaN(value) ? absent : value);
            }
          }
          buffered.write(run.array(), 0, run.position());
          next[0] = first + count;
        };
    visit(writer);
    writer.run(grid.pixels(), 0, FloatBuffer.allocate(0));
    buffered.flush();
  }
}
