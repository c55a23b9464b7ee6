package softcluster.internal.schema;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, before it is known whether its decimal mark is a point or a comma.
 *
 * @param withPoint its value if the mark is a point; NaN if it cannot be
 * @param withComma the same for a comma
 * @param unit its percent or currency sign, if any
 */
public record Numeral(double withPoint, double withComma, String unit) {
  private static final int LONGEST = 400;

  private static final String SPACES = "[ \\u00A0\\u202F\\u2009]";
  static final String CURRENCY = "(?:[A-Z]{0,2}\\p{Sc})";
  private static final Pattern FORM =
      Pattern.compile(
          String.format(
              "(?<sign>[-+]?)%1$s*+(?<before>%2$s?)%1$s*+(?<late>[-+]?)"
                  + "(?<digits>[0-9.,](?:[0-9.,'\\u2019]|%1$s(?=[0-9]))*+)"
                  + "(?<exponent>(?:[eE][-+]?[0-9]++)?)"
                  + "%1$s*+(?<after>(?:%%|%2$s)?)(?<trailing>-?)",
              SPACES, CURRENCY));
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|\\u221E)");
  private static final Pattern POINT_DIGITS = digits("\\.", ",");
  private static final Pattern COMMA_DIGITS = digits(",", "\\.");
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\\u00A0\\u202F]++|(?<![\\s\\u00A0\\u202F])[\\s\\u00A0\\u202F]++$");

  /** Digits in groups of three, or in the Indian groups of two and a last of three, or in none. */
  private static Pattern digits(String mark, String separator) {
    String any = "(?:" + separator + "|['\\u2019]|" + SPACES + ")";
    String whole = "[0-9]++|[1-9][0-9]{0,2}(?:" + any + "[0-9]{3})++";
    String indian = mark.equals(",") ? "" : "|[1-9][0-9]?(?:,[0-9]{2}(?=,))++,[0-9]{3}";
    return Pattern.compile("(?:%s)(?:%s[0-9]*+)?|%s[0-9]++".formatted(whole + indian, mark, mark));
  }

  /** Null if the cell is no number. */
  public static @Nullable Numeral of(String cell) {
    if (cell.length() > LONGEST) {
      return null;
    }
    double value = PlainNumber.of(cell, '.');
    boolean looksGrouped = cell.length() >= 5 && cell.charAt(cell.length() - 4) == '.';
    if (!Double.isNaN(value) && !looksGrouped) {
      return new Numeral(value, cell.indexOf('.') < 0 ? value : Double.NaN, "");
    }
    // Typeset text has a true minus or a dash for the hyphen.
    String typed = Cells.halfWidth(cell).replace('\u2212', '-').replace('\u2013', '-');
    String text = PADDING.matcher(typed).replaceAll("");
    if (INFINITY.matcher(text).matches()) {
      double infinity = !text.startsWith("-") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
      return new Numeral(infinity, infinity, "");
    }
    // Accountants bracket a negative amount, and SAP puts the minus after it.
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    Matcher form = FORM.matcher(bracketed ? text.substring(1, text.length() - 1) : text);
    if (!form.matches()) {
      return null;
    }
    String sign =
        (bracketed ? "-" : "") + form.group("sign") + form.group("late") + form.group("trailing");
    String unit = form.group("before") + form.group("after");
    if (sign.length() > 1 || (!form.group("before").isEmpty() && !form.group("after").isEmpty())) {
      return null;
    }
    double point = value(sign, form, POINT_DIGITS, '.');
    double comma = value(sign, form, COMMA_DIGITS, ',');
    return Double.isNaN(point) && Double.isNaN(comma) ? null : new Numeral(point, comma, unit);
  }

  private static double value(String sign, Matcher form, Pattern digits, char mark) {
    if (!digits.matcher(form.group("digits")).matches()) {
      return Double.NaN;
    }
    var plain = new StringBuilder(sign);
    form.group("digits")
        .chars()
        .filter(character -> character == mark || Character.isDigit(character))
        .forEach(character -> plain.append(character == mark ? '.' : (char) character));
    return Double.parseDouble(plain.append(form.group("exponent")).toString());
  }

  /** Its value with a decimal point if it can have one, and else with a comma. */
  public double likelyValue() {
    return Double.isNaN(withPoint) ? withComma : withPoint;
  }

  /** Its value with this decimal mark, which may be {@link NumberReader#UNKNOWN}. */
  double value(char mark) {
    return mark == NumberReader.UNKNOWN ? likelyValue() : mark == ',' ? withComma : withPoint;
  }

  /** Whether it reads as two different numbers, as 1,234 does. */
  boolean isAmbiguous() {
    return !Double.isNaN(withPoint) && !Double.isNaN(withComma) && withPoint != withComma;
  }
}
