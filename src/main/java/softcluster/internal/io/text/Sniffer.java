package softcluster.internal.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import softcluster.internal.schema.Cells;
import softcluster.internal.util.Numbers;

/**
 * Finds a delimited file's dialect by reading its first records in each way that it might be
 * written.
 *
 * @param latin the head with a character for each byte, which is quick to search
 */
record Sniffer(byte[] head, String latin, Charset charset, char quote) {
  /**
   * In order of preference. A comma also occurs in numbers and prose, so it comes after the rarer
   * ones.
   */
  private static final char[] DELIMITERS = {'\t', ';', '|', ',', ' ', Dialect.NONE};

  private static final int TRIAL_ROWS = 100;
  private static final int TRIAL_COLUMNS = 2000;
  private static final double NAMES_BONUS = 0.5;
  private static final double LAST_RESORT = 0.01;
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\uFEFF?\"?sep=([^\r\n])\"?[\r\n]");

  Sniffer(byte[] head, Charset charset, char quote) {
    this(head, new String(head, ISO_8859_1), charset, quote);
  }

  private boolean occurs(char ascii) {
    return latin.indexOf(ascii) >= 0;
  }

  /** The delimiter that a first line "sep=;" declares. */
  Optional<Character> declared() {
    Matcher line = DECLARATION.matcher(new String(head, 0, Math.min(head.length, 64), charset));
    return line.lookingAt() ? Optional.of(line.group(1).charAt(0)) : Optional.empty();
  }

  Dialect dialect(@Nullable Character given) {
    char delimiter = Optional.ofNullable(given).or(this::declared).orElseGet(this::likeliest);
    return quoting(delimiter, Integer.MAX_VALUE);
  }

  private char likeliest() {
    // A trial of long rows takes a while, so delimiters that never occur get none. The comma is the
    // last resort.
    IntToDoubleFunction score =
        at ->
            occurs(DELIMITERS[at]) || DELIMITERS[at] == ',' || DELIMITERS[at] == Dialect.NONE
                ? score(quoting(DELIMITERS[at], TRIAL_ROWS))
                : 0;
    return DELIMITERS[Numbers.argMax(Numbers.vector(DELIMITERS.length, score))];
  }

  DelimitedLines open(Dialect dialect) {
    return new DelimitedLines(new ByteArrayInputStream(head), dialect, 1);
  }

  /** Doubled quotes, unless backslash escapes give fewer faults. */
  private Dialect quoting(char delimiter, int rows) {
    var doubled = new Dialect(charset.name(), delimiter, quote, false);
    var escaped = new Dialect(charset.name(), delimiter, quote, true);
    int faults = occurs('\\') ? faults(doubled, rows) : 0;
    return faults > 0 && faults(escaped, rows) < faults ? escaped : doubled;
  }

  private int faults(Dialect dialect, int rows) {
    DelimitedLines lines = open(dialect);
    return (Line.head(lines, rows).fault() == null ? 0 : 1) + lines.strayQuotes();
  }

  /** High if the records are of one width and their cells are numbers. */
  private double score(Dialect dialect) {
    DelimitedLines source = open(dialect);
    Line.Head trial = Line.head(source, TRIAL_ROWS);
    List<Line> lines =
        Fence.table(trial.lines()).stream().filter(line -> !line.isComment()).toList();
    if (lines.isEmpty()) {
      // If no delimiter can read the text, the comma wins, so that the error is reported as for
      // ordinary CSV.
      return trial.fault() != null && dialect.delimiter() == ',' ? LAST_RESORT : 0;
    }
    // Titles come first, so the later half of the lines is the better evidence.
    List<Line> body = lines.subList(lines.size() / 2, lines.size());
    int width = Line.usualWidth(body);
    if (width == 1 && dialect.delimiter() != Dialect.NONE) {
      return 0;
    }
    // A first line such as "a,b" is two names. Without this it could pass for one name above
    // decimal-comma numbers such as 1,2.
    String first = lines.get(0).cell(0);
    if (dialect.delimiter() == Dialect.NONE && first.contains(",") && Cells.isWord(first)) {
      return LAST_RESORT / 2;
    }
    List<Line> regular = body.stream().filter(line -> line.width() == width).toList();
    // A whole line such as "1 p" is more likely two cells than a number with a flag.
    Predicate<String> isNumber =
        dialect.delimiter() == Dialect.NONE ? Cells::isNumeric : Cells::isFigure;
    double numbers =
        regular.stream()
            .flatMap(line -> line.cells().stream().limit(TRIAL_COLUMNS))
            .filter(isNumber.or(Cells::isMissing))
            .count();
    boolean isNamed = numbers > 0 && width > 1 && hasNames(lines, width);
    // With no delimiter every record has the same width, so a regular width earns little and only
    // numeric cells count. The same holds for spaces, which any prose has, unless a header lines up
    // with the columns.
    double base =
        dialect.delimiter() == Dialect.NONE || (dialect.delimiter() == ' ' && !isNamed) ? 0.1 : 1;
    double numberShare = numbers / regular.size() / Math.min(width, TRIAL_COLUMNS);
    double regularShare = (double) regular.size() / body.size();
    double score = regularShare * (base + (2 - base) * numberShare + (isNamed ? NAMES_BONUS : 0));
    boolean isSuspect =
        source.strayQuotes() > lines.size() / 2 || isColumnOfNumbers(lines, dialect.delimiter());
    return isSuspect ? score / 2 : score;
  }

  /** Whether a record above the first number has a name, or an empty cell, for each column. */
  private static boolean hasNames(List<Line> lines, int width) {
    return lines.stream()
        .takeWhile(line -> line.cells().stream().noneMatch(Cells::isNumeric))
        .anyMatch(line -> line.width() == width && line.hasOnly(Cells::isWord));
  }

  /**
   * A single name above records such as 1,5 or 1 500, where the delimiter is part of the numbers.
   */
  private static boolean isColumnOfNumbers(List<Line> lines, char delimiter) {
    Line first = lines.get(0);
    return (delimiter == ',' || delimiter == ' ')
        && first.width() == 1
        && !Cells.isNumeric(first.cell(0))
        && lines.stream()
            .skip(1)
            .noneMatch(line -> Cells.isWord(String.join(String.valueOf(delimiter), line.cells())));
  }
}
