package softcluster.internal.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import softcluster.internal.storage.Location;
import softcluster.internal.storage.Outages;
import softcluster.internal.util.DataException;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * The rows of a sheet as text: numbers in full, dates in ISO form, formulas as their last results.
 */
final class SheetLines implements Lines {
  /** The parts of a number format that are shown as they stand. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].");

  private static final Pattern DATE_CODES = Pattern.compile("[ydhsYDHS]|mmm");

  private static final int SHOWN_DIGITS = 15;

  /**
   * The first and last numbers of the built-in formats for dates and times, with the East Asian and
   * Thai ones.
   */
  private static final int[][] BUILT_IN_DATES = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};

  private final ReadableWorkbook workbook;
  private final Iterator<Row> rows;
  private final char mark;
  private final Map<String, Boolean> isDateFormat = new HashMap<>();
  private long line;

  private SheetLines(ReadableWorkbook workbook, int sheet, char mark) throws IOException {
    this.mark = mark;
    this.workbook = workbook;
    this.rows = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
  }

  /**
   * Stored numbers are formatted with the decimal {@code mark}, so that they parse in the same way
   * as numbers typed as text.
   */
  static SheetLines open(Location file, int sheet, char mark) {
    try {
      return new SheetLines(openWorkbook(file), sheet, mark);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  static ReadableWorkbook openWorkbook(Location file) {
    try (InputStream in = file.open()) {
      return new ReadableWorkbook(in, new ReadingOptions(true, false));
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private static DataException damaged(Location file, Exception cause) {
    Outages.rethrow(file.show(), cause);
    String problem = " is not a readable .xlsx workbook (" + Words.firstLine(cause) + "). ";
    String remedy = "Save it again as .xlsx or CSV, without a password.";
    return new DataException(file.show() + problem + remedy).causedBy(cause);
  }

  @Override
  public String @Nullable [] next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        line = row.getRowNum();
        String[] cells = new String[row.getCellCount()];
        Arrays.setAll(cells, field -> row.getOptionalCell(field).map(this::text).orElse(""));
        if (Arrays.stream(cells).anyMatch(cell -> !cell.isBlank())) {
          return cells;
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw new RowException("the sheet is damaged (" + Words.firstLine(e) + "). Save it again.");
    }
  }

  private String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      String format = Objects.toString(cell.getDataFormatString(), "");
      if (isDate(cell, format)) {
        return date(number);
      }
      if (format.matches("00+") && number.signum() >= 0 && number.scale() <= 0) {
        return "0".repeat(Math.max(0, format.length() - number.precision())) + number;
      }
      return shortest(number).replace('.', mark);
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    if (cell.getType() == CellType.ERROR) {
      return Objects.toString(cell.getRawValue(), "");
    }
    // A formula that was never calculated has no value, and must not pass for a missing one.
    return Objects.toString(
        cell.getValue(), cell.getFormula() == null ? "" : "=" + cell.getFormula());
  }

  /** Excel stores 5.1 as 5.0999999999999996. */
  private static String shortest(BigDecimal number) {
    return number.scale() > 0 && number.precision() > SHOWN_DIGITS
        ? NumberOutput.toString(number.doubleValue(), true)
        : number.toString();
  }

  private boolean isDate(Cell cell, String format) {
    int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    return Arrays.stream(BUILT_IN_DATES)
            .anyMatch(range -> builtIn >= range[0] && builtIn <= range[1])
        || isDateFormat.computeIfAbsent(
            format, code -> DATE_CODES.matcher(LITERALS.matcher(code).replaceAll("")).find());
  }

  private String date(BigDecimal days) {
    LocalDate origin =
        workbook.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    long seconds = Math.round(days.doubleValue() * Duration.ofDays(1).toSeconds());
    LocalDateTime moment = origin.atStartOfDay().plusSeconds(seconds);
    if (days.doubleValue() < 1) {
      return moment.format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME).replace('T', ' ');
  }

  @Override
  public boolean omitsEmptyCells() {
    return true;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
