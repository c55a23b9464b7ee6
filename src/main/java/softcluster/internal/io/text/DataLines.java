package softcluster.internal.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.schema.Cells;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * The data records of a split. Titles, the header and empty columns on the left are removed, and
 * every record has the table's width.
 */
final class DataLines implements Lines {
  private final Lines lines;
  private final Header header;
  private final boolean isFenced;
  private boolean mayBeTop;
  private boolean hasEnded;

  /** Every file may have the titles and the header of the first, or lack them. */
  DataLines(LineSource.Split part, Header header) {
    this.lines = part.open();
    this.header = header;
    this.mayBeTop = part.isTop();
    this.isFenced = header.titles().stream().anyMatch(Fence::matches);
  }

  @Override
  public String @Nullable [] next() {
    String[] cells = hasEnded ? null : mayBeTop ? first() : lines.next();
    mayBeTop = false;
    return cells == null || isEnd(cells) ? null : fit(cells);
  }

  private boolean isEnd(String[] cells) {
    hasEnded =
        lines.line() >= header.endLine() || (isFenced && Fence.matches(Arrays.asList(cells)));
    return hasEnded;
  }

  @Override
  public boolean next(TextRow row) {
    if (mayBeTop || hasEnded || isFenced) {
      return row.set(next());
    }
    return lines.next(row)
        && lines.line() < header.endLine()
        && ((header.margin() == 0 && row.size() == header.width()) || row.set(fit(row.cells())));
  }

  private String @Nullable [] first() {
    int above = 0;
    for (String[] cells = lines.next(); cells != null; cells = lines.next(), above++) {
      var line = new Line(lines.line(), Arrays.asList(cells));
      boolean mayBeTitle = above < header.titles().size();
      if (mayBeTitle && line.content().equals(header.titles().get(above))) {
        continue;
      }
      if (header.isPresent() && line.content().equals(header.cells())) {
        return firstBelowHeader();
      }
      if (isAnotherHeader(line)) {
        throw new RowException(
            "this file's header differs from that of the first file. All files must have the same"
                + " columns in the same order.");
      }
      if (!mayBeTitle || !isTitle(line)) {
        return cells;
      }
    }
    return null;
  }

  private String @Nullable [] firstBelowHeader() {
    String[] next = lines.next();
    for (List<String> subheader : header.below()) {
      if (next != null && new Line(0, Arrays.asList(next)).content().equals(subheader)) {
        next = lines.next();
      }
    }
    return next;
  }

  private boolean isAnotherHeader(Line line) {
    Set<String> names = Set.copyOf(header.cells());
    return line.cells().stream().anyMatch(cell -> Cells.isWord(cell) && names.contains(cell));
  }

  private boolean isTitle(Line line) {
    return line.isComment()
        || (line.cells().stream().anyMatch(Cells::isWord)
            && line.cells().stream().noneMatch(Cells::isNumeric));
  }

  private String[] fit(String[] cells) {
    int from = header.margin();
    int to = from + header.width();
    if (from == 0 && cells.length == to) {
      return cells;
    }
    boolean fits = cells.length >= to || lines.omitsEmptyCells();
    for (int field = 0; fits && field < cells.length; field++) {
      fits = (field >= from && field < to) || cells[field].isBlank();
    }
    if (!fits) {
      throw misfit(cells.length);
    }
    String[] fitted = new String[header.width()];
    Arrays.setAll(fitted, field -> from + field < cells.length ? cells[from + field] : "");
    return fitted;
  }

  private RowException misfit(int cells) {
    return new RowException(
        "there "
            + (cells == 1 ? "is " : "are ")
            + Words.count(cells, "cell")
            + ", but the table has "
            + Words.count(header.width(), "column")
            + ". Look for a row that is cut short, a note below the table, or a delimiter in a cell"
            + " without quotes. If the table was misjudged, give --delimiter or --header-line.");
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  public void close() {
    lines.close();
  }
}
