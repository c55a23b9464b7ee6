package softcluster.internal.io.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.schema.NumberReader;

/**
 * The cells of the record that was read last. Those of a record without quotes stay in the reader's
 * buffer, and become Strings only if they are asked for as text.
 */
final class TextRow {
  private String @Nullable [] strings;
  private char[] buffer = new char[0];

  /** Where each cell begins in the buffer, and where one more would. */
  private int[] starts = new int[64];

  private int size;

  /** Returns false for null, which stands for the end of the records. */
  boolean set(String @Nullable [] cells) {
    strings = cells;
    size = cells == null ? 0 : cells.length;
    return cells != null;
  }

  /**
   * Takes the record that begins at {@code from}, and returns the position of the line break that
   * ends it. It returns -1 if it meets a quote, a NUL or the limit first.
   */
  int cut(char[] text, int from, int limit, Dialect dialect) {
    char delimiter = dialect.delimiter();
    char quote = dialect.quote();
    strings = null;
    buffer = text;
    starts[0] = from;
    int cells = 1;
    for (int at = from; at < limit; at++) {
      char character = text[at];
      if (character == delimiter) {
        starts = cells + 1 < starts.length ? starts : Arrays.copyOf(starts, 2 * starts.length);
        starts[cells++] = at + 1;
      } else if (character <= '\r' || character == quote) {
        if (Dialect.isLineBreak(character)) {
          starts[cells] = at + 1;
          size = cells;
          return at;
        }
        if (character == quote || character == 0) {
          return -1;
        }
      }
    }
    return -1;
  }

  int size() {
    return size;
  }

  String cell(int field) {
    return strings != null
        ? strings[field]
        : new String(buffer, starts[field], starts[field + 1] - 1 - starts[field]).trim();
  }

  String[] cells() {
    String[] cells = new String[size];
    Arrays.setAll(cells, this::cell);
    return cells;
  }

  /** NaN unless the cell is a plain number. */
  double plainNumber(int field, NumberReader reader) {
    return strings == null
        ? reader.readPlain(buffer, starts[field], starts[field + 1] - 1)
        : reader.readPlain(strings[field].toCharArray(), 0, strings[field].length());
  }
}
