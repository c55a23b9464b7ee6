package softcluster.internal.schema;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with a flag, a unit or a multiplier after it, such as "30.1 p", "5kg" or "$1.5M".
 *
 * @param number with any currency sign. It may also be a mark of a missing value, as in Eurostat's
 *     ": c"
 */
record Suffixed(String number, String suffix) {
  private static final int LONGEST = 60;
  private static final Pattern FORM =
      Pattern.compile(
          String.format(
              "\\s*(?<number>:|[-+\u2212]?(?:%1$s ?-?)?[0-9.,][0-9.,' ]*?)[\\s\\u00A0]*"
                  + "(?<suffix>\\+|[\\p{L}*\u2020\u2021\u00B0(\\[][\\p{L}*\u2020\u2021/\u00B2\u00B3.)\\]]{0,9})"
                  + "\\s*(?<currency>\\p{Sc}?)\\s*",
              Numeral.CURRENCY));

  /**
   * The marks with which statistical offices show that a figure is provisional, estimated, or
   * stands for all greater ones.
   */
  private static final Pattern FLAG =
      Pattern.compile("[bcdefnprsuz]{1,3}|[EP+]|[*\u2020\u2021]+|[(\\[]\\p{L}{1,3}[)\\]]");

  private static final Map<String, Integer> POWERS_OF_TEN =
      Map.of("k", 3, "K", 3, "m", 6, "M", 6, "mn", 6, "MM", 6, "B", 9, "bn", 9, "Bn", 9, "T", 12);

  /** Null if the cell is not of this form. */
  static @Nullable Suffixed of(String cell) {
    Matcher form = FORM.matcher(cell);
    if (cell.length() > LONGEST || !form.matches()) {
      return null;
    }
    String number = form.group("number") + form.group("currency");
    return number.equals(":") || Numeral.of(number) != null
        ? new Suffixed(number, form.group("suffix"))
        : null;
  }

  boolean isFlag() {
    return FLAG.matcher(suffix).matches() && !isMultiplier(suffix);
  }

  static boolean isMultiplier(String suffix) {
    return POWERS_OF_TEN.containsKey(suffix);
  }

  /** Multiplies in decimal, so that 1.1K is exactly 1100. */
  double multiply(double value) {
    int power = POWERS_OF_TEN.getOrDefault(suffix, 0);
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).scaleByPowerOfTen(power).doubleValue()
        : value;
  }
}
