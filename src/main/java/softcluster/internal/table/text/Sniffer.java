package softcluster.internal.table.text;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Numbers;

/**
 * Finds a delimited file's dialect by reading its first records in each way that it might be
 * written.
 */
final class Sniffer {
  /**
   * In order of preference. A comma also occurs in numbers and prose, so it comes after the rarer
   * ones.
   */
  private static final char[] DELIMITERS = {'\t', ';', '|', ',', Dialect.NONE, ' '};

  private static final int TRIAL_ROWS = 100;
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\uFEFF?\"?sep=([^\r\n])\"?[\r\n]");

  private final byte[] head;
  private final Charset charset;

  Sniffer(byte[] head, Charset charset) {
    this.head = head;
    this.charset = charset;
  }

  /** The delimiter that a first line "sep=;" declares. */
  Optional<Character> declared() {
    Matcher line = DECLARATION.matcher(new String(head, 0, Math.min(head.length, 64), charset));
    return line.lookingAt() ? Optional.of(line.group(1).charAt(0)) : Optional.empty();
  }

  Dialect dialect(@Nullable Character given) {
    Optional<Character> known = Optional.ofNullable(given).or(this::declared);
    char[] delimiters = known.map(only -> new char[] {only}).orElse(DELIMITERS);
    double[] scores =
        Numbers.vector(
            delimiters.length,
            at -> delimiters.length == 1 ? 1 : score(quoting(delimiters[at], TRIAL_ROWS)));
    return quoting(delimiters[Numbers.argMax(scores)], Integer.MAX_VALUE);
  }

  DelimitedLines open(Dialect dialect) {
    return new DelimitedLines(new ByteArrayInputStream(head), dialect, 1);
  }

  /** Doubled quotes, unless backslashes explain the text better. */
  private Dialect quoting(char delimiter, int rows) {
    var doubled = new Dialect(charset.name(), delimiter, false);
    var escaped = new Dialect(charset.name(), delimiter, true);
    int faults = faults(doubled, rows);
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
    List<Line> lines = trial.lines().stream().filter(line -> !line.isComment()).toList();
    if (lines.isEmpty()) {
      return trial.lines().isEmpty() && trial.fault() != null && dialect.delimiter() == ','
          ? 0.01
          : 0;
    }
    // Titles come first, so the later half says more.
    List<Line> body = lines.subList(lines.size() / 2, lines.size());
    int width = Line.commonest(body, line -> line.cells().size());
    if (width == 1 && dialect.delimiter() != Dialect.NONE) {
      return 0;
    }
    if (dialect.delimiter() == ',' && isColumnOfDecimalCommas(lines)) {
      return 0;
    }
    List<Line> regular = body.stream().filter(line -> line.cells().size() == width).toList();
    double numbers =
        regular.stream()
            .flatMap(line -> line.cells().stream())
            .filter(cell -> Cells.isNumeric(cell) || Cells.isMissing(cell))
            .count();
    // One cell per line is always regular, so only its numbers speak for it. So too for spaces,
    // which any prose has.
    double base = dialect.delimiter() == Dialect.NONE || dialect.delimiter() == ' ' ? 0.1 : 1;
    double numberShare = numbers / regular.size() / width;
    double score = (double) regular.size() / body.size() * (base + (2 - base) * numberShare);
    return source.strayQuotes() > lines.size() / 2 ? score / 2 : score;
  }

  /** A single name above records such as 1,5. */
  private static boolean isColumnOfDecimalCommas(List<Line> lines) {
    Line first = lines.get(0);
    return first.cells().size() == 1
        && !Cells.isNumeric(first.cell(0))
        && lines.stream()
            .skip(1)
            .allMatch(
                line ->
                    line.cells().size() <= 2
                        && (Cells.isNumeric(String.join(",", line.cells()))
                            || Cells.isMissing(line.cell(0))));
  }
}
