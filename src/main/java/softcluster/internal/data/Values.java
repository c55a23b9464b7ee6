package softcluster.internal.data;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one field in a {@link Batch}. These are plain classes so that Kryo can spill those
 * that a block keeps.
 */
public abstract class Values implements Serializable {
  public abstract @Nullable Object get(int row);

  public boolean isNull(int row) {
    return get(row) == null;
  }

  /** Copies the cells that are numbers as they stand, and puts NaN for the others. */
  public void copyNumbers(int rows, double[] into, int from) {
    Arrays.fill(into, from, from + rows, Double.NaN);
  }

  /** A number from 0 to the batch's size. Rows that share it have equal cells. */
  public int code(int row) {
    return row;
  }

  /** Cells that are held as primitives. */
  public abstract static class Primitives extends Values {
    public final FieldType type;
    final boolean @Nullable [] nulls;

    Primitives(FieldType type, boolean @Nullable [] nulls) {
      this.type = type;
      this.nulls = nulls;
    }

    public boolean mayHaveNulls() {
      return nulls != null;
    }

    @Override
    public boolean isNull(int row) {
      return nulls != null && nulls[row];
    }
  }

  /** Floats or doubles. */
  public static final class OfDoubles extends Primitives {
    public final double[] values;

    public OfDoubles(FieldType type, double[] values, boolean @Nullable [] nulls) {
      super(type, nulls);
      this.values = values;
    }

    @Override
    public @Nullable Object get(int row) {
      return isNull(row)
          ? null
          : type == FieldType.FLOAT ? (Object) (float) values[row] : values[row];
    }

    @Override
    public void copyNumbers(int rows, double[] into, int from) {
      System.arraycopy(values, 0, into, from, rows);
      for (int row = 0; nulls != null && row < rows; row++) {
        into[from + row] = nulls[row] ? Double.NaN : values[row];
      }
    }
  }

  /** Whole numbers, dates or times. */
  public static final class OfLongs extends Primitives {
    public final long[] values;

    public OfLongs(FieldType type, long[] values, boolean @Nullable [] nulls) {
      super(type, nulls);
      this.values = values;
    }

    @Override
    public @Nullable Object get(int row) {
      if (isNull(row)) {
        return null;
      }
      return switch (type) {
        case DATE -> LocalDate.ofEpochDay(values[row]);
        case INSTANT -> instant(row);
        case LOCAL_TIME -> LocalDateTime.ofInstant(instant(row), ZoneOffset.UTC);
        default -> values[row];
      };
    }

    private Instant instant(int row) {
      return Instant.EPOCH.plus(values[row], ChronoUnit.MICROS);
    }

    @Override
    public void copyNumbers(int rows, double[] into, int from) {
      boolean isNumber = type.isNumber();
      for (int row = 0; row < rows; row++) {
        into[from + row] = !isNumber || isNull(row) ? Double.NaN : (double) values[row];
      }
    }
  }

  /**
   * Text as codes with a dictionary. The dictionary's entries are joined into one String, so that
   * the cache holds a few objects and not one for each cell.
   */
  public static final class OfText extends Values {
    private final byte[] codes;
    private final String dictionary;
    private final int[] ends;

    public OfText(@Nullable Object[] cells, int rows) {
      Map<Object, Integer> known = new HashMap<>(2 * rows);
      var entries = new StringBuilder();
      int[] entryEnds = new int[rows];
      codes = new byte[rows];
      for (int row = 0; row < rows; row++) {
        Integer code =
            cells[row] == null ? Integer.valueOf(-1) : known.putIfAbsent(cells[row], known.size());
        if (code == null) {
          code = known.size() - 1;
          entryEnds[code] = entries.append(cells[row]).length();
        }
        codes[row] = code.byteValue();
      }
      dictionary = entries.toString();
      ends = Arrays.copyOf(entryEnds, known.size());
    }

    @Override
    public @Nullable String get(int row) {
      int code = codes[row];
      return code < 0 ? null : dictionary.substring(code == 0 ? 0 : ends[code - 1], ends[code]);
    }

    @Override
    public boolean isNull(int row) {
      return codes[row] < 0;
    }

    @Override
    public int code(int row) {
      return codes[row] + 1;
    }
  }

  /** Vectors of one length, which hold variables. A row has a dense one, a sparse one or none. */
  public static final class OfVectors extends Values {
    private final int length;
    public final double[] @Nullable [] dense;
    public final @Nullable SparseRow[] sparse;

    public OfVectors(int rows, int length) {
      this.length = length;
      dense = new double[rows][];
      sparse = new SparseRow[rows];
    }

    @Override
    public @Nullable String get(int row) {
      double[] elements = elements(row);
      return elements == null ? null : Arrays.toString(elements);
    }

    /** Copies one element of each row's vector, or NaN if it has none. */
    public void copyElement(int element, int rows, double[] into, int from) {
      for (int row = 0; row < rows; row++) {
        double[] elements = elements(row);
        into[from + row] = elements == null ? Double.NaN : elements[element];
      }
    }

    /** A row's vector in full; null if it has none. */
    public double @Nullable [] elements(int row) {
      SparseRow entries = sparse[row];
      if (dense[row] == null && entries != null) {
        dense[row] = entries.toArray(length);
      }
      return dense[row];
    }
  }

  /** Cells of any other type. */
  public static final class OfObjects extends Values {
    private final @Nullable Object[] cells;

    public OfObjects(@Nullable Object[] cells) {
      this.cells = cells;
    }

    @Override
    public @Nullable Object get(int row) {
      return cells[row];
    }
  }
}
