package softcluster.internal.python;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import softcluster.internal.app.ArrayJobs;
import softcluster.internal.data.Batch;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.io.source.ArraySource;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Schema;

/**
 * An array or a frame that Python holds. Its rows are fetched a slice at a time, so no second copy
 * of them stands between Python's and the blocks. softcluster/_table.py describes the fields.
 */
final class PythonTable implements ArrayJobs.Table {
  private final JsonNode description;
  private final Call call;
  private final List<Sent> sent = new ArrayList<>();

  /**
   * A field, and how its cells arrive. {@code entries} are what the codes of a coded one stand for.
   */
  private record Sent(String name, Kind kind, int width, boolean hasFloats, List<Object> entries) {}

  private enum Kind {
    /** Dense rows, one after another. */
    VECTORS,
    /** Where each row's entries begin, their columns and their values. */
    SPARSE,
    NUMBERS,
    /** Numbers that are no variable. */
    WEIGHTS,
    TEXT,
    BOOLEANS,
    /** Numbers that the frame marks as categories. */
    NOMINAL,
    /** Numbers that are objects, or whole numbers that doubles would round. */
    CODED_NUMBERS
  }

  PythonTable(JsonNode description, Call call) {
    this.description = description;
    this.call = call;
    for (JsonNode field : description.path("fields")) {
      List<Object> entries = new ArrayList<>();
      field.path("entries").forEach(entry -> entries.add(cell(entry)));
      sent.add(
          new Sent(
              field.path("name").asText(),
              Kind.valueOf(field.path("kind").asText()),
              field.path("width").asInt(1),
              field.path("floats").asBoolean(),
              entries));
    }
  }

  private static Object cell(JsonNode entry) {
    return entry.isNumber()
        ? entry.numberValue()
        : entry.isBoolean() ? (Object) entry.asBoolean() : entry.asText();
  }

  /** The name of the field of weights. */
  Optional<String> weight() {
    return sent.stream().filter(one -> one.kind == Kind.WEIGHTS).map(Sent::name).findFirst();
  }

  @Override
  public Source open(DeclaredColumns.Hints hints, Engine engine) {
    List<Field> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (Sent one : sent) {
      fields.add(describe(one, fields.size(), hints, columns));
    }
    Layout.checkWidth(columns.size(), "X");
    var schema = new Schema(fields, columns, "X");
    return ArraySource.of(schema, List.of(this), description.path("cellsPerRow").asInt(), engine);
  }

  /** Also adds the field's columns. */
  private static Field describe(
      Sent one, int field, DeclaredColumns.Hints hints, List<Column> columns) {
    String name = one.name;
    Function<Column.Type, Field> scalar =
        type -> {
          columns.add(Column.scalar(name, field, type, false));
          return new Field(name, one.kind == Kind.NUMBERS ? FieldType.DOUBLE : FieldType.OTHER);
        };
    return switch (one.kind) {
      case VECTORS, SPARSE -> {
        Field vectors = ArraySource.vectorField(one.width);
        columns.addAll(ArraySource.vectorColumns(one.width));
        yield vectors;
      }
      case NUMBERS, CODED_NUMBERS -> scalar.apply(Column.Type.NUMBER);
      case NOMINAL -> scalar.apply(Column.Type.NOMINAL);
      case BOOLEANS -> scalar.apply(Column.Type.BOOLEAN);
      case WEIGHTS -> new Field(name, FieldType.DOUBLE);
      case TEXT -> {
        long shown = hints.isCategory().test(name) ? 0 : DeclaredColumns.HEAD_ROWS;
        List<String> head = hints.present(one.entries.stream().limit(shown).map(Object::toString));
        DeclaredColumns.Strings found = DeclaredColumns.ofStrings(name, field, head, hints);
        columns.addAll(found.columns());
        yield new Field(name, FieldType.TEXT, Column.length(found.columns()), found.reader(), null);
      }
    };
  }

  @Override
  public long rows() {
    return description.path("rows").asLong();
  }

  @Override
  public ArraySource.Slice slice(long first, int count) {
    List<ByteBuffer> arrays = call.fetch(first, count).stream().map(Pipes::wrap).toList();
    return (from, rows) -> {
      Iterator<ByteBuffer> next = arrays.iterator();
      Values[] fields = new Values[sent.size()];
      Arrays.setAll(fields, field -> values(sent.get(field), next, from, rows));
      return new Batch(rows, fields);
    };
  }

  private static Values values(Sent one, Iterator<ByteBuffer> arrays, int from, int rows) {
    ByteBuffer array = arrays.next();
    return switch (one.kind) {
      case VECTORS -> {
        var vectors = new Values.OfVectors(rows, one.width);
        Arrays.setAll(
            vectors.dense, row -> numbers(one, array, (from + row) * one.width, one.width));
        yield vectors;
      }
      case SPARSE ->
          sparse(one, array.asIntBuffer(), arrays.next().asIntBuffer(), arrays.next(), from, rows);
      case NUMBERS, WEIGHTS ->
          new Values.OfDoubles(FieldType.DOUBLE, numbers(one, array, from, rows), null);
      case TEXT -> new Values.OfText(decoded(one, array.asIntBuffer(), from, rows), rows);
      case BOOLEANS, NOMINAL, CODED_NUMBERS ->
          new Values.OfObjects(decoded(one, array.asIntBuffer(), from, rows));
    };
  }

  private static double[] numbers(Sent one, ByteBuffer array, int from, int count) {
    double[] numbers = new double[count];
    if (one.hasFloats) {
      float[] floats = new float[count];
      array.asFloatBuffer().get(from, floats);
      for (int at = 0; at < count; at++) {
        numbers[at] = floats[at];
      }
    } else {
      array.asDoubleBuffer().get(from, numbers);
    }
    return numbers;
  }

  private static Values sparse(
      Sent one, IntBuffer starts, IntBuffer columns, ByteBuffer values, int from, int rows) {
    var vectors = new Values.OfVectors(rows, one.width);
    for (int row = 0; row < rows; row++) {
      int start = starts.get(from + row);
      int[] filled = new int[starts.get(from + row + 1) - start];
      columns.get(start, filled);
      vectors.sparse[row] = new SparseRow(filled, numbers(one, values, start, filled.length));
    }
    return vectors;
  }

  /** A gap has the code -1. */
  private static @Nullable Object[] decoded(Sent one, IntBuffer codes, int from, int rows) {
    @Nullable Object[] cells = new Object[rows];
    for (int row = 0; row < rows; row++) {
      int code = codes.get(from + row);
      cells[row] = code < 0 ? null : one.entries.get(code);
    }
    return cells;
  }
}
