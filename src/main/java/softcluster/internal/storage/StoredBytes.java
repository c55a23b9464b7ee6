package softcluster.internal.storage;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/**
 * An open file. A failure to read it is an {@link OutageException}, so that the decoders above do
 * not pass a broken connection off as a damaged file.
 */
public final class StoredBytes extends InputStream {
  private final Location file;
  private final InputStream in;
  private final Seek seek;

  interface Seek {
    void to(long position) throws IOException;
  }

  StoredBytes(Location file, InputStream in, Seek seek) {
    this.file = file;
    this.in = in;
    this.seek = seek;
  }

  public void seek(long position) throws IOException {
    try {
      seek.to(position);
    } catch (EOFException shorterThanListed) {
      throw shorterThanListed;
    } catch (IOException e) {
      throw Outages.ofFileSystem(file.show(), e);
    }
  }

  @Override
  public int read() throws IOException {
    return file.request(in::read);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    return file.request(() -> in.read(buffer, offset, length));
  }

  @Override
  public void close() throws IOException {
    file.change(in::close);
  }
}
