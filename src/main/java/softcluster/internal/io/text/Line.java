package softcluster.internal.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.ColumnTypeInference;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;

/** A record near the top of a table. */
record Line(long number, List<String> cells) {
  /**
   * Limits on the head: the first records, from which the header and the columns' types are
   * inferred.
   */
  private static final int HEAD_ROWS = 10_000;

  private static final int HEAD_CELLS = 300_000;
  private static final int HEAD_CHARACTERS = 1 << 25;
  private static final int LEAST_HEAD_ROWS = 8;

  /**
   * The first records.
   *
   * @param isWhole whether they are all that there are
   * @param fault what stopped the reading, and where
   */
  record Head(List<Line> lines, boolean isWhole, @Nullable String fault) {
    /** With empty cells added until all records are equally long. */
    Head padded() {
      int width = lines.stream().mapToInt(Line::extent).max().orElse(0);
      return new Head(lines.stream().map(line -> line.resized(width)).toList(), isWhole, fault);
    }
  }

  static Head head(Lines source) {
    return head(source, HEAD_ROWS);
  }

  static Head head(Lines source, int mostRows) {
    List<Line> lines = new ArrayList<>();
    long cells = 0;
    int widest = 0;
    long characters = 0;
    try (source) {
      while (lines.size() < LEAST_HEAD_ROWS
          || (lines.size() < mostRows && cells < HEAD_CELLS && characters < HEAD_CHARACTERS)) {
        String[] next = source.next();
        if (next == null) {
          return new Head(lines, true, null);
        }
        lines.add(new Line(source.line(), Arrays.asList(next)));
        widest = Math.max(widest, next.length);
        cells = (long) widest * lines.size();
        characters += Arrays.stream(next).mapToLong(String::length).sum();
      }
      return new Head(lines, false, null);
    } catch (RowException e) {
      return new Head(lines, false, "line " + source.line() + ": " + e.getMessage());
    }
  }

  /** The last record; none if there is none, or if some record cannot be read. */
  static List<Line> last(Lines source) {
    String[] last = null;
    try (source) {
      for (String[] next = source.next(); next != null; next = source.next()) {
        last = next;
      }
      return last == null ? List.of() : List.of(new Line(source.line(), Arrays.asList(last)));
    } catch (RowException metAgainWhenItsRowIsRead) {
      return List.of();
    }
  }

  /** The cell, or nothing if the record is shorter. */
  String cell(int field) {
    return field < cells.size() ? cells.get(field) : "";
  }

  private Line resized(int width) {
    return new Line(number, Numbers.list(width, this::cell));
  }

  int width() {
    return cells.size();
  }

  /** Whether each cell is blank or has this trait. */
  boolean hasOnly(Predicate<String> trait) {
    return cells.stream().allMatch(trait.or(String::isBlank));
  }

  boolean hasLineBreak() {
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        return true;
      }
    }
    return false;
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isBlank()).count();
  }

  /** How many cells are filled, not counting repeats of a mark such as "-". */
  int distinct() {
    Predicate<String> isMark =
        cell -> !cell.isBlank() && cell.chars().noneMatch(Character::isLetterOrDigit);
    return filled() - (int) cells.stream().filter(isMark).skip(1).count();
  }

  /** The number of cells, less the empty ones at the end. */
  int extent() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isBlank()) {
      extent--;
    }
    return extent;
  }

  /** The cells, less the empty ones at the end. */
  List<String> content() {
    return List.copyOf(cells.subList(0, extent()));
  }

  /** The number of empty cells at the start. */
  int indent() {
    return (int) cells.stream().takeWhile(String::isBlank).count();
  }

  /** Whether the record begins with #, other than in data such as #12, #FF0000 or #N/A. */
  boolean isComment() {
    return cell(0).startsWith("#")
        && !Cells.isMissing(cell(0))
        && !cell(0).matches("#([0-9]+|\\p{XDigit}{6})");
  }

  static List<String> column(List<Line> lines, int field) {
    return lines.stream().map(line -> line.cell(field)).toList();
  }

  /** The position of the first line with this trait, or else the number of lines. */
  static int find(List<Line> lines, Predicate<Line> trait) {
    return (int) lines.stream().takeWhile(trait.negate()).count();
  }

  /** Whether a column could name the rows: its cells are distinct and have no fractions. */
  static boolean isIndex(List<Line> lines, int field) {
    List<String> cells = column(lines, field);
    return Set.copyOf(cells).size() == cells.size()
        && !new ColumnTypeInference(cells).hasFractions();
  }

  /** The commonest number of cells; the later one, in a tie. */
  static int usualWidth(List<Line> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int best = 0;
    for (Line line : lines) {
      int width = line.width();
      best = counts.merge(width, 1, Integer::sum) >= counts.getOrDefault(best, 0) ? width : best;
    }
    return best;
  }
}
