package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Notation;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Names;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Finds a table's columns by the names and patterns that a user typed. */
final class ColumnFinder {
  private final Schema schema;
  private final List<String> fields;
  private final List<Column> columns;
  private final List<String> names;
  private final Map<String, Column> byName = new HashMap<>();

  ColumnFinder(Schema schema) {
    this.schema = schema;
    fields = schema.names();
    columns = schema.columns();
    names = Column.names(columns);
    columns.forEach(column -> byName.putIfAbsent(column.name(), column));
  }

  /** The field of this name; {@link Selection#NONE} for no name. */
  int field(@Nullable String name, Message role) {
    return name == null
        ? Selection.NONE
        : Names.find(name, fields).orElseThrow(() -> unknown(name, role));
  }

  /** The columns for these lists of names and patterns, in the order given. */
  List<Column> matching(List<String> lists, Message role) {
    Set<Column> found = new LinkedHashSet<>();
    for (String list : lists) {
      // A name may itself hold a comma.
      for (String typed : named(list).isEmpty() ? list.split(",", -1) : new String[] {list}) {
        List<Column> some = named(typed);
        some = some.isEmpty() ? byPattern(typed.strip()) : some;
        if (some.isEmpty()) {
          throw unknown(typed, role);
        }
        found.addAll(some);
      }
    }
    return List.copyOf(found);
  }

  /** The keys of groups, for these lists of names. Each is a whole field, or else one element. */
  List<Column> keys(List<String> lists, Message role) {
    return lists.stream()
        .flatMap(list -> key(list).isPresent() ? Stream.of(list) : Stream.of(list.split(",", -1)))
        .map(name -> key(name).orElseThrow(() -> unknown(name, role)))
        .distinct()
        .toList();
  }

  Optional<Column> key(String name) {
    return Names.find(name, fields).stream()
        .mapToObj(field -> Column.scalar(fields.get(field), field, Column.Type.TEXT, true))
        .findFirst()
        .or(() -> one(name));
  }

  /** A column, or all of a field's columns, or all parts of an interval or a fuzzy number. */
  private List<Column> named(String typed) {
    Optional<Column> column = one(typed);
    if (column.isPresent()) {
      return List.of(column.get());
    }
    int field = Names.find(typed, fields).orElse(Selection.NONE);
    return field != Selection.NONE
        ? columns.stream().filter(other -> other.field() == field).toList()
        : Stream.of(CompoundColumns.values())
            .flatMap(form -> partsOf(typed, form).stream())
            .toList();
  }

  private Optional<Column> one(String name) {
    return Optional.ofNullable(byName.get(name))
        .or(() -> Names.find(name, names).stream().mapToObj(columns::get).findFirst());
  }

  private List<Column> byPattern(String pattern) {
    String folded = Names.fold(pattern);
    return columns.stream()
        .filter(column -> FilenameUtils.wildcardMatch(Names.fold(column.name()), folded))
        .toList();
  }

  /** The columns of a model's layout. It refuses an input that lacks any. */
  List<Column> forLayout(Layout layout) {
    List<Column> found = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (int variable = 0; variable < layout.variables().size(); variable++) {
      List<Column> some = forVariable(layout, variable);
      found.addAll(some);
      missing.addAll(some.isEmpty() ? layout.columnsOf(variable) : List.of());
    }
    if (!missing.isEmpty()) {
      throw new DataException(
          String.format(
              "The input lacks %s that the model needs: %s. It has: %s.",
              Words.count(missing.size(), "column"), Words.list(missing), Words.list(fields)));
    }
    return found;
  }

  /** The columns of a model's layout, if each name stands for one column and all are there. */
  Optional<List<Column>> tryLayout(Layout layout) {
    boolean hasAll =
        byName.size() == columns.size()
            && IntStream.range(0, layout.variables().size())
                .noneMatch(variable -> forVariable(layout, variable).isEmpty());
    return hasAll ? Optional.of(forLayout(layout)) : Optional.empty();
  }

  /** A variable's columns, or none. An interval or a fuzzy number is found in any of its forms. */
  private List<Column> forVariable(Layout layout, int variable) {
    List<Column> exact =
        layout.columnsOf(variable).stream().flatMap(name -> one(name).stream()).toList();
    return exact.size() == layout.kind().width()
        ? exact
        : CompoundColumns.of(layout.kind())
            .map(form -> form.arrange(partsOf(layout.variables().get(variable), form)))
            .orElse(List.of());
  }

  private List<Column> partsOf(String variable, CompoundColumns form) {
    String folded = Names.fold(variable);
    return columns.stream()
        .filter(column -> form.isPart(column.name()))
        .filter(column -> Names.fold(form.variable(column.name())).equals(folded))
        .toList();
  }

  private SettingException unknown(String name, Message role) {
    String end =
        fields.contains(name) ? " among the features." : ". " + Words.didYouMean(name, fields);
    return new SettingException(
        role, " names " + Words.quote(name) + ", but there is no such column" + end);
  }

  /** The length of each vector or array that these columns lie in. */
  Map<String, Integer> lengths(List<Column> chosen) {
    Set<Integer> used = Column.fields(chosen, column -> !column.is(Column.Type.BOUND));
    Map<String, Integer> lengths = new TreeMap<>();
    for (Column column : columns) {
      boolean isElement =
          (column.isNumber() || column.is(Column.Type.ELEMENT))
              && column.element() != Column.SCALAR;
      if (isElement && used.contains(column.field())) {
        lengths.merge(fields.get(column.field()), column.element() + 1, Math::max);
      }
    }
    return lengths;
  }

  /** The numbers in these fields' lists. */
  List<Column> elementsOf(Predicate<Integer> isWanted) {
    return columns.stream()
        .filter(column -> column.is(Column.Type.ELEMENT) && isWanted.test(column.field()))
        .toList();
  }

  /** See {@link InputSchema#notations}. */
  @Nullable Map<String, Notation> notations(List<Column> chosen) {
    Map<String, Notation> notations = new TreeMap<>();
    for (Column column : chosen) {
      NumberReader reader = schema.fields().get(column.field()).reader();
      if (reader != null && !reader.notation().equals(Notation.PLAIN)) {
        notations.put(reader.column(), reader.notation());
      }
    }
    return notations.isEmpty() ? null : notations;
  }
}
