package softcluster.internal.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.DataException;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Selection;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Words;
import softcluster.internal.table.source.Column;
import softcluster.internal.table.source.Table;

/**
 * The roles that a user gave to columns.
 *
 * @param variables names or patterns; none for every column that suits and has no other role
 */
public record Roles(
    List<String> variables,
    List<String> excluded,
    @Nullable String id,
    @Nullable String label,
    @Nullable String weight) {
  public static final Roles NONE = new Roles(List.of(), List.of(), null, null, null);

  /**
   * Every field's role.
   *
   * @param hasId whether the first carried field names the rows
   * @param unused the fields that have no role, each with the reason
   */
  public record Cast(Selection selection, boolean hasId, List<String> unused) {}

  /** Chooses the variables of a fit. */
  public Cast cast(Table table, Layout.Kind kind) {
    var finder = new ColumnFinder(table);
    Set<Integer> reserved = reserved(finder);
    Set<Column> barred = new HashSet<>(finder.matching(excluded, "--exclude"));
    List<Column> named = finder.matching(variables, "--columns");
    for (Column column : named) {
      if (reserved.contains(column.field())
          && variables.stream().anyMatch(column.name()::equalsIgnoreCase)) {
        throw new SettingException(
            "Column "
                + Words.quote(column.name())
                + " is in --columns, and also the --id, --label or --weight. Give it one role.");
      }
    }
    List<Column> chosen =
        (variables.isEmpty()
                ? table.columns().stream().filter(column -> suits(column, kind))
                : named.stream())
            .filter(column -> !barred.contains(column) && !reserved.contains(column.field()))
            .toList();
    if (chosen.isEmpty()) {
      throw new DataException(
          (kind == Layout.Kind.INTERVAL
                  ? "There are no intervals to cluster: give pairs of columns such as x_min and"
                      + " x_max, or cells such as [1, 2]."
                  : "There is no column of numbers to cluster. If the file was misjudged, give"
                      + " --delimiter, --decimal or --header-line.")
              + " Read as "
              + table.describe()
              + ", it has: "
              + Words.list(table.fields())
              + ".");
    }
    List<Column> ordered = kind == Layout.Kind.INTERVAL ? Bounds.pair(chosen) : chosen;
    return cast(
        table,
        finder,
        ordered,
        Layout.of(kind, ordered.stream().map(Column::name).toList()),
        barred);
  }

  /** Finds a model's variables by name, in any order. */
  public Cast castFor(Table table, Layout layout) {
    var finder = new ColumnFinder(table);
    return cast(table, finder, finder.forLayout(layout), layout, Set.of());
  }

  private static boolean suits(Column column, Layout.Kind kind) {
    return column.whyUnused() == null
        && (kind == Layout.Kind.INTERVAL ? Bounds.isBound(column.name()) : !column.isBound());
  }

  private Set<Integer> reserved(ColumnFinder finder) {
    return new HashSet<>(
        List.of(
            finder.field(id, "--id"),
            finder.field(label, "--label"),
            finder.field(weight, "--weight")));
  }

  private Cast cast(
      Table table, ColumnFinder finder, List<Column> chosen, Layout layout, Set<Column> barred) {
    int idField = finder.field(id, "--id");
    Set<Integer> used = chosen.stream().map(Column::field).collect(Collectors.toSet());
    int[] carried =
        IntStream.concat(
                IntStream.of(idField).filter(field -> field != Selection.NONE),
                IntStream.range(0, table.fields().size())
                    .filter(field -> field != idField && !used.contains(field)))
            .toArray();
    Set<Integer> reserved = reserved(finder);
    List<String> fields = table.fields();
    List<String> unused =
        table.columns().stream()
            .filter(column -> !used.contains(column.field()) && !reserved.contains(column.field()))
            .map(
                column ->
                    fields.get(column.field())
                        + " ("
                        + whyUnused(column, layout.kind(), barred)
                        + ")")
            .distinct()
            .toList();
    return new Cast(
        new Selection(
            layout,
            chosen.stream().mapToInt(Column::field).toArray(),
            chosen.stream().mapToInt(Column::element).toArray(),
            finder.field(weight, "--weight"),
            finder.field(label, "--label"),
            carried),
        idField != Selection.NONE,
        unused);
  }

  private static String whyUnused(Column column, Layout.Kind kind, Set<Column> barred) {
    if (barred.contains(column)) {
      return "excluded";
    }
    if (column.whyUnused() != null) {
      return column.whyUnused();
    }
    return suits(column, kind) ? "not chosen" : column.isBound() ? "intervals" : "not an interval";
  }
}
