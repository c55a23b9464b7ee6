package softcluster.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    int[] widths =
        IntStream.range(0, last)
            .map(column -> rows.stream().mapToInt(row -> row[column].length()).max().orElseThrow())
            .toArray();
    var text = new StringBuilder();
    for (String[] row : rows) {
      String numbers =
          IntStream.range(0, last)
              .mapToObj(
                  column -> " ".repeat(2 + widths[column] - row[column].length()) + row[column])
              .collect(Collectors.joining());
      text.append((numbers + "  " + row[last]).stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
