package softcluster.internal.schema;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a single cell of text is, whatever its column. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "\\n", "?", ":", "..");
  private static final int LONGEST_MARKER = 16;
  private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r\\n]|\\s*+[=+\\-@])");

  private static final Pattern NAME = Pattern.compile("(?<![0-9.,])[A-Za-z]");

  private static final Pattern BELOW = Pattern.compile("\\s*+(?:<=?|[\u2264\uFF1C])");

  private Cells() {}

  public static boolean isMissing(String cell) {
    // No mark ends in a digit, and nearly all cells do.
    if (!cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1))) {
      return false;
    }
    return cell.isBlank()
        || (cell.length() <= LONGEST_MARKER
            && MISSING.contains(cell.replace('\u00A0', ' ').strip().toLowerCase(Locale.ROOT)));
  }

  /** Whether it is a number, an interval or a list of numbers, under either decimal mark. */
  public static boolean isNumeric(String cell) {
    return !Double.isNaN(PlainNumber.of(cell, '.'))
        || Numeral.of(cell) != null
        || bounds(cell) != null
        || NumberList.of(cell) != null;
  }

  /** Whether the cell is neither missing nor numeric. */
  public static boolean isWord(String cell) {
    return !isMissing(cell) && !isNumeric(cell);
  }

  /** The cell with the full-width forms of East Asian text, such as its digits, as ASCII. */
  static String halfWidth(String cell) {
    char[] text = cell.toCharArray();
    for (int at = 0; at < text.length; at++) {
      if (text[at] >= '\uFF01' && text[at] <= '\uFF5E') {
        text[at] = (char) (text[at] - '\uFF01' + '!');
      }
    }
    return new String(text).replace('\u3000', ' ');
  }

  /** Whether it is a number, a limit, or a number with a flag or a unit after it. */
  public static boolean isFigure(String cell) {
    return isNumeric(cell) || Suffixed.of(cell) != null || limit(cell) != null;
  }

  /** The limit in a cell such as "&lt;0.5", or null. */
  static @Nullable Numeral limit(String cell) {
    Matcher sign = BELOW.matcher(cell);
    return sign.lookingAt() ? Numeral.of(cell.substring(sign.end())) : null;
  }

  /** 1 for TRUE and 0 for FALSE, in any case; otherwise NaN. */
  static double truth(String cell) {
    String word = cell.strip();
    return word.equalsIgnoreCase("true") ? 1 : word.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** The two bounds in a cell such as "[1.5, 2]" or "[1,5; 2]", or null. */
  static String @Nullable [] bounds(String cell) {
    String text = cell.strip();
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return null;
    }
    String inner = text.substring(1, text.length() - 1);
    String[] bounds =
        inner.split(inner.contains(";") ? ";" : inner.contains(", ") ? ", " : ",", -1);
    Predicate<String> isBound = bound -> Numeral.of(bound) != null || isMissing(bound);
    return bounds.length == 2 && Arrays.stream(bounds).allMatch(isBound) ? bounds : null;
  }

  /**
   * Whether a spreadsheet would take the text for a formula, ignoring leading apostrophes. A number
   * is safe, unless it has letters that could be a cell reference, as in -A$1.
   */
  private static boolean isFormula(String text) {
    if (text.isEmpty() || Character.isLetterOrDigit(text.charAt(0))) {
      return false;
    }
    return FORMULA.matcher(text).lookingAt()
        && (Numeral.of(text.replaceFirst("^'+", "")) == null || NAME.matcher(text).find());
  }

  /** Puts an apostrophe before text that a spreadsheet would take for a formula. */
  public static String escape(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #escape}. */
  public static String unescape(String cell) {
    return cell.startsWith("'") && isFormula(cell) ? cell.substring(1) : cell;
  }
}
