package softcluster.internal.schema;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import softcluster.internal.data.Layout;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * A place in a table's records that may hold a variable.
 *
 * @param element its place in the field, or {@link SCALAR}
 * @param isText whether its cells, if they are categories, are compared as text
 * @param description what it holds, for a user who asks why it was not used
 * @param answers the common scale that its cells are answers on, from the lowest up; empty if none
 */
public record Column(
    String name,
    int field,
    int element,
    Type type,
    boolean isText,
    String description,
    List<String> answers) {
  /** The element of a field that holds a single value. */
  public static final int SCALAR = -1;

  /** What a column holds. */
  public enum Type {
    NUMBER("numbers"),
    /** Numbers that ML metadata marks as categories. */
    NOMINAL("numbers"),
    /** One end of a cell such as [1, 2]. */
    BOUND("intervals"),
    /** A fuzzy number's outer corner, whose cell holds its distance from the centre. */
    SPREAD("numbers"),
    /** A cell that holds a list of numbers, taken whole. */
    LIST("lists of numbers"),
    /** One number of such a list. */
    ELEMENT("lists of numbers"),
    /** Numbers with a flag or a unit after them. */
    SUFFIXED("numbers with a flag or a unit"),
    /** Measurements of which most are below a limit, such as &lt;0.5. */
    CENSORED("mostly below a limit"),
    TEXT("text"),
    /** Declared as text, though it may be read as numbers if the user names it. */
    NUMERIC_TEXT("text"),
    CODE("codes with leading zeros"),
    BOOLEAN("true or false"),
    FORMULA("formulas without results"),
    EMPTY("empty"),
    ROW_INDEX("row index"),
    /** The number of an image's pixel, which is always its id. */
    PIXEL("the pixel's number"),
    /** The label of a LIBSVM file. */
    CLASS("the class"),
    /** A date, a struct or another of Spark's types. */
    OTHER("another type");

    private final String description;

    Type(String description) {
      this.description = description;
    }
  }

  public static Column scalar(String name, int field, Type type, boolean isText) {
    return new Column(name, field, SCALAR, type, isText, type.description, List.of());
  }

  public static Column element(String name, int field, int element, Type type) {
    return new Column(name, field, element, type, false, type.description, List.of());
  }

  public static Column other(String name, int field, String description) {
    return new Column(name, field, SCALAR, Type.OTHER, false, description, List.of());
  }

  public static List<Column> interval(String name, int field) {
    return List.of(
        element(name + "_min", field, 0, Type.BOUND), element(name + "_max", field, 1, Type.BOUND));
  }

  /** The elements of a field of lists. */
  public static List<Column> list(String name, int field, int length) {
    Layout.checkWidth(length, "Column " + Words.quote(name));
    return Numbers.list(length, at -> element(name + "_" + at, field, at, Type.ELEMENT));
  }

  public Column withAnswers(List<String> scale) {
    return new Column(name, field, element, type, isText, description, scale);
  }

  /** How many elements a field with these columns has. */
  public static int length(List<Column> ofOneField) {
    return ofOneField.stream().mapToInt(column -> column.element + 1).max().orElse(0);
  }

  static List<String> names(List<Column> columns) {
    return columns.stream().map(Column::name).toList();
  }

  /** The fields in which some column has this trait. */
  static Set<Integer> fields(List<Column> columns, Predicate<Column> trait) {
    return columns.stream().filter(trait).map(Column::field).collect(Collectors.toSet());
  }

  boolean is(Type other) {
    return type == other;
  }

  public boolean isNumber() {
    return type == Type.NUMBER || type == Type.NOMINAL;
  }

  public boolean isNumberOrBound() {
    return isNumber() || type == Type.BOUND;
  }

  /** Whether a method for categories takes it as one without being told to. */
  public boolean isCategory() {
    return switch (type) {
      case NOMINAL, TEXT, LIST, SUFFIXED, CENSORED, NUMERIC_TEXT, CODE, BOOLEAN -> true;
      default -> false;
    };
  }
}
