package softcluster.internal.io.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import softcluster.internal.io.source.Engine;
import softcluster.internal.schema.Cells;
import softcluster.internal.schema.ColumnTypeInference.Convention;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Names;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** One sheet of an .xlsx workbook. */
final class WorkbookSource implements LineSource {
  private static final long MOST_BYTES = 100L << 20;
  private static final long MOST_UNPACKED_BYTES = 1L << 30;

  /** Sheets are streamed, but the other parts, such as the shared strings, are held in memory. */
  private static final long MOST_HELD_BYTES = 64L << 20;

  private final SheetPart part;
  private final Preview preview;

  WorkbookSource(Location.Entry file, TextOptions options) throws IOException {
    String wanted = options.sheet();
    char mark = Objects.requireNonNullElse(options.decimal(), '.');
    checkSize(file);
    List<Sheet> all;
    try (ReadableWorkbook workbook = SheetLines.openWorkbook(file.location())) {
      all = workbook.getSheets().toList();
    }
    int sheets = all.size();
    List<String> names = all.stream().map(Sheet::getName).toList();
    if (names.isEmpty()) {
      throw new IOException("it has no sheet");
    }
    IntFunction<SheetPart> partAt = at -> new SheetPart(file.location(), at, names.get(at), mark);
    IntPredicate isVisible = at -> all.get(at).getVisibility() == SheetVisibility.VISIBLE;
    IntStream usable =
        IntStream.range(0, sheets).filter(isVisible.and(at -> hasNumbers(partAt.apply(at))));
    part = partAt.apply(wanted != null ? find(wanted, names) : usable.findFirst().orElse(0));
    String format = "workbook, sheet " + Words.quote(part.name);
    format += sheets > 1 ? " (of " + sheets + "; --sheet picks another)" : "";
    preview = new Preview(Line.head(part.open()).padded(), format, Convention.STORED);
  }

  private static boolean hasNumbers(SheetPart sheet) {
    Predicate<Line> hasNumber = line -> line.cells().stream().anyMatch(Cells::isNumeric);
    return Line.head(sheet.open(), 100).lines().stream().filter(hasNumber).count() >= 2;
  }

  private static int find(String wanted, List<String> names) {
    int number = wanted.matches("[1-9][0-9]{0,5}") ? Integer.parseInt(wanted) : Integer.MAX_VALUE;
    int found = Names.find(wanted, names).orElse(number - 1);
    if (found >= names.size()) {
      throw new SettingException(
          "The workbook has no sheet %s. It has %s."
              .formatted(Words.quote(wanted), Words.list(names)));
    }
    return found;
  }

  /** Unpacks and counts, since the sizes that a zip file declares may be false. */
  private static void checkSize(Location.Entry file) throws IOException {
    if (file.length() > MOST_BYTES) {
      throw tooLarge(file, "is larger than " + (MOST_BYTES >> 20) + " MB");
    }
    long unpacked = 0;
    long held = 0;
    byte[] buffer = new byte[1 << 16];
    // Declared as the supertype, because the Commons Compress of Spark 3.5 lacks
    // ZipArchiveInputStream's own getNextEntry.
    try (ArchiveInputStream<?> zip =
        new ZipArchiveInputStream(
            new BufferedInputStream(file.location().open()), "UTF-8", true, true)) {
      for (ArchiveEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        boolean isXml = entry.getName().endsWith(".xml");
        boolean isHeld = isXml && !entry.getName().matches(".*(worksheets|pivotCache|calcChain).*");
        long sinceTag = 0;
        for (int count = zip.read(buffer); count > 0; count = zip.read(buffer)) {
          unpacked += count;
          held += isHeld ? count : 0;
          sinceTag = isXml && hasNoTag(buffer, count) ? sinceTag + count : 0;
          if (unpacked > MOST_UNPACKED_BYTES) {
            throw tooLarge(file, "unpacks to more than " + (MOST_UNPACKED_BYTES >> 20) + " MB");
          }
          if (held > MOST_HELD_BYTES) {
            throw tooLarge(
                file, "has more than " + (MOST_HELD_BYTES >> 20) + " MB of text and styles");
          }
          if (sinceTag > 4L * DelimitedLines.LONGEST_CELL) {
            String limit = Words.count(DelimitedLines.LONGEST_CELL);
            throw tooLarge(file, "has a cell of more than " + limit + " characters");
          }
        }
      }
    }
  }

  private static boolean hasNoTag(byte[] buffer, int count) {
    return IntStream.range(0, count).noneMatch(at -> buffer[at] == '<');
  }

  private static DataException tooLarge(Location.Entry file, String excess) {
    return new DataException(
        "The workbook %s %s, which is the limit. Save the sheet as CSV."
            .formatted(file.location().show(), excess));
  }

  @Override
  public Preview preview() {
    return preview;
  }

  @Override
  public List<Line> tail() {
    return Line.last(part.open());
  }

  @Override
  public List<Split> split(Engine engine, long headerLine) {
    return List.of(part);
  }

  private record SheetPart(Location file, int sheet, String name, char mark) implements Split {
    @Override
    public Lines open() {
      return SheetLines.open(file, sheet, mark);
    }

    @Override
    public String place(long line) {
      return "line " + line + " of sheet " + Words.quote(name);
    }

    @Override
    public boolean isTop() {
      return true;
    }
  }
}
