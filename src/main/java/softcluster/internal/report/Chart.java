package softcluster.internal.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.List;
import softcluster.internal.util.Json;

/**
 * What the page's script draws.
 *
 * @param kind the name of the function in charts.js that draws it
 * @param title names it for those who cannot see it, and heads it if it is one of several
 * @param categories the names along an axis that has no numbers
 */
record Chart(
    String kind,
    String title,
    String xTitle,
    String yTitle,
    List<String> categories,
    List<Series> series) {
  /** A chart whose axes are both of numbers. */
  Chart(String kind, String title, String xTitle, String yTitle, List<Series> series) {
    this(kind, title, xTitle, yTitle, List.of(), series);
  }

  /** Marks of one colour. */
  record Series(String name, String colour, List<Mark> marks) {}

  /**
   * A point, or for a range its two ends.
   *
   * @param strength how strongly it is drawn, up to 1
   * @param tip what hovering over it says, if the numbers alone do not do
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Mark(double x, double y, float strength, String tip) {
    Mark(double x, double y) {
      this(x, y, 1, "");
    }
  }

  /** The template puts this in an attribute, so that it is escaped like any other text. */
  String json() {
    return Json.write(this);
  }

  boolean needsWidth() {
    return kind.equals("blocks")
        || (kind.equals("profiles") && series.size() > Figure.NARROW_COLUMNS);
  }

  /** Charts with names down their side grow with them. */
  int lines() {
    return kind.equals("ranges") ? series.size() : categories.size();
  }
}
