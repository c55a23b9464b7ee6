package softcluster.internal.schema;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowCheck;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Selection.Origin;
import softcluster.internal.schema.Selection.Reading;
import softcluster.internal.util.Numbers;

/** Turns batches of records into checked blocks. It is sent to where the records are. */
public final class Packer implements Serializable {
  final Selection selection;
  final Field[] fields;
  private final RowRules rules;

  /**
   * The fields that blocks keep as they came: the carried ones, and any that are no plain numbers.
   */
  final int[] kept;

  /** The form in which a source is to give a field. */
  public enum Form {
    UNUSED,
    /** Only the numbers are needed, so a source of text may parse them at once. */
    NUMBERS,
    /** As {@link Values.OfVectors}, or as text that holds lists. */
    VECTORS,
    /** As they stand in the input. */
    CELLS
  }

  private final Form[] forms;

  public Packer(Schema schema, Selection selection, Missing missing) {
    this(schema, selection, new RowRules(selection.layout(), missing, new RowCheck.None()));
  }

  public Packer(Schema schema, Selection selection, RowRules rules) {
    this.selection = selection;
    this.fields =
        schema.fields().stream()
            .map(field -> field.following(selection.input()))
            .toArray(Field[]::new);
    this.rules = rules;
    IntStream named =
        Arrays.stream(selection.origins())
            .filter(
                origin ->
                    origin.element() == Column.SCALAR
                        && origin.reading() != Reading.NUMBER
                        && origin.reading() != Reading.SPREAD)
            .mapToInt(Origin::field);
    kept =
        Stream.of(
                Arrays.stream(selection.carried()),
                named,
                Arrays.stream(selection.keys()).mapToInt(Origin::field),
                IntStream.of(selection.weight(), selection.label()))
            .flatMapToInt(some -> some)
            .filter(field -> field != Selection.NONE)
            .distinct()
            .toArray();
    forms = new Form[fields.length];
    Arrays.fill(forms, Form.UNUSED);
    // A mark such as -9,99 is matched as text, although a column may read it as a plain number.
    Form numbers =
        selection.input().na().stream().anyMatch(mark -> mark.contains(","))
            ? Form.CELLS
            : Form.NUMBERS;
    for (Origin key : selection.keys()) {
      forms[key.field()] = key.element() == Column.SCALAR ? Form.CELLS : Form.VECTORS;
    }
    for (Origin origin : selection.origins()) {
      forms[origin.field()] = origin.element() == Column.SCALAR ? numbers : Form.VECTORS;
    }
    Arrays.stream(kept)
        .filter(field -> forms[field] != Form.VECTORS)
        .forEach(field -> forms[field] = Form.CELLS);
  }

  public Form form(int field) {
    return forms[field];
  }

  public Field field(int field) {
    return fields[field];
  }

  public int fields() {
    return fields.length;
  }

  /** The number of columns in a block. */
  public int columns() {
    return selection.origins().length;
  }

  public int[] variableFields() {
    return selection.variableFields();
  }

  /** The fields that a source must give, in rising order. */
  public int[] usedFields() {
    return Numbers.where(forms.length, field -> forms[field] != Form.UNUSED);
  }

  /** Whether the variables are one whole vector, whose elements need no closer look. */
  public boolean takesPlainVector() {
    return selection.isOneVector()
        && selection.keys().length == 0
        && selection.input().na().isEmpty()
        && fields[selection.origins()[0].field()].length() == selection.origins().length
        && Arrays.stream(selection.origins())
            .allMatch(origin -> origin.reading() == Reading.NUMBER);
  }

  public RowRules rules() {
    return rules;
  }

  /** A function that packs one batch after another, for one thread. */
  public Function<Batch, Block> open() {
    return new BatchPacker(this)::pack;
  }

  /** The blocks of one part of an input, up to the first bad row. The last may be empty. */
  public Iterator<Block> pack(Batch.Reader batches) {
    Function<Batch, Block> pack = open();
    return new Iterator<>() {
      private boolean hasEnded;

      @Override
      public boolean hasNext() {
        return !hasEnded;
      }

      @Override
      public Block next() {
        if (hasEnded) {
          throw new NoSuchElementException();
        }
        Block block = pack.apply(batches.next());
        hasEnded = block.rows() < Block.CAPACITY;
        if (hasEnded) {
          batches.close();
        }
        return block;
      }
    };
  }

  /** Packs anew the blocks that another packer made, so that the input need not be read again. */
  public CachedRows.Mapper repacking(Packer earlier) {
    return () -> {
      Function<Batch, Block> pack = open();
      return block -> block.rows() == 0 ? block : pack.apply(earlier.unpack(block));
    };
  }

  private Batch unpack(Block block) {
    int rows = block.rows();
    double[][] cells = Numbers.rows(rows, block::rowAsRead);
    Values[] values = new Values[fields.length];
    for (int column = 0; column < selection.origins().length; column++) {
      Origin origin = selection.origins()[column];
      int at = column;
      if (origin.element() == Column.SCALAR) {
        // A spread was turned into an outer corner, whose inner one is its partner in a pair of
        // columns.
        IntToDoubleFunction cell =
            origin.reading() == Reading.SPREAD
                ? row -> Math.abs(cells[row][at] - cells[row][at ^ 1])
                : row -> cells[row][at];
        values[origin.field()] =
            new Values.OfDoubles(FieldType.DOUBLE, Numbers.vector(rows, cell), null);
        continue;
      }
      int length = fields[origin.field()].length();
      if (values[origin.field()] == null) {
        var vectors = new Values.OfVectors(rows, length);
        Arrays.setAll(vectors.dense, row -> new double[length]);
        values[origin.field()] = vectors;
      }
      for (int row = 0; row < rows; row++) {
        Objects.requireNonNull(((Values.OfVectors) values[origin.field()]).elements(row))[
                origin.element()] =
            cells[row][column];
      }
    }
    for (int at = 0; at < kept.length; at++) {
      values[kept[at]] = block.annotations().fields().get(at);
    }
    return new Batch(rows, values);
  }
}
