package softcluster.internal.io.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import softcluster.internal.schema.Cells;

/**
 * The CSV that the product writes: UTF-8, commas, line feeds, and numbers in full.
 *
 * @param escapes whether text that a spreadsheet would run gets an apostrophe in front
 */
public record Csv(boolean escapes) implements Serializable {
  public String text(String text) {
    String safe = escapes ? Cells.escape(text) : text;
    return needsQuotes(safe) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** Also what a spreadsheet in another locale, or our own reader, would split or trim. */
  private static boolean needsQuotes(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) <= ';' && "\",;\t\r\n".indexOf(text.charAt(at)) >= 0) {
        return true;
      }
    }
    return !text.isEmpty()
        && (text.charAt(0) <= ' '
            || text.charAt(0) == '#'
            || text.charAt(text.length() - 1) <= ' ');
  }

  /** The shortest digits that read back as the same number. */
  public static String number(double value) {
    return NumberOutput.toString(value, true);
  }

  public String line(List<String> texts) {
    return texts.stream().map(this::text).collect(Collectors.joining(",", "", "\n"));
  }
}
