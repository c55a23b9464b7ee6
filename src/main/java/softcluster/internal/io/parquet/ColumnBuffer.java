package softcluster.internal.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import softcluster.internal.data.Values;

/** The cells of one column that wait to become a page, in the plain encoding. */
final class ColumnBuffer {
  final SchemaElement element;
  private ByteBuffer values = ByteBuffer.allocate(0);
  private final BitSet nulls = new BitSet();
  private int rows;
  private boolean isRare;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;

  ColumnBuffer(SchemaElement element) {
    this.element = element;
  }

  /** The bytes of the values so far. */
  int size() {
    return values.position();
  }

  void add(Values given, int count) {
    isRare = given instanceof RareValues;
    Values cells = given instanceof RareValues rare ? rare.stored : given;
    reserve(count * Long.BYTES);
    if (element.getType() == Type.DOUBLE
        && cells instanceof Values.OfDoubles doubles
        && !doubles.mayHaveNulls()) {
      values.asDoubleBuffer().put(doubles.values, 0, count);
      values.position(values.position() + count * Double.BYTES);
    } else {
      for (int row = 0; row < count; row++) {
        if (cells.isNull(row)) {
          nulls.set(rows + row);
        } else {
          put(cells, row);
        }
      }
    }
    rows += count;
  }

  private void put(Values cells, int row) {
    if (cells instanceof Values.OfLongs longs) {
      long value = longs.values[row];
      least = Math.min(least, value);
      greatest = Math.max(greatest, value);
      putWhole(values, value);
    } else if (!(cells instanceof Values.OfDoubles doubles)) {
      byte[] text = String.valueOf(cells.get(row)).getBytes(isRare ? ISO_8859_1 : UTF_8);
      reserve(Integer.BYTES + text.length);
      (element.getType() == Type.BYTE_ARRAY ? values.putInt(text.length) : values).put(text);
    } else if (element.getType() == Type.FLOAT) {
      values.putFloat((float) doubles.values[row]);
    } else {
      values.putDouble(doubles.values[row]);
    }
  }

  private ByteBuffer putWhole(ByteBuffer into, long value) {
    return switch (element.getType()) {
      case BOOLEAN -> into.put((byte) value);
      case INT32 -> into.putInt((int) value);
      default -> into.putLong(value);
    };
  }

  private void reserve(int more) {
    if (values.remaining() < more) {
      values = littleEndian(Math.max(2 * values.capacity(), size() + more)).put(values.flip());
    }
  }

  static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The range of whole numbers lets a reader pass over row groups when it looks for an id. */
  Statistics statistics() {
    var statistics = new Statistics().setNull_count(nulls.cardinality());
    return least > greatest || isRare
        ? statistics
        : statistics
            .setMin_value(putWhole(littleEndian(Long.BYTES), least).flip())
            .setMax_value(putWhole(littleEndian(Long.BYTES), greatest).flip());
  }

  /** The most bytes that {@link #moveTo} writes. */
  int pageSize() {
    return size() + rows / Byte.SIZE + 2 * Long.BYTES;
  }

  /** Writes which rows have a value, as one run of {@link Runs}, and then the values. */
  void moveTo(ByteBuffer page) {
    page.position(Integer.BYTES);
    int groups = (rows + Byte.SIZE - 1) / Byte.SIZE;
    int header = nulls.isEmpty() ? rows << 1 : (groups << 1) | 1;
    for (; header > Byte.MAX_VALUE; header >>>= 7) {
      page.put((byte) (header | 0x80));
    }
    page.put((byte) header);
    int length = nulls.isEmpty() ? 1 : groups;
    nulls.flip(0, nulls.isEmpty() ? 1 : rows);
    page.put(Arrays.copyOf(nulls.toByteArray(), length));
    page.putInt(0, page.position() - Integer.BYTES)
        .put(element.getType() == Type.BOOLEAN ? bits(values.flip()) : values.flip());
    values.clear();
    nulls.clear();
    rows = 0;
    least = Long.MAX_VALUE;
    greatest = Long.MIN_VALUE;
  }

  private static ByteBuffer bits(ByteBuffer truths) {
    byte[] bits = new byte[(truths.limit() + Byte.SIZE - 1) / Byte.SIZE];
    for (int at = 0; at < truths.limit(); at++) {
      bits[at / Byte.SIZE] |= (byte) (truths.get(at) << (at % Byte.SIZE));
    }
    return ByteBuffer.wrap(bits);
  }
}
