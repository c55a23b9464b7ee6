package softcluster.internal.table.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Numbers;

/**
 * Tells titles, the header and the data apart. When in doubt it takes a line for data, where a
 * wrong guess shows as a cell that is not a number, and not for a title, where it would vanish.
 */
final class HeaderFinder {
  static final int NONE = -1;
  private static final int LEAST_SERIES = 4;

  private final List<Line> lines;
  private final int width;
  private final int[] numeric;
  private final int firstData;

  HeaderFinder(List<Line> lines) {
    this.lines = lines;
    List<Line> later =
        lines.subList(lines.size() / 2, Math.min(lines.size(), lines.size() / 2 + 50));
    width = Line.commonest(later, line -> line.cells().size());
    List<Line> body =
        later.stream().filter(line -> line.cells().size() == width && !line.isComment()).toList();
    numeric =
        IntStream.range(0, width)
            .filter(field -> body.stream().anyMatch(line -> Cells.isNumeric(line.cell(field))))
            .toArray();
    firstData =
        IntStream.range(0, lines.size())
            .filter(at -> isData(lines.get(at)))
            .findFirst()
            .orElse(lines.size());
  }

  private long numbers(Line line) {
    return Arrays.stream(numeric).filter(field -> Cells.isNumeric(line.cell(field))).count();
  }

  private long words(Line line) {
    return Arrays.stream(numeric)
        .mapToObj(line::cell)
        .filter(cell -> !Cells.isNumeric(cell) && !Cells.isMissing(cell))
        .count();
  }

  private boolean isData(Line line) {
    return !line.isComment()
        && line.cells().size() >= width
        && 2 * numbers(line) >= numeric.length
        && numbers(line) > words(line);
  }

  /**
   * The header's position: the first of the fullest lines above the data, or a first row of
   * numbered names.
   */
  int header() {
    int best = NONE;
    for (int at = 0; at < firstData; at++) {
      if (couldBeHeader(at) && (best == NONE || rank(at) > rank(best))) {
        best = at;
      }
    }
    if (best != NONE && !lines.get(best).isComment()) {
      return best;
    }
    return firstData + 1 < lines.size()
            && namesByNumber(
                lines.get(firstData),
                lines.subList(firstData + 1, Math.min(lines.size(), firstData + 50)))
        ? firstData
        : best;
  }

  private boolean couldBeHeader(int at) {
    Line line = lines.get(at);
    // NumPy writes its header as a comment, just above the data.
    if (line.isComment()) {
      return at == firstData - 1
          && width > 1
          && line.cells().size()
              == (line.cell(0).equals("#") && line.cells().size() > width ? width + 1 : width);
    }
    boolean spans =
        2 * line.filled() > numeric.length || line.extent() > Math.max(1, numeric.length - 1);
    return spans && (numeric.length == 0 || words(line) > 0 || line.cells().size() < width);
  }

  /** A comment yields to any other line, and a line with more cells than the data is prose. */
  private int rank(int at) {
    Line line = lines.get(at);
    if (line.isComment() && !line.cell(0).equals("#")) {
      return 0;
    }
    boolean isProse = line.extent() > width && at < firstData - 1;
    return isProse
        ? 0
        : 4 * Math.min(line.filled(), width) + (line.cells().size() == width ? 1 : 0);
  }

  /**
   * Whether the cells are a regular series such as years, wavelengths or 0, 1, 2, and the rows
   * below are nothing like it.
   */
  private boolean namesByNumber(Line first, List<Line> rest) {
    boolean hasCorner =
        first.cell(0).isBlank() && rest.stream().noneMatch(line -> line.cell(0).isBlank());
    int[] fields =
        Arrays.stream(numeric)
            .filter(field -> field > 0 || Cells.isNumeric(first.cell(0)))
            .toArray();
    double[] series = series(first, fields);
    if (series.length < 2 || rest.stream().anyMatch(line -> series(line, fields).length > 2)) {
      return false;
    }
    boolean years =
        isYear(series[0])
            && isYear(series[series.length - 1])
            && rest.stream().noneMatch(line -> line.cell(fields[0]).matches("(19|20)\\d\\d"));
    boolean fractionsBelow =
        rest.stream()
            .allMatch(
                line ->
                    Arrays.stream(fields)
                        .anyMatch(field -> line.cell(field).matches(".*\\d[.,]\\d.*")));
    boolean whole = Arrays.stream(fields).allMatch(field -> first.cell(field).matches("\\d+"));
    boolean counts = series[0] == 0 && series[1] == 1;
    return hasCorner
        || years
        || (whole && fractionsBelow && (counts || series.length >= LEAST_SERIES));
  }

  private static boolean isYear(double value) {
    return value >= 1900 && value < 2100 && value == Math.rint(value);
  }

  /** The cells' values if they rise in equal steps, and else none. */
  private static double[] series(Line line, int[] fields) {
    double[] values =
        Numbers.vector(
            fields.length,
            at ->
                Numeral.isPlain(line.cell(fields[at]), '.')
                    ? Numeral.parse(line.cell(fields[at]))
                    : Double.NaN);
    boolean regular =
        values.length >= 2
            && values[1] > values[0]
            && IntStream.range(2, values.length)
                .allMatch(at -> values[at] - values[at - 1] == values[1] - values[0]);
    return regular ? values : new double[0];
  }

  /**
   * In a table with no header, how many lines at the top are comments or hold words and no numbers.
   */
  int titles() {
    return (int)
        lines.stream()
            .limit(firstData)
            .takeWhile(
                line ->
                    line.isComment()
                        || (numbers(line) == 0
                            && line.filled() == 1
                            && !Cells.isMissing(line.cell(0))))
            .count();
  }

  int comments() {
    return (int) lines.stream().takeWhile(Line::isComment).count();
  }
}
