package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in the ways that programs and people save it. */
class DialectTest extends InFolder {
  private static final String CLEAN = "name,größe,y\nZoë,1.5,-2\nb,1200.25,3\nc,4,0.5\n";
  private static final double[] VALUES = {1.5, -2, 1200.25, 3, 4, 0.5};

  static Stream<Arguments> dialects() {
    return Stream.of(
        arguments("clean", CLEAN, "UTF-8, comma-separated, header"),
        arguments("Windows", "\uFEFF" + CLEAN.replace("\n", "\r\n"), "comma-separated, header"),
        arguments("old Mac", CLEAN.replace('\n', '\r'), "header"),
        arguments("mixed endings", "name,größe,y\r\nZoë,1.5,-2\nb,1200.25,3\rc,4,0.5", "header"),
        arguments("tabs", CLEAN.replace(',', '\t'), "tab-separated"),
        arguments("bars", CLEAN.replace(',', '|'), "bar-separated"),
        arguments(
            "aligned",
            " name   größe    y\n  Zoë     1.5   -2 \n    b 1200.25\t3\n    c       4  0.5\n",
            "space-separated"),
        arguments(
            "spaces and commas",
            CLEAN.replace(',', ' ').replace('.', ','),
            "space-separated, header, decimal comma"),
        arguments(
            "German Excel",
            "name;größe;y\r\nZoë;1,5;-2\r\nb;1.200,25;3\r\nc;4;0,5\r\n",
            "semicolon-separated, header, decimal comma, thousands separators"),
        arguments(
            "French Excel",
            "name;größe;y\nZoë;1,5;\u22122\nb;1\u202F200,25;3\nc;4;0,5\n",
            "decimal comma"),
        arguments(
            "Swiss",
            "name;größe;y\nZoë;1.5;\u20132\nb;1'200.25;3\nc;4;.5\n",
            "semicolon-separated"),
        arguments(
            "accounts",
            "name,größe,y\nZoë,$1.50,(2%)\nb,\"$1,200.25\",3%\nc,$4.00,0.5 %\n",
            "thousands separators, signs dropped: $ %"),
        arguments("declared", "sep=:\n" + CLEAN.replace(',', ':'), "separated by ':'"),
        arguments("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\""), "header"),
        arguments("padded", CLEAN.replace(",", " ,  "), "comma-separated"),
        arguments(
            "titles", "Survey of 2024\n# by site, not by day\n\n" + CLEAN, "header on line 4"),
        arguments("titles from Excel", "Survey,,\n,,\n" + CLEAN + ",,\n,,\n", "header on line 3"),
        arguments("empty rows", CLEAN.replace("\n", "\n\n  \n"), "header"),
        arguments("empty columns", CLEAN.replace("\n", ",,\n"), "header"),
        arguments("margin", CLEAN.replaceAll("(?m)^", ",,"), "header"),
        arguments(
            "exponents", "name,größe,y\nZoë,15E-1,-2.\nb,1.20025e+03,+3\nc,4e0,5e-1\n", "header"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dialects")
  void readsLikeTheCleanFile(String dialect, String text, String detected) throws IOException {
    Reading reading = Reading.of(csv(text)).hasVariables("größe", "y").hasValues(VALUES);
    assertThat(reading.schema().names()).as(dialect).containsExactly("name", "größe", "y");
    assertThat(reading.texts()).containsExactly("Zoë", "b", "c");
    assertThat(reading.schema().description()).contains(detected);
    assertThat(reading.warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true"
  })
  void readsWideEncodings(String charset, boolean marked) throws IOException {
    Path file =
        write("data.txt", ((marked ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset)));
    assertThat(Reading.of(file).hasVariables("größe", "y").hasValues(VALUES).schema().description())
        .startsWith(charset);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252,größe",
    "windows-1251,средняя температура воздуха в городе",
    "Shift_JIS,これは身長と体重のデータです"
  })
  void guessesALegacyEncodingAndSaysSo(String charset, String name) throws IOException {
    Reading reading =
        Reading.of(write("data.csv", (name + ",y\n1,5\n7,3\n").getBytes(Charset.forName(charset))));
    assertThat(reading.hasVariables(name, "y").warningCodes()).containsExactly("guessed-encoding");
  }

  @Test
  void takesAGivenEncoding() throws IOException {
    fit(
            write("data.csv", "Łódź,y\n1,5\n7,3\n".getBytes(Charset.forName("windows-1250"))),
            "--encoding cp1250")
        .succeeded();
    assertThat(variables()).containsExactly("Łódź", "y");
    assertThat(warningCodes()).doesNotContain("guessed-encoding");
  }

  @Test
  void aStrayByteDoesNotTurnUtf8IntoACodePage() throws IOException {
    Path file =
        Files.write(
            csv(CLEAN), new byte[] {(byte) 0xE9, ',', '1', ',', '2'}, StandardOpenOption.APPEND);
    fit(file).refused(3, "line 5", "not valid UTF-8", "--encoding");
  }

  @Test
  void quotedCellsHoldDelimitersQuotesAndLineBreaks() throws IOException {
    Reading reading =
        Reading.of(
            csv(
                "t,x\n"
                    + "\"a, b\",1\n"
                    + "\"say \"\"hi\"\"\",2\n"
                    + "\"two\r\n"
                    + "lines\",3\n"
                    + "5\" disk,4\n"
                    + "\" C:\\\",5\n"));
    assertThat(reading.hasValues(1, 2, 3, 4, 5).texts())
        .containsExactly("a, b", "say \"hi\"", "two\r\nlines", "5\" disk", " C:\\");
  }

  @Test
  void readsTheBackslashesThatSparkWrites() throws IOException {
    Reading reading = Reading.of(csv("t,x\n\"say \\\"hi\\\", twice\",1\n\"a\\\\b,\",2\n"));
    assertThat(reading.hasValues(1, 2).texts()).containsExactly("say \"hi\", twice", "a\\b,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", " ", "\u00A0", "NA", "n/a", "#N/A", "<NA>", "NaN", "null", "NULL", "\\N", "?"})
  void knowsTheMarksOfAMissingValue(String mark) throws IOException {
    Reading.of(csv("x,y\n1," + mark + "\n2,5\n")).hasValues(1, Double.NaN, 2, 5);
  }

  @Test
  void tellsOneColumnOfNumbersFromTwo() throws IOException {
    Reading.of(csv("x\n1,5\n2\n3,25\n")).hasValues(1.5, 2, 3.25);
    Reading.of(csv("price\n1 234\n5 678\n")).hasValues(1234, 5678);
    Reading.of(csv("net price\n1.5\n2\n")).hasVariables("net price");
    Reading.of(csv("x y\n100 200\n150 300\n")).hasValues(100, 200, 150, 300);
    Reading.of(csv("x,y\n1,5\n3,25\n")).hasValues(1, 5, 3, 25);
  }

  @Test
  void theHeaderTellsDecimalCommasFromDelimiters() throws IOException {
    Reading.of(csv("site plot kind x\na b c 1,5\nd e f 2,25\n"))
        .hasVariables("x")
        .hasValues(1.5, 2.25);
    Reading.of(csv("t x\na, NA\nb 0,001\nc 0,25\n")).hasValues(Double.NaN, 0.001, 0.25);
    Reading.of(csv("Daily values\nname, x\na, 1.5\nb, 2\n")).hasVariables("x").hasValues(1.5, 2);
  }

  @Test
  void anOpenQuoteInACommentDoesNotJoinTheColumns() throws IOException {
    fit(csv("# a, \"b\nx,y\n1,2\n3,4\n")).refused(3, "line 1", "quote");
  }

  @Test
  void oneColumnProvesTheDecimalMarkOfAnother() throws IOException {
    Reading.of(csv("x;y\n1.234;0,5\n2.500;1\n")).hasValues(1234, 0.5, 2500, 1);
    Reading.of(csv("x;y\n1.234;0.5\n2.500;1\n")).hasValues(1.234, 0.5, 2.5, 1);
  }

  @Test
  void saysWhenColumnsDifferInTheirDecimalMarks() throws IOException {
    assertThat(
            Reading.of(csv("x;y\n1.5;0,5\n2;1\n")).hasValues(1.5, 0.5, 2, 1).schema().description())
        .contains("decimal comma (only in y)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y\n1.234;1\n5.678;1\n",
        "x\ty\n1,234\t1\n5,678\t1\n",
        "x\ty\n1.234\t1\n987\t1\n"
      })
  void doesNotGuessBetweenThousandsAndDecimals(String text) throws IOException {
    fit(csv(text)).refused(3, "line 2", "'x'", "could be", "1.234", "1234", "--decimal");
    fit(csv(text), "--decimal", text.contains(",") ? "." : ",").succeeded();
    assertThat(Arrays.stream(prototypes()).map(prototype -> Math.round(prototype[0])))
        .contains(1234L);
  }

  @Test
  void refusesAFractionAmongPercentages() throws IOException {
    fit(csv("x,y\n10%,1\n0.5,2\n30%,4\n")).refused(3, "line 3", "'0.5'", "unit");
  }

  @Test
  void refusesARowOfTheWrongLength() throws IOException {
    fit(csv(CLEAN + "d,1,5,2\n")).refused(3, "Row 4 (line 5 of data.csv)", "4 cells", "3 columns");
    fit(csv(CLEAN + "Source: us\n")).refused(3, "line 5", "1 cell");
  }

  @Test
  void refusesOptionsThatDoNotApply() throws IOException {
    fit(csv(CLEAN), "--sheet 2").refused(2, "--sheet");
    fit(csv(CLEAN), "--option sep=;").refused(2, "--delimiter");
    fit(csv(CLEAN), "--delimiter ab").refused(2, "one character");
    fit(csv(CLEAN), "--encoding utf-9").refused(2, "utf-9");
    fit(csv(CLEAN), "--no-header --header-line 1").refused(2, "not both");
  }
}
