package softcluster.internal.table.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Names;
import softcluster.internal.data.SettingException;

/**
 * Where a table's data begins, and what its columns are called.
 *
 * @param cells the header as it is written; empty if there is none
 * @param names one for each field: none empty, and no two alike
 * @param skipped how many records come before the data, the header among them
 * @param width the cells that each record must have; more are allowed if they are empty
 * @param hasUnnamedFirst whether the first column has no name, like the index that pandas and R
 *     write
 */
record Header(
    List<String> cells, List<String> names, int skipped, int width, boolean hasUnnamedFirst)
    implements Serializable {
  private static final Pattern UNNAMED = Pattern.compile("|Unnamed: 0");

  /** {@code declared} records at the top, such as "sep=;", are no part of the table. */
  static Header find(List<Line> head, int declared, @Nullable Integer headerLine, String source) {
    List<Line> lines = head.subList(declared, head.size());
    var finder = new HeaderFinder(lines);
    int at =
        headerLine == null
            ? finder.header()
            : headerLine == 0 ? HeaderFinder.NONE : position(lines, headerLine, source);
    int skipped =
        at == HeaderFinder.NONE
            ? (headerLine == null ? finder.titles() : finder.comments())
            : at + 1;
    List<Line> data = lines.subList(skipped, lines.size());
    List<String> cells = at == HeaderFinder.NONE ? List.of() : List.copyOf(lines.get(at).cells());
    List<String> written =
        new ArrayList<>(at == HeaderFinder.NONE ? cells : cells.subList(0, lines.get(at).extent()));
    if (!written.isEmpty() && written.get(0).matches("#\\s+\\S.*")) {
      written.set(0, written.get(0).substring(1).strip());
    }
    int usual = Line.commonest(data, line -> line.cells().size());
    if (cells.size() == usual + 1 && cells.get(0).equals("#")) {
      written.remove(0);
    }
    if (!cells.isEmpty() && cells.size() + 1 == usual && looksLikeRowNames(data, usual)) {
      written.add(0, "");
    }
    int extent =
        data.stream()
            .filter(line -> line.cells().size() <= usual)
            .mapToInt(Line::extent)
            .max()
            .orElse(0);
    // A header narrower than the data leaves the last cells unexplained, which is an error in those
    // rows.
    int width = cells.isEmpty() ? extent : Math.max(written.size(), Math.min(extent, cells.size()));
    boolean unnamedFirst =
        width > 1 && !written.isEmpty() && UNNAMED.matcher(written.get(0).strip()).matches();
    return new Header(
        cells, names(written, width, unnamedFirst), declared + skipped, width, unnamedFirst);
  }

  /** R's write.table gives no name to its row names, which are distinct and have no fractions. */
  private static boolean looksLikeRowNames(List<Line> data, int width) {
    List<String> first = data.stream().map(line -> line.cell(0)).toList();
    return data.stream().anyMatch(line -> line.extent() == width)
        && Set.copyOf(first).size() == first.size()
        && !new Survey(first).hasFractions();
  }

  private static int position(List<Line> lines, int headerLine, String source) {
    return IntStream.range(0, lines.size())
        .filter(at -> lines.get(at).number() == headerLine)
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
}
