package softcluster.internal.io.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The lines that enclose a table within other text: those of Markdown, and those of the Gene
 * Expression Omnibus.
 */
final class Fence {
  private static final Pattern MARK =
      Pattern.compile("(```|~~~)[`~]*\\w*|![a-z_]+_table_(begin|end)");

  private Fence() {}

  static boolean matches(List<String> cells) {
    return !cells.isEmpty()
        && MARK.matcher(cells.get(0)).matches()
        && cells.stream().skip(1).allMatch(String::isBlank);
  }

  /** How many lines there are up to and with the opening fence; 0 if there is none. */
  static int opening(List<Line> lines) {
    int fence = next(lines, 0);
    return fence < lines.size() ? fence + 1 : 0;
  }

  /** The position of the closing fence, or else the number of lines. */
  static int closing(List<Line> lines) {
    return next(lines, opening(lines));
  }

  /** The lines within the fence, or all if there is none. */
  static List<Line> table(List<Line> lines) {
    return lines.subList(opening(lines), closing(lines));
  }

  private static int next(List<Line> lines, int from) {
    return from + Line.find(lines.subList(from, lines.size()), line -> matches(line.cells()));
  }
}
