package softcluster.internal.report;

import java.util.Locale;
import softcluster.internal.util.Words;

/** Names and numbers, short enough for the page. */
final class Text {
  private static final int LONGEST_NAME = 60;

  private Text() {}

  static String name(String given) {
    return given.isEmpty() ? "(empty)" : Words.printable(given, LONGEST_NAME);
  }

  /** Three significant digits, and all of those before the point. */
  static String value(double value) {
    return Math.abs(value) >= 100 && Math.abs(value) < 1e15
        ? Words.count(Math.round(value))
        : Words.digits(value, 3);
  }

  static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  static String grade(double grade) {
    return String.format(Locale.ROOT, "%.2f", grade);
  }

  /** A sentence that says what was left out, with a space before it; empty if nothing was. */
  static String cut(int shown, int all, String things) {
    return shown < all ? " Shown: " + shown + " of " + Words.count(all) + " " + things + "." : "";
  }

  static String cutVariables(int shown, int all) {
    return cut(shown, all, "variables, those that matter most");
  }

  static String cutClusters(int shown, int all) {
    return cut(shown, all, "clusters, the largest");
  }
}
