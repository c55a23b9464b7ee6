package softcluster.internal.schema;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Annotations;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.BlockBuilder;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.data.SparseRow;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Selection.Origin;
import softcluster.internal.schema.Selection.Reading;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/** Fills a block from a batch, column by column. One instance serves one thread. */
final class BatchPacker {
  private final Packer packer;
  private final Selection selection;
  private final Layout layout;
  private final Origin[] origins;
  private final MissingMarks marks;
  private final CategoryReader categories;
  private final @Nullable SparseJoin sparse;

  private Batch batch = new Batch(0, new Values[0]);
  private final Map<Integer, Values.OfVectors> parsedLists = new HashMap<>();

  /** How many rows come before the first bad one that is known. Later columns are read that far. */
  private int rows;

  private @Nullable Message fault;

  BatchPacker(Packer packer) {
    this.packer = packer;
    selection = packer.selection;
    layout = selection.layout();
    origins = selection.origins();
    marks = new MissingMarks(selection.input().na());
    categories = new CategoryReader(selection, marks);
    sparse =
        SparseJoin.suits(selection) && !packer.rules().own().needsZeros()
            ? new SparseJoin(origins, packer.fields)
            : null;
  }

  Block pack(Batch next) {
    batch = next;
    rows = next.rows();
    fault = next.fault();
    parsedLists.clear();
    var builder = new BlockBuilder(packer.rules(), rows);
    if (sparse == null || !joinSparseRows(sparse, builder)) {
      int span = Block.padded(next.rows());
      for (int column = 0; column < origins.length; column++) {
        read(column, builder.cells(), column * span);
      }
    }
    if (selection.weight() != Selection.NONE) {
      numbers(new Origin(selection.weight(), Column.SCALAR, Reading.NUMBER), builder.weights(), 0);
    }
    Values[] keys = new Values[selection.keys().length];
    Arrays.setAll(keys, at -> keys(selection.keys()[at]));
    Values[] kept = new Values[packer.kept.length];
    Arrays.setAll(kept, at -> batch.get(packer.kept[at]));
    return builder
        .build(rows, fault, next.place())
        .annotate(
            new Annotations(
                kept, selection.carried().length, keys, labels(), categories.takeNames()));
  }

  /** Tells whether every row was sparse. */
  private boolean joinSparseRows(SparseJoin join, BlockBuilder builder) {
    var dense = new BitSet();
    forEachRow(
        row -> {
          SparseRow entries = join.read(batch, row, origin -> number(origin, row));
          if (entries == null) {
            dense.set(row);
          } else {
            builder.setSparse(row, entries);
          }
        });
    return dense.isEmpty();
  }

  private void forEachRow(IntConsumer action) {
    for (int row = 0; row < rows; row++) {
      try {
        action.accept(row);
      } catch (RowException e) {
        fault = e.message();
        rows = row;
      }
    }
  }

  private void read(int column, double[] cells, int from) {
    Origin origin = origins[column];
    Values values = batch.get(origin.field());
    switch (origin.reading()) {
      case NUMBER -> numbers(origin, cells, from);
      case SPREAD -> forEachRow(row -> cells[from + row] = corner(column, row));
      case ANSWER ->
          forEachRow(
              row ->
                  cells[from + row] =
                      categories.answer(column, cell(origin, row), packer.fields[origin.field()]));
      case CATEGORY, TEXT -> {
        double[] keys = Numbers.vector(batch.rows() + 1, code -> Double.NaN);
        forEachRow(
            row -> {
              int code = values.code(row);
              keys[code] =
                  Double.isNaN(keys[code]) ? categories.key(column, cell(origin, row)) : keys[code];
              cells[from + row] = keys[code];
            });
      }
    }
  }

  private void numbers(Origin origin, double[] cells, int from) {
    if (origin.element() == Column.SCALAR) {
      batch.get(origin.field()).copyNumbers(rows, cells, from);
    } else {
      vectors(origin.field()).copyElement(origin.element(), rows, cells, from);
    }
    boolean isPlain = marks.isEmpty();
    for (int row = 0; row < rows; row++) {
      isPlain &= !Double.isNaN(cells[from + row]);
    }
    if (!isPlain) {
      forEachRow(
          row ->
              cells[from + row] =
                  Double.isNaN(cells[from + row])
                      ? number(origin, row)
                      : marks.blank(cells[from + row]));
    }
  }

  private double number(Origin origin, int row) {
    Object cell = cell(origin, row);
    return marks.matches(cell)
        ? Double.NaN
        : marks.blank(packer.fields[origin.field()].number(cell));
  }

  private @Nullable Object cell(Origin origin, int row) {
    if (origin.element() == Column.SCALAR) {
      return batch.get(origin.field()).get(row);
    }
    double[] elements = vectors(origin.field()).elements(row);
    return elements == null ? null : elements[origin.element()];
  }

  private Values.OfVectors vectors(int field) {
    return batch.get(field) instanceof Values.OfVectors vectors
        ? vectors
        : parsedLists.computeIfAbsent(field, this::parseLists);
  }

  private Values.OfVectors parseLists(int field) {
    Field described = packer.fields[field];
    var lists = new Values.OfVectors(batch.rows(), described.length());
    forEachRow(row -> lists.dense[row] = parseList(batch.get(field).get(row), described));
    return lists;
  }

  private double @Nullable [] parseList(@Nullable Object cell, Field field) {
    if (cell == null || marks.matches(cell)) {
      return null;
    }
    double[] elements = new double[field.length()];
    Objects.requireNonNull(field.reader()).readElements(cell.toString(), elements);
    return elements;
  }

  private double corner(int column, int row) {
    int width = Layout.Kind.FUZZY.width();
    int outwards = column % width == 0 ? -1 : 1;
    double spread = number(origins[column], row);
    if (spread < 0) {
      String name = Words.quote(layout.variables().get(column / width));
      String text = "the %s spread of %s is %s. Spreads must be 0 or more.";
      throw new RowException(
          text.formatted(outwards < 0 ? "left" : "right", name, Words.number(spread)));
    }
    return number(origins[column - outwards], row) + outwards * spread;
  }

  /** A number is the same key in any type and format, and so are an empty cell and a null. */
  private Values keys(Origin origin) {
    Object[] texts = new Object[batch.rows()];
    for (int row = 0; row < rows; row++) {
      Object cell = cell(origin, row);
      texts[row] =
          cell instanceof Double || cell instanceof Float
              ? keyOf(Double.parseDouble(cell.toString()))
              : Categories.name(cell);
    }
    return new Values.OfText(texts, batch.rows());
  }

  private static String keyOf(double number) {
    return Double.isNaN(number) ? "" : Words.number(number);
  }

  private @Nullable String @Nullable [] labels() {
    if (selection.label() == Selection.NONE) {
      return null;
    }
    @Nullable String[] labels = new String[rows];
    Map<Object, String> shared = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      Object cell = batch.get(selection.label()).get(row);
      boolean isMissing = cell == null || cell.equals("") || marks.matches(cell);
      labels[row] = isMissing ? null : shared.computeIfAbsent(cell, Object::toString);
    }
    return labels;
  }
}
