package softcluster.internal.io.parquet;

import com.github.luben.zstd.Zstd;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.CountingInputStream;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.StoredBytes;

/** Fetches, checks and unpacks the pages of one open file. All columns share its buffers. */
final class Pages implements Closeable {
  static final Set<CompressionCodec> CODECS =
      EnumSet.of(
          CompressionCodec.UNCOMPRESSED,
          CompressionCodec.SNAPPY,
          CompressionCodec.GZIP,
          CompressionCodec.ZSTD);

  /** The last number of a page can then be read as eight bytes. */
  private static final int SLACK = Long.BYTES;

  private static final int USUAL_HEADER_BYTES = 256;

  private final StoredBytes in;
  private byte[] packed = new byte[0];
  private byte[] unpacked = new byte[0];

  /**
   * One page.
   *
   * @param bytes its content, which is valid until the next page is read
   * @param end the position in the file after it
   */
  record Page(PageHeader header, ByteBuffer bytes, long end) {}

  Pages(Location file) throws IOException {
    in = file.open();
  }

  // The builder that replaces CountingInputStream is missing from the Commons IO of Spark 3.5.
  @SuppressWarnings("deprecation")
  Page read(long position, ColumnMetaData chunk) throws IOException {
    in.seek(position);
    var counted = new CountingInputStream(new BufferedInputStream(in, USUAL_HEADER_BYTES));
    PageHeader header = headerAt(counted);
    long start = position + counted.getByteCount();
    int length = header.getCompressed_page_size();
    int size = header.getUncompressed_page_size();
    require(length >= 0 && length <= chunk.getTotal_compressed_size());
    require(size >= 0 && size <= Math.max(length, chunk.getTotal_uncompressed_size()));

    packed = withRoom(packed, length);
    in.seek(start);
    require(in.readNBytes(packed, 0, length) == length);
    require(!header.isSetCrc() || header.getCrc() == checksum(packed, length));
    byte[] content = unpack(header, chunk.getCodec());
    return new Page(
        header, ByteBuffer.wrap(content, 0, size).order(ByteOrder.LITTLE_ENDIAN), start + length);
  }

  private static PageHeader headerAt(InputStream bytes) throws IOException {
    try {
      return Util.readPageHeader(bytes);
    } catch (IOException e) {
      // Thrift reports a fault of the storage as the cause of its own exception.
      throw e.getCause() != null && e.getCause().getCause() instanceof IOException fault
          ? fault
          : Footer.damagedPage(e);
    }
  }

  private byte[] unpack(PageHeader header, CompressionCodec codec) throws IOException {
    var second = header.getData_page_header_v2();
    int length = header.getCompressed_page_size();
    int size = header.getUncompressed_page_size();
    // A page of the format's second version keeps its levels apart, and never compresses them.
    int levels =
        second == null
            ? 0
            : second.getRepetition_levels_byte_length() + second.getDefinition_levels_byte_length();
    require(levels >= 0 && levels <= Math.min(length, size));
    if (codec == CompressionCodec.UNCOMPRESSED
        || size == levels
        || (second != null && !second.isIs_compressed())) {
      require(size <= length);
      return packed;
    }
    unpacked = withRoom(unpacked, size);
    System.arraycopy(packed, 0, unpacked, 0, levels);
    require(unpack(codec, levels, length - levels, size - levels) == size - levels);
    return unpacked;
  }

  /** Returns how many bytes came of it. */
  private long unpack(CompressionCodec codec, int from, int length, int size) throws IOException {
    if (codec == CompressionCodec.SNAPPY) {
      // The native code would write past the end of the array.
      require(Snappy.uncompressedLength(packed, from, length) == size);
      return Snappy.uncompress(packed, from, length, unpacked, from);
    }
    if (codec == CompressionCodec.ZSTD) {
      return Zstd.decompressByteArray(unpacked, from, size, packed, from, length);
    }
    try (var gzip = new GZIPInputStream(new ByteArrayInputStream(packed, from, length), 1 << 16)) {
      return gzip.readNBytes(unpacked, from, size);
    }
  }

  static int checksum(byte[] bytes, int length) {
    var crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private static byte[] withRoom(byte[] buffer, int size) {
    return buffer.length >= size + SLACK ? buffer : new byte[size + size / 8 + SLACK];
  }

  static void require(boolean isSound) throws IOException {
    if (!isSound) {
      throw Footer.damagedPage(null);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
