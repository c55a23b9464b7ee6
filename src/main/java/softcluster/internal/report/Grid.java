package softcluster.internal.report;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table, whose cells may be shaded to make a heat map. */
record Grid(String corner, List<Heading> headings, List<Line> lines) {
  /** A column's name, with its colour if it is a group. */
  record Heading(String text, @Nullable String colour) {}

  record Line(String name, List<Cell> cells) {}

  /** {@code heat} runs from -1 to 1, and 0 leaves the cell white. */
  record Cell(String text, double heat) {

    String shade() {
      return heat < 0 ? "low" : "high";
    }

    long percent() {
      return Math.round(100 * Math.min(1, Math.abs(heat)));
    }
  }

  static Grid plain(String corner, List<String> headings, List<Line> lines) {
    return new Grid(corner, headings.stream().map(text -> new Heading(text, null)).toList(), lines);
  }

  /** A column for each featured cluster. */
  static Grid byCluster(String corner, Groups groups, List<Line> lines) {
    IntFunction<Heading> heading =
        cluster -> new Heading(Integer.toString(cluster), groups.containing(cluster).colour());
    return new Grid(corner, groups.perCluster(heading), lines);
  }

  static Line line(String name, String... texts) {
    return new Line(name, Stream.of(texts).map(text -> new Cell(text, 0)).toList());
  }
}
