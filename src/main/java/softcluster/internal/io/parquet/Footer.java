package softcluster.internal.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.storage.StoredBytes;
import softcluster.internal.storage.TemporaryDirectory;
import softcluster.internal.util.DataException;
import softcluster.internal.util.UserException;
import softcluster.internal.util.Words;

/** A Parquet file, and what its end says of it. */
public record Footer(Location.Entry file, FileMetaData content) {
  static final String MAGIC = "PAR1";

  /** The footer's length, and the magic. */
  private static final int TAIL_BYTES = 8;

  /** Spark's least and greatest size of a part of a file. */
  private static final long LEAST_PART = 1 << 22;

  private static final long MOST_PART = 1 << 27;

  /** A range of a file's bytes. It holds the row groups whose middles lie in it. */
  public record Range(long start, long length) implements Serializable {}

  public static Footer of(Location.Entry file) throws IOException {
    try (StoredBytes in = file.location().open()) {
      in.seek(Math.max(0, file.length() - TAIL_BYTES));
      byte[] tail = in.readNBytes(TAIL_BYTES);
      String ending = new String(tail, StandardCharsets.ISO_8859_1);
      if (tail.length < TAIL_BYTES || !ending.endsWith(MAGIC)) {
        throw new IOException(
            ending.endsWith("PARE")
                ? "it is encrypted"
                : "it is cut short, or is not Parquet. Copy it again");
      }
      int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
      if (length < 0 || length > file.length() - TAIL_BYTES) {
        throw new IOException("its footer is damaged");
      }
      in.seek(file.length() - TAIL_BYTES - length);
      return new Footer(
          file, Util.readFileMetaData(new ByteArrayInputStream(in.readNBytes(length))));
    }
  }

  public static IOException damagedPage(@Nullable Exception cause) {
    var damaged = new IOException("a page is damaged. Copy the file again, or write it anew");
    Optional.ofNullable(cause).ifPresent(damaged::addSuppressed);
    return damaged;
  }

  /** The refusal of an input that cannot be decoded. An outage is thrown as it is. */
  public static RuntimeException unreadable(String input, Exception error) {
    Outages.rethrow(input, error);
    return error instanceof UserException known
        ? known
        : new DataException(input + " cannot be read as parquet: " + Words.firstLine(error) + ".")
            .causedBy(error);
  }

  /**
   * Refuses a compression that cannot be undone here. Two codecs are no part of Spark, but may have
   * been added.
   */
  public void requireCodecs() {
    Map<CompressionCodec, String> added =
        Map.of(
            CompressionCodec.BROTLI,
            "org/apache/hadoop/io/compress/BrotliCodec.class",
            CompressionCodec.LZO,
            "com/hadoop/compression/lzo/LzoCodec.class");
    for (CompressionCodec codec : chunks().map(ColumnMetaData::getCodec).distinct().toList()) {
      if (codec == CompressionCodec.SNAPPY || codec == CompressionCodec.ZSTD) {
        TemporaryDirectory.requireForCompression();
      } else if (added.containsKey(codec)
          && Thread.currentThread().getContextClassLoader().getResource(added.get(codec)) == null) {
        throw new DataException(
            file.location().show()
                + " is compressed with "
                + codec
                + ", which is not read. Write it again with Zstandard, as in"
                + " pandas.read_parquet('in.parquet').to_parquet('out.parquet',"
                + " compression='zstd')");
      }
    }
  }

  /** What the writer noted, such as the schema in its own terms. */
  public Map<String, String> metadata() {
    Map<String, String> metadata = new HashMap<>();
    if (content.isSetKey_value_metadata()) {
      content.getKey_value_metadata().forEach(pair -> metadata.put(pair.getKey(), pair.getValue()));
    }
    return metadata;
  }

  /** About how much memory the values take in blocks. */
  public long decodedBytes() {
    return chunks()
        .mapToLong(
            chunk ->
                Math.max(
                    bytesPerValue(chunk) * chunk.getNum_values(),
                    chunk.getTotal_uncompressed_size()))
        .sum();
  }

  public Stream<ColumnMetaData> chunks() {
    return content.getRow_groups().stream()
        .flatMap(group -> group.getColumns().stream())
        .map(ColumnChunk::getMeta_data);
  }

  /** A dictionary stores a long text once, but the blocks hold it for every row. */
  private static long bytesPerValue(ColumnMetaData chunk) {
    Statistics range = chunk.getStatistics();
    boolean hasTexts =
        chunk.getType() == org.apache.parquet.format.Type.BYTE_ARRAY
            && range != null
            && range.isSetMin_value()
            && range.isSetMax_value();
    return (long) Double.BYTES
        + (hasTexts ? Math.max(range.getMin_value().length, range.getMax_value().length) : 0);
  }

  /** Cuts the file as Spark does, so that sums are taken in one order whichever reads it. */
  public List<Range> ranges(int parts) {
    long length = file.length();
    long size = Math.min(MOST_PART, Math.max(LEAST_PART, (length + LEAST_PART) / parts));
    return LongStream.iterate(0, start -> start < length, start -> start + size)
        .mapToObj(start -> new Range(start, Math.min(size, length - start)))
        .toList();
  }

  List<RowGroup> groupsIn(Range range) {
    return content.getRow_groups().stream()
        .filter(group -> group.getNum_rows() > 0)
        .filter(group -> middle(group) >= range.start && middle(group) < range.start + range.length)
        .toList();
  }

  /** It is kept inside the file, so that a damaged footer cannot hide a row group. */
  private long middle(RowGroup group) {
    List<ColumnMetaData> chunks =
        group.getColumns().stream().map(ColumnChunk::getMeta_data).toList();
    long size = chunks.stream().mapToLong(ColumnMetaData::getTotal_compressed_size).sum();
    return Math.max(0, Math.min(file.length() - 1, start(chunks.get(0)) + size / 2));
  }

  /** Where a chunk's first page is. Some writers give an offset of 0 for no dictionary. */
  static long start(ColumnMetaData chunk) {
    long dictionary = chunk.getDictionary_page_offset();
    return dictionary > 0
        ? Math.min(dictionary, chunk.getData_page_offset())
        : chunk.getData_page_offset();
  }
}
