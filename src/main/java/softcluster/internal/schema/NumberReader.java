package softcluster.internal.schema;

import static softcluster.internal.settings.JobSettings.orAsMissing;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.BelowLimit;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Notation;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Message;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * Reads the cells of one column as numbers.
 *
 * @param mark the decimal mark; or {@link #UNKNOWN}, and then a cell that depends on it is refused
 * @param unit the percent or currency sign that the column has, which is dropped
 * @param hasTruths whether the column is one of TRUE and FALSE, which are read as 1 and 0
 * @param suffix the unit after the numbers, which is dropped, as flags are; empty if there are only
 *     flags, and null if nothing may follow a number
 * @param belowLimit null if cells below a limit are refused
 */
public record NumberReader(
    String column,
    char mark,
    String unit,
    boolean hasTruths,
    @Nullable String suffix,
    Notation notation,
    @Nullable BelowLimit belowLimit)
    implements Serializable {
  static final char UNKNOWN = '?';

  /**
   * This reader, taking the marks around a number as a fit does. After an amount of money K can
   * only mean thousands, whatever the fit saw. Another unit than the fit's is refused.
   */
  NumberReader following(InputSchema input) {
    Notation fitted = input.notation(column);
    boolean multiplies = fitted.multiplies() || (notation.multiplies() && !unit.isEmpty());
    return new NumberReader(
        column,
        mark,
        unit,
        hasTruths,
        notation.unit() != null && fitted.unit() != null ? fitted.unit() : suffix,
        new Notation(multiplies, fitted.floor(), fitted.unit()),
        input.belowLimit());
  }

  /** Whether some numbers have a flag, which is dropped. */
  public boolean dropsFlags() {
    return "".equals(suffix) || notation.floor() != null;
  }

  /** Reads an interval's bounds or a list's elements. A missing cell makes them all NaN. */
  public void readElements(String cell, double[] into) {
    String[] bounds = into.length == 2 ? Cells.bounds(cell) : null;
    if (bounds != null) {
      Arrays.setAll(into, at -> read(bounds[at]));
      return;
    }
    if (Cells.isMissing(cell)) {
      Arrays.fill(into, Double.NaN);
      return;
    }
    double[] list = NumberList.of(cell);
    if (list == null && NumberList.isAbridged(cell)) {
      String remedy = "Write the lists in full, as with tolist().";
      throw refuse(cell, "lacks the numbers for which NumPy printed dots. " + remedy);
    }
    if (list == null) {
      String expected = into.length == 2 ? "an interval such as [1.5, 2]" : "a list of numbers";
      throw refuse(cell, "is not " + expected + ". Correct the cell", orAsMissing(cell), ".");
    }
    if (list.length != into.length) {
      String counts = "has " + Words.count(list.length, "number") + ", but " + into.length;
      throw refuse(cell, counts + " are expected. All rows must have the same length.");
    }
    System.arraycopy(list, 0, into, 0, into.length);
  }

  /**
   * The number in these characters, if they are a {@link PlainNumber} that the column takes as it
   * stands. Otherwise NaN, and the cell must go to {@link #read}.
   */
  public double readPlain(char[] text, int from, int to) {
    return takesPlain() ? PlainNumber.of(text, from, to, plainMark()) : Double.NaN;
  }

  public boolean takesPlain() {
    return !unit.equals("%") && !hasMultiplier();
  }

  /** The decimal mark that a plain number may have. A digit stands for none. */
  public char plainMark() {
    return mark == UNKNOWN ? '0' : mark;
  }

  /**
   * Whether all numbers are in thousands or the like, so that a plain one cannot stand among them.
   */
  private boolean hasMultiplier() {
    return suffix != null && !notation.multiplies() && Suffixed.isMultiplier(suffix);
  }

  /** NaN for a missing value. */
  public double read(String cell) {
    double plain = readPlain(cell.toCharArray(), 0, cell.length());
    if (!Double.isNaN(plain) || Cells.isMissing(cell)) {
      return plain;
    }
    if (hasTruths && !Double.isNaN(Cells.truth(cell))) {
      return Cells.truth(cell);
    }
    Numeral numeral = Numeral.of(cell);
    if (numeral != null) {
      double value = value(cell, numeral);
      if (value != 0 && hasMultiplier()) {
        throw otherUnit(cell, String.valueOf(suffix));
      }
      return cell.strip().endsWith("-") ? withTrailingMinus(cell, value) : value;
    }
    Numeral limit = Cells.limit(cell);
    return limit == null ? suffixed(cell) : below(cell, limit);
  }

  private double withTrailingMinus(String cell, double negative) {
    Double floor = notation.floor();
    if (floor != null && -negative != floor) {
      throw refuse(
          cell,
          "has a trailing minus, which in this column's first rows marks only the least value, "
              + Words.number(floor)
              + ". Write negative numbers with the minus in front.");
    }
    return floor == null ? negative : floor;
  }

  private double below(String cell, Numeral limit) {
    if (belowLimit == null) {
      throw refuse(cell, "is a value below a limit. ", JobSettings.SAY_WHAT_LIMITS_MEAN);
    }
    return belowLimit.valueFor(value(cell, limit));
  }

  private double suffixed(String cell) {
    Suffixed figure = suffix == null && !notation.multiplies() ? null : Suffixed.of(cell);
    if (figure == null) {
      Message orOut =
          Message.of(". A fit can also leave the column out ", JobSettings.BY_EXCLUDING);
      throw refuse(cell, "is not a number. Correct the cell", orAsMissing(cell), orOut, ".");
    }
    boolean multiplies = notation.multiplies() && Suffixed.isMultiplier(figure.suffix());
    if (!multiplies && !figure.suffix().equals(suffix) && !(figure.isFlag() && "".equals(suffix))) {
      throw otherUnit(cell, Objects.toString(suffix, ""));
    }
    Numeral number = Numeral.of(figure.number());
    double value = number == null ? Double.NaN : value(cell, number);
    return multiplies ? figure.multiply(value) : value;
  }

  private double value(String cell, Numeral numeral) {
    if (mark == UNKNOWN && numeral.isAmbiguous()) {
      String both = Words.number(numeral.withPoint()) + " or " + Words.number(numeral.withComma());
      var remedy =
          new Message(
              ". Give the decimal mark: --decimal . or --decimal ,",
              ". Cast the column to numbers first.");
      throw refuse(cell, "could be " + both, remedy);
    }
    double value = numeral.value(mark);
    if (Double.isNaN(value)) {
      String problem = "is not a number with the decimal " + (mark == ',' ? "comma" : "point");
      var remedy = Message.of("Correct the cell", new Message(", or give --decimal", ""));
      throw refuse(
          cell, problem, " that the column is read with. ", remedy, orAsMissing(cell), ".");
    }
    // An amount may lack its currency sign, but 0.5 among percentages could be half or a
    // two-hundredth.
    if (!numeral.unit().equals(unit)
        && value != 0
        && (!numeral.unit().isEmpty() || unit.equals("%"))) {
      throw otherUnit(cell, unit);
    }
    return value;
  }

  private RowException otherUnit(String cell, String usual) {
    String others = usual.isEmpty() ? "plain numbers" : usual;
    String problem = "is not in the unit of the other cells (" + others + ").";
    return refuse(cell, problem, " Write them all alike", orAsMissing(cell), ".");
  }

  private RowException refuse(String cell, Object... problem) {
    return new RowException(
        "in column " + Words.quote(column) + ", " + Words.quote(cell) + " ", Message.of(problem));
  }
}
