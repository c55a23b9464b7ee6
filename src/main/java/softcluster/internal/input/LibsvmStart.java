package softcluster.internal.input;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells LIBSVM from delimited text by its first lines. Such files often have no extension, and as
 * delimited text their only column of numbers would be the class.
 */
final class LibsvmStart {
  private static final Pattern PLAIN_ROW =
      Pattern.compile("[-+]?[0-9.]+( (0|[1-9][0-9]*):[-+.0-9eE]+){2}");
  private static final Pattern CLASSES = Pattern.compile("[-+]?[0-9.][0-9.,]*([eE][-+]?[0-9]+)?");
  private static final Pattern PAIR = Pattern.compile("(qid|[0-9]+):[-+.\\w]+");
  private static final Pattern TIME_OF_DAY = Pattern.compile("[0-9]{1,2}:[0-5][0-9]");

  private LibsvmStart() {}

  /**
   * Whether the text begins with a plain row of two pairs or more. Failing that, the lines must be
   * wholly of LIBSVM's form up to one that has two pairs, which are not all times of day.
   */
  static boolean matches(String start) {
    if (PLAIN_ROW.matcher(start).lookingAt()) {
      return true;
    }
    // The start may end within a pair, just before or after its colon.
    String whole = start.replaceFirst("[ \\t][0-9]+:?\\z", "");
    for (String line : whole.lines().toList()) {
      String row = line.split("#", 2)[0].strip();
      if (row.isEmpty()) {
        continue;
      }
      List<String> words = List.of(row.split("\\s+"));
      List<String> pairs = words.subList(1, words.size());
      if (!CLASSES.matcher(words.get(0)).matches()
          || !pairs.stream().allMatch(PAIR.asMatchPredicate())) {
        return false;
      }
      if (pairs.size() >= 2 && !pairs.stream().allMatch(TIME_OF_DAY.asMatchPredicate())) {
        return true;
      }
    }
    return false;
  }
}
