package softcluster.internal.io.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.Numeral;

/**
 * Word vectors as GloVe, word2vec and fastText write them: on each line a word and its numbers. A
 * word may be a quotation mark, so no cell is quoted.
 *
 * @param hasCounts whether a first line gives the numbers of words and of dimensions
 * @param isCertain whether no table with a header could look like this
 */
record WordVectors(Dialect dialect, boolean hasCounts, boolean isCertain) {
  /** No ordinary table with a name in each row is separated by spaces and this wide. */
  private static final int USUAL_DIMENSIONS = 25;

  /** Empty if the text is of another kind, or reads the same as any table. */
  static Optional<WordVectors> in(Sniffer sniffer, Charset charset) {
    var dialect = new Dialect(charset.name(), ' ', Dialect.NONE, false);
    List<Line> head = Line.head(sniffer.open(dialect)).lines();
    // The bytes that are looked at may end within the last line.
    List<Line> lines = head.size() > 3 ? head.subList(0, head.size() - 1) : head;
    if (lines.size() < 2) {
      return Optional.empty();
    }
    int dimensions = lines.get(1).width() - 1;
    List<String> first = lines.get(0).cells();
    boolean hasCounts =
        dimensions > 1
            && first.size() == 2
            && first.get(0).matches("[0-9]+")
            && first.get(1).equals(Integer.toString(dimensions));
    List<Line> words = lines.subList(hasCounts ? 1 : 0, lines.size());
    if (dimensions < 2 || !words.stream().allMatch(line -> isVector(line, dimensions))) {
      return Optional.empty();
    }
    long quoted = words.stream().filter(line -> line.cell(0).matches("\".*\"")).count();
    boolean hasLoneQuote = words.stream().anyMatch(line -> line.cell(0).matches("\"[^\"]*"));
    boolean isCertain = hasCounts || hasLoneQuote;
    boolean isLikely =
        dimensions >= USUAL_DIMENSIONS && quoted == 0 && Cells.isWord(words.get(0).cell(0));
    var vectors = new WordVectors(dialect, hasCounts, isCertain);
    return isCertain || isLikely ? Optional.of(vectors) : Optional.empty();
  }

  private static boolean isVector(Line line, int dimensions) {
    return line.width() == dimensions + 1
        && line.cells().stream().skip(1).allMatch(cell -> Numeral.of(cell) != null);
  }
}
