package softcluster.internal.data;

import com.fasterxml.jackson.annotation.JsonAlias;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * The variables and the columns that hold them. Each variable has {@link Kind#width()} adjacent
 * columns.
 *
 * @param groups for each column, the number (from 1) of the categorical variable that it holds or
 *     is an indicator of, or 0 for a numeric column; empty if all columns are numeric
 */
public record Layout(Kind kind, List<String> variables, List<String> columns, List<Integer> groups)
    implements Serializable {
  /** What one value of a variable is. */
  public enum Kind {
    /** Format versions 1 and 2 had kinds for the numbers that a {@link RowCheck} now judges. */
    @JsonAlias({"NON_NEGATIVE", "DIRECTION", "PROFILE"})
    NUMBER(1, 1),
    CATEGORY(1, 1),
    /** A number or a category, as the layout's groups say. */
    MIXED(1, 1),
    /** A lower and an upper bound. */
    INTERVAL(2, 2),
    /** The four corners of a trapezoid, in rising order. */
    FUZZY(4, 4),
    /** An interval encoded as midpoint and radius, both scaled by the midpoint's unit. */
    MIDPOINT_RADIUS(2, 1),
    /**
     * An interval encoded as midpoint and radius, each scaled on its own, since their weights are
     * learnt.
     */
    MIDPOINT_RADIUS_APART(2, 0),
    /** A fuzzy number once it is encoded: two centres, and the left and right spreads. */
    CENTRES_SPREADS(4, 2),
    /**
     * A row's dissimilarity to a landmark. One extra column, after the last, holds the row's own
     * index among the landmarks, or -1 if it is not one.
     */
    DISSIMILARITY(1, 1);

    private final int width;
    private final int unitParts;

    Kind(int width, int unitParts) {
      this.width = width;
      this.unitParts = unitParts;
    }

    public int width() {
      return width;
    }

    /**
     * How many of a variable's leading columns determine the scaling unit that all its columns
     * share; 0 if each column has its own.
     */
    int unitParts() {
      return unitParts;
    }

    public boolean takesCategories() {
      return this == CATEGORY || this == MIXED;
    }
  }

  /** A dense block of this width takes 100 MB. */
  public static final int MOST_COLUMNS = 100_000;

  private static final Pattern FIRST_PART = Pattern.compile("(?is)(.+)[_. ](min|lower|inf0)");

  public Layout {
    variables = List.copyOf(variables);
    columns = List.copyOf(columns);
    groups = List.copyOf(groups);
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
    return of(kind, columns, column -> kind == Kind.CATEGORY);
  }

  public static Layout of(Kind kind, List<String> columns, IntPredicate isCategorical) {
    if (kind.width == 1) {
      List<Integer> groups =
          Numbers.list(columns.size(), at -> isCategorical.test(at) ? at + 1 : 0);
      return new Layout(kind, columns, columns, kind.takesCategories() ? groups : List.of());
    }
    if (columns.size() % kind.width != 0) {
      throw new DataException(
          (kind == Kind.FUZZY ? "A fuzzy number is four" : "An interval is two")
              + " adjacent features, but there are "
              + columns.size()
              + ", so "
              + Words.quote(columns.get(columns.size() - 1))
              + " has no partner. Give each variable's parts in rising order.");
    }
    List<String> variables = new ArrayList<>();
    for (int column = 0; column < columns.size(); column += kind.width) {
      variables.add(FIRST_PART.matcher(columns.get(column)).replaceFirst("$1"));
    }
    return new Layout(kind, variables, columns, List.of());
  }

  public List<String> columnsOf(int variable) {
    return columns.subList(variable * kind.width, (variable + 1) * kind.width);
  }

  public List<String> categoricalColumns() {
    return Numbers.pick(columns, Numbers.where(columns.size(), this::isCategorical));
  }

  public int group(int column) {
    return groups.isEmpty() ? 0 : groups.get(column);
  }

  public boolean isCategorical(int column) {
    return group(column) > 0;
  }

  /**
   * The dimension of the data: one for each numeric column and each categorical variable.
   * Relational data has no known dimension, and counts as 2.
   */
  public int degreesOfFreedom() {
    IntStream variables =
        IntStream.range(0, columns.size()).map(at -> isCategorical(at) ? -group(at) : at);
    return kind == Kind.DISSIMILARITY ? 2 : (int) variables.distinct().count();
  }
}
