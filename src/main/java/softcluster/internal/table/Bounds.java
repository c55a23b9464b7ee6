package softcluster.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import softcluster.internal.data.DataException;
import softcluster.internal.data.Names;
import softcluster.internal.data.Words;
import softcluster.internal.table.source.Column;

/** Pairs the columns x_min and x_max, or x_lower and x_upper, into intervals. */
final class Bounds {
  private static final Pattern BOUND = Pattern.compile("(?is)(.+)[_. ](min|lower|max|upper)");

  private Bounds() {}

  static boolean isBound(String name) {
    return BOUND.matcher(name).matches();
  }

  /** The interval that a bound belongs to, in folded form. */
  static String variable(String bound) {
    return Names.fold(BOUND.matcher(bound).replaceFirst("$1"));
  }

  private static boolean isLower(String bound) {
    return BOUND.matcher(bound).replaceFirst("$2").matches("(?i)min|lower");
  }

  static boolean areSame(String one, String other) {
    return isBound(one)
        && isBound(other)
        && variable(one).equals(variable(other))
        && isLower(one) == isLower(other);
  }

  /** Each lower bound and then its upper one, in the order in which the intervals first appear. */
  static List<Column> pair(List<Column> columns) {
    Map<String, List<Column>> intervals = new LinkedHashMap<>();
    for (Column column : columns) {
      if (!isBound(column.name())) {
        throw new DataException(
            "Column "
                + Words.quote(column.name())
                + " is not part of an interval. Name the bounds x_min and x_max, or leave it out.");
      }
      intervals.computeIfAbsent(variable(column.name()), any -> new ArrayList<>()).add(column);
    }
    List<Column> paired = new ArrayList<>();
    for (List<Column> bounds : intervals.values()) {
      String name = bounds.get(bounds.size() - 1).name();
      if (bounds.size() != 2 || isLower(bounds.get(0).name()) == isLower(name)) {
        throw new DataException(
            "Column "
                + Words.quote(name)
                + " has no partner: an interval needs one lower and one upper bound. Add the "
                + (isLower(name) ? "upper" : "lower")
                + " one, or leave it out with --exclude.");
      }
      paired.addAll(isLower(name) ? List.of(bounds.get(1), bounds.get(0)) : bounds);
    }
    return paired;
  }
}
