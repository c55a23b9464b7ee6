package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.method.relational.LandmarkEncoder;
import softcluster.internal.schema.Selection.Reading;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Turns an input's columns and the roles that the user gave them into the variables of a fit or a
 * model. Both front ends use it.
 */
public final class ColumnResolver {
  private static final Message ID = new Message("--id", "the id");
  private static final Message EXCLUDE = new Message("--exclude", "the excluded columns");

  private final Schema schema;
  private final ColumnRoles roles;
  private final ColumnFinder finder;
  private final int id;
  private final int label;
  private final int weight;
  private final List<Column> keys;
  private final Set<Column> excluded;

  public ColumnResolver(Schema schema, ColumnRoles roles) {
    this.schema = schema;
    this.roles = roles;
    finder = new ColumnFinder(schema);
    id =
        schema.columns().stream()
            .filter(column -> column.is(Column.Type.PIXEL))
            .map(Column::field)
            .findFirst()
            .orElse(finder.field(roles.id(), ID));
    label = finder.field(roles.label(), JobSettings.LABEL_COL.label());
    weight = finder.field(roles.weight(), JobSettings.WEIGHT_COL.label());
    keys = finder.keys(roles.by(), JobSettings.GROUP_COLS.label());
    List<Column> named = finder.matching(roles.excluded(), EXCLUDE);
    excluded = new HashSet<>(named);
    excluded.addAll(
        finder.elementsOf(Column.fields(named, column -> column.is(Column.Type.LIST))::contains));
  }

  /** One for the rows that a model is to score, which must have the keys of any groups. */
  public static ColumnResolver groupedAs(List<String> by, Schema schema, ColumnRoles roles) {
    for (String name : by) {
      if (new ColumnFinder(schema).key(name).isEmpty()) {
        String text =
            "The input lacks the column %s, by which the model picks a row's group. It has: %s.";
        throw new DataException(text.formatted(Words.quote(name), Words.list(schema.names())));
      }
    }
    return new ColumnResolver(schema, roles.groupedBy(by));
  }

  /** The same, with more columns excluded. */
  public ColumnResolver without(List<String> names) {
    return new ColumnResolver(schema, roles.without(names));
  }

  /** Chooses the variables of a fit. */
  public ResolvedColumns forFit(Layout.Kind kind) {
    if (!roles.categorical().isEmpty() && !kind.takesCategories()) {
      throw new SettingException(
          JobSettings.CATEGORICAL,
          " is not used by this method. It applies to k-modes, fuzzy-centroids, k-prototypes, and"
              + " relational with ",
          LandmarkEncoder.DISSIMILARITY.setTo("gower"),
          ".");
    }
    Set<Column> coded =
        Set.copyOf(finder.matching(roles.categorical(), JobSettings.CATEGORICAL.label()));
    if (!roles.ordinals().isEmpty() && kind == Layout.Kind.CATEGORY) {
      throw new SettingException(
          JobSettings.ORDINAL,
          " is not used by this method, to which answers have no order. Use fcm or k-prototypes.");
    }
    Map<String, List<String>> ordinals = Ordinals.parse(roles.ordinals(), finder);
    Predicate<Column> becomesNumber =
        column -> ordinals.containsKey(column.name()) || hasKnownLimits(column);
    Predicate<Column> isCategory =
        column -> !becomesNumber.test(column) && (coded.contains(column) || column.isCategory());
    List<Column> chosen =
        candidates(
            kind, free -> suited(free, kind, isCategory, becomesNumber.or(Column::isNumber)));
    if (chosen.isEmpty()) {
      throw nothingToCluster(kind);
    }
    // If the features' names do not say which bound or corner each is, they are taken in the order
    // given, which must be rising.
    List<Column> ordered =
        CompoundColumns.of(kind)
            .filter(form -> !roles.asFeatures() || form.canArrange(chosen))
            .map(form -> form.arrange(chosen))
            .orElse(chosen);
    IntPredicate isCategorical =
        at -> kind == Layout.Kind.CATEGORY || isCategory.test(ordered.get(at));
    Layout layout = Layout.of(kind, Column.names(ordered), isCategorical);
    List<String> text =
        IntStream.range(0, ordered.size())
            .filter(at -> layout.isCategorical(at) && ordered.get(at).isText())
            .mapToObj(layout.columns()::get)
            .toList();
    var input =
        new InputSchema(
            finder.lengths(ordered),
            text,
            roles.na(),
            ordinals,
            Map.of(),
            schema.isZeroBased(),
            schema.spatial(),
            roles.belowLimit(),
            finder.notations(ordered));
    return resolve(ordered, layout, input, !roles.asFeatures());
  }

  private boolean hasKnownLimits(Column column) {
    return column.is(Column.Type.CENSORED) && roles.belowLimit() != null;
  }

  /**
   * Whether all the numbers that could be variables are parts of intervals, or of fuzzy numbers.
   */
  public boolean hasOnly(Layout.Kind kind) {
    List<Column> numbers =
        candidates(kind, free -> free).stream().filter(Column::isNumberOrBound).toList();
    return !numbers.isEmpty() && CompoundColumns.of(kind).orElseThrow().canArrange(numbers);
  }

  /** How many variables a method for plain numbers would get. */
  public long numericVariables() {
    Layout.Kind kind = Layout.Kind.NUMBER;
    return candidates(kind, free -> suited(free, kind, Column::isCategory, Column::isNumber))
        .stream()
        .filter(column -> column.isNumber() || column.is(Column.Type.ELEMENT))
        .count();
  }

  /** The features, or the columns that the user named, or else a choice among the free ones. */
  private List<Column> candidates(Layout.Kind kind, UnaryOperator<List<Column>> byDefault) {
    if (roles.asFeatures()) {
      return once(allFeatures(), kind);
    }
    return once(roles.variables().isEmpty() ? byDefault.apply(free()) : named(), kind);
  }

  private List<Column> free() {
    return schema.columns().stream().filter(this::isFree).toList();
  }

  /**
   * Finds a model's variables: by name, in any order, or by position for features whose names do
   * not match the model's.
   */
  public ResolvedColumns forModel(Layout layout, InputSchema fitted) {
    List<Column> chosen =
        roles.asFeatures()
            ? new FeatureMatcher(finder, once(allFeatures(), layout.kind()), excluded)
                .match(layout, fitted)
            : finder.forLayout(layout);
    List<String> marks =
        Stream.concat(fitted.na().stream(), roles.na().stream()).distinct().toList();
    var input =
        new InputSchema(
            finder.lengths(chosen),
            fitted.textColumns(),
            marks,
            fitted.ordinals(),
            fitted.categories(),
            fitted.isZeroBased(),
            fitted.spatial(),
            roles.belowLimit() != null ? roles.belowLimit() : fitted.belowLimit(),
            fitted.notations());
    return resolve(chosen, layout, input, false);
  }

  /**
   * A cell such as [1, 2] is a column both whole and as elements. This keeps one of the two: the
   * bounds of an interval, the text for a method of categories, and otherwise the elements.
   */
  private List<Column> once(List<Column> columns, Layout.Kind kind) {
    Set<Integer> whole =
        Column.fields(columns, one -> one.is(Column.Type.LIST) || one.is(Column.Type.BOUND));
    List<Column> kept = new ArrayList<>();
    for (Column column : columns) {
      if (column.is(Column.Type.LIST) && !kind.takesCategories()) {
        List<Column> elements = finder.elementsOf(field -> field == column.field());
        elements.stream().filter(this::isFree).forEach(kept::add);
      } else if (!column.is(Column.Type.ELEMENT) || !whole.contains(column.field())) {
        kept.add(column);
      }
    }
    return kept;
  }

  private List<Column> allFeatures() {
    return schema.columns().stream()
        .filter(column -> !excluded.contains(column) && !isKey(column))
        .toList();
  }

  private boolean isKey(Column column) {
    return keys.stream()
        .anyMatch(
            key ->
                key.field() == column.field()
                    && (key.element() == Column.SCALAR || key.element() == column.element()));
  }

  private boolean hasOtherRole(int field) {
    return field == id || field == label || field == weight;
  }

  private boolean isFree(Column column) {
    return !excluded.contains(column) && !hasOtherRole(column.field()) && !isKey(column);
  }

  private List<Column> named() {
    List<Column> named = finder.matching(roles.variables(), JobSettings.INPUT_COLS.label());
    List<String> typed = List.of(String.join(",", roles.variables()).split(",", -1));
    for (Column column : named) {
      if (hasOtherRole(column.field())
          && typed.stream().anyMatch(column.name()::equalsIgnoreCase)) {
        Message others =
            Message.of(ID, ", ", JobSettings.LABEL_COL, " or ", JobSettings.WEIGHT_COL);
        throw new SettingException(
            "Column " + Words.quote(column.name()) + " is in ",
            JobSettings.INPUT_COLS,
            Message.of(", and also the ", others, ". Give it one role."));
      }
    }
    return named.stream().filter(this::isFree).toList();
  }

  /**
   * The columns that suit a method by default. A purely categorical method takes numeric columns as
   * categories only if the table has no categorical ones. Lists of numbers are taken only if there
   * are no other numbers.
   */
  private static List<Column> suited(
      List<Column> free,
      Layout.Kind kind,
      Predicate<Column> isCategory,
      Predicate<Column> isNumber) {
    Predicate<Column> suits =
        switch (kind) {
          case INTERVAL, FUZZY ->
              column ->
                  column.isNumberOrBound()
                      && CompoundColumns.of(kind).orElseThrow().isPart(column.name());
          case MIXED -> isCategory.or(isNumber);
          case CATEGORY -> free.stream().anyMatch(isCategory) ? isCategory : Column::isNumber;
          default ->
              free.stream().anyMatch(isNumber) ? isNumber : one -> one.is(Column.Type.ELEMENT);
        };
    return free.stream().filter(suits).toList();
  }

  private DataException nothingToCluster(Layout.Kind kind) {
    if (roles.asFeatures()) {
      return new DataException(
          "The features have no values: the data has 0 rows, or only nulls. Check the input.");
    }
    if (schema.names().isEmpty()) {
      return new DataException(
          "The input is empty: it has 0 rows, or no columns. Check the input.");
    }
    String noNumbers =
        "There is no column of numbers to cluster. For categories use --method k-modes;"
            + " if the file was misjudged, give --delimiter, --decimal or --header-line.";
    Stream<Message> hints =
        UnusedColumns.warnings(free(), List.of(), schema.names()).stream()
            .map(warning -> Message.of(" ", warning.message()));
    return new DataException(
        CompoundColumns.of(kind).map(CompoundColumns::absence).orElse(noNumbers),
        " Read as " + schema.description() + ", it has: " + Words.list(schema.names()) + ".",
        Message.of(hints.toArray()));
  }

  private Reading reading(Column column, String name, boolean isCategorical, InputSchema input) {
    if (isCategorical) {
      return input.textColumns().contains(name) ? Reading.TEXT : Reading.CATEGORY;
    }
    if (input.ordinals().containsKey(name)) {
      return Reading.ANSWER;
    }
    if (roles.asFeatures() && column.is(Column.Type.TEXT)) {
      throw new DataException(
          "Column " + Words.quote(column.name()),
          " holds text, but must hold numbers. Only a method for categories, such as"
              + " k-prototypes, takes text.");
    }
    return column.is(Column.Type.SPREAD) ? Reading.SPREAD : Reading.NUMBER;
  }

  /** With {@code advises}, it warns of columns that look as if they were meant to be used. */
  private ResolvedColumns resolve(
      List<Column> chosen, Layout layout, InputSchema input, boolean advises) {
    Selection.Origin[] origins = new Selection.Origin[chosen.size()];
    List<Column> nominal = new ArrayList<>();
    for (int at = 0; at < origins.length; at++) {
      Column column = chosen.get(at);
      Reading reading = reading(column, layout.columns().get(at), layout.isCategorical(at), input);
      origins[at] = new Selection.Origin(column.field(), column.element(), reading);
      if (layout.kind() == Layout.Kind.MIXED && layout.isCategorical(at)) {
        nominal.add(column);
      }
    }
    Set<Integer> used = Column.fields(chosen, column -> true);
    List<String> fields = schema.names();
    Map<Integer, String> unused = new LinkedHashMap<>();
    List<Column> left = new ArrayList<>();
    for (Column column : schema.columns()) {
      if (!used.contains(column.field()) && !hasOtherRole(column.field()) && !isKey(column)) {
        String reason = excluded.contains(column) ? "excluded" : column.description();
        unused.computeIfAbsent(column.field(), field -> fields.get(field) + " (" + reason + ")");
        left.add(column);
      }
    }
    left.removeAll(excluded);
    boolean areOverlooked = roles.variables().isEmpty() && layout.kind().width() == 1;
    List<Column> overlooked = areOverlooked ? left : List.of();
    Selection.Origin[] keyOrigins =
        keys.stream()
            .map(key -> new Selection.Origin(key.field(), key.element(), Reading.TEXT))
            .toArray(Selection.Origin[]::new);
    return new ResolvedColumns(
        new Selection(layout, origins, weight, label, keyOrigins, carried(used), true, input),
        id != Selection.NONE,
        Column.names(keys),
        List.copyOf(unused.values()),
        layout.kind() == Layout.Kind.NUMBER && left.stream().anyMatch(Column::isCategory),
        advises ? UnusedColumns.warnings(overlooked, nominal, fields) : List.of());
  }

  /** The id, and then every field that holds no variable. Of features, the excluded ones. */
  private int[] carried(Set<Integer> used) {
    if (roles.asFeatures()) {
      return excluded.stream().mapToInt(Column::field).distinct().sorted().toArray();
    }
    IntStream others =
        IntStream.range(0, schema.names().size()).filter(at -> at != id && !used.contains(at));
    return (id == Selection.NONE ? others : IntStream.concat(IntStream.of(id), others)).toArray();
  }
}
