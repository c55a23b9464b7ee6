package softcluster.internal.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.data.Notation;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.util.RowException;

/** The one scan of a record gives the cells and numbers that the full rules give. */
class TextRowTest {
  private static final List<String> CELLS =
      List.of(
          "1",
          "-2.5",
          "1e5",
          "1e",
          "-",
          "",
          " 3 ",
          "4x",
          "1,5",
          "0.1234567890123456789",
          "a b",
          "Q7Q",
          "Q1.5Q",
          "QQ",
          "QQQQ",
          "Qa;,\tbQ",
          "Q aQQb Q",
          "QaQQQ",
          "Qa\\QbQ",
          "Qa\\Q",
          "Qa\nbQ",
          "5Q disk",
          " QaQ",
          "QaQ ",
          "QaQb",
          "Q",
          "\u00e9",
          "\uFEFF1");

  private static NumberReader[] readers(char mark) {
    var reader = new NumberReader("x", mark, "", false, null, Notation.PLAIN, null);
    return new NumberReader[] {reader, null, reader};
  }

  private static DelimitedLines lines(String text, Dialect dialect) {
    return new DelimitedLines(new ByteArrayInputStream(text.getBytes(UTF_8)), dialect, 1);
  }

  @Tag("exhaustive")
  @ParameterizedTest
  @CsvSource({
    "44, 34, false, .",
    "44, 34, false, ','",
    "59, 34, true, ','",
    "9, 39, false, .",
    "101, 45, false, ."
  })
  void onRandomRecords(int delimiter, int quote, boolean backslash, char mark) {
    var dialect = new Dialect("UTF-8", (char) delimiter, (char) quote, backslash);
    NumberReader[] readers = readers(mark);
    var random = new Random(1);
    for (int trial = 0; trial < 4000; trial++) {
      String record =
          random
              .ints(2 + trial % 3, 0, CELLS.size())
              .mapToObj(CELLS::get)
              .collect(Collectors.joining("" + (char) delimiter));
      // The first record fills the buffer, which the single scan needs.
      String text =
          "h\n" + record.replace('Q', (char) quote) + (trial % 2 == 0 ? "\n" : "\r\n") + "z\n";
      assertThat(read(lines(text, dialect), readers, new TextRow(readers)))
          .as(text)
          .isEqualTo(read(lines(text, dialect), readers, null));
    }
  }

  /** Each record's line, cells and numbers; by the full rules if there is no row to scan into. */
  private static List<Object> read(DelimitedLines lines, NumberReader[] readers, TextRow scanned) {
    List<Object> found = new ArrayList<>();
    TextRow row = scanned == null ? new TextRow(readers) : scanned;
    try {
      while (scanned == null ? row.set(lines.next()) : lines.next(row)) {
        found.add(List.of(lines.line(), List.of(row.cells())));
        IntStream.range(0, Math.min(row.size(), readers.length))
            .mapToObj(row::plainNumber)
            .forEach(found::add);
      }
    } catch (RowException e) {
      found.add(e.getMessage());
    }
    return found;
  }

  @Test
  void aRowAsRWritesItIsTakenInOneScan() {
    char[] text = "\"12\",\"say \"\"hi\"\"\",2.5\nnext".toCharArray();
    var row = new TextRow(readers('.'));
    assertThat(row.cut(text, 0, text.length, new Dialect("UTF-8", ',', '"', false)))
        .isEqualTo(text.length - 5);
    assertThat(row.cells()).containsExactly("12", "say \"hi\"", "2.5");
    assertThat(new double[] {row.plainNumber(0), row.plainNumber(2)}).containsExactly(12, 2.5);
  }
}
