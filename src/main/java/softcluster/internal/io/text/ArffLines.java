package softcluster.internal.io.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/**
 * The rows of an ARFF file, dense or sparse.
 *
 * @param lines whole lines of the file
 * @param headerLines how many of them come before the rows
 * @param zeros for each attribute, the value that a sparse row leaves out
 */
record ArffLines(Lines lines, long headerLines, List<String> zeros) implements Lines {
  @Override
  public String @Nullable [] next() {
    for (String[] line = lines.next(); line != null; line = lines.next()) {
      var words = new ArffWords(line[0]);
      if (lines.line() > headerLines && words.peek() != 0) {
        String[] cells = words.skip('{') ? sparse(words) : dense(words);
        if (words.peek() != 0) {
          throw new RowException(
              "something follows the last value, such as a weight in braces. Remove it; for weights"
                  + " add an attribute and give --weight.");
        }
        return cells;
      }
    }
    return null;
  }

  private String[] dense(ArffWords words) {
    List<String> cells = new ArrayList<>();
    while (words.peek() != 0 && words.peek() != '{' && words.peek() != '}') {
      cells.add(cell(words, cells.size() == zeros.size() - 1));
    }
    if (cells.size() != zeros.size()) {
      String found = (cells.size() == 1 ? "is " : "are ") + Words.count(cells.size(), "value");
      String declared = Words.count(zeros.size(), "attribute");
      throw new RowException(
          "there " + found + ", but the file declares " + declared + ". Correct the row.");
    }
    return cells.toArray(String[]::new);
  }

  private String[] sparse(ArffWords words) {
    String[] cells = zeros.toArray(String[]::new);
    int previous = -1;
    while (!words.skip('}')) {
      String word = words.word();
      int index = word.matches("[0-9]{1,9}") ? Integer.parseInt(word) : -1;
      if (index <= previous || index >= cells.length) {
        throw new RowException(
            "a sparse row must be pairs of an index and a value in braces, with indices that rise"
                + " from 0 to at most "
                + (cells.length - 1)
                + ". Correct the row.");
      }
      cells[index] = cell(words, false);
      previous = index;
    }
    return cells;
  }

  /** A question mark without quotes is a missing value. */
  private static String cell(ArffWords words, boolean isLast) {
    boolean isBare = words.peek() == '?';
    String word = isLast ? words.lastWord() : words.word();
    words.skip(',');
    return isBare && word.equals("?") ? "" : word;
  }

  @Override
  public long line() {
    return lines.line();
  }

  @Override
  public void close() {
    lines.close();
  }
}
