package softcluster.internal.util;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.FileSystemException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small pieces of messages. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 8;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E]");

  private Words() {}

  /** A user's text in quotes, cut to 60 characters, with control characters replaced by spaces. */
  public static String quote(String text) {
    return "'" + printable(text, LONGEST_QUOTE) + "'";
  }

  /** One word of a command that can be pasted into a shell. */
  public static String forShell(String word) {
    return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")
        ? word
        : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String printable(String text, int longest) {
    String cut = text.length() > longest ? text.substring(0, longest - 3) + "..." : text;
    return CONTROL.matcher(cut).replaceAll(" ");
  }

  /** The first 8 names, and how many more there are. */
  public static String list(Collection<String> names) {
    String shown =
        names.stream()
            .limit(LONGEST_LIST)
            .map(name -> printable(name, LONGEST_QUOTE))
            .collect(Collectors.joining(", "));
    int rest = names.size() - LONGEST_LIST;
    return rest > 0 ? shown + " and " + count(rest) + " more" : shown;
  }

  /** What an exception's deepest cause says, on one line. */
  public static String firstLine(Throwable error) {
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String message = Objects.toString(root.getMessage(), "").lines().findFirst().orElse("");
    // A FileSystemException's message is only the path, so the class's name has to say what went
    // wrong.
    String kind =
        root instanceof FileSystemException || message.isEmpty()
            ? root.getClass().getSimpleName().replace("Exception", "") + " "
            : "";
    return printable(kind + message, 300).strip().replaceAll("\\.$", "");
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A number as a person would have typed it. */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15
            ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
            : Double.toString(value);
  }

  /** A number to so many significant digits. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e15 && Math.abs(value) > 1e-6
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** A value to three decimals, or from 10,000 up to three significant digits. */
  public static String decimals(double value) {
    return Math.abs(value) < 1e4 ? String.format(Locale.ROOT, "%.3f", value) : digits(value, 3);
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%.1f%%", 100 * share) : "n/a";
  }

  /** A sentence that offers the known name nearest to a mistyped one. */
  public static String didYouMean(String typed, Collection<String> known) {
    String wanted = printable(typed, LONGEST_QUOTE).toLowerCase(Locale.ROOT);
    return known.stream()
        .min(
            Comparator.comparingInt(
                name ->
                    editDistance(wanted, printable(name, LONGEST_QUOTE).toLowerCase(Locale.ROOT))))
        .map(name -> "Did you mean " + quote(name) + "?")
        .orElse("");
  }

  /**
   * The edit distance, with a swap of adjacent letters (the commonest typing slip) counted as one
   * edit.
   */
  private static int editDistance(String left, String right) {
    int[][] edits = new int[left.length() + 1][right.length() + 1];
    for (int i = 0; i <= left.length(); i++) {
      for (int j = 0; j <= right.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && left.charAt(i - 1) == right.charAt(j - 2)
            && left.charAt(i - 2) == right.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[left.length()][right.length()];
  }
}
