package softcluster.internal.io.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.ColumnTypeInference;
import softcluster.internal.util.Names;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Where a table's data begins, and what its columns are called.
 *
 * @param titles the records above the header, without empty cells at the end
 * @param cells the header in the same form; empty if there is none
 * @param below a row of units or a rule under the header, in the same form; empty if there is none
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
    List<String> below,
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
    Integer headerLine =
        options.headerLine() == null && input.isHeaderless()
            ? Integer.valueOf(0)
            : options.headerLine();
    var finder = new HeaderFinder(lines, options);
    int at =
        headerLine == null
            ? finder.header(source)
            : headerLine == 0 ? HeaderFinder.NONE : position(lines, headerLine, source);
    int skipped =
        at == HeaderFinder.NONE
            ? (headerLine == null ? finder.titles() : finder.comments())
            : at + 1;
    boolean hasBelow = at != HeaderFinder.NONE && finder.isUnitsOrRule(at + 1);
    skipped += hasBelow ? 1 : 0;
    List<Line> data = lines.subList(skipped, lines.size());
    Line header = at == HeaderFinder.NONE ? new Line(0, List.of()) : lines.get(at);
    int usual = Line.commonest(data, line -> line.cells().size());
    List<String> written = written(header, data, usual);
    int extent =
        data.stream()
            .filter(line -> line.cells().size() <= usual)
            .mapToInt(Line::extent)
            .max()
            .orElse(0);
    // If the header is narrower than the data, it sets the width, and rows with more cells are
    // errors.
    int end =
        at == HeaderFinder.NONE
            ? extent
            : Math.max(written.size(), Math.min(extent, header.cells().size()));
    int margin =
        (int)
            IntStream.range(0, data.isEmpty() ? 0 : end - 1)
                .takeWhile(
                    field ->
                        header.cell(field).isBlank()
                            && data.stream().allMatch(line -> line.cell(field).isBlank()))
                .count();
    List<String> named = written.stream().skip(margin).toList();
    boolean unnamedFirst =
        end - margin > 1 && !named.isEmpty() && UNNAMED.matcher(named.get(0).strip()).matches();
    List<Line> above = head.subList(0, declared + skipped);
    return new Header(
        above.stream()
            .limit(at == HeaderFinder.NONE ? above.size() : declared + at)
            .map(Line::content)
            .toList(),
        header.content(),
        hasBelow ? lines.get(at + 1).content() : List.of(),
        above.isEmpty() ? 0 : above.get(above.size() - 1).number(),
        Long.MAX_VALUE,
        margin,
        names(named, end - margin, unnamedFirst),
        unnamedFirst);
  }

  /** The header's cells, each above its column of the data, whose records are of this width. */
  private static List<String> written(Line header, List<Line> data, int width) {
    List<String> written = new ArrayList<>(header.content());
    if (header.cell(0).matches("#\\s+\\S.*")) {
      written.set(0, header.cell(0).substring(1).strip());
    }
    if (header.cells().size() == width + 1 && header.cell(0).equals("#")) {
      written.remove(0);
    }
    if (!written.isEmpty()
        && header.cells().size() + 1 == width
        && looksLikeRowNames(data, width)) {
      written.add(0, "");
    }
    return written;
  }

  /** R's write.table gives no name to its row names, which are distinct and have no fractions. */
  private static boolean looksLikeRowNames(List<Line> data, int width) {
    List<String> first = data.stream().map(line -> line.cell(0)).toList();
    return data.stream().anyMatch(line -> line.extent() == width)
        && Set.copyOf(first).size() == first.size()
        && !new ColumnTypeInference(first).hasFractions();
  }

  private static int position(List<Line> lines, int headerLine, String source) {
    return IntStream.range(0, lines.size())
        .filter(at -> lines.get(at).number() == headerLine && lines.get(at).extent() > 0)
        .findFirst()
        .orElseThrow(
            () ->
                new SettingException(
                    "--header-line is "
                        + headerLine
                        + ", but no row of "
                        + source
                        + " begins on that line."));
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

  boolean isPresent() {
    return !cells.isEmpty();
  }

  int width() {
    return names.size();
  }

  /** How many records come before the data. */
  int skipped() {
    return titles.size() + (isPresent() ? 1 : 0) + (below.isEmpty() ? 0 : 1);
  }

  Header endingAt(long line) {
    return new Header(titles, cells, below, lastLine, line, margin, names, hasUnnamedFirst);
  }

  /** The header of a format that declares its columns, whose records are all data. */
  static Header declaring(List<String> written, long lastLine) {
    return new Header(
        List.of(),
        List.of(),
        List.of(),
        lastLine,
        Long.MAX_VALUE,
        0,
        names(written, written.size(), false),
        false);
  }

  String describe() {
    if (!below.isEmpty()) {
      return "header, with line "
          + lastLine
          + " passed over ("
          + Words.list(below.stream().filter(cell -> !cell.isBlank()).toList())
          + ")";
    }
    if (isPresent()) {
      return lastLine > 1 ? "header on line " + lastLine : "header";
    }
    return lastLine > 0 ? "no header, data after line " + lastLine : "no header";
  }
}
