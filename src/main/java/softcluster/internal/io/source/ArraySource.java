package softcluster.internal.io.source;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.Numbers;

/** Rows that can be read by their numbers: NumPy's files, and the arrays and frames of a caller. */
public final class ArraySource {
  /** The name of the field of an array whose rows are vectors. */
  private static final String VECTORS = "features";

  private static final long CELLS_PER_PART = 1 << 22;
  private static final int CELLS_PER_SLICE = 1 << 17;

  /** Many threads may read one at once. */
  public interface Array extends Serializable {
    long rows();

    Slice slice(long first, int rows) throws IOException;
  }

  /** Consecutive rows that have been read. */
  public interface Slice {
    /** {@code from} counts from the first row of the slice. */
    Batch batch(int from, int rows);
  }

  private ArraySource() {}

  public static Field vectorField(int width) {
    Layout.checkWidth(width, "The array");
    return new Field(VECTORS, FieldType.TEXT, width, null, null);
  }

  /** The columns of an array whose first field is a {@link #vectorField}. */
  public static List<Column> vectorColumns(int width) {
    return Numbers.list(width, at -> Column.element(VECTORS + "_" + at, 0, at, Column.Type.NUMBER));
  }

  /** The arrays, one after another. {@code cellsPerRow} leaves out the zeros of sparse rows. */
  public static Source of(Schema schema, List<Array> arrays, int cellsPerRow, Engine engine) {
    int sliceRows = Math.max(1, CELLS_PER_SLICE / cellsPerRow / Block.CAPACITY) * Block.CAPACITY;
    return new Source(
        schema,
        true,
        packer ->
            engine.read(
                parts(arrays, Math.min(cellsPerRow, packer.columns()), engine.partitioning()),
                part -> packer.pack(new PartReader(part, sliceRows))));
  }

  private static List<Part> parts(List<Array> arrays, int cellsPerRow, Partitioning partitioning) {
    long total = arrays.stream().mapToLong(Array::rows).sum();
    // Parts that are as many as the partitions need not be grouped anew.
    long wanted =
        partitioning.isFormer() ? 1 : Math.max(1, Partitioning.wanted(total * cellsPerRow));
    long each =
        1
            + partitioning
                .asked()
                .map(asked -> total / asked)
                .orElse(Math.min(total / wanted, CELLS_PER_PART / cellsPerRow));
    List<Part> parts = new ArrayList<>();
    for (Array array : arrays) {
      for (long from = 0; from == 0 || from < array.rows(); from += each) {
        parts.add(new Part(array, from, Math.min(array.rows(), from + each)));
      }
    }
    return parts;
  }

  private record Part(Array array, long from, long to) implements Serializable {}

  private static final class PartReader implements Batch.Reader {
    private final Part part;
    private final int sliceRows;
    private @Nullable Slice slice;
    private long next;

    PartReader(Part part, int sliceRows) {
      this.part = part;
      this.sliceRows = sliceRows;
      next = part.from;
    }

    @Override
    public Batch next() {
      int from = (int) ((next - part.from) % sliceRows);
      try {
        if (slice == null || from == 0) {
          slice = part.array.slice(next, (int) Math.min(sliceRows, part.to - next));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      int rows = (int) Math.min(Block.CAPACITY, part.to - next);
      next += rows;
      return slice.batch(from, rows);
    }
  }
}
