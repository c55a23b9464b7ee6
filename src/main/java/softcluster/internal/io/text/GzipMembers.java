package softcluster.internal.io.text;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.OutageException;
import softcluster.internal.util.Words;

/**
 * Unpacks every member of a gzip file. The JDK's GZIPInputStream ends in silence after a member if
 * available() is 0, as it may be on an object store, or if the next member's header is damaged.
 */
final class GzipMembers extends InputStream {
  private final BufferedInputStream packed;
  private @Nullable InputStream member;

  GzipMembers(BufferedInputStream packed) {
    this.packed = packed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  /** Damage is a ZipException, which Commons Compress does not use itself. */
  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      return length == 0 ? 0 : unpack(buffer, offset, length);
    } catch (OutageException e) {
      throw e;
    } catch (EOFException e) {
      throw new ZipException("the gzip data ends too early");
    } catch (IOException e) {
      throw new ZipException(Words.firstLine(e));
    }
  }

  private int unpack(byte[] buffer, int offset, int length) throws IOException {
    while (true) {
      if (member == null) {
        if (!skipPadding()) {
          return -1;
        }
        // On a stream that supports marks, it stops exactly at the end of its member.
        member = new GzipCompressorInputStream(CloseShieldInputStream.wrap(packed));
      }
      int count = member.read(buffer, offset, length);
      if (count > 0) {
        return count;
      }
      if (count < 0) {
        member.close();
        member = null;
      }
    }
  }

  /** Passes over zeros, which gzip too allows after a member, and tells whether more follows. */
  private boolean skipPadding() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    packed.reset();
    return next > 0;
  }

  @Override
  public void close() throws IOException {
    try (packed) {
      if (member != null) {
        member.close();
      }
    }
  }
}
