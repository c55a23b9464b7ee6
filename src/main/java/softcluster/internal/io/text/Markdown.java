package softcluster.internal.io.text;

import java.util.List;
import java.util.regex.Pattern;

/**
 * The marks of a table that was copied from Markdown: the fence around it, and the rule under its
 * header.
 */
final class Markdown {
  private static final Pattern FENCE = Pattern.compile("(```|~~~)[`~]*\\w*");
  private static final Pattern RULE = Pattern.compile(":?-{2,}:?|:-+:?|-+:");

  private Markdown() {}

  static boolean isFence(List<String> cells) {
    return !cells.isEmpty()
        && FENCE.matcher(cells.get(0)).matches()
        && cells.stream().skip(1).allMatch(String::isBlank);
  }

  static boolean isRule(Line line) {
    return line.filled() > 1 && line.hasOnly(RULE.asMatchPredicate());
  }

  /** How many lines there are up to and with the opening fence; 0 if there is none. */
  static int opening(List<Line> lines) {
    int fence = nextFence(lines, 0);
    return fence < lines.size() ? fence + 1 : 0;
  }

  /** The position of the closing fence, or else the number of lines. */
  static int closing(List<Line> lines) {
    return nextFence(lines, opening(lines));
  }

  /** The lines within the fence, or all if there is none. */
  static List<Line> table(List<Line> lines) {
    return lines.subList(opening(lines), closing(lines));
  }

  private static int nextFence(List<Line> lines, int from) {
    return from + Line.find(lines.subList(from, lines.size()), line -> isFence(line.cells()));
  }
}
