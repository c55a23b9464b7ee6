package softcluster.internal.io.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.OutageException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.UserException;

/** Consecutive row groups of one file, which one task reads. */
record RowGroups(Location file, List<StoredColumn> columns, List<RowGroup> groups)
    implements Serializable {
  long rows() {
    return groups.stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  /** Work that decodes pages, and may find them damaged. */
  interface Decoding<T> {
    T run() throws IOException;
  }

  /** An index past the end of a buffer is one more sign of damage. */
  <T> T attempt(Decoding<T> work) {
    try {
      return work.run();
    } catch (IOException | RuntimeException e) {
      throw Footer.unreadable(
          file.show(),
          e instanceof RuntimeException
                  && !(e instanceof UserException)
                  && !(e instanceof OutageException)
              ? Footer.damagedPage(e)
              : e);
    }
  }

  ColumnReader reader(int field, Pages pages) {
    List<ColumnMetaData> chunks =
        groups.stream().map(group -> group.getColumns().get(field).getMeta_data()).toList();
    return new ColumnReader(columns.get(field), pages, chunks);
  }

  /** The fields that a packer uses. */
  Batch.Reader open(Packer packer) {
    return attempt(() -> new Batches(packer, new Pages(file)));
  }

  private final class Batches implements Batch.Reader {
    private final Packer packer;
    private final Pages pages;
    private final int[] used;
    private final List<ColumnReader> readers;
    private long left = rows();
    private int rows;
    private @Nullable Message fault;

    Batches(Packer packer, Pages pages) {
      this.packer = packer;
      this.pages = pages;
      used = packer.usedFields();
      readers = Numbers.list(used.length, at -> reader(used[at], pages));
    }

    @Override
    public Batch next() {
      try {
        return attempt(this::read);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }

    private Batch read() throws IOException {
      rows = (int) Math.min(Block.CAPACITY, left);
      left -= rows;
      Values[] fields = new Values[columns.size()];
      for (int at = 0; at < used.length; at++) {
        ColumnReader reader = readers.get(at);
        fields[used[at]] =
            columns.get(used[at]).isList()
                ? vectors(reader, packer.field(used[at]))
                : reader.read(rows);
      }
      return new Batch(rows, fields, row -> null, fault);
    }

    /** A list of another length ends the batch. */
    private Values vectors(ColumnReader reader, Field field) throws IOException {
      var vectors = new Values.OfVectors(rows, field.length());
      for (int row = 0; row < rows; row++) {
        double[] numbers = reader.readNumbers(field.length());
        try {
          field.checkLength(numbers == null ? field.length() : numbers.length);
          vectors.dense[row] = numbers;
        } catch (RowException e) {
          fault = e.message();
          rows = row;
        }
      }
      return vectors;
    }

    @Override
    public void close() {
      IOUtils.closeQuietly(pages);
    }
  }
}
