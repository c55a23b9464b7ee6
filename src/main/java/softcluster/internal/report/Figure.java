package softcluster.internal.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A heading, a note on how to read it, and a table, a chart or several small charts. */
record Figure(String title, String note, List<Chart> charts, @Nullable Grid grid) {
  /** A table with more columns than this does not fit beside another figure. */
  static final int NARROW_COLUMNS = 5;

  static Figure of(Chart chart, String note) {
    return new Figure(chart.title(), note, List.of(chart), null);
  }

  static Figure of(String title, String note, Grid grid) {
    return new Figure(title, note, List.of(), grid);
  }

  boolean hasPanels() {
    return charts.size() > 1 || charts.stream().anyMatch(chart -> !chart.title().equals(title));
  }

  boolean isWide() {
    return charts.size() > 1
        || charts.stream().anyMatch(Chart::needsWidth)
        || (grid != null && grid.headings().size() > NARROW_COLUMNS);
  }
}
