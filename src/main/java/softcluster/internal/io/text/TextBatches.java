package softcluster.internal.io.text;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Batch;
import softcluster.internal.data.Block;
import softcluster.internal.data.Values;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.schema.Packer;
import softcluster.internal.util.Message;
import softcluster.internal.util.RowException;

/** The records of one part of a text table. Plain numbers are parsed where they lie. */
final class TextBatches implements Batch.Reader {
  private final LineSource.Split part;
  private final Packer packer;
  private final int[] used;

  /** For each field, its reader if only its numbers are wanted. */
  private final @Nullable NumberReader[] parsers;

  private final Lines lines;
  private final TextRow record;

  /** The cells of a field. A cell that is no plain number has its text, and NaN as its number. */
  private static final class Parsed extends Values {
    final double[] numbers = new double[Block.CAPACITY];
    @Nullable String @Nullable [] texts;

    void setText(int row, String cell) {
      texts = texts == null ? new String[Block.CAPACITY] : texts;
      texts[row] = Cells.unescape(cell);
    }

    @Override
    public Object get(int row) {
      String text = texts == null ? null : texts[row];
      return text != null ? text : numbers[row];
    }

    @Override
    public void copyNumbers(int rows, double[] into, int from) {
      System.arraycopy(numbers, 0, into, from, rows);
    }
  }

  TextBatches(LineSource.Split part, Header header, Packer packer) {
    this.part = part;
    this.packer = packer;
    used = packer.usedFields();
    parsers = new NumberReader[packer.fields()];
    Arrays.setAll(
        parsers,
        field -> packer.form(field) == Packer.Form.NUMBERS ? packer.field(field).reader() : null);
    record = new TextRow(parsers);
    lines = new DataLines(part, header);
  }

  @Override
  public Batch next() {
    Parsed[] cells = new Parsed[used.length];
    Arrays.setAll(cells, at -> new Parsed());
    long[] lineNumbers = new long[Block.CAPACITY];
    Message fault = null;
    int rows = 0;
    try {
      for (; rows < Block.CAPACITY && lines.next(record); rows++) {
        lineNumbers[rows] = lines.line();
        add(cells, rows);
      }
    } catch (RowException e) {
      lineNumbers[rows] = lines.line();
      fault = e.message();
    }
    Values[] fields = new Values[packer.fields()];
    for (int at = 0; at < used.length; at++) {
      fields[used[at]] =
          parsers[used[at]] != null
              ? cells[at]
              : new Values.OfText(Objects.requireNonNullElse(cells[at].texts, new String[0]), rows);
    }
    return new Batch(rows, fields, row -> part.place(lineNumbers[row]), fault);
  }

  private void add(Parsed[] cells, int row) {
    for (int at = 0; at < used.length; at++) {
      double number = record.plainNumber(used[at]);
      cells[at].numbers[row] = number;
      if (Double.isNaN(number)) {
        cells[at].setText(row, record.cell(used[at]));
      }
    }
  }

  @Override
  public void close() {
    lines.close();
  }
}
