package softcluster.internal.io.text;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import com.univocity.parsers.csv.UnescapedQuoteHandling;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * Reads delimited text. It cuts out each record itself, which gives exact line numbers under any
 * mix of line endings and stops at an unclosed quote; univocity splits the few records into cells
 * that {@link TextRow} cannot.
 */
final class DelimitedLines implements Lines {
  static final int LONGEST_CELL = 1_000_000;
  private static final int LONGEST_RECORD = 4_000_000;
  private static final int LEAST_PARSER_BUFFER = 1024;

  private final InputStream bytes;
  private final Decoder decoder;
  private final Dialect dialect;

  private final StringBuilder record = new StringBuilder();
  private final char[] buffer = new char[Decoder.BUFFER];
  private @Nullable CsvParser parser;
  private int parserBuffer;
  private int position;
  private int limit;
  private char previous;
  private long nextLine;
  private long line;
  private int cellCount;
  private int strayQuotes;

  DelimitedLines(InputStream bytes, Dialect dialect, long firstLine) {
    this.bytes = bytes;
    this.decoder = new Decoder(bytes, Charset.forName(dialect.charset()));
    this.dialect = dialect;
    this.nextLine = firstLine;
    this.line = firstLine;
  }

  /**
   * A parser takes megabytes unless its buffer is set, so it is made when a record needs it, with
   * room for that record.
   */
  private CsvParser parserFor(String text) {
    if (parser != null && text.length() < parserBuffer) {
      return parser;
    }
    parserBuffer = Math.max(LEAST_PARSER_BUFFER, 2 * text.length());
    var settings = new CsvParserSettings();
    settings.setInputBufferSize(parserBuffer);
    settings.getFormat().setDelimiter(dialect.delimiter());
    settings.getFormat().setLineSeparator("\n");
    settings.getFormat().setQuote(dialect.quote());
    settings.getFormat().setQuoteEscape(dialect.backslash() ? '\\' : dialect.quote());
    settings.getFormat().setCharToEscapeQuoteEscaping(dialect.backslash() ? '\\' : '\0');
    settings.setCommentProcessingEnabled(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setUnescapedQuoteHandling(UnescapedQuoteHandling.STOP_AT_DELIMITER);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(Math.min(Layout.MOST_COLUMNS, parserBuffer) + 1);
    parser = new CsvParser(settings);
    return parser;
  }

  @Override
  public String @Nullable [] next() {
    while (cutRecord()) {
      String text = record.toString();
      String[] cells =
          text.indexOf(dialect.quote()) < 0 ? splitUnquoted(text) : parserFor(text).parseLine(text);
      // A lone "" is how a file of one column says that a value is missing.
      if (cells != null
          && (hasContent(cells) || text.equals(String.valueOf(dialect.quote()).repeat(2)))) {
        return cells;
      }
    }
    return null;
  }

  @Override
  public boolean next(TextRow row) {
    if (previous == '\r' && position < limit && buffer[position] == '\n') {
      previous = buffer[position++];
    }
    int end = beginsPlainly() ? row.cut(buffer, position, limit, dialect) : -1;
    if (end < 0) {
      return row.set(next());
    }
    line = nextLine++;
    previous = buffer[end];
    position = end + 1;
    return true;
  }

  /**
   * Whether the next record surely has content, and is cut at each delimiter. If it also ends
   * within the buffer, it is inside all limits.
   */
  private boolean beginsPlainly() {
    return position < limit
        && dialect.delimiter() != ' '
        && buffer[position] > ' '
        && buffer[position] != dialect.delimiter()
        && buffer[position] != '\uFEFF'
        && !(position + 1 < limit
            && buffer[position] == dialect.quote()
            && buffer[position + 1] == dialect.quote());
  }

  /**
   * Splits a record without quotes into the same cells as univocity would, several times as fast.
   */
  private String[] splitUnquoted(String text) {
    String[] cells = new String[cellCount];
    int from = 0;
    for (int field = 0; field < cells.length; field++) {
      int to = field == cells.length - 1 ? text.length() : text.indexOf(dialect.delimiter(), from);
      cells[field] = text.substring(from, to).trim();
      from = to + 1;
    }
    return cells;
  }

  private static boolean hasContent(String[] cells) {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Fills {@link #record}, or returns false at the end of the text. */
  private boolean cutRecord() {
    record.setLength(0);
    line = nextLine;
    var state = Dialect.State.START;
    long cellLine = line;
    int cellStart = 0;
    cellCount = 1;
    while (position < limit || fill()) {
      if (state == Dialect.State.BARE) {
        copyPlainRun();
      }
      if (record.length() - cellStart > LONGEST_CELL) {
        throw tooLong(state, cellLine);
      }
      if (position == limit) {
        continue;
      }
      char character = buffer[position++];
      boolean endsCrLf = character == '\n' && previous == '\r';
      previous = character;
      if (character == 0) {
        throw new RowException(
            "there is a NUL character, so this is binary data or UTF-16. If it is text, give"
                + " --encoding.");
      }
      if (character == '\uFEFF' && record.isEmpty()) {
        continue;
      }
      if (Dialect.isLineBreak(character)) {
        nextLine += endsCrLf ? 0 : 1;
        if (endsCrLf && !state.isInQuotes()) {
          continue;
        }
        if (!state.isInQuotes()) {
          return endRecord(state);
        }
      }
      Dialect.State after = dialect.next(state, character);
      if (state == Dialect.State.CLOSED && after == Dialect.State.BARE && character > ' ') {
        strayQuotes++;
        // Text directly follows a closing quote. If the cell began on an earlier line, its opening
        // quote was probably never closed.
        if (nextLine > cellLine) {
          throw unclosed(cellLine);
        }
      }
      if (!state.isInQuotes() && dialect.isDelimiter(character)) {
        if (dialect.delimiter() == ' ' && state == Dialect.State.START) {
          continue;
        }
        character = dialect.delimiter();
        cellStart = record.length() + 1;
        cellLine = nextLine;
        cellCount++;
        checkSize();
      }
      record.append(character);
      state = after;
    }
    if (state.isInQuotes()) {
      throw unclosed(cellLine);
    }
    return !record.isEmpty() && endRecord(state);
  }

  /**
   * A fast path: copies the characters inside an unquoted cell, which cannot change the automaton's
   * state.
   */
  private void copyPlainRun() {
    int from = position;
    int to = from;
    char delimiter = dialect.delimiter();
    while (to < limit && buffer[to] > '\r' && buffer[to] != delimiter) {
      to++;
    }
    record.append(buffer, from, to - from);
    position = to;
  }

  private boolean endRecord(Dialect.State state) {
    if (dialect.delimiter() == ' ' && state == Dialect.State.START && !record.isEmpty()) {
      record.setLength(record.length() - 1);
      cellCount--;
    }
    return true;
  }

  private void checkSize() {
    if (cellCount > Layout.MOST_COLUMNS) {
      throw new RowException(
          "there are more than "
              + Words.count(Layout.MOST_COLUMNS)
              + " columns, which is the limit. Select the variables first.");
    }
    if (record.length() > LONGEST_RECORD) {
      throw new RowException(
          "the row is longer than the limit of "
              + Words.count(LONGEST_RECORD)
              + " characters. Remove the long text.");
    }
  }

  private RowException tooLong(Dialect.State state, long cellLine) {
    line = cellLine;
    return new RowException(
        "a cell is longer than the limit of "
            + Words.count(LONGEST_CELL)
            + " characters. "
            + (state.isInQuotes()
                ? "It begins with a quote that may be unclosed: close it or remove it."
                : "Shorten it, or give the right --delimiter."));
  }

  private RowException unclosed(long cellLine) {
    line = cellLine;
    return new RowException(
        "a quote is opened and never closed. Close it or remove it; a quote inside a quoted cell"
            + " must be doubled. If quotes are plain text in this file, give --quote none.");
  }

  private boolean fill() {
    try {
      position = 0;
      limit = decoder.read(buffer);
      return limit > 0;
    } catch (CharacterCodingException e) {
      line = nextLine;
      throw new RowException(
          "the text is not valid "
              + dialect.charset()
              + ". Correct this line, or give the file's encoding, such as --encoding"
              + " windows-1252.");
    } catch (EOFException | ZipException e) {
      throw new RowException(
          "the compressed file is cut short or damaged ("
              + Words.firstLine(e)
              + "). Copy it again.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** How often text followed a closing quote, which is a sign of the wrong dialect. */
  int strayQuotes() {
    return strayQuotes;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    try {
      bytes.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
