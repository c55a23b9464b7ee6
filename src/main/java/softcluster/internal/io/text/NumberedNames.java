package softcluster.internal.io.text;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.Numeral;
import softcluster.internal.util.Numbers;

/**
 * Judges a first row that holds numbers: they may be data, or names such as years, wavelengths or
 * the 0, 1, 2 of pandas.
 */
final class NumberedNames {
  enum Verdict {
    NAMES,
    DATA,
    DOUBTFUL
  }

  /** This many numbers are seldom evenly spaced by chance. */
  private static final int LONG_SERIES = 4;

  /** This many numbers are seldom in order by chance. */
  private static final int LONG_ORDER = 8;

  private static final int LEAST_ROWS_FOR_A_RANGE = 5;

  /** What a column that names the rows is commonly called. */
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)(?:.*[_."
              + " ])?(?:ids?|names?|genes?|symbol|probe|protein|sample|subject|country|geo|region|station|label|item|product|time|dose)|.*time_period");

  private final double[] names;
  private final List<double[]> rows;
  private final boolean areDigits;

  /** Whether the row's first cell is empty, as it is above an index. */
  private final boolean hasCorner;

  /** Whether the first column below could name the rows. */
  private final boolean hasIndex;

  private final boolean hasWords;

  /** Whether the row has a word above a column of text, and whether that looks like its name. */
  private final boolean hasText;

  private final boolean hasTitle;
  private final boolean hasOddText;

  /** {@code numeric} are the fields that hold numbers in the rows {@code below}. */
  NumberedNames(Line first, List<Line> below, int[] numeric, boolean hasWords) {
    int[] fields =
        Arrays.stream(numeric).filter(field -> Numeral.of(first.cell(field)) != null).toArray();
    names = values(first, fields);
    areDigits = Arrays.stream(fields).allMatch(field -> first.cell(field).matches("[0-9]+"));
    var isNumeric = new BitSet();
    Arrays.stream(numeric).forEach(isNumeric::set);
    int[] texts =
        Numbers.where(
            first.cells().size(),
            field -> !isNumeric.get(field) && Cells.isWord(first.cell(field)));
    hasText = texts.length > 0;
    Predicate<String> isTitle = TITLE.asMatchPredicate();
    IntPredicate hasNoTitles = field -> Line.column(below, field).stream().noneMatch(isTitle);
    hasTitle =
        Arrays.stream(texts).filter(at -> isTitle.test(first.cell(at))).anyMatch(hasNoTitles);
    hasOddText = Arrays.stream(texts).anyMatch(at -> isOdd(first.cell(at), Line.column(below, at)));
    rows = below.stream().map(line -> values(line, fields)).toList();
    int start = below.stream().mapToInt(Line::indent).min().orElse(0);
    hasCorner =
        first.indent() == start + 1 && below.stream().allMatch(line -> line.indent() == start);
    hasIndex = Line.isIndex(below, start);
    this.hasWords = hasWords;
  }

  private static double[] values(Line line, int[] fields) {
    return Numbers.vector(fields.length, at -> value(line.cell(fields[at])));
  }

  private static double value(String cell) {
    Numeral numeral = Numeral.of(cell);
    return numeral == null ? Double.NaN : numeral.likelyValue();
  }

  /**
   * Whether the cells below all have one form, such as g1 and g22, or repeat a few values, and this
   * one differs.
   */
  private static boolean isOdd(String cell, List<String> below) {
    UnaryOperator<String> form = text -> text.replaceAll("\\p{L}+", "a").replaceAll("[0-9]+", "0");
    Set<String> forms = below.stream().map(form).collect(Collectors.toSet());
    return below.size() >= LEAST_ROWS_FOR_A_RANGE
        && ((forms.size() == 1 && !forms.contains(form.apply(cell)))
            || (!below.contains(cell) && 4 * Set.copyOf(below).size() <= below.size()));
  }

  Verdict verdict() {
    if (names.length == 0) {
      return Verdict.DATA;
    }
    if (areSurelyNames()) {
      return Verdict.NAMES;
    }
    return hasWords || mayBeNames() || mayStandBesideAName() ? Verdict.DOUBTFUL : Verdict.DATA;
  }

  /** Hours, doses or years, beside a first cell that is empty or no data. */
  private boolean areSeriesBesideAName() {
    boolean isRising = names.length > 1 && isOrdered(names) && names[0] < names[1];
    boolean areWholeAboveFractions = names.length > 2 && areDigitsAboveFractions();
    return isRising
        && ((hasTitle && (names.length > 2 || areDigits))
            || ((hasCorner || hasText) && areWholeAboveFractions)
            || ((hasCorner || hasOddText) && names.length > 2 && liesApart()));
  }

  private boolean mayStandBesideAName() {
    boolean isSeries = names.length > 2 && isOrdered(names);
    return (hasCorner && hasIndex)
        || hasTitle
        || (hasOddText && (isSeries || areDigitsAboveFractions()))
        || (isSeries && areDigitsAboveFractions())
        || (isSeries && hasText && names[0] == 0 && isRare(row -> row[0] == 0));
  }

  private boolean areSurelyNames() {
    if (areSeriesBesideAName()) {
      return true;
    }
    if (hasCorner || hasWords) {
      return areYears() || countFrom(0) || (names.length > 2 && isUnusually(NumberedNames::isEven));
    }
    if (areYears()) {
      return names.length > 2 || (names.length == 2 && liesApart());
    }
    return names.length > 2 && areDigitsAboveFractions() && (countFrom(0) || isLongSeries());
  }

  private boolean mayBeNames() {
    if (names.length == 1) {
      return areYears() && liesApart();
    }
    if (names.length == 2) {
      return areYears() || (countFrom(0) && areDigitsAboveFractions());
    }
    return (areDigits && countFrom(0) && isRare(row -> Arrays.equals(row, names)))
        || (areDigits && countFrom(1) && isRare(NumberedNames::isEven))
        || isLongSeries()
        || (names.length >= LONG_SERIES && isUnusually(row -> isEven(Numbers.map(row, Math::log))))
        || (names.length >= LONG_ORDER && isUnusually(NumberedNames::isOrdered))
        || (isOrdered(names) && liesApart());
  }

  private boolean areDigitsAboveFractions() {
    return areDigits && isRare(NumberedNames::isWhole);
  }

  private boolean areYears() {
    return isWhole(names)
        && isOrdered(names)
        && Arrays.stream(names).allMatch(NumberedNames::isYear)
        && isRare(row -> isYear(row[0]));
  }

  private boolean countFrom(int first) {
    return IntStream.range(0, names.length).allMatch(at -> names[at] == first + at);
  }

  private boolean isLongSeries() {
    return names.length >= LONG_SERIES && isUnusually(NumberedNames::isEven);
  }

  private boolean isUnusually(Predicate<double[]> trait) {
    return trait.test(names) && isRare(trait);
  }

  /** Whether under a quarter of the rows below have this trait. */
  private boolean isRare(Predicate<double[]> trait) {
    return 4 * rows.stream().filter(trait).count() < rows.size();
  }

  /**
   * Whether most of the first row's numbers lie outside their column's range by more than the width
   * of that range.
   */
  private boolean liesApart() {
    return rows.size() >= LEAST_ROWS_FOR_A_RANGE
        && 2 * IntStream.range(0, names.length).filter(this::liesApart).count() > names.length;
  }

  private boolean liesApart(int at) {
    DoubleSummaryStatistics column =
        rows.stream().mapToDouble(row -> row[at]).filter(Double::isFinite).summaryStatistics();
    double range = column.getMax() - column.getMin();
    return range > 0
        && (names[at] < column.getMin() - range || names[at] > column.getMax() + range);
  }

  private static boolean isYear(double value) {
    return value >= 1800 && value <= 2100;
  }

  private static boolean isWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Whether the values only rise or only fall. */
  private static boolean isOrdered(double[] values) {
    return IntStream.range(1, values.length)
        .allMatch(at -> (values[at] - values[at - 1]) * (values[1] - values[0]) > 0);
  }

  /** Whether the values rise or fall in equal steps. */
  private static boolean isEven(double[] values) {
    IntPredicate equalsFirstStep =
        at -> Math.abs((values[at] - values[at - 1]) / (values[1] - values[0]) - 1) < 1e-6;
    return isOrdered(values) && IntStream.range(2, values.length).allMatch(equalsFirstStep);
  }
}
