package softcluster.internal.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.schema.Cells;
import softcluster.internal.util.Numbers;

/**
 * The rows between a header and the data: a rule, units, the questions of a survey, or the names of
 * the columns that a cell of the header spans. A word that stands in the same column further down
 * is a bad cell, and no sign of such a row.
 */
final class Subheaders {
  private static final int MOST = 4;
  private static final Pattern RULE = Pattern.compile(":?-{2,}:?|:-+:?|-+:");

  /** A unit in brackets, one with a sign or a stroke, or one of the commonest. */
  private static final Pattern UNIT =
      Pattern.compile(
          "[(\\[].{1,20}[)\\]]|\\S{0,9}[%\u00B0\u00B5\u03BC\u00B2\u00B3\\p{Sc}].{0,9}|\\p{L}{1,5}/\\w{1,5}|[kcdmnu]?(?:m[23]?|g|[lL]|s|mol|V|A|N|J|Pa|Hz|Wh?)|h|min|[CFK]|[hM]Pa|(?i:deg"
              + " ?[cf]?|degrees?|m?bar|psi|pp[mb]|rpm|bpm|mph|mmhg|lbs?|oz|ft|in|k?cal|ha|sec(?:ond)?s?|(?:minute|hour|day|week|month|year|met(?:er|re)|gram|tonne|count)s?|percent|usd|eur|gbp)");

  /** A column holds categories if each of its values stands in this many rows on average. */
  private static final int ROWS_PER_CATEGORY = 3;

  private static final int LEAST_QUESTIONS = 3;

  private final List<Line> lines;
  private final int[] numeric;
  private final MissingMarks marks;
  private final Predicate<Line> hasNumbers;
  private final List<Line> found = new ArrayList<>();
  private List<String> names;

  /** {@code lines} begin with the header, and {@code numeric} are the columns of numbers. */
  Subheaders(List<Line> lines, int[] numeric, MissingMarks marks, Predicate<Line> hasNumbers) {
    this.lines = lines;
    this.numeric = numeric;
    this.marks = marks;
    this.hasNumbers = hasNumbers;
    names = lines.get(0).cells();
    for (int at = 1; at <= MOST && at + 1 < lines.size(); at++) {
      if (namesIndex(at)) {
        names = Stream.concat(Stream.of(lines.get(at).cell(0)), names.stream().skip(1)).toList();
      } else if (!isUnitsOrRule(at)) {
        if (!isLabels(at) && !repeatsUnderSpans(at) && !isLevelOfPivot(at)) {
          break;
        }
        names = joined(lines.get(at));
      }
      found.add(lines.get(at));
    }
  }

  List<Line> lines() {
    return found;
  }

  /** The header, with the rows below it joined in as far as that tells its columns apart. */
  Line header() {
    return new Line(lines.get(0).number(), names);
  }

  private boolean isUnitsOrRule(int at) {
    Line line = lines.get(at);
    // A dash stands for a quantity with no unit. Beside a name it is more likely a missing value.
    boolean isDashes = line.filled() > 1 && line.hasOnly("-"::equals);
    Predicate<String> isUnit = cell -> (isDashes || UNIT.matcher(cell).matches()) && isFilled(cell);
    int[] units = Arrays.stream(numeric).filter(field -> isUnit.test(line.cell(field))).toArray();
    return (line.filled() > 1 && line.hasOnly(RULE.asMatchPredicate()))
        || (!hasNumbers.test(line) && units.length > 0 && areNew(at, units));
  }

  /** Different words above columns of numbers, or new ones above all columns of categories. */
  private boolean isLabels(int at) {
    Line line = lines.get(at);
    if (hasNumbers.test(line)) {
      return false;
    }
    int[] worded = Arrays.stream(numeric).filter(field -> isFilled(line.cell(field))).toArray();
    if (Arrays.stream(worded).mapToObj(line::cell).distinct().count() > 1) {
      return areNew(at, worded);
    }
    int[] asked =
        Numbers.where(
            line.width(), field -> isFilled(line.cell(field)) && holdsCategories(at, field));
    return asked.length >= LEAST_QUESTIONS && areNew(at, asked);
  }

  /** The same cells, such as years, under each of several cells that span them. */
  private boolean repeatsUnderSpans(int at) {
    int[] starts = Numbers.where(names.size(), field -> !names.get(field).isBlank());
    List<List<String>> spanned = new ArrayList<>();
    for (int span = 0; at == 1 && span < starts.length; span++) {
      int end = span + 1 < starts.length ? starts[span + 1] : lines.get(at).extent();
      if (end > starts[span] + 1) {
        spanned.add(IntStream.range(starts[span], end).mapToObj(lines.get(at)::cell).toList());
      }
    }
    return spanned.size() > 1
        && Set.copyOf(spanned).size() == 1
        && spanned.get(0).stream().filter(this::isFilled).distinct().count()
            == spanned.get(0).size();
  }

  /**
   * A pivot of pandas repeats each name, and the row below tells the columns apart, as by years.
   * That row has no cell for the index, or the index's name follows it.
   */
  private boolean isLevelOfPivot(int at) {
    Line line = lines.get(at);
    int[] repeated =
        Numbers.where(
            names.size(),
            field ->
                field > 0
                    && isFilled(names.get(field))
                    && names.get(field).equals(names.get(field - 1)));
    boolean leavesIndexOut = line.cell(0).isBlank() && !cellsBelow(at, 0).contains("");
    return repeated.length > 0
        && (leavesIndexOut || namesIndex(at + 1))
        && Arrays.stream(repeated)
            .noneMatch(field -> line.cell(field).equals(line.cell(field - 1)));
  }

  /** Under a header of several rows, pandas gives the name of the index a row of its own. */
  private boolean namesIndex(int at) {
    Line line = lines.get(at);
    return at > 1
        && lines.get(0).cell(0).isBlank()
        && line.extent() == 1
        && Cells.isWord(line.cell(0));
  }

  private List<String> joined(Line lower) {
    var upper = new Line(0, names);
    int width = Math.max(upper.extent(), lower.extent());
    List<String> own = Numbers.list(width, upper::cell);
    if (own.stream().filter(name -> !name.isBlank()).distinct().count() == width) {
      return names;
    }
    List<String> joined = new ArrayList<>();
    String spanning = "";
    for (int field = 0; field < Math.max(width, upper.width()); field++) {
      boolean isSpanned = upper.cell(field).isBlank() && !lower.cell(field).isBlank();
      spanning = isSpanned ? spanning : upper.cell(field).strip();
      joined.add((spanning + " " + lower.cell(field).strip()).strip());
    }
    return joined;
  }

  private boolean isFilled(String cell) {
    return !Cells.isMissing(cell) && !marks.matches(cell);
  }

  private List<String> cellsBelow(int at, int field) {
    return Line.column(lines.subList(at + 1, lines.size()), field);
  }

  private boolean holdsCategories(int at, int field) {
    List<String> cells = cellsBelow(at, field).stream().filter(this::isFilled).toList();
    return !cells.isEmpty() && ROWS_PER_CATEGORY * Set.copyOf(cells).size() <= cells.size();
  }

  private boolean areNew(int at, int[] fields) {
    return Arrays.stream(fields)
        .noneMatch(field -> cellsBelow(at, field).contains(lines.get(at).cell(field)));
  }
}
