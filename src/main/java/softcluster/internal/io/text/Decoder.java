package softcluster.internal.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Decodes bytes to characters, and fails on invalid ones. Unlike a Reader, it first returns all
 * text before a bad byte, so that the error's line number is known.
 */
final class Decoder {
  static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private boolean ended;

  /** Whether it reads UTF-8, and has met nothing but ASCII. */
  private boolean isAscii;

  Decoder(InputStream in, Charset charset) {
    this.in = in;
    this.decoder = charset.newDecoder();
    this.isAscii = charset.equals(UTF_8);
  }

  /** Returns how many characters it wrote; 0 at the end. */
  int read(char[] buffer) throws IOException {
    CharBuffer out = CharBuffer.wrap(buffer);
    while (true) {
      int copied = copyAscii(buffer);
      if (copied > 0) {
        return copied;
      }
      CoderResult result = decoder.decode(bytes, out, ended);
      if (out.position() > 0) {
        return out.position();
      }
      if (result.isError()) {
        result.throwException();
      }
      if (ended) {
        return 0;
      }
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }
  }

  /** Java 17's decoder of UTF-8 takes a byte at a time, but its Strings copy ASCII in vectors. */
  private int copyAscii(char[] buffer) {
    int count = isAscii ? Math.min(bytes.remaining(), buffer.length) : 0;
    var text = new String(bytes.array(), bytes.position(), count, US_ASCII);
    isAscii &= text.indexOf('\uFFFD') < 0;
    if (!isAscii) {
      return 0;
    }
    text.getChars(0, count, buffer, 0);
    bytes.position(bytes.position() + count);
    return count;
  }
}
