package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Notation;

/** Infers the type, decimal mark and unit of a column of strings from its first cells. */
public final class ColumnTypeInference {
  private static final Pattern CODE = Pattern.compile("0[0-9]+");

  private static final double MOST = 0.8;

  /** With more different suffixes than this the cells are names, such as 12b or 3rd. */
  private static final int MOST_SUFFIXES = 12;

  private static final int MOST_ANSWERS = 30;

  private final Set<String> otherTexts = new HashSet<>();
  private final Map<String, Integer> units = new TreeMap<>();
  private final Map<Double, String> spellings = new HashMap<>();
  private final Map<Integer, Integer> listLengths = new TreeMap<>();
  private final Map<String, Integer> suffixes = new TreeMap<>();
  private final List<String> suffixedNumbers = new ArrayList<>();
  private final TrailingMinus trailingMinus = new TrailingMinus();
  private int flags;
  private int limits;
  private final Set<Double> wholeNumbers = new HashSet<>();
  private boolean hasTwoSpellings;
  private int present;
  private int numbers;
  private int intervals;
  private int digitsOnly;
  private int codes;
  private int needPoint;
  private int needComma;
  private int truths;
  private boolean hasPoint;
  private boolean hasComma;
  private boolean hasGroupingComma;

  public ColumnTypeInference(List<String> cells) {
    for (String cell : cells) {
      if (!Cells.isMissing(cell)) {
        add(cell);
      }
    }
    if (suffix() != null || hasOnlyMultipliers()) {
      suffixedNumbers.forEach(this::addNumber);
    }
  }

  private void add(String cell) {
    present++;
    String[] bounds = Cells.bounds(cell);
    Numeral numeral = bounds == null ? Numeral.of(cell) : null;
    if (bounds != null) {
      intervals++;
      Arrays.stream(bounds).forEach(this::addNumber);
    } else if (numeral != null) {
      addNumber(cell, numeral);
      numbers++;
      trailingMinus.add(cell, numeral);
      noteSpelling(cell.strip(), numeral.withPoint());
      digitsOnly += cell.indexOf('.') < 0 && cell.chars().allMatch(Character::isDigit) ? 1 : 0;
      boolean startsWithZero = Character.digit(cell.charAt(0), 10) == 0;
      codes +=
          startsWithZero && cell.indexOf('.') < 0 && CODE.matcher(Cells.halfWidth(cell)).matches()
              ? 1
              : 0;
    } else {
      truths += Double.isNaN(Cells.truth(cell)) ? 0 : 1;
      otherTexts.add(cell);
      addOther(cell);
    }
  }

  private void addOther(String cell) {
    double[] list = NumberList.of(cell);
    if (list != null || NumberList.isAbridged(cell)) {
      listLengths.merge(list == null ? 1 : list.length, 1, Integer::sum);
      return;
    }
    Numeral limit = Cells.limit(cell);
    if (limit != null) {
      limits++;
      addNumber(cell, limit);
    }
    Suffixed figure = Suffixed.of(cell);
    if (figure != null) {
      suffixedNumbers.add(figure.number());
      suffixes.merge(figure.suffix(), 1, Integer::sum);
      flags += figure.isFlag() && !cell.strip().matches(".*[0-9]\\p{L}+") ? 1 : 0;
    }
  }

  /**
   * What may follow the numbers: see {@link NumberReader}. Among numbers that are mostly plain only
   * flags may, and only ones that stand apart, since 12e is more likely a slip.
   */
  private @Nullable String suffix() {
    if (suffixes.isEmpty()) {
      return null;
    }
    if (flags == suffixedNumbers.size()) {
      return "";
    }
    return type() == Column.Type.SUFFIXED ? commonest(suffixes) : null;
  }

  private boolean hasOnlyMultipliers() {
    return !suffixes.isEmpty() && suffixes.keySet().stream().allMatch(Suffixed::isMultiplier);
  }

  /**
   * One letter after every number may be a unit, such as kelvins or metres, unless the numbers are
   * money. Among plain numbers a lone m may be one too, and a lone B or T a laboratory's flag.
   */
  private boolean multiplies() {
    boolean isMixed =
        suffixes.size() > 1
            || (numbers > 0 && Collections.disjoint(suffixes.keySet(), Set.of("m", "B", "T")));
    return hasOnlyMultipliers() && (isMixed || !unit().isEmpty());
  }

  private static <T> T commonest(Map<T, Integer> counts) {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /** What a column of text holds on a closer look. */
  private Column.Type typeOfText() {
    if (!listLengths.isEmpty() && Collections.max(listLengths.values()) >= MOST * present) {
      return Column.Type.LIST;
    }
    if (limits > 0 && numbers + limits >= MOST * present) {
      return Column.Type.CENSORED;
    }
    boolean areFigures = 2 * (numbers + suffixedNumbers.size()) > present;
    boolean hasFewSuffixes = !suffixes.isEmpty() && suffixes.size() <= MOST_SUFFIXES;
    return areFigures && hasFewSuffixes ? Column.Type.SUFFIXED : Column.Type.TEXT;
  }

  /**
   * Notes a fraction that is written in two ways, such as 250.1 and 250.10, which marks the column
   * as codes. Whole numbers are exempt, since exports mix 1 and 1.0.
   */
  private void noteSpelling(String cell, double value) {
    String earlier =
        value == Math.rint(value) || hasTwoSpellings ? null : spellings.putIfAbsent(value, cell);
    // Only a category that is a plain number is known by its value.
    if (earlier != null && !earlier.equals(cell) && !Categories.isText(Categories.key(cell))) {
      hasTwoSpellings = !Categories.isText(Categories.key(earlier));
      spellings.put(value, cell);
    }
  }

  /**
   * Whether the cells, if they are categories, must be compared as text and not by the numbers that
   * they spell.
   */
  public boolean isText() {
    return !otherTexts.isEmpty() || codes > 0 || hasTwoSpellings;
  }

  private void addNumber(String cell) {
    Numeral numeral = Numeral.of(cell);
    if (numeral != null) {
      addNumber(cell, numeral);
    }
  }

  private void addNumber(String cell, Numeral numeral) {
    if (Math.rint(numeral.likelyValue()) - numeral.likelyValue() == 0 && !numeral.isAmbiguous()) {
      wholeNumbers.add(numeral.likelyValue());
    }
    needPoint += Double.isNaN(numeral.withComma()) ? 1 : 0;
    needComma += Double.isNaN(numeral.withPoint()) ? 1 : 0;
    hasPoint |= cell.contains(".");
    hasComma |= cell.contains(",");
    hasGroupingComma |= Double.isNaN(numeral.withComma()) && cell.contains(",");
    if (numeral.withPoint() != 0) {
      units.merge(numeral.unit(), 1, Integer::sum);
    }
  }

  /**
   * What the column holds. It is text only if under a fifth of its cells are numeric, or if it has
   * more distinct texts than numeric cells. So a repeated marker such as "-" leaves it numeric, and
   * such cells are errors when they are read.
   */
  public Column.Type type() {
    if (present == 0) {
      return Column.Type.EMPTY;
    }
    if (2 * truths > present) {
      return Column.Type.BOOLEAN;
    }
    int numeric = Math.max(numbers, intervals);
    if (numeric < otherTexts.size() || 5 * numeric < present) {
      return typeOfText();
    }
    if (intervals > numbers) {
      return Column.Type.BOUND;
    }
    return codes > 0 && digitsOnly == numbers ? Column.Type.CODE : Column.Type.NUMBER;
  }

  public List<Column> columns(String name, int field) {
    Column.Type type = type();
    if (type == Column.Type.BOUND) {
      return Stream.concat(
              Column.interval(name, field).stream(), Column.list(name, field, 2).stream())
          .toList();
    }
    if (type == Column.Type.LIST) {
      List<Column> elements = Column.list(name, field, commonest(listLengths));
      return Stream.concat(Stream.of(Column.scalar(name, field, type, true)), elements.stream())
          .toList();
    }
    boolean areFormulas =
        type == Column.Type.TEXT && otherTexts.stream().allMatch(text -> text.startsWith("="));
    return List.of(column(name, field, areFormulas ? Column.Type.FORMULA : type));
  }

  /** See {@link Column#answers}. */
  public List<String> answers() {
    boolean mayBeAnswers = numbers == 0 && otherTexts.size() <= MOST_ANSWERS;
    return mayBeAnswers ? AnswerScales.order(otherTexts) : List.of();
  }

  /** The cells as one column of this type. */
  public Column column(String name, int field, Column.Type type) {
    return Column.scalar(name, field, type, isText()).withAnswers(answers());
  }

  public boolean isNumeric() {
    return type() == Column.Type.NUMBER || type() == Column.Type.BOUND;
  }

  /**
   * Whether the numbers are neither plain digits nor distinct whole numbers, such as 0.0 and 1.0.
   * Such a column is not a row index.
   */
  public boolean hasFractions() {
    return isNumeric() && digitsOnly < numbers && wholeNumbers.size() < numbers;
  }

  /** Whether, with this decimal mark, the other one separates thousands. */
  public boolean groupsThousands(char mark) {
    return (mark == '.' && hasComma) || (mark == ',' && hasPoint);
  }

  /** The decimal mark that the column's own cells prove. */
  private char ownMark() {
    return needComma > needPoint ? ',' : needPoint > 0 ? '.' : NumberReader.UNKNOWN;
  }

  private String unit() {
    String commonest = units.isEmpty() ? "" : commonest(units);
    return !commonest.isEmpty()
        ? commonest
        : units.keySet().stream()
            .filter(unit -> !unit.isEmpty() && !unit.equals("%"))
            .findFirst()
            .orElse("");
  }

  /** What the file's format suggests about the decimal mark, when the cells do not settle it. */
  public enum Convention {
    /**
     * A workbook or DataFrame. Its stored numbers are formatted with a point by our own code, so
     * other columns are no evidence.
     */
    STORED,
    /** A comma delimiter goes with a point. */
    POINT,
    /** 1.234 is taken as written unless it stands among whole numbers; 1,234 is not guessed. */
    LIKELY_POINT,
    /** A semicolon delimiter is used with either mark. */
    NONE
  }

  /**
   * A reader for each column. Its decimal mark is the first that is known of: the one given, the
   * one that its own cells prove, the one that the other columns prove, and the convention's.
   */
  public static List<NumberReader> readers(
      List<String> names,
      List<ColumnTypeInference> columns,
      @Nullable Character given,
      Convention convention) {
    Set<Character> proven =
        columns.stream()
            .filter(ColumnTypeInference::isNumeric)
            .map(ColumnTypeInference::ownMark)
            .filter(mark -> mark != NumberReader.UNKNOWN)
            .collect(Collectors.toSet());
    List<NumberReader> readers = new ArrayList<>();
    for (int field = 0; field < names.size(); field++) {
      ColumnTypeInference column = columns.get(field);
      char mark = given != null ? given : column.mark(proven, convention);
      boolean hasTruths = column.type() == Column.Type.BOOLEAN;
      String suffix = column.suffix();
      String unit = column.multiplies() || "".equals(suffix) ? null : suffix;
      var notation = new Notation(column.multiplies(), column.trailingMinus.floor(mark), unit);
      readers.add(
          new NumberReader(
              names.get(field), mark, column.unit(), hasTruths, suffix, notation, null));
    }
    return List.copyOf(readers);
  }

  /**
   * The decimal mark of numbers that were typed as text. Stored numbers always come with a point,
   * whatever the user's locale, so only cells with a comma are evidence.
   */
  private char markOfTypedCells() {
    if (!hasComma || (hasGroupingComma && needComma == 0)) {
      return '.';
    }
    return needComma > 0 && !hasPoint ? ',' : NumberReader.UNKNOWN;
  }

  private char mark(Set<Character> proven, Convention convention) {
    if (convention == Convention.STORED) {
      return markOfTypedCells();
    }
    if (ownMark() != NumberReader.UNKNOWN) {
      return ownMark();
    }
    if (!proven.isEmpty()) {
      return proven.size() == 1 ? proven.iterator().next() : NumberReader.UNKNOWN;
    }
    boolean mayBeGrouped = hasComma || (hasPoint && digitsOnly > 0);
    boolean isLikely = convention == Convention.LIKELY_POINT && !mayBeGrouped;
    return convention == Convention.POINT || isLikely ? '.' : NumberReader.UNKNOWN;
  }
}
