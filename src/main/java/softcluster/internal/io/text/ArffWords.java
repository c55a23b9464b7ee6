package softcluster.internal.io.text;

import softcluster.internal.util.RowException;

/** Splits a line of an ARFF file into its words, which may be in single or double quotes. */
final class ArffWords {
  private final String line;
  private int at;

  ArffWords(String line) {
    this.line = line;
  }

  /** The next character that is no space; 0 at the end of the line or at a comment. */
  char peek() {
    while (at < line.length() && line.charAt(at) <= ' ') {
      at++;
    }
    return at == line.length() || line.charAt(at) == '%' ? 0 : line.charAt(at);
  }

  /** Passes over this mark, if it comes next. */
  boolean skip(char mark) {
    boolean comes = peek() == mark;
    at += comes ? 1 : 0;
    return comes;
  }

  /** The next word, without its quotes. It is empty if a comma or a brace comes first. */
  String word() {
    return wordUpTo(",{}");
  }

  /** The same for a row's last value, which a comment may touch. */
  String lastWord() {
    return wordUpTo(",{}%");
  }

  private String wordUpTo(String ends) {
    char first = peek();
    if (first == '\'' || first == '"') {
      return quoted(first);
    }
    int from = at;
    while (first != 0
        && at < line.length()
        && line.charAt(at) > ' '
        && ends.indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return line.substring(from, at);
  }

  private String quoted(char quote) {
    var word = new StringBuilder();
    for (at++; at < line.length(); at++) {
      char character = line.charAt(at);
      if (character == quote) {
        at++;
        return word.toString();
      }
      if (character == '\\' && at + 1 < line.length()) {
        int control = "ntr".indexOf(line.charAt(++at));
        character = control < 0 ? line.charAt(at) : "\n\t\r".charAt(control);
      }
      word.append(character);
    }
    throw new RowException("a quote is opened and never closed. Close it or remove it.");
  }
}
