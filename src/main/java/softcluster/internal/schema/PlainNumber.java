package softcluster.internal.schema;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads a cell that holds only a minus sign, digits, a decimal mark and an exponent. Nearly all
 * cells do, and so need neither a String nor a regular expression.
 */
public final class PlainNumber {
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private int end;

  /** NaN if the cell is not of this form. */
  static double of(String cell, char mark) {
    return of(cell.toCharArray(), 0, cell.length(), mark);
  }

  /** The same for the characters from {@code from} up to {@code to}. */
  static double of(char[] text, int from, int to, char mark) {
    var number = new PlainNumber();
    double value = number.scan(text, from, to, mark);
    return number.end == to ? value : Double.NaN;
  }

  /** Where the last scan stopped. */
  public int end() {
    return end;
  }

  /** The number that begins at {@code from}, as far as it goes; NaN if none begins there. */
  public double scan(char[] text, int from, int limit, char mark) {
    int first = from < limit && text[from] == '-' ? from + 1 : from;
    int at = first;
    int markAt = -1;
    long digits = 0;
    for (; at < limit; at++) {
      char digit = (char) (text[at] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == mark && markAt < 0 && at > first) {
        markAt = at;
      } else {
        break;
      }
    }
    end =
        at > first && at < limit && (text[at] == 'e' || text[at] == 'E')
            ? endOfExponent(text, at, limit)
            : at;
    if (at == first) {
      return Double.NaN;
    }
    if (at < end || at - first > EXACT_DIGITS) {
      return inFull(text, from, end, markAt);
    }
    // The digits and the power of ten are both exact as doubles, so their quotient is rounded
    // correctly (Clinger 1990).
    double size = (double) digits / POWERS_OF_TEN[markAt < 0 ? 0 : at - markAt - 1];
    // A product, since a branch on the sign would be guessed wrong for half of the cells.
    return size * (1 - 2 * (first - from));
  }

  /** The place of the letter itself if no exponent follows it. */
  private static int endOfExponent(char[] text, int letter, int limit) {
    int first =
        letter + 1 < limit && (text[letter + 1] == '-' || text[letter + 1] == '+')
            ? letter + 2
            : letter + 1;
    int at = first;
    while (at < limit && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at > first ? at : letter;
  }

  private static double inFull(char[] text, int from, int to, int markAt) {
    if (markAt < 0 || text[markAt] == '.') {
      return JavaDoubleParser.parseDouble(text, from, to - from);
    }
    char[] withPoint = Arrays.copyOfRange(text, from, to);
    withPoint[markAt - from] = '.';
    return JavaDoubleParser.parseDouble(withPoint);
  }
}
