package softcluster.internal.io.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import softcluster.internal.schema.Cells;
import softcluster.internal.util.Names;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Where a table's data begins, and what its columns are called.
 *
 * @param titles the records above the header, without empty cells at the end
 * @param cells the header in the same form; empty if there is none
 * @param below the rows between the header and the data, in the same form
 * @param endLine the line from which on there is no data, as for a row of totals
 * @param lastLine the line on which the last record above the data begins; 0 if there is none
 * @param margin how many empty columns lie to the left of the table
 * @param names one for each field: none empty, and no two alike
 * @param hasUnnamedFirst whether the first column has no name, like the index that pandas and R
 *     write
 */
record Header(
    List<List<String>> titles,
    List<String> cells,
    List<List<String>> below,
    long lastLine,
    long endLine,
    int margin,
    List<String> names,
    boolean hasUnnamedFirst)
    implements Serializable {
  private static final Pattern UNNAMED = Pattern.compile("|Unnamed: 0");

  /**
   * Records at the top that say how to read the rest, such as "sep=;", are no part of the table.
   */
  static Header find(List<Line> head, LineSource input, TextOptions options, String source) {
    int declared = input.declarations();
    List<Line> lines = head.subList(declared, head.size());
    Integer headerLine = options.headerLine();
    if (headerLine == null && input.isHeaderless()) {
      headerLine = 0;
    }
    var finder = new HeaderFinder(lines, options);
    int at = headerLine == null ? finder.header(source) : position(lines, headerLine, source);
    boolean isPresent = at != HeaderFinder.NONE;
    Subheaders subheaders = isPresent ? finder.below(at) : null;
    List<Line> below = subheaders == null ? List.of() : subheaders.lines();
    int titles = isPresent ? at : headerLine == null ? finder.titles() : finder.comments();
    int skipped = declared + titles + (isPresent ? 1 : 0) + below.size();
    List<Line> data = head.subList(skipped, head.size());
    Line header = subheaders == null ? new Line(0, List.of()) : subheaders.header();
    int usual = Line.usualWidth(data);
    List<String> written = written(header, data, usual);
    int extent =
        data.stream().filter(line -> line.width() <= usual).mapToInt(Line::extent).max().orElse(0);
    // If the header is narrower than the data, it sets the width, and rows with more cells are
    // errors.
    int end = isPresent ? Math.max(written.size(), Math.min(extent, header.width())) : extent;
    int margin = margin(header, data, end);
    List<String> named = written.stream().skip(margin).toList();
    boolean unnamedFirst =
        end - margin > 1 && !named.isEmpty() && UNNAMED.matcher(named.get(0).strip()).matches();
    return new Header(
        head.stream().limit(declared + titles).map(Line::content).toList(),
        isPresent ? lines.get(at).content() : List.of(),
        below.stream().map(Line::content).toList(),
        skipped == 0 ? 0 : head.get(skipped - 1).number(),
        Long.MAX_VALUE,
        margin,
        names(named, end - margin, unnamedFirst),
        unnamedFirst);
  }

  /** The empty columns on the left, of which the table's last is never one. */
  private static int margin(Line header, List<Line> data, int end) {
    IntPredicate isEmpty =
        at -> header.cell(at).isBlank() && data.stream().allMatch(line -> line.cell(at).isBlank());
    return (int) IntStream.range(0, data.isEmpty() ? 0 : end - 1).takeWhile(isEmpty).count();
  }

  /** The header's cells, each above its column of the data, whose records are of this width. */
  private static List<String> written(Line header, List<Line> data, int width) {
    List<String> written = new ArrayList<>(header.content());
    if (header.cell(0).matches("#\\s+\\S.*")) {
      written.set(0, header.cell(0).substring(1).strip());
    }
    if (header.width() == width + 1 && header.cell(0).equals("#")) {
      written.remove(0);
    }
    // R's write.table gives no name to its row names.
    if (!written.isEmpty()
        && header.width() + 1 == width
        && data.stream().anyMatch(line -> line.extent() == width)
        && Line.isIndex(data, 0)) {
      written.add(0, "");
    }
    return written;
  }

  private static int position(List<Line> lines, int headerLine, String source) {
    if (headerLine == 0) {
      return HeaderFinder.NONE;
    }
    int at = Line.find(lines, line -> line.number() == headerLine && line.extent() > 0);
    if (at == lines.size()) {
      throw new SettingException(
          "--header-line is %s, but no row of %s begins on that line."
              .formatted(headerLine, source));
    }
    return at;
  }

  private static List<String> names(List<String> written, int width, boolean unnamedFirst) {
    Set<String> taken = new HashSet<>();
    String[] names = new String[width];
    // Names that are written once keep their spelling, even if two differ only in case.
    Set<String> seen = new HashSet<>();
    for (int field = 0; field < written.size(); field++) {
      String name = Cells.unescape(written.get(field)).strip();
      if (!name.isEmpty() && seen.add(name)) {
        names[field] = name;
        taken.add(Names.fold(name));
      }
    }
    Map<String, Integer> repeats = new HashMap<>();
    for (int field = 0; field < width; field++) {
      if (names[field] == null) {
        String name = field < written.size() ? Cells.unescape(written.get(field)).strip() : "";
        String made =
            !name.isEmpty()
                ? name + "_" + (repeats.merge(name, 1, Integer::sum) + 1)
                : field == 0 && unnamedFirst ? "index" : "column_" + (field + 1);
        names[field] = Names.claim(made, attempt -> "_" + attempt, taken);
      }
    }
    return List.of(names);
  }

  /** Whether neither this column nor any before it has a name, as in an index of several levels. */
  boolean mayBeIndex(int field) {
    return hasUnnamedFirst
        && field < Math.max(1, cells.size() - margin)
        && IntStream.rangeClosed(1, field)
            .allMatch(at -> names.get(at).equals("column_" + (at + 1)));
  }

  boolean isPresent() {
    return !cells.isEmpty();
  }

  int width() {
    return names.size();
  }

  /** How many records come before the data. */
  int skipped() {
    return titles.size() + (isPresent() ? 1 : 0) + below.size();
  }

  Header endingAt(long line) {
    return new Header(titles, cells, below, lastLine, line, margin, names, hasUnnamedFirst);
  }

  /** The header of a format that declares its columns, whose records are all data. */
  static Header declaring(List<String> written, long lastLine) {
    List<String> names = names(written, written.size(), false);
    return new Header(List.of(), List.of(), List.of(), lastLine, Long.MAX_VALUE, 0, names, false);
  }

  String describe() {
    if (!below.isEmpty()) {
      List<String> filled = below.get(0).stream().filter(cell -> !cell.isBlank()).toList();
      String rows = below.size() == 1 ? "line " : below.size() + " rows up to line ";
      return "header, with " + rows + lastLine + " passed over (" + Words.list(filled) + ")";
    }
    if (isPresent()) {
      return lastLine > 1 ? "header on line " + lastLine : "header";
    }
    return lastLine > 0 ? "no header, data after line " + lastLine : "no header";
  }
}
