package softcluster.internal.table.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import softcluster.internal.data.DataException;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Selection;
import softcluster.internal.data.Warning;
import softcluster.internal.spark.Storage;
import softcluster.internal.table.source.Column;
import softcluster.internal.table.source.Engine;
import softcluster.internal.table.source.Table;

/**
 * A table of text cells: delimited files, or a sheet. The same code reads it in process and on
 * Spark.
 */
public final class TextTable implements Table {
  private final Source source;
  private final Header header;
  private final TextRecords.Format format;
  private final List<Column> columns = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final long headerLine;

  private TextTable(Source source, TextOptions options, String name) {
    this.source = source;
    Line.Head head = source.head();
    List<Line> lines = head.lines();
    // A fault further down is met again when its row is read, and reported with that row's number.
    if (head.fault() != null && lines.size() < source.declarations() + 3) {
      throw new DataException(name + ", " + head.fault());
    }
    if (lines.size() == source.declarations()) {
      throw new DataException(name + " is empty: it has 0 rows.");
    }
    header = Header.find(lines, source.declarations(), options.headerLine(), name);
    List<Line> data = lines.subList(header.skipped(), lines.size());
    headerLine = header.skipped() == 0 ? 0 : lines.get(header.skipped() - 1).number();
    List<Survey> surveys =
        IntStream.range(0, header.width())
            .parallel()
            .mapToObj(field -> new Survey(data.stream().map(line -> line.cell(field)).toList()))
            .toList();
    List<List<String>> titles =
        lines.stream()
            .limit(header.skipped() - (header.isPresent() ? 1 : 0))
            .map(line -> List.copyOf(line.cells()))
            .toList();
    format =
        new TextRecords.Format(
            header,
            Survey.readers(header.names(), surveys, options.decimal(), source.convention()),
            titles,
            source.omitsEmptyCells());
    for (int field = 0; field < surveys.size(); field++) {
      boolean isIndex = field == 0 && header.hasUnnamedFirst() && !surveys.get(0).hasFractions();

      columns.addAll(
          isIndex
              ? List.of(Column.unused(header.names().get(0), 0, "row index"))
              : surveys
                  .get(field)
                  .columns(header.names().get(field), field, head.isWhole() && !data.isEmpty()));
    }
  }

  public static TextTable delimited(Storage storage, List<FileStatus> files, TextOptions options)
      throws IOException {
    var source = new DelimitedSource(storage, files, options);
    var table = new TextTable(source, options, Storage.show(files.get(0).getPath()));
    if (options.encoding() == null && source.isLegacy()) {
      table.warnings.add(
          new Warning(
              "guessed-encoding",
              "The text is not UTF-8, and was read as "
                  + source.charset()
                  + ". If names look wrong, give --encoding."));
    }
    return table;
  }

  public static TextTable workbook(Storage storage, FileStatus file, TextOptions options)
      throws IOException {
    return new TextTable(
        new WorkbookSource(storage, file, options.sheet()), options, Storage.show(file.getPath()));
  }

  @Override
  public List<String> fields() {
    return header.names();
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public String describe() {
    List<String> facts = new ArrayList<>(List.of(source.describe()));
    facts.add(
        !header.isPresent()
            ? "no header" + (headerLine > 0 ? ", data after line " + headerLine : "")
            : headerLine > 1 ? "header on line " + headerLine : "header");
    List<NumberReader> readers =
        columns.stream()
            .filter(column -> column.whyUnused() == null)
            .map(column -> format.readers().get(column.field()))
            .toList();
    if (readers.stream().anyMatch(reader -> reader.mark() == ',')) {
      facts.add("decimal comma");
    }
    List<String> units =
        readers.stream()
            .map(NumberReader::unit)
            .filter(unit -> !unit.isEmpty())
            .distinct()
            .toList();
    if (!units.isEmpty()) {
      facts.add("signs dropped: " + String.join(" ", units));
    }
    return String.join(", ", facts);
  }

  @Override
  public DataType type(int field) {
    return DataTypes.StringType;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Rows read(Selection selection, Missing missing, Engine engine) {
    TextRecords.Format how = format;
    return engine.read(
        source.split(engine, headerLine),
        part -> selection.pack(new TextRecords(part, how), missing));
  }
}
