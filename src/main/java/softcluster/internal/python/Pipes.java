package softcluster.internal.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import softcluster.internal.util.Json;

/**
 * Standard input and output, on which each packet is a line of JSON and then some arrays of bytes.
 * The line gives their lengths as "sizes". If either pipe closes, Python has gone, and this JVM
 * ends too.
 */
final class Pipes {
  /** For a longer read or write the JDK would map a fresh buffer each time. */
  private static final int PIECE = 1 << 16;

  private final InputStream in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
  private final OutputStream out =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));

  record Packet(JsonNode head, List<byte[]> parts) {}

  static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder());
  }

  /** The first values of each array, one array after another. */
  static byte[] bytesOf(double[][] arrays, int length) {
    byte[] bytes = new byte[Math.multiplyExact(arrays.length * length, Double.BYTES)];
    DoubleBuffer doubles = wrap(bytes).asDoubleBuffer();
    Arrays.stream(arrays).forEach(array -> doubles.put(array, 0, length));
    return bytes;
  }

  Packet receive() {
    try {
      var line = new ByteArrayOutputStream();
      for (int next = checked(in.read()); next != '\n'; next = checked(in.read())) {
        line.write(next);
      }
      JsonNode head = Json.parse(line.toString(UTF_8));
      List<byte[]> parts = new ArrayList<>();
      for (JsonNode size : head.path("sizes")) {
        byte[] part = new byte[size.asInt()];
        for (int done = 0; done < part.length; ) {
          done += checked(in.read(part, done, Math.min(PIECE, part.length - done)));
        }
        parts.add(part);
      }
      return new Packet(head, parts);
    } catch (IOException e) {
      throw end(e);
    }
  }

  private static int checked(int read) throws EOFException {
    if (read < 0) {
      throw new EOFException("Python has closed the pipe");
    }
    return read;
  }

  void send(Map<String, ?> head, byte[]... parts) {
    Map<String, Object> line = new HashMap<>(head);
    line.put("sizes", Arrays.stream(parts).map(part -> part.length).toList());
    try {
      out.write((Json.write(line) + "\n").getBytes(UTF_8));
      for (byte[] part : parts) {
        for (int done = 0; done < part.length; done += PIECE) {
          out.write(part, done, Math.min(PIECE, part.length - done));
        }
      }
      out.flush();
    } catch (IOException e) {
      throw end(e);
    }
  }

  private static AssertionError end(IOException cause) {
    System.err.println(cause);
    System.exit(cause instanceof EOFException ? 0 : 1);
    return new AssertionError(cause);
  }
}
