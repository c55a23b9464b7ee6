package softcluster.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.io.text.TextOptions;
import softcluster.internal.util.Numbers;
import softcluster.testing.SharedSpark;

/**
 * Word vectors, ARFF, NumPy's arrays and LIBSVM. Tables drawn from a seed must come back as they
 * were written.
 */
class VectorFormatsTest extends InFolder {
  private static final int DRAWS = 12;

  /** Quarters, which every type of float holds exactly; about half are 0. */
  private static double[][] draw(Random random) {
    return Numbers.matrix(
        4 + random.nextInt(300),
        2 + random.nextInt(6),
        (row, at) ->
            row > 0 && random.nextBoolean()
                ? 0
                : (1 + random.nextInt(200)) / (random.nextBoolean() ? 4.0 : -4.0));
  }

  private static String joined(double[] row, String between) {
    return Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(between));
  }

  private static String pairs(double[] row, int first, String within, String between) {
    return IntStream.range(0, row.length)
        .filter(at -> row[at] != 0)
        .mapToObj(at -> (at + first) + within + row[at])
        .collect(Collectors.joining(between));
  }

  private static Reading inParts(Path file, Random random) {
    return Reading.of(file, TextOptions.DETECT, Reading.local(1 + random.nextInt(5)));
  }

  @Test
  void wordVectorsComeBackWhateverTheirWords() throws IOException {
    var random = new Random(1);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] rows = draw(random);
      List<String> words =
          IntStream.range(0, rows.length)
              .mapToObj(
                  row ->
                      row % 9 == 1
                          ? "\""
                          : row % 9 == 3
                              ? ","
                              : row % 9 == 5 ? "2010" : "w" + (char) ('a' + row % 26) + row)
              .toList();
      String text =
          table(
              draw % 2 == 0 ? rows.length + " " + rows[0].length : "",
              rows.length,
              row -> words.get(row) + " " + joined(rows[row], " ") + " ");
      assertThat(
              inParts(write("vectors.txt", text.stripLeading()), random)
                  .hasValues(Numbers.join(rows))
                  .texts())
          .isEqualTo(words);
    }
  }

  @Test
  void arffComesBackDenseOrSparse() throws IOException {
    var random = new Random(2);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] rows = draw(random);
      String header =
          "% made up\n@RELATION r\n@attribute kind {1,'b, c'}\n"
              + table("", rows[0].length, at -> "@ATTRIBUTE 'x " + at + "'\tREAL")
              + "@data";
      String text =
          table(
              header,
              rows.length,
              row ->
                  random.nextBoolean()
                      ? (row % 2 == 0 ? "1, " : "'b, c',") + joined(rows[row], ",") + " % note"
                      : "{"
                          + (row % 2 == 0 ? "" : "0 'b, c', ")
                          + pairs(rows[row], 1, " ", ", ")
                          + "}");
      Reading reading =
          inParts(write(draw % 2 == 0 ? "a.arff" : "a.txt", text), random)
              .hasValues(Numbers.join(rows));
      assertThat(reading.texts()).startsWith("1", "b, c", "1");
      assertThat(reading.variables()).startsWith("x 0", "x 1");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          numeric    | 1,2,3     | declares 2 attributes
          numeric    | 1,2,{5}   | weight
          numeric    | {2 1}     | at most 1
          numeric    | 1,abc     | not a number
          relational | 1,2       | relational
          """)
  void badArffIsRefusedWithItsLine(String type, String row, String message) throws IOException {
    fit(write(
            "a.arff",
            "@relation r\n@attribute x real\n@attribute y " + type + "\n@data\n" + row + "\n"))
        .refused(3, "line", message);
  }

  private static byte[] npy(String type, boolean byColumn, String shape, byte[] data) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (byColumn ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }\n";
    return ByteBuffer.allocate(10 + header.length() + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putChar((char) header.length())
        .put(header.getBytes(UTF_8))
        .put(data)
        .array();
  }

  @Test
  void arraysComeBackInEitherOrderOfBytesAndOfCells() throws IOException {
    var random = new Random(3);
    for (int draw = 0; draw < DRAWS; draw++) {
      double[][] rows = draw(random);
      boolean byColumn = draw % 2 == 0;
      boolean isBig = draw % 3 == 0;
      int size = draw % 4 < 2 ? 4 : 8;
      ByteBuffer data =
          ByteBuffer.allocate(rows.length * rows[0].length * size)
              .order(isBig ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
      for (double value : Numbers.join(byColumn ? Numbers.transpose(rows) : rows)) {
        if (size == 4) {
          data.putFloat((float) value);
        } else {
          data.putDouble(value);
        }
      }
      inParts(
              write(
                  "array",
                  npy(
                      (isBig ? ">f" : "<f") + size,
                      byColumn,
                      "(" + rows.length + ", " + rows[0].length + ")",
                      data.array())),
              random)
          .hasValues(Numbers.join(rows));
    }
  }

  @Test
  void smallTypesOfNumbersAreReadAsNumPyDefinesThem() throws IOException {
    byte[] data = {0, 0x3E, 1, (byte) 0x80};
    Reading.of(write("a.npy", npy("<f2", false, "(2,)", data))).hasValues(1.5, -0x1p-24);
    Reading.of(write("a.npy", npy("<i2", false, "(2,)", data))).hasValues(15872, -32767);
    Reading.of(write("a.npy", npy("|u1", false, "(2, 2)", data))).hasValues(0, 62, 1, 128);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          |O  ; (1,)        ; astype(float)
          <f8 ; (1, 1, 1)   ; reshape
          <f8 ; (9, 2)      ; cut short
          <f8 ; (1, 100001) ; the limit is 100,000
          """)
  void anUnusableArrayIsRefused(String type, String shape, String message) throws IOException {
    fit(write("a.npy", npy(type, false, shape, new byte[8]))).refused(3, message);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void libsvmComesBackCountedFromZeroOrOne(int first) throws IOException {
    double[][] rows = draw(new Random(first));
    Reading.onSpark(
            write(
                "a.libsvm",
                table(
                    "# made up",
                    rows.length,
                    row -> "1\tqid:3 " + pairs(rows[row], first, ":", "  ") + " # row")))
        .hasValues(Numbers.join(rows));
  }

  /** Read as delimited text, such a file would be clustered by its classes alone. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "# by scikit-learn\n#\n0 1:1.5 2:3\n",
        "\uFEFF0 1:1.5 2:3\n",
        "\n  0\t1:1.5  2:3 # first\n",
        "0 qid:7 1:1.5 2:3\n"
      })
  void libsvmIsKnownByItsLinesUnderAnyName(String top) throws IOException {
    Reading.onSpark(write("train", top + "1 1:4 2:5\n")).hasValues(1.5, 3, 4, 5);
  }

  @Test
  void libsvmIsKnownWhenPackedOrWhenItsFirstRowsAreShortOrLong() throws IOException {
    Reading.onSpark(write("train.gz", gzip("0\n0 2:3\n1 1:4 2:5\n"))).hasValues(0, 0, 0, 3, 4, 5);
    double[] wide = Numbers.vector(4000, at -> at + 0.25);
    Reading.onSpark(write("wide", "0\t" + pairs(wide, 1, ":", "\t") + "\n")).hasValues(wide);
  }

  @Test
  void timesOfDayAreNotLibsvm() throws IOException {
    Reading.of(write("shifts", "1.5\t9:30\t17:45\n2.5\t8:00\t16:15\n")).hasValues(1.5, 2.5);
  }

  @Test
  void nanInLibsvmIsAMissingValue() throws IOException {
    Reading.onSpark(write("a.libsvm", "0 1:nan 2:3\n1 1:4 2:5\n")).hasValues(Double.NaN, 3, 4, 5);
  }

  @Test
  void libsvmThatCannotBeReadIsRefusedUnderAnyName() throws IOException {
    SharedSpark.session();
    String rows = "0 1:1.5 2:3\n1 1:4 2:5\n2 1:6 2:7\n";
    fit(write("wide", rows.getBytes(StandardCharsets.UTF_16))).refused(3, "Save it as UTF-8");
    fit(write("classes", "1," + rows)).refused(3, "must be a class and then pairs");
  }

  @Test
  void arffIsKnownByItsDeclarationHoweverItIsSaved() throws IOException {
    String text = "@relation r\n@attribute x real\n@attribute y real\n@data\n1,2\n3,4\n";
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text).getBytes(UTF_8),
            text.getBytes(StandardCharsets.UTF_16),
            text.indent(2).getBytes(UTF_8),
            gzip(text))) {
      Reading.of(write("a.txt", bytes)).hasVariables("x", "y").hasValues(1, 2, 3, 4);
    }
  }

  @Test
  void aPackedArrayIsToBeUnpacked() throws IOException {
    fit(write("a.npy.gz", gzip("any"))).refused(3, "Unpack it");
  }

  @Test
  void aModelRemembersThatIndicesCountFromZero() throws IOException {
    SharedSpark.session();
    fit(write("a.libsvm", "0 0:4\n0 0:4\n1 1:4\n1 1:4\n")).succeeded();
    String second = column("cluster").get(2);
    run("predict", write("b.libsvm", "1 1:4\n"), "--model", output()).succeeded();
    assertThat(column("cluster")).containsExactly(second);
  }

  @Test
  void anArffRowMayBeginWithAnAtSignAndEndInAComment() throws IOException {
    Reading rows =
        Reading.of(
            write(
                "a.arff",
                """
                @relation r
                @attribute user string
                @attribute x numeric
                @data
                @ann,1% first
                bob,2
                """));
    assertThat(rows.hasValues(1, 2).texts()).containsExactly("@ann", "bob");
  }

  @Test
  void newListsThatAreLongerThanThoseOfTheFitAreToldOf() throws IOException {
    fit(csv("v\n[1 2 3]\n[1 2 4]\n[7 8 9]\n[7 8 8]\n")).succeeded();
    run("predict", csv("v\n[1 2 3 4]\n[7 8 9 1]\n"), "--model", output()).succeeded();
    assertThat(warning("longer-vectors")).contains("have 4 numbers", "had 3");
  }
}
