package softcluster.internal.export;

import softcluster.internal.util.Json;
import softcluster.internal.util.Resources;

/**
 * Prints a model as a Python module: the same code for every model, with its numbers as JSON in one
 * string.
 */
final class PythonPrinter {
  private static final String PLACE = "_SAVED = \"\"";

  private PythonPrinter() {}

  static String print(ExportedModel model) {
    return Resources.text("/softcluster/export/scorer.py")
        .replace(PLACE, "_SAVED = " + literal(Json.write(model)));
  }

  /** In ASCII, so that no name can end the string or its line. */
  private static String literal(String text) {
    var literal = new StringBuilder("'");
    text.codePoints()
        .forEach(
            point ->
                literal.append(
                    point >= ' ' && point <= '~' && point != '\'' && point != '\\'
                        ? Character.toString(point)
                        : "\\U%08x".formatted(point)));
    return literal.append('\'').toString();
  }
}
