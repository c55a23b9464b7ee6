package softcluster.internal.spark;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;

/** Spark's internal rows as batches. Numbers and times are taken as primitives. */
public final class FrameBatches implements Batch.Reader {
  /** The struct that holds an ML vector: its type, size, indices and values. */
  private static final int VECTOR_FIELDS = 4;

  private static final byte SPARSE_VECTOR = 0;

  private final Rows source;
  private final Packer packer;
  private final int[] used;
  private final List<DataType> types;
  private final Map<Integer, UnaryOperator<Object>> converters = new HashMap<>();

  /** Rows that hold the fields which the packer uses, and no others. */
  public interface Rows extends AutoCloseable {
    /** Null after the last. A row is valid until the next is taken. */
    @Nullable InternalRow next();

    @Override
    default void close() {}
  }

  public FrameBatches(Rows source, Packer packer) {
    this.source = source;
    this.packer = packer;
    used = packer.usedFields();
    types = Numbers.list(used.length, at -> FrameSchema.typeOf(packer.field(used[at])));
  }

  @Override
  public Batch next() {
    Cells[] cells = new Cells[used.length];
    Arrays.setAll(cells, Cells::new);
    Message fault = null;
    int rows = 0;
    try {
      for (; rows < Block.CAPACITY; rows++) {
        InternalRow row = source.next();
        if (row == null) {
          break;
        }
        for (Cells field : cells) {
          field.add(row, rows);
        }
      }
    } catch (RowException e) {
      fault = e.message();
    }
    Values[] fields = new Values[packer.fields()];
    for (Cells field : cells) {
      fields[used[field.position]] = field.values(rows);
    }
    return new Batch(rows, fields, row -> null, fault);
  }

  @Override
  public void close() {
    source.close();
  }

  /** One field's cells in the batch that is being filled. */
  private final class Cells {
    private final int position;
    private final Field field;
    private final DataType type;
    private final Values.@Nullable OfVectors vectors;
    private final double[] doubles;
    private final long[] longs;
    private final @Nullable Object[] objects;
    private boolean @Nullable [] nulls;

    Cells(int position) {
      this.position = position;
      field = packer.field(used[position]);
      type = types.get(position);
      boolean hasVectors =
          field.type() == FieldType.OTHER && packer.form(used[position]) == Packer.Form.VECTORS;
      boolean hasDoubles = field.type() == FieldType.DOUBLE || field.type() == FieldType.FLOAT;
      boolean hasObjects = field.type() == FieldType.TEXT || field.type() == FieldType.OTHER;
      vectors = hasVectors ? new Values.OfVectors(Block.CAPACITY, field.length()) : null;
      doubles = new double[hasDoubles ? Block.CAPACITY : 0];
      longs = new long[hasDoubles || hasObjects ? 0 : Block.CAPACITY];
      objects = new Object[hasObjects ? Block.CAPACITY : 0];
    }

    void add(InternalRow record, int row) {
      if (record.isNullAt(position)) {
        nulls = nulls == null ? new boolean[Block.CAPACITY] : nulls;
        nulls[row] = true;
      } else if (vectors != null) {
        addVector(record, row, vectors);
      } else {
        switch (field.type()) {
          case DOUBLE, DEGREE -> doubles[row] = record.getDouble(position);
          case FLOAT -> doubles[row] = record.getFloat(position);
          case INT, DATE -> longs[row] = record.getInt(position);
          case LONG, INSTANT, LOCAL_TIME -> longs[row] = record.getLong(position);
          case TEXT -> objects[row] = record.getString(position);
          case OTHER ->
              objects[row] =
                  converters
                      .computeIfAbsent(position, any -> Frames.toJava(type))
                      .apply(record.get(position, type));
        }
      }
    }

    private void addVector(InternalRow record, int row, Values.OfVectors into) {
      if (type instanceof ArrayType array) {
        into.dense[row] = elements(record.getArray(position), array.elementType());
        return;
      }
      InternalRow vector = record.getStruct(position, VECTOR_FIELDS);
      if (vector.getByte(0) == SPARSE_VECTOR) {
        field.checkLength(vector.getInt(1));
        into.sparse[row] =
            new SparseRow(vector.getArray(2).toIntArray(), vector.getArray(3).toDoubleArray());
      } else {
        into.dense[row] = elements(vector.getArray(3), DataTypes.DoubleType);
      }
    }

    private double[] elements(ArrayData array, DataType element) {
      field.checkLength(array.numElements());
      double[] numbers = new double[field.length()];
      boolean isFloat = element instanceof FloatType;
      boolean isDouble = element instanceof DoubleType;
      for (int at = 0; at < numbers.length; at++) {
        numbers[at] =
            array.isNullAt(at)
                ? Double.NaN
                : isFloat
                    ? array.getFloat(at)
                    : isDouble ? array.getDouble(at) : number(array.get(at, element));
      }
      return numbers;
    }

    private double number(Object cell) {
      return cell instanceof Decimal decimal ? decimal.toDouble() : field.number(cell);
    }

    Values values(int rows) {
      return switch (field.type()) {
        case DOUBLE, DEGREE, FLOAT -> new Values.OfDoubles(field.type(), doubles, nulls);
        case INT, LONG, DATE, INSTANT, LOCAL_TIME -> new Values.OfLongs(field.type(), longs, nulls);
        case TEXT -> new Values.OfText(objects, rows);
        case OTHER -> vectors != null ? vectors : new Values.OfObjects(objects);
      };
    }
  }
}
