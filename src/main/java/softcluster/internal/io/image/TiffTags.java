package softcluster.internal.io.image;

import com.twelvemonkeys.imageio.metadata.CompoundDirectory;
import com.twelvemonkeys.imageio.metadata.Directory;
import com.twelvemonkeys.imageio.metadata.Entry;
import com.twelvemonkeys.imageio.metadata.tiff.TIFFReader;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import javax.imageio.stream.ImageInputStreamImpl;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.util.Numbers;

/** The tags of one image in a TIFF. */
record TiffTags(Location file, Directory directory, ByteOrder order) {
  /** Those of each image: the first, and then any masks, overviews and further pages. */
  static List<TiffTags> read(Location.Entry entry) throws IOException {
    Location file = entry.location();
    try (StoredBytes bytes = file.open()) {
      var in = new Seekable(bytes, entry.length());
      var all = (CompoundDirectory) new TIFFReader().read(in);
      if (all.directoryCount() == 0) {
        throw new EOFException();
      }
      return Numbers.list(
          all.directoryCount(), at -> new TiffTags(file, all.getDirectory(at), in.getByteOrder()));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw ImageErrors.damaged(file, e);
    }
  }

  /** The library checks the size of each tag against the length of the file. */
  private static final class Seekable extends ImageInputStreamImpl {
    private final StoredBytes bytes;
    private final long length;
    private long position;

    Seekable(StoredBytes bytes, long length) {
      this.bytes = bytes;
      this.length = length;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 1 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int count) throws IOException {
      if (streamPos >= length) {
        return -1;
      }
      if (position != streamPos) {
        bytes.seek(streamPos);
      }
      int read = bytes.readNBytes(buffer, offset, count);
      streamPos += read;
      position = streamPos;
      return read;
    }

    @Override
    public long length() {
      return length;
    }
  }

  Optional<Object> value(int tag) {
    Optional<Object> value = Optional.ofNullable(directory.getEntryById(tag)).map(Entry::getValue);
    // The library gives a failure in the place of a value that lies beyond the end.
    if (value.filter(IOException.class::isInstance).isPresent()) {
      throw ImageErrors.damaged(file, "it ends too soon");
    }
    return value;
  }

  /** None if the tag is absent. Doubles hold any offset in a file. */
  double[] numbers(int tag) {
    Object value = value(tag).orElse(new double[0]);
    if (value instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    if (!value.getClass().isArray() || !value.getClass().getComponentType().isPrimitive()) {
      throw ImageErrors.damaged(file, "its tag " + tag + " holds no numbers");
    }
    return Numbers.vector(Array.getLength(value), at -> Array.getDouble(value, at));
  }

  int whole(int tag, int otherwise) {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? otherwise : (int) numbers[0];
  }
}
