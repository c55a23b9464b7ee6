package softcluster.internal.io.text;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.schema.PlainNumber;

/**
 * The cells of the record that was read last. They usually stay in the reader's buffer, and become
 * Strings only if they are asked for as text. Numbers are parsed in the scan that finds the cells.
 */
final class TextRow {
  /** A delimiter or a quote among these could not be told from part of a number. */
  private static final String IN_NUMBERS = "0123456789+-eE.";

  /** For each field, the reader of its numbers; null if they are not wanted. */
  private final @Nullable NumberReader[] readers;

  /** For each field, the decimal mark to scan for; 0 if it is not scanned for a number. */
  private final char[] marks;

  private final PlainNumber scanner = new PlainNumber();
  private final double[] numbers;
  private final int[] starts;
  private final int[] ends;
  private @Nullable Dialect dialect;
  private char delimiter;
  private char quote;

  private String @Nullable [] strings;
  private char[] buffer = new char[0];
  private int size;

  /** There is a reader, or null, for each field of the table. */
  TextRow(@Nullable NumberReader[] readers) {
    this.readers = readers;
    marks = new char[readers.length];
    numbers = new double[readers.length];
    starts = new int[readers.length];
    ends = new int[readers.length];
  }

  /** Returns false for null, which stands for the end of the records. */
  boolean set(String @Nullable [] cells) {
    strings = cells;
    size = cells == null ? 0 : cells.length;
    return cells != null;
  }

  /**
   * Takes the record that begins at {@code from}, and returns the position of the line break that
   * ends it. It returns -1 for a record that needs the full rules: one that reaches the limit, has
   * too many cells, a NUL, a line break within quotes or a quote in an unusual place.
   */
  int cut(char[] text, int from, int limit, Dialect written) {
    if (dialect == null) {
      adopt(written);
    }
    strings = null;
    buffer = text;
    for (int cell = 0, at = from; cell < starts.length && at < limit; cell++, at++) {
      starts[cell] = at;
      at = text[at] == quote ? cutQuoted(at, limit, written.backslash()) : cutBare(cell, at, limit);
      ends[cell] = at;
      if (at == limit || text[at] != delimiter) {
        size = cell + 1;
        return at < limit && Dialect.isLineBreak(text[at]) ? at : -1;
      }
    }
    return -1;
  }

  private void adopt(Dialect written) {
    dialect = written;
    delimiter = written.delimiter();
    quote = written.quote();
    boolean isClear = IN_NUMBERS.indexOf(delimiter) < 0 && IN_NUMBERS.indexOf(quote) < 0;
    for (int field = 0; field < marks.length; field++) {
      NumberReader reader = readers[field];
      boolean scans =
          isClear && reader != null && reader.takesPlain() && reader.plainMark() != delimiter;
      marks[field] = scans ? reader.plainMark() : 0;
    }
  }

  /** Returns the position of the delimiter, line break, quote or NUL that ends the cell. */
  private int cutBare(int cell, int from, int limit) {
    int at = from;
    if (marks[cell] != 0) {
      numbers[cell] = scanner.scan(buffer, from, limit, marks[cell]);
      at = scanner.end();
    }
    for (;
        at < limit && buffer[at] != delimiter && buffer[at] != quote && !endsAnyCell(buffer[at]);
        at++) {
      numbers[cell] = Double.NaN;
    }
    return at;
  }

  /**
   * Returns the position after the closing quote, or the limit if the cell needs the full rules.
   */
  private int cutQuoted(int from, int limit, boolean hasEscapes) {
    for (int at = from + 1;
        at + 1 < limit && !endsAnyCell(buffer[at]) && !(hasEscapes && buffer[at] == '\\');
        at++) {
      if (buffer[at] == quote && (buffer[++at] != quote || hasEscapes)) {
        return at;
      }
    }
    return limit;
  }

  private static boolean endsAnyCell(char character) {
    return character <= '\r' && (character == 0 || Dialect.isLineBreak(character));
  }

  int size() {
    return size;
  }

  private boolean isQuoted(int field) {
    return buffer[starts[field]] == quote;
  }

  String cell(int field) {
    if (strings != null) {
      return strings[field];
    }
    int length = ends[field] - starts[field];
    if (!isQuoted(field)) {
      return new String(buffer, starts[field], length).trim();
    }
    String text = new String(buffer, starts[field] + 1, length - 2);
    return text.indexOf(quote) < 0 ? text : text.replace("" + quote + quote, String.valueOf(quote));
  }

  String[] cells() {
    String[] cells = new String[size];
    Arrays.setAll(cells, this::cell);
    return cells;
  }

  /** NaN unless the cell is a plain number, and its field has a reader. */
  double plainNumber(int field) {
    boolean isScanned = strings == null && marks[field] != 0 && !isQuoted(field);
    return isScanned && !Double.isNaN(numbers[field]) ? numbers[field] : readNumber(field);
  }

  private double readNumber(int field) {
    NumberReader reader = readers[field];
    if (reader == null) {
      return Double.NaN;
    }
    if (strings != null) {
      return reader.readPlain(strings[field].toCharArray(), 0, strings[field].length());
    }
    int from = starts[field];
    int to = ends[field];
    if (isQuoted(field)) {
      return reader.readPlain(buffer, from + 1, to - 1);
    }
    while (from < to && buffer[from] <= ' ') {
      from++;
    }
    while (from < to && buffer[to - 1] <= ' ') {
      to--;
    }
    return reader.readPlain(buffer, from, to);
  }
}
