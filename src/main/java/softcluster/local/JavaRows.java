package softcluster.local;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Values;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** A caller's array of rows, as a table. */
record JavaRows(int count, IntFunction<double[]> row, double @Nullable [] weights)
    implements ArrayJobs.Table {
  static final String WEIGHT = "weights";

  static JavaRows of(double[][] rows) {
    return new JavaRows(rows.length, at -> rows[at], null).checked(rows, at -> rows[at].length);
  }

  static JavaRows of(float[][] rows) {
    IntFunction<double[]> widened =
        at -> Numbers.vector(rows[at].length, column -> rows[at][column]);
    return new JavaRows(rows.length, widened, null).checked(rows, at -> rows[at].length);
  }

  private JavaRows checked(@Nullable Object[] rows, IntUnaryOperator length) {
    for (int at = 0; at < count; at++) {
      if (rows[at] == null || length.applyAsInt(at) == 0) {
        throw new DataException("rows[" + at + "] has no values. Give NaN for a missing cell.");
      }
      if (length.applyAsInt(at) != length.applyAsInt(0)) {
        String text =
            "rows[%s] has length %s, but rows[0] has %s. All rows must have the same length.";
        throw new DataException(text.formatted(at, length.applyAsInt(at), length.applyAsInt(0)));
      }
    }
    return this;
  }

  JavaRows weighted(double[] given) {
    if (given.length != count) {
      throw new DataException(
          "There are "
              + Words.count(count, "row")
              + ", but "
              + Words.count(given.length, "weight")
              + ". Give one for each row.");
    }
    return new JavaRows(count, row, given);
  }

  @Override
  public Source open(DeclaredColumns.Hints hints, Engine engine) {
    if (count == 0) {
      throw new DataException("There are no rows. Check the input.");
    }
    int width = row.apply(0).length;
    List<Field> fields =
        List.of(ArraySource.vectorField(width), new Field(WEIGHT, FieldType.DOUBLE));
    return ArraySource.of(
        new Schema(fields, ArraySource.vectorColumns(width), "an array"),
        List.of(this),
        width,
        engine);
  }

  @Override
  public long rows() {
    return count;
  }

  @Override
  public ArraySource.Slice slice(long first, int rows) {
    int width = row.apply(0).length;
    return (from, size) -> {
      int start = (int) first + from;
      var vectors = new Values.OfVectors(size, width);
      Arrays.setAll(vectors.dense, at -> row.apply(start + at));
      double[] own =
          weights == null ? new double[0] : Arrays.copyOfRange(weights, start, start + size);
      return new Batch(
          size, new Values[] {vectors, new Values.OfDoubles(FieldType.DOUBLE, own, null)});
    };
  }
}
