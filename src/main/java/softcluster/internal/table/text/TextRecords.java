package softcluster.internal.table.text;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import softcluster.internal.data.Records;
import softcluster.internal.data.RowException;
import softcluster.internal.data.Words;

/** The data records of one part of a text table. */
final class TextRecords implements Records {
  private final Source.Part part;
  private final Format format;
  private final Lines lines;
  private String[] cells = new String[0];
  private boolean mayBeTop;

  /**
   * How the records of a table are read.
   *
   * @param titles the records above the header in the first file
   */
  record Format(
      Header header, List<NumberReader> readers, List<List<String>> titles, boolean omitsEmptyCells)
      implements Serializable {}

  /** Every file may have the header of the first, or none. */
  TextRecords(Source.Part part, Format format) {
    this.part = part;
    this.format = format;
    this.lines = part.open();
    this.mayBeTop = part.isTop();
  }

  @Override
  public boolean next() {
    String[] record = lines.next();
    for (int above = 0;
        mayBeTop && record != null && isAboveData(Arrays.asList(record), above);
        above++) {
      record = lines.next();
    }
    mayBeTop = false;
    if (record == null) {
      return false;
    }
    cells = record;
    checkWidth();
    return true;
  }

  private boolean isAboveData(List<String> record, int above) {
    Header header = format.header;
    if (above >= header.skipped()) {
      return false;
    }
    if (above < format.titles.size()) {
      return record.equals(format.titles.get(above))
          || record.stream().noneMatch(Cells::isNumeric)
          || record.get(0).startsWith("#");
    }
    if (record.equals(header.cells())) {
      return true;
    }
    if (record.stream().anyMatch(cell -> !Cells.isMissing(cell) && header.cells().contains(cell))
        && record.stream()
            .allMatch(cell -> !Cells.isNumeric(cell) || header.cells().contains(cell))) {
      throw new RowException(
          "this file's header differs from that of the first file. All files must have the same"
              + " columns in the same order.");
    }
    return false;
  }

  private void checkWidth() {
    int width = format.header.width();
    boolean fits = cells.length >= width || format.omitsEmptyCells;
    for (int field = width; fits && field < cells.length; field++) {
      fits = cells[field].isBlank();
    }
    if (!fits) {
      throw new RowException(
          "there "
              + (cells.length == 1 ? "is " : "are ")
              + Words.count(cells.length, "cell")
              + ", but the table has "
              + Words.count(width, "column")
              + ". Look for a row that is cut short, a note below the table, or a delimiter in a"
              + " cell without quotes. If the table was misjudged, give --delimiter or"
              + " --header-line.");
    }
  }

  private String cell(int field) {
    return field < cells.length ? cells[field] : "";
  }

  @Override
  public double number(int field, int element) {
    return format.readers.get(field).read(cell(field), element);
  }

  @Override
  public String value(int field) {
    return Cells.unescape(cell(field));
  }

  @Override
  public String place() {
    return part.place(lines.line());
  }

  @Override
  public void close() {
    lines.close();
  }
}
