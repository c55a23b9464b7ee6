package softcluster.internal.io.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.io.text.NumberedNames.Verdict;
import softcluster.internal.schema.Cells;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * Tells titles, the header and the data apart. A doubtful line is taken as data rather than as a
 * title: a wrong guess then shows as a cell that is not a number, whereas a title would be dropped
 * silently.
 */
final class HeaderFinder {
  static final int NONE = -1;
  private static final int COMPARED_ROWS = 50;

  private final List<Line> lines;
  private final Set<String> expected;
  private final MissingMarks marks;
  private final int width;
  private final int[] numeric;
  private final BitSet suffixed = new BitSet();
  private final int firstData;

  HeaderFinder(List<Line> lines, TextOptions options) {
    this.expected = options.expected().stream().map(Names::fold).collect(Collectors.toSet());
    this.marks = new MissingMarks(options.na());
    this.lines = lines;
    List<Line> later =
        lines.subList(lines.size() / 2, Math.min(lines.size(), lines.size() / 2 + COMPARED_ROWS));
    width = Line.usualWidth(later);
    List<Line> body =
        later.stream().filter(line -> line.width() == width && !line.isComment()).toList();
    numeric = Numbers.where(width, at -> holdsNumbers(Line.column(body, at)));
    Predicate<String> isSuffixed = cell -> !Cells.isNumeric(cell) && Cells.isFigure(cell);
    for (int field : numeric) {
      suffixed.set(field, Line.column(body, field).stream().anyMatch(isSuffixed));
    }
    firstData = Line.find(lines, this::isData);
  }

  /** A number among many different words, as in a vocabulary, does not make a column of numbers. */
  private static boolean holdsNumbers(List<String> cells) {
    long numbers = cells.stream().filter(Cells::isFigure).count();
    Stream<String> words =
        cells.stream().filter(cell -> Cells.isWord(cell) && !Cells.isFigure(cell));
    return numbers > 0 && words.distinct().count() <= 2 * numbers;
  }

  private long numbers(Line line) {
    return Arrays.stream(numeric).filter(field -> isNumber(line, field)).count();
  }

  /** A cell such as 2h is a name above plain numbers, and a number above others like it. */
  private boolean isNumber(Line line, int field) {
    return Cells.isNumeric(line.cell(field))
        || (suffixed.get(field) && Cells.isFigure(line.cell(field)));
  }

  private long words(Line line) {
    return Arrays.stream(numeric)
        .filter(field -> Cells.isWord(line.cell(field)) && !marks.matches(line.cell(field)))
        .filter(field -> !isNumber(line, field))
        .count();
  }

  /** Under a header, a row of cells such as "&lt;0.5" is data, even if no other row has them. */
  private boolean hasFigures(Line line) {
    long figures =
        Arrays.stream(numeric)
            .mapToObj(line::cell)
            .filter(Cells::isWord)
            .filter(Cells::isFigure)
            .count();
    return 2 * figures > words(line);
  }

  private boolean isData(Line line) {
    return !line.isComment()
        && line.width() >= width
        && 2 * numbers(line) >= numeric.length
        && numbers(line) > words(line);
  }

  /**
   * The header's position: the first of the fullest lines above the data, or a first row of
   * numbered names.
   *
   * @throws DataException if a row could as well be data as names
   */
  int header(String source) {
    if (!expected.isEmpty()) {
      List<Line> top = lines.subList(0, Math.min(lines.size(), firstData + 1));
      int known = Line.find(top, this::namesAllExpected);
      if (known < top.size()) {
        return known;
      }
      if (firstData == 0 && expected.stream().allMatch(name -> name.matches("column_[0-9]+"))) {
        return NONE;
      }
    }
    int best = NONE;
    for (int at = 0; at < firstData; at++) {
      if (best != NONE && lines.get(best).filled() >= width - 1 && hasFigures(lines.get(at))) {
        break;
      }
      if (couldBeHeader(at) && (best == NONE || rank(at) > rank(best))) {
        best = at;
      }
    }
    if (best != NONE && !lines.get(best).isComment()) {
      Line line = lines.get(best);
      if (numbers(line) >= Math.max(1, words(line))
          && best + 1 < lines.size()
          && verdict(best) != Verdict.NAMES) {
        throw doubt(line, source);
      }
      return best > 0 && spans(lines.get(best - 1), line) ? best - 1 : best;
    }
    return switch (firstData + 1 < lines.size() ? verdict(firstData) : Verdict.DATA) {
      case NAMES -> firstData;
      case DATA -> best;
      case DOUBTFUL -> throw doubt(lines.get(firstData), source);
    };
  }

  /**
   * Whether the upper line has names over several columns each, which tell equal names below them
   * apart.
   */
  private static boolean spans(Line upper, Line lower) {
    long names = lower.cells().stream().filter(cell -> !cell.isBlank()).distinct().count();
    return !upper.isComment()
        && upper.filled() > 1
        && upper.extent() <= lower.extent()
        && lower.indent() > upper.indent()
        && names < lower.filled();
  }

  private boolean namesAllExpected(Line line) {
    return line.cells().stream().map(Names::fold).collect(Collectors.toSet()).containsAll(expected);
  }

  /** The rows between the header at this position and the data. */
  Subheaders below(int header) {
    return new Subheaders(
        lines.subList(header, lines.size()),
        numeric,
        marks,
        line -> numbers(line) > 0 || hasFigures(line));
  }

  private Verdict verdict(int at) {
    List<Line> below = lines.subList(at + 1, Math.min(lines.size(), at + 1 + COMPARED_ROWS));
    return new NumberedNames(lines.get(at), below, numeric, words(lines.get(at)) > 0).verdict();
  }

  private static DataException doubt(Line line, String source) {
    return new DataException(
        String.format(
            "%s, line %s (%s) could be the names of the columns or a row of data. Give the line of"
                + " the names, as in --header-line %s, or --no-header.",
            source, line.number(), Words.list(line.content()), line.number()));
  }

  private boolean couldBeHeader(int at) {
    Line line = lines.get(at);
    // NumPy writes its header as a comment, just above the data.
    if (line.isComment()) {
      boolean hasLoneSign = line.cell(0).equals("#") && line.width() > width;
      return at == firstData - 1 && width > 1 && line.width() == width + (hasLoneSign ? 1 : 0);
    }
    boolean spans =
        2 * line.filled() > numeric.length || line.extent() > Math.max(1, numeric.length - 1);
    return spans
        && (numeric.length == 0 || words(line) > 0 || line.width() < width || standsAboveIndex(at));
  }

  /**
   * Whether the line names every column but a first one of distinct whole numbers, as pandas
   * writes.
   */
  private boolean standsAboveIndex(int at) {
    Line line = lines.get(at);
    List<String> first = Line.column(lines.subList(at + 1, lines.size()), 0);
    return line.indent() == 1
        && line.filled() == width - 1
        && first.stream().allMatch(cell -> cell.matches("[0-9]+"))
        && Set.copyOf(first).size() == first.size();
  }

  /**
   * How likely a line is to be the header: the more filled cells, the higher. Comments rank 0, and
   * so do lines wider than the data, which are prose unless they are just above it.
   */
  private int rank(int at) {
    Line line = lines.get(at);
    if (line.isComment() && !line.cell(0).equals("#")) {
      return 0;
    }
    boolean isProse = line.extent() > width && at < firstData - 1;
    return isProse ? 0 : 4 * Math.min(line.distinct(), width) + (line.width() == width ? 1 : 0);
  }

  /**
   * In a table with no header, how many lines at the top are comments or hold words and no numbers.
   */
  int titles() {
    return Line.find(lines.subList(0, firstData), line -> !line.isComment() && !isTitle(line));
  }

  private boolean isTitle(Line line) {
    return numbers(line) == 0 && line.filled() == 1 && !Cells.isMissing(line.cell(0));
  }

  int comments() {
    return (int) lines.stream().takeWhile(Line::isComment).count();
  }
}
