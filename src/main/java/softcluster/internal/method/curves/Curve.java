package softcluster.internal.method.curves;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * The columns that hold one curve of each row, and the times that they stand for.
 *
 * @param columns positions in the layout, in the order of the grid
 */
public record Curve(String name, int[] columns, double[] grid) {
  public static final Setting<double[]> GRID =
      Setting.rising("grid", "The times of a curve's columns, if their names do not give them.")
          .requiring("curves, the dissimilarity dtw, or the method time-varying");

  /** Such as t_7, age1.25 or age_1_25. */
  private static final Pattern TIMED =
      Pattern.compile("(?s)(.*?)[_. ]?(-?[0-9]{1,12}(?:[_.][0-9]{1,12})?)");

  /**
   * The curves in a layout. Columns whose names differ only in a final number are one curve, and
   * the numbers are its grid. If the names have no such form, all columns are one curve at 1, 2, 3
   * and so on.
   *
   * @param grid overrules the names' numbers; if it has fewer points than there are columns, the
   *     columns are cut into consecutive curves of that length
   */
  public static List<Curve> in(Layout layout, double @Nullable [] grid) {
    int width = layout.columns().size();
    List<Curve> named = byName(layout.columns());
    if (grid == null && !named.isEmpty()) {
      return named;
    }
    if (grid != null
        && !named.isEmpty()
        && named.stream().allMatch(curve -> curve.columns.length == grid.length)) {
      return named.stream().map(curve -> new Curve(curve.name, curve.columns, grid)).toList();
    }
    double[] times = grid != null ? grid : Numbers.vector(width, at -> at + 1);
    if (width < 2) {
      throw new DataException(
          "A curve needs two or more columns, but there is only "
              + Words.list(layout.columns())
              + ".");
    }
    if (width % times.length != 0) {
      throw new SettingException(
          GRID,
          " has "
              + Words.count(times.length, "point")
              + ", but there are "
              + Words.count(width, "column")
              + ". Give one point for each column of a curve.");
    }
    int count = width / times.length;
    return IntStream.range(0, count)
        .mapToObj(
            at ->
                new Curve(
                    count == 1 ? "curve" : "curve" + (at + 1),
                    IntStream.range(at * times.length, (at + 1) * times.length).toArray(),
                    times))
        .toList();
  }

  /**
   * The curves that the names imply. It is empty unless every name ends in a number, and each curve
   * has two or more numbers and no repeats.
   */
  private static List<Curve> byName(List<String> names) {
    Map<String, TreeMap<Double, Integer>> curves = new LinkedHashMap<>();
    for (int column = 0; column < names.size(); column++) {
      Matcher timed = TIMED.matcher(names.get(column));
      if (!timed.matches()
          || curves
                  .computeIfAbsent(timed.group(1), any -> new TreeMap<>())
                  .put(Double.valueOf(timed.group(2).replace('_', '.')), column)
              != null) {
        return List.of();
      }
    }
    if (curves.values().stream().anyMatch(points -> points.size() < 2)) {
      return List.of();
    }
    return curves.entrySet().stream()
        .map(
            curve ->
                new Curve(
                    curve.getKey().isEmpty() ? "curve" : curve.getKey(),
                    curve.getValue().values().stream().mapToInt(column -> column).toArray(),
                    curve.getValue().keySet().stream().mapToDouble(time -> time).toArray()))
        .toList();
  }
}
