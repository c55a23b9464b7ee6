package softcluster.internal.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.ColumnTypeInference;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.NumberReader;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.storage.Location;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * A table of text cells: delimited files, or a sheet. The same code reads it in process and on
 * Spark.
 */
public final class TextTable {

  private final LineSource source;
  private final Header header;
  private final List<ColumnTypeInference> inferences;
  private final List<NumberReader> readers;
  private final List<Field> fields = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  private TextTable(LineSource source, TextOptions options, String name, Engine engine)
      throws IOException {
    this.source = source;
    Line.Head head = source.preview().head();
    List<Line> lines = head.lines();
    // A fault further down is met again when its row is read, and reported with that row's number.
    if (head.fault() != null && lines.size() < source.declarations() + 3) {
      throw new DataException(name + ", " + head.fault());
    }
    if (lines.size() == source.declarations()) {
      throw new DataException(name + " is empty: it has 0 rows.");
    }
    Header found =
        source.declaredHeader().orElseGet(() -> Header.find(lines, source, options, name));
    List<Line> data = lines.subList(found.skipped(), lines.size());
    if (data.isEmpty() && head.isWhole()) {
      throw new DataException(
          String.format(
              "%s has 0 rows of data: it ends with what was taken for its header or title, on line"
                  + " %s. Either the file holds no values, or give --header-line or --no-header.",
              name, found.lastLine()));
    }
    inferences =
        new Sampler(source, found, new MissingMarks(options.na()), engine).inferences(data);
    readers =
        ColumnTypeInference.readers(
            found.names(), inferences, options.decimal(), source.preview().convention());
    for (int field = 0; field < inferences.size(); field++) {
      List<Column> own = columnsOf(field, found);
      columns.addAll(own);
      String title = found.names().get(field);
      fields.add(new Field(title, FieldType.TEXT, Column.length(own), readers.get(field), null));
    }
    warnOfMarks(NumberReader::dropsFlags, " have a flag after them, and are read without it.");
    warnOfMarks(
        reader -> reader.notation().multiplies(),
        " end in letters such as K or M, which are read as thousands or millions.");
    int[] numeric = columns.stream().filter(Column::isNumber).mapToInt(Column::field).toArray();
    var totals = new TotalRows(source, found, readers, numeric);
    header = endsWithTotal(data) ? totals.leaveOut(engine, warnings) : found;
  }

  /** Opens files of delimited text. */
  public static Source delimited(Engine engine, List<Location.Entry> files, TextOptions options)
      throws IOException {
    var source = new DelimitedSource(files, options);
    var table = new TextTable(source, options, files.get(0).location().show(), engine);
    if (options.encoding() == null && !source.charset().startsWith("UTF")) {
      String guess = "The text is not UTF-8, and was read as " + source.charset() + ".";
      table.warnings.add(
          Warning.of("guessed-encoding", guess + " If names look wrong, give --encoding."));
    }
    return table.readBy(engine);
  }

  public static Source workbook(Engine engine, Location.Entry file, TextOptions options)
      throws IOException {
    var source = new WorkbookSource(file, options);
    return new TextTable(source, options, file.location().show(), engine).readBy(engine);
  }

  public static Source arff(Engine engine, List<Location.Entry> files, TextOptions options)
      throws IOException {
    var source = new ArffSource(files, options);
    return new TextTable(source, options, files.get(0).location().show(), engine).readBy(engine);
  }

  private Source readBy(Engine engine) {
    var schema = new Schema(fields, columns, describe(), warnings, false);
    return new Source(schema, true, packer -> read(engine, packer));
  }

  private CachedRows read(Engine engine, Packer packer) {
    // The task must not capture the table, which cannot be sent to an executor.
    Header known = header;
    Engine.Task<LineSource.Split, Iterator<Block>> pack =
        part -> packer.pack(new TextBatches(part, known, packer));
    List<LineSource.Split> guessed =
        header.endLine() < Long.MAX_VALUE
            ? List.of()
            : source.guessSplits(engine, header.lastLine()).orElse(List.of());
    if (!guessed.stream().allMatch(LineSource.Split::isTop)) {
      try {
        return engine.read(guessed, pack);
      } catch (DataException ignored) {
        // Either the guess was wrong, or a row is bad and the message needs its line.
      }
    }
    return engine.read(source.split(engine, header.lastLine()), pack);
  }

  /** A word such as "all" that also stands further up is a value like any other. */
  private boolean endsWithTotal(List<Line> data) throws IOException {
    List<Line> last =
        source.preview().head().isWhole()
            ? data.subList(data.size() - 1, data.size())
            : source.tail();
    return last.stream()
        .flatMap(line -> TotalRows.mark(line.cells()).stream())
        .anyMatch(mark -> data.stream().filter(line -> line.cells().contains(mark)).count() <= 1);
  }

  private List<Column> columnsOf(int field, Header found) {
    String name = found.names().get(field);
    ColumnTypeInference inference = inferences.get(field);
    boolean isIndex =
        found.mayBeIndex(field)
            && (field == 0 || inference.isNumeric())
            && !inference.hasFractions();
    Column.Type type = isIndex ? Column.Type.ROW_INDEX : source.declaredType(field).orElse(null);
    return type == null
        ? inference.columns(name, field)
        : List.of(inference.column(name, field, type));
  }

  private void warnOfMarks(Predicate<NumberReader> readsThem, String how) {
    List<String> marked =
        columns.stream()
            .filter(column -> column.type() == Column.Type.NUMBER)
            .filter(column -> readsThem.test(readers.get(column.field())))
            .map(Column::name)
            .toList();
    if (!marked.isEmpty()) {
      warnings.add(Warning.of("flagged-numbers", "Some numbers in " + Words.list(marked) + how));
    }
  }

  private String describe() {
    List<String> facts = new ArrayList<>(List.of(source.preview().format()));
    if (source.declaredHeader().isEmpty()) {
      facts.add(header.describe());
    }
    List<String> withComma = new ArrayList<>();
    Set<String> units = new LinkedHashSet<>();
    boolean hasPoint = false;
    boolean hasGroups = false;
    for (int field :
        columns.stream().filter(Column::isNumberOrBound).map(Column::field).distinct().toList()) {
      NumberReader reader = readers.get(field);
      if (reader.mark() == ',') {
        withComma.add(reader.column());
      }
      hasPoint |= reader.mark() == '.';
      hasGroups |= inferences.get(field).groupsThousands(reader.mark());
      units.add(reader.unit());
    }
    units.remove("");
    if (!withComma.isEmpty()) {
      facts.add("decimal comma" + (hasPoint ? " (only in " + Words.list(withComma) + ")" : ""));
    }
    if (hasGroups) {
      facts.add("thousands separators");
    }
    if (!units.isEmpty()) {
      facts.add("signs dropped: " + String.join(" ", units));
    }
    return String.join(", ", facts);
  }
}
