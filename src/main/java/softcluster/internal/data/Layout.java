package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The variables and the columns that hold them. Each variable has {@link Kind#width()} adjacent
 * columns.
 */
public record Layout(Kind kind, List<String> variables, List<String> columns)
    implements Serializable {

  /** What one value of a variable is. */
  public enum Kind {
    NUMBER(1),
    /** A lower and an upper bound. */
    INTERVAL(2);

    private final int width;

    Kind(int width) {
      this.width = width;
    }

    public int width() {
      return width;
    }
  }

  /** Rows are held dense, so a block of this width takes 100 MB. */
  public static final int MOST_COLUMNS = 100_000;

  private static final Pattern LOWER_BOUND = Pattern.compile("(?is)(.+)[_. ](min|lower)");

  public Layout {
    variables = List.copyOf(variables);
    columns = List.copyOf(columns);
  }

  /** Refuses a width past the limit. {@code subject} begins the message. */
  public static void checkWidth(long width, String subject) {
    if (width > MOST_COLUMNS) {
      throw new DataException(
          subject
              + " has "
              + Words.count(width, "column")
              + ", and the limit is "
              + Words.count(MOST_COLUMNS)
              + ". Select or reduce the variables first.");
    }
  }

  /** Takes the columns in order: for intervals, a lower bound and then its upper one. */
  public static Layout of(Kind kind, List<String> columns) {
    if (kind == Kind.NUMBER) {
      return new Layout(kind, columns, columns);
    }
    if (columns.size() % 2 != 0) {
      throw new DataException(
          "An interval is two adjacent features, but there are "
              + columns.size()
              + ", so "
              + Words.quote(columns.get(columns.size() - 1))
              + " has no partner. Give each lower bound and then its upper bound.");
    }
    List<String> variables = new ArrayList<>();
    for (int column = 0; column < columns.size(); column += 2) {
      Matcher bound = LOWER_BOUND.matcher(columns.get(column));
      variables.add(bound.matches() ? bound.group(1) : columns.get(column));
    }
    return new Layout(kind, variables, columns);
  }
}
