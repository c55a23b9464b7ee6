package softcluster.internal.io.parquet;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.FieldType;
import softcluster.internal.data.Layout;
import softcluster.internal.io.source.Engine;
import softcluster.internal.io.source.Source;
import softcluster.internal.schema.Column;
import softcluster.internal.schema.DeclaredColumns;
import softcluster.internal.schema.Field;
import softcluster.internal.schema.Packer;
import softcluster.internal.schema.Schema;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/** Parquet files of one schema, whose types, encodings and compression are all common ones. */
public final class ParquetTable {
  /**
   * Spark notes its own schema in a footer. It may give a field metadata, such as that of ML, or a
   * type that Parquet stores as a plain number, such as an interval.
   */
  private static final Pattern RARE_IN_SPARK =
      Pattern.compile(
          "\"metadata\":\\{[^}]|\"(?:type|elementType)\":\"(?!(?:struct|array|integer|long|float|double|string|boolean|byte|short|decimal[(0-9,)]+|date|timestamp|timestamp_ntz)\")");

  private final List<StoredColumn> columns;
  private final List<RowGroups> parts;

  private ParquetTable(List<StoredColumn> columns, List<RowGroups> parts) {
    this.columns = columns;
    this.parts = parts;
  }

  /** Empty if the files need Spark's decoder. Each is cut into so many parts. */
  public static Optional<ParquetTable> of(List<Footer> footers, int parts) {
    List<StoredColumn> columns = StoredColumn.in(footers.get(0));
    return columns.size() == footers.get(0).content().getSchema().get(0).getNum_children()
            && footers.stream().allMatch(footer -> isCommon(footer, columns))
        ? Optional.of(new ParquetTable(columns, split(footers, columns, parts)))
        : Optional.empty();
  }

  private static boolean isCommon(Footer footer, List<StoredColumn> columns) {
    Map<String, String> metadata = footer.metadata();
    boolean hasJulianDates =
        metadata.containsKey("org.apache.spark.legacyDateTime")
            || metadata.getOrDefault(PageWriter.SPARK_VERSION, "").startsWith("2.");
    return !hasJulianDates
        && !RARE_IN_SPARK
            .matcher(metadata.getOrDefault("org.apache.spark.sql.parquet.row.metadata", ""))
            .find()
        && columns.stream().map(column -> Names.fold(column.name())).distinct().count()
            == columns.size()
        && footer
            .chunks()
            .allMatch(
                chunk ->
                    Pages.CODECS.contains(chunk.getCodec())
                        && ColumnReader.ENCODINGS.containsAll(chunk.getEncodings()));
  }

  private static List<RowGroups> split(
      List<Footer> footers, List<StoredColumn> columns, int parts) {
    List<RowGroups> all = new ArrayList<>();
    for (Footer footer : footers) {
      for (Footer.Range range : footer.ranges(parts)) {
        all.add(new RowGroups(footer.file().location(), columns, footer.groupsIn(range)));
      }
    }
    return all;
  }

  /**
   * A list that is carried to the output keeps its nulls and types only through {@code bySpark}.
   */
  public Source source(DeclaredColumns.Hints hints, Engine engine, Supplier<Source> bySpark) {
    return new Source(
        schema(hints),
        false,
        packer -> {
          if (Arrays.stream(packer.usedFields())
              .anyMatch(
                  field ->
                      columns.get(field).isList() && packer.form(field) != Packer.Form.VECTORS)) {
            return bySpark.get().read(packer);
          }
          CachedRows rows = engine.read(parts, part -> packer.pack(part.open(packer)));
          return engine.partitioning().asked().map(rows::repartitioned).orElse(rows);
        });
  }

  private Schema schema(DeclaredColumns.Hints hints) {
    Layout.checkWidth(columns.size(), "The input");
    List<Field> fields = new ArrayList<>();
    List<Column> found = new ArrayList<>();
    for (StoredColumn column : columns) {
      int field = fields.size();
      String name = column.name();
      if (column.isList()) {
        int length = firstLength(field);
        Layout.checkWidth(length, "Column " + Words.quote(name));
        found.addAll(
            Numbers.list(
                length, at -> Column.element(name + "_" + at, field, at, Column.Type.NUMBER)));
        fields.add(
            new Field(name, FieldType.OTHER, length, null, "array<" + column.sqlType() + ">"));
      } else if (column.rare() == null && column.held() == FieldType.TEXT) {
        DeclaredColumns.Strings strings =
            DeclaredColumns.ofStrings(
                name, field, hints.present(firstTexts(field).stream()), hints);
        found.addAll(strings.columns());
        fields.add(
            new Field(
                name, FieldType.TEXT, Column.length(strings.columns()), strings.reader(), null));
      } else {
        found.add(
            column.isNumber()
                ? Column.scalar(name, field, Column.Type.NUMBER, false)
                : Column.other(name, field, column.description()));
        fields.add(column.field());
      }
    }
    return DeclaredColumns.ofFile(fields, found, "parquet");
  }

  private List<@Nullable String> firstTexts(int field) {
    List<@Nullable String> texts = new ArrayList<>();
    visit(
        field,
        reader ->
            texts.add((String) reader.read(1).get(0)) && texts.size() < DeclaredColumns.HEAD_ROWS);
    return texts;
  }

  /** The length of a field's first list; 0 if it has none. */
  private int firstLength(int field) {
    List<double[]> first = new ArrayList<>();
    visit(field, reader -> !first.addAll(Stream.ofNullable(reader.readNumbers(0)).toList()));
    return first.isEmpty() ? 0 : first.get(0).length;
  }

  /** Reads one row, and tells whether to go on. */
  private interface Visitor {
    boolean visit(ColumnReader reader) throws IOException;
  }

  private void visit(int field, Visitor visitor) {
    for (RowGroups part : parts) {
      if (part.rows() > 0 && !part.attempt(() -> visitAll(part, field, visitor))) {
        return;
      }
    }
  }

  private static boolean visitAll(RowGroups part, int field, Visitor visitor) throws IOException {
    try (var pages = new Pages(part.file())) {
      ColumnReader reader = part.reader(field, pages);
      for (long left = part.rows(); left > 0; left--) {
        if (!visitor.visit(reader)) {
          return false;
        }
      }
      return true;
    }
  }
}
