package softcluster.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table in plain text: numbers to the right, and a last column of words to the left. */
final class TextGrid {
  private final List<String[]> rows = new ArrayList<>();

  TextGrid(String... headings) {
    add(headings);
  }

  void add(String... cells) {
    rows.add(cells);
  }

  @Override
  public String toString() {
    int last = rows.get(0).length - 1;
    int[] widths = new int[last];
    rows.forEach(row -> Arrays.setAll(widths, at -> Math.max(widths[at], row[at].length())));
    var text = new StringBuilder();
    for (String[] row : rows) {
      var line = new StringBuilder();
      for (int at = 0; at < last; at++) {
        line.append(" ".repeat(2 + widths[at] - row[at].length())).append(row[at]);
      }
      text.append((line + "  " + row[last]).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
