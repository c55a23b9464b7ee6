package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;
import org.xerial.snappy.Snappy;
import softcluster.internal.data.Batch;
import softcluster.internal.io.output.Sink;
import softcluster.internal.schema.Field;
import softcluster.internal.storage.Location;
import softcluster.internal.util.Version;

/** Writes one Parquet file of single values. Each column of a row group is one page. */
final class PageWriter implements Sink.Writer {
  static final String EXTENSION = ".snappy.parquet";

  /** Spark 3 refuses dates before 1582 unless this key tells it that they are Gregorian. */
  static final String SPARK_VERSION = "org.apache.spark.version";

  private static final int MOST_ROWS = 1 << 17;

  /** With hundreds of memberships, larger row groups would fill a small heap. */
  private static final int MOST_BYTES = 1 << 25;

  private final OutputStream out;
  private final List<ColumnBuffer> columns;
  private final List<RowGroup> groups = new ArrayList<>();
  private final List<KeyValue> metadata = new ArrayList<>();
  private ByteBuffer page = ByteBuffer.allocate(0);
  private byte[] packed = new byte[0];
  private long position;
  private int rows;

  PageWriter(Location file, List<Field> fields) throws IOException {
    columns = fields.stream().map(field -> new ColumnBuffer(OutputSchema.element(field))).toList();
    metadata.add(new KeyValue(SPARK_VERSION).setValue("3.5.0"));
    ArrowOutput.of(fields).ifPresent(metadata::add);
    out = file.create();
    write(Footer.MAGIC.getBytes(UTF_8), Footer.MAGIC.length());
  }

  @Override
  public void write(Batch batch) throws IOException {
    long bytes = 0;
    for (int field = 0; field < columns.size(); field++) {
      columns.get(field).add(batch.get(field), batch.rows());
      bytes += columns.get(field).size();
    }
    rows += batch.rows();
    if (rows >= MOST_ROWS || bytes >= MOST_BYTES) {
      writeGroup();
    }
  }

  private void writeGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (ColumnBuffer column : columns) {
      chunks.add(new ColumnChunk(position).setMeta_data(writePage(column)));
    }
    long size =
        chunks.stream().mapToLong(chunk -> chunk.getMeta_data().getTotal_uncompressed_size()).sum();
    groups.add(new RowGroup(chunks, size, rows));
    rows = 0;
  }

  private ColumnMetaData writePage(ColumnBuffer column) throws IOException {
    if (page.capacity() < column.pageSize()) {
      page = ColumnBuffer.littleEndian(column.pageSize());
      packed = new byte[Snappy.maxCompressedLength(page.capacity())];
    }
    Statistics statistics = column.statistics();
    column.moveTo(page.clear());
    int size = page.position();
    int length = Snappy.compress(page.array(), 0, size, packed, 0);
    var header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, size, length)
            .setCrc(Pages.checksum(packed, length))
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    long start = position;
    write(header.toByteArray(), header.size());
    write(packed, length);
    return new ColumnMetaData(
            column.element.getType(),
            List.of(Encoding.PLAIN, Encoding.RLE),
            List.of(column.element.getName()),
            CompressionCodec.SNAPPY,
            rows,
            (long) header.size() + size,
            position - start,
            start)
        .setStatistics(statistics);
  }

  private void write(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
    position += length;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (rows > 0) {
        writeGroup();
      }
      var footer = new ByteArrayOutputStream();
      Util.writeFileMetaData(footer(), footer);
      footer.writeTo(out);
      out.write(
          ColumnBuffer.littleEndian(Long.BYTES)
              .putInt(footer.size())
              .put(Footer.MAGIC.getBytes(UTF_8))
              .array());
    }
  }

  private FileMetaData footer() {
    List<SchemaElement> schema =
        new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
    columns.forEach(column -> schema.add(column.element));
    return new FileMetaData(
            1, schema, groups.stream().mapToLong(RowGroup::getNum_rows).sum(), groups)
        .setCreated_by("softcluster version " + Version.CURRENT)
        .setKey_value_metadata(metadata)
        .setColumn_orders(
            Collections.nCopies(columns.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
  }
}
