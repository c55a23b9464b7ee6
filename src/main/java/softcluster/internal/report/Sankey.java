package softcluster.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import softcluster.internal.util.Words;

/**
 * Flows from a column of bars on the left to one on the right, in the units of the template's SVG.
 */
record Sankey(List<Bar> left, List<Bar> right, List<Band> bands, long height) {
  private static final String OTHERS = "Other clusters";
  private static final double BARS_HEIGHT = 420;
  private static final double GAP = 18;

  /** {@code y} is that of its top, and {@code middle} that of its label. */
  record Bar(String title, String rows, String colour, double y, double size, double middle) {}

  /** {@code from} and {@code to} are the heights of its middle line at each end. */
  record Band(String tip, String colour, double from, double to, double size, boolean hasStayed) {}

  /** {@code grey} are the places that are no clusters. */
  static Sankey of(List<ComparisonPage.Flow> all, Set<String> grey) {
    Map<String, String> colours = colours(all, grey);
    UnaryOperator<String> shown = title -> colours.containsKey(title) ? title : OTHERS;
    Map<String, Map<String, Long>> flows = new HashMap<>();
    all.forEach(
        flow ->
            flows
                .computeIfAbsent(shown.apply(flow.from()), any -> new HashMap<>())
                .merge(shown.apply(flow.to()), flow.rows(), Long::sum));
    ToLongBiFunction<String, String> rows =
        (from, to) -> flows.getOrDefault(from, Map.of()).getOrDefault(to, 0L);
    double scale =
        BARS_HEIGHT / (double) Math.max(1, all.stream().mapToLong(ComparisonPage.Flow::rows).sum());
    List<Bar> left =
        bars(
            colours,
            scale,
            from -> colours.keySet().stream().mapToLong(to -> rows.applyAsLong(from, to)).sum());
    List<Bar> right =
        bars(
            colours,
            scale,
            to -> colours.keySet().stream().mapToLong(from -> rows.applyAsLong(from, to)).sum());

    List<Band> bands = new ArrayList<>();
    double[] filled = right.stream().mapToDouble(Bar::y).toArray();
    for (Bar from : left) {
      double top = from.y;
      for (int at = 0; at < filled.length; at++) {
        String to = right.get(at).title;
        long count = rows.applyAsLong(from.title, to);
        double size = scale * (double) count;
        if (count > 0) {
          String tip = from.title + " to " + to + ": " + Words.count(count, "row");
          bands.add(
              new Band(
                  tip,
                  from.colour,
                  top + size / 2,
                  filled[at] + size / 2,
                  Math.max(1, size),
                  from.title.equals(to)));
        }
        top += size;
        filled[at] += size;
      }
    }
    return new Sankey(
        left,
        right,
        bands,
        Math.round(BARS_HEIGHT + GAP * (Math.max(left.size(), right.size()) + 1)));
  }

  /**
   * By title and from top to bottom. The largest clusters have one each, and the rest share one.
   */
  private static Map<String, String> colours(List<ComparisonPage.Flow> flows, Set<String> grey) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    flows.forEach(flow -> sizes.merge(flow.from(), flow.rows(), Long::sum));
    flows.forEach(flow -> sizes.merge(flow.to(), flow.rows(), Long::sum));
    List<String> clusters = sizes.keySet().stream().filter(title -> !grey.contains(title)).toList();
    Map<String, String> colours = new LinkedHashMap<>();
    for (int at :
        Ranking.largest(
            clusters.stream().mapToLong(title -> sizes.getOrDefault(title, 0L)).toArray(),
            Groups.MOST_FEATURED)) {
      colours.put(clusters.get(at), Integer.toString(colours.size()));
    }
    colours.put(OTHERS, "others");
    grey.stream().sorted().forEach(title -> colours.put(title, "ink"));
    return colours;
  }

  private static List<Bar> bars(
      Map<String, String> colours, double scale, ToLongFunction<String> rows) {
    List<Bar> bars = new ArrayList<>();
    double y = GAP;
    for (Map.Entry<String, String> place : colours.entrySet()) {
      long count = rows.applyAsLong(place.getKey());
      double size = scale * (double) count;
      if (count > 0) {
        bars.add(
            new Bar(
                place.getKey(),
                Words.count(count),
                place.getValue(),
                y,
                Math.max(1, size),
                y + size / 2));
        y += size + GAP;
      }
    }
    return bars;
  }
}
