package softcluster.internal.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.ColumnTypeInference;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.RowException;

/**
 * Gathers the cells from which each column's type is inferred: those of the head, and more from
 * further down if the head has too few.
 */
record Sampler(LineSource source, Header header, MissingMarks marks, Engine engine) {
  /**
   * A first file with fewer rows than this, such as an empty part from Spark, is too small to infer
   * the other files' types from.
   */
  private static final int LEAST_ROWS = 100;

  private static final int MOST_FURTHER_CELLS = 300_000;

  /** Infers each field's type, given the head's rows of data. */
  List<ColumnTypeInference> inferences(List<Line> data) {
    List<List<String>> samples = new ArrayList<>();
    for (int field = 0; field < header.width(); field++) {
      samples.add(new ArrayList<>(Line.column(data, header.margin() + field)));
      samples.get(field).removeIf(cell -> Cells.isMissing(cell) || marks.matches(cell));
    }
    boolean isThin = source.hasSeveralFiles() && data.size() < LEAST_ROWS;
    IntPredicate isUnknown = field -> isThin || samples.get(field).isEmpty();
    int[] unknown = Numbers.where(header.width(), isUnknown);
    Line.Head head = source.preview().head();
    if (unknown.length > 0 && !head.isWhole() && head.fault() == null) {
      for (String[][] found : search(unknown)) {
        for (int at = 0; at < unknown.length; at++) {
          Arrays.stream(found[at])
              .filter(cell -> !marks.matches(cell))
              .forEach(samples.get(unknown[at])::add);
        }
      }
    }
    return samples.parallelStream().map(ColumnTypeInference::new).toList();
  }

  private List<String[][]> search(int[] fields) {
    List<LineSource.Split> parts = source.split(engine, header.lastLine());
    int each = Math.max(1, Math.min(LEAST_ROWS, MOST_FURTHER_CELLS / fields.length / parts.size()));
    Header known = header;
    return engine.map(
        "see what the columns hold",
        parts,
        part -> firstValues(new DataLines(part, known), fields, each));
  }

  /** For each of the fields, its first cells that are not missing. */
  private static String[][] firstValues(Lines lines, int[] fields, int wanted) {
    List<List<String>> found =
        Stream.<List<String>>generate(ArrayList::new).limit(fields.length).toList();
    try (lines) {
      int unfinished = fields.length;
      for (String[] cells = lines.next(); cells != null && unfinished > 0; cells = lines.next()) {
        for (int at = 0; at < fields.length; at++) {
          List<String> values = found.get(at);
          if (values.size() < wanted && !Cells.isMissing(cells[fields[at]])) {
            values.add(cells[fields[at]]);
            unfinished -= values.size() == wanted ? 1 : 0;
          }
        }
      }
    } catch (RowException ignored) {
      // The fault is met again when its row is read, and reported with that row's number.
    }
    return found.stream().map(values -> values.toArray(String[]::new)).toArray(String[][]::new);
  }
}
