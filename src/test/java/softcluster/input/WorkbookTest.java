package softcluster.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import softcluster.internal.io.text.TextOptions;
import softcluster.testing.Closeness;

class WorkbookTest extends InFolder {
  private Path workbook(Consumer<Workbook> fill) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var workbook = new Workbook(bytes, "tests", "1.0")) {
      fill.accept(workbook);
    }
    return write("data.xlsx", bytes.toByteArray());
  }

  private Path sheet(Consumer<Worksheet> fill) throws IOException {
    return workbook(workbook -> fill.accept(workbook.newWorksheet("Data")));
  }

  /** Writes rows downwards from a cell. An empty string leaves its cell out. */
  private static void fill(Worksheet sheet, int top, int left, List<?>... rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int at = 0; at < rows[row].size(); at++) {
        Object value = rows[row].get(at);
        if (value instanceof Number number) {
          sheet.value(top + row, left + at, number);
        } else if (value instanceof Boolean truth) {
          sheet.value(top + row, left + at, truth);
        } else if (!value.equals("")) {
          sheet.value(top + row, left + at, value.toString());
        }
      }
    }
  }

  private Path table(List<?>... rows) throws IOException {
    return sheet(sheet -> fill(sheet, 0, 0, rows));
  }

  /** A copy with some of its XML replaced, for what the writer cannot make. */
  private Path edited(Path file, String entry, UnaryOperator<String> edit) throws IOException {
    try (var zip = FileSystems.newFileSystem(file)) {
      Files.writeString(zip.getPath(entry), edit.apply(Files.readString(zip.getPath(entry))));
    }
    return file;
  }

  @Test
  void readsATableUnderATitleAndBesideAMargin() throws IOException {
    Reading reading =
        Reading.of(
            sheet(
                sheet -> {
                  sheet.value(0, 0, "Survey");
                  fill(
                      sheet,
                      2,
                      1,
                      List.of("name", "x", "y"),
                      List.of("a", 0.1 + 0.2, -2),
                      List.of(),
                      List.of("b", 1e-7, ""));
                }));
    reading.hasValues(0.1 + 0.2, -2, 1e-7, Double.NaN);
    assertThat(reading.schema().names()).containsExactly("name", "x", "y");
    assertThat(reading.schema().description())
        .isEqualTo("workbook, sheet 'Data', header on line 3");
  }

  @Test
  void carriesDatesAndCodesAndReadsNumbersAsStored() throws IOException {
    Reading reading =
        Reading.of(
            sheet(
                sheet -> {
                  fill(
                      sheet,
                      0,
                      0,
                      List.of("day", "zip", "share"),
                      List.of(45322, 7, 0.125),
                      List.of(45322.75, 123, 0.5));
                  sheet.range(1, 0, 2, 0).style().format("dd.mm.yyyy").set();
                  sheet.range(1, 1, 2, 1).style().format("000").set();
                  sheet.range(1, 2, 2, 2).style().format("0%").set();
                }));
    assertThat(reading.hasValues(0.125, 0.5).carried())
        .containsExactly(List.of("2024-01-31", "007"), List.of("2024-01-31 18:00:00", "123"));
  }

  @Test
  void carriesANumberAsExcelShowsIt() throws IOException {
    fit(
            table(
                List.of("id", "x"),
                List.of(new BigDecimal("5.0999999999999996"), 1),
                List.of(7, 2)),
            "--id id")
        .succeeded();
    assertThat(column("id")).containsExactly("5.1", "7");
  }

  @Test
  void aTypedCommaDoesNotChangeAStoredNumber() throws IOException {
    Path file = table(List.of("x"), List.of(1.234), List.of("1,5"), List.of("2,5"));
    fit(file).refused(3, "line 2 of sheet 'Data'", "--decimal");
    Reading.of(file, new TextOptions(null, null, ',', null, null)).hasValues(1.234, 1.5, 2.5);
  }

  @Test
  void numbersTypedAsTextProveTheirOwnMark() throws IOException {
    Reading.of(table(List.of("x", "y"), List.of("3,125", "1,200"), List.of("1,5", "1,234,567")))
        .hasValues(3.125, 1200, 1.5, 1_234_567);
  }

  @Test
  void aShortRowIsNoHeaderAndAShortHeaderDoesNotShift() throws IOException {
    Reading.of(table(List.of(1, 2), List.of(3, 4, 9), List.of(6, 7, 5)))
        .hasValues(1, 2, Double.NaN, 3, 4, 9, 6, 7, 5);
    Reading.of(table(List.of("a", "b"), List.of(3, 4, 9), List.of(6, 7, 5)))
        .hasVariables("a", "b", "column_3");
  }

  @Test
  void readsTruthValuesWhenNamed() throws IOException {
    fit(table(List.of("x", "ok"), List.of(0, true), List.of(9, false)), "--columns x,ok")
        .succeeded();
    Closeness.assertClose(prototypes(), new double[][] {{0, 1}, {9, 0}}, 1e-9);
  }

  @Test
  void takesAFormulasResultAndRefusesOneWithout() throws IOException {
    for (String result : List.of("<v>8</v>", "<v></v>", "")) {
      Path file =
          edited(
              table(List.of("x", "y"), List.of(1, 5), List.of(4, 777), List.of(2, 3)),
              "xl/worksheets/sheet1.xml",
              xml -> xml.replace("<v>777</v>", "<f>A3*2</f>" + result));
      if (result.contains("8")) {
        Reading.of(file).hasValues(1, 5, 4, 8, 2, 3);
      } else {
        fit(file, "--missing skip").refused(3, "line 3", "'=A3*2'");
      }
    }
  }

  @Test
  void takesTheFirstVisibleSheetWithNumbersUnlessOneIsGiven() throws IOException {
    Path file =
        workbook(
            workbook -> {
              workbook.newWorksheet("Notes").value(0, 0, "Read me");
              for (String name : List.of("Hidden", "Spring", "Summer")) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.setVisibilityState(
                    name.equals("Hidden") ? VisibilityState.HIDDEN : VisibilityState.VISIBLE);
                fill(sheet, 0, 0, List.of(name), List.of(1), List.of(5));
              }
            });
    assertThat(Reading.of(file).hasVariables("Spring").schema().description()).contains("--sheet");
    for (String sheet : List.of("summer", "4")) {
      Reading.of(file, new TextOptions(null, null, null, null, sheet)).hasVariables("Summer");
    }
    fit(file, "--sheet Winter").refused(2, "'Winter'", "Spring, Summer");
  }

  @Test
  void readsOnSparkAndUnderAnotherName() throws IOException {
    Path file =
        Files.move(table(List.of("x"), List.of(1.5), List.of(2)), folder.resolve("export.csv"));
    Reading.onSpark(file).hasValues(1.5, 2);
  }

  @Test
  void refusesWhatIsNoWorkbook() throws IOException {
    fit(write("text.xlsx", "x,y\n1,2\n")).refused(3, "not a readable .xlsx");
    fit(write("old.xls", HexFormat.of().parseHex("d0cf11e0a1b11ae1")))
        .refused(3, "old .xls", "Save it as .xlsx");
  }

  @Test
  void refusesAWorkbookPastTheLimits() throws IOException {
    fit(edited(
            table(List.of("long")),
            "xl/sharedStrings.xml",
            xml -> xml.replace("long", "x".repeat(5_000_000))))
        .refused(3, "a cell of more than 1,000,000");
    fit(edited(
            table(List.of("many")),
            "xl/sharedStrings.xml",
            xml ->
                xml.replace(
                    "many", "many" + ("x".repeat(1000) + "</t></si><si><t>").repeat(67_000))))
        .refused(3, "64 MB of text");
    try (var file = new RandomAccessFile(write("huge.xlsx", "PK").toFile(), "rw")) {
      file.setLength(101L << 20);
    }
    fit(folder.resolve("huge.xlsx")).refused(3, "larger than 100 MB");
  }
}
