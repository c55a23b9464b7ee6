package softcluster.internal.schema;

import static softcluster.internal.settings.JobSettings.orAsMissing;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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
 */
public record NumberReader(
    String column, char mark, String unit, boolean hasTruths, @Nullable String suffix)
    implements Serializable {
  static final char UNKNOWN = '?';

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

  private boolean hasMultiplier() {
    return suffix != null && !suffix.isEmpty() && Suffixed.isMultiplier(suffix);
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
      return value;
    }
    Suffixed figure = suffix == null ? null : Suffixed.of(cell);
    if (figure == null) {
      Message orOut =
          Message.of(". A fit can also leave the column out ", JobSettings.BY_EXCLUDING);
      throw refuse(cell, "is not a number. Correct the cell", orAsMissing(cell), orOut, ".");
    }
    if (!figure.suffix().equals(suffix) && !(figure.isFlag() && "".equals(suffix))) {
      throw otherUnit(cell, String.valueOf(suffix));
    }
    Numeral number = Numeral.of(figure.number());
    return number == null ? Double.NaN : value(cell, number);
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
    double value =
        mark == UNKNOWN
            ? numeral.likelyValue()
            : mark == ',' ? numeral.withComma() : numeral.withPoint();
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
