package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import softcluster.internal.input.Engines;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;

class ReadingPropertiesTest {
  private Path file;

  record Entry(String text, List<Double> numbers) {}

  /** A way to save a table, written without the product's own writer. */
  record Style(
      char delimiter,
      boolean decimalComma,
      boolean quotesAll,
      String ending,
      String charset,
      boolean hasMark,
      String title,
      String padding) {
    byte[] write(List<Entry> rows) {
      var text = new StringBuilder(hasMark ? "\uFEFF" : "").append(title.replace("\n", ending));
      text.append(
          line(
              Stream.concat(
                  Stream.of("text"),
                  IntStream.range(0, rows.get(0).numbers.size()).mapToObj(at -> "v" + at))));
      rows.forEach(
          row ->
              text.append(
                  line(
                      Stream.concat(Stream.of(row.text), row.numbers.stream().map(this::number)))));
      return text.toString().getBytes(Charset.forName(charset));
    }

    private String number(double value) {
      return Double.isNaN(value)
          ? "NA"
          : Double.toString(value).replace('.', decimalComma ? ',' : '.');
    }

    private String line(Stream<String> cells) {
      return cells.map(this::cell).collect(Collectors.joining(delimiter + padding, "", ending));
    }

    private String cell(String text) {
      boolean needsQuotes =
          text.chars()
              .anyMatch(
                  character -> character == delimiter || character == '"' || character <= ' ');
      return quotesAll || needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
  }

  @BeforeProperty
  void makeFile() throws IOException {
    file = Files.createTempFile("table", ".csv");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  @Provide
  Arbitrary<Style> styles() {
    Arbitrary<Boolean> either = Arbitraries.of(false, true);
    return Combinators.combine(
            Arbitraries.of(',', ';', '\t', '|', ' '),
            either,
            either,
            Arbitraries.of("\n", "\r\n", "\r"),
            Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE"),
            either,
            Arbitraries.of("", "Results\n\n", "# made in 2024, by us\n"),
            Arbitraries.of("", " "))
        .as(Style::new);
  }

  /**
   * The last row is complete, and its fractions prove the decimal mark; without that a table can be
   * truly ambiguous.
   */
  @Provide
  Arbitrary<List<Entry>> tables() {
    Arbitrary<String> texts =
        Arbitraries.strings()
            .withChars("ab1 ,;|\t\"'\\\r\n#=é字")
            .ofMaxLength(8)
            .map(text -> "t" + text);
    Arbitrary<Double> numbers =
        Arbitraries.frequencyOf(
            Tuple.of(9, Arbitraries.doubles().between(-1e9, 1e9).ofScale(4)),
            Tuple.of(1, Arbitraries.just(Double.NaN)));
    return Arbitraries.integers()
        .between(1, 5)
        .flatMap(
            width ->
                Combinators.combine(texts, numbers.list().ofSize(width))
                    .as(Entry::new)
                    .list()
                    .ofMaxSize(12)
                    .map(
                        rows ->
                            Stream.concat(
                                    rows.stream(),
                                    Stream.of(new Entry("last", Collections.nCopies(width, 0.25))))
                                .toList()));
  }

  @Property(tries = 300, seed = "1", afterFailure = AfterFailureMode.PREVIOUS_SEED)
  void anyTableInAnyDialectReadsBackTheSame(
      @ForAll("tables") List<Entry> rows,
      @ForAll("styles") Style style,
      @ForAll("engines") Engines engine)
      throws IOException {
    Files.write(file, style.write(rows));
    Reading reading = Reading.of(file, TextOptions.DETECT, engine);
    reading.hasValues(
        rows.stream()
            .flatMap(row -> row.numbers.stream())
            .mapToDouble(Double::doubleValue)
            .toArray());
    assertThat(reading.texts()).isEqualTo(rows.stream().map(Entry::text).toList());
    assertThat(reading.schema().names()).startsWith("text", "v0");
  }

  /**
   * Around 15 digits a number stops being exact as a whole number, and another parser takes over.
   */
  @Property(tries = 30, seed = "3", afterFailure = AfterFailureMode.PREVIOUS_SEED)
  void decimalsAreRoundedAsTheJdkRoundsThem(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    List<String> cells =
        Stream.generate(
                () ->
                    BigDecimal.valueOf(random.nextLong() >> random.nextInt(50), random.nextInt(19))
                        .toPlainString())
            .limit(200)
            .toList();
    Files.writeString(
        file, cells.stream().collect(Collectors.joining(",0.25\n", "x,y\n", ",0.25\n")));

    Reading.of(file)
        .hasValues(
            cells.stream()
                .flatMapToDouble(cell -> DoubleStream.of(Double.parseDouble(cell), 0.25))
                .toArray());
  }

  @Provide
  Arbitrary<Engines> engines() {
    return Arbitraries.of(
        Stream.of(1, 3, 50).map(partitions -> Reading.local(partitions)).toList());
  }

  /**
   * Pure noise is nearly always refused at once, and so are most strings of the pieces that tables
   * are made of. So half of the tries are sound tables with a few such pieces put in.
   */
  @Provide
  Arbitrary<byte[]> contents() {
    Arbitrary<String> pieces =
        Arbitraries.of(
            "0",
            "1",
            "2",
            "1.5",
            "2020",
            "a",
            "NA",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\r",
            "\"",
            "\\",
            "#",
            "[",
            "]",
            "%",
            "-",
            "e",
            "'",
            "sep=",
            "\0",
            "\u00FF\u00FE",
            "\u00EF\u00BB\u00BF",
            "\u001F\u008B",
            "PK\u0003\u0004");
    Arbitrary<byte[]> damaged =
        Combinators.combine(
                tables(), styles(), pieces.list().ofMinSize(1).ofMaxSize(2), Arbitraries.longs())
            .as((rows, style, added, seed) -> insert(style.write(rows), added, new Random(seed)));
    return Arbitraries.frequencyOf(
        Tuple.of(10, damaged),
        Tuple.of(1, Arbitraries.bytes().array(byte[].class).ofMaxSize(200)),
        Tuple.of(
            9,
            pieces
                .list()
                .ofMaxSize(40)
                .map(list -> String.join("", list).getBytes(StandardCharsets.ISO_8859_1))));
  }

  private static byte[] insert(byte[] table, List<String> pieces, Random random) {
    var text = new StringBuilder(new String(table, StandardCharsets.ISO_8859_1));
    pieces.forEach(piece -> text.insert(random.nextInt(text.length() + 1), piece));
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  /**
   * No number is made up, repeated or moved: the leading digits of each stand in the file in turn.
   */
  private static void assertWrittenInOrder(double[][] values, byte[] bytes) {
    String digits = new String(bytes, StandardCharsets.ISO_8859_1).replaceAll("[^0-9]", "");
    int from = 0;
    for (double value : Numbers.join(values)) {
      if (!Double.isNaN(value) && value != 0) {
        String own =
            BigDecimal.valueOf(Math.abs(value))
                .round(new MathContext(13, RoundingMode.DOWN))
                .stripTrailingZeros()
                .unscaledValue()
                .toString();
        assertThat(digits.indexOf(own, from)).as("the place of %s", value).isNotNegative();
        from = digits.indexOf(own, from) + own.length();
      }
    }
  }

  @Property(tries = 1400, seed = "2", afterFailure = AfterFailureMode.PREVIOUS_SEED)
  @StatisticsReport(onFailureOnly = true)
  @Tag("exhaustive")
  void anyBytesGiveRowsOrOneClearRefusal(
      @ForAll("contents") byte[] bytes, @ForAll("engines") Engines engine) throws IOException {
    Files.write(file, bytes);
    try {
      Reading reading = Reading.of(file, TextOptions.DETECT, engine);
      Reading whole = Reading.of(file, TextOptions.DETECT, Reading.local(1));
      assertThat(reading.values()).isNotEmpty().isEqualTo(whole.values());
      assertThat(reading.carried()).isEqualTo(whole.carried());
      assertWrittenInOrder(reading.values(), bytes);
      Statistics.collect("rows");
    } catch (DataException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1).doesNotContain("Exception");
      Statistics.collect("refusal");
    }
    Statistics.coverage(
        outcomes -> {
          outcomes.check("rows").count(count -> count >= 500);
          outcomes.check("refusal").count(count -> count >= 100);
        });
  }
}
