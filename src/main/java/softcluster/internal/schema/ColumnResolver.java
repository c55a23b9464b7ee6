package softcluster.internal.schema;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Selection;
import softcluster.internal.data.Selection.Reading;
import softcluster.internal.method.relational.LandmarkEncoder;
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
  private final Set<Column> excluded;

  public ColumnResolver(Schema schema, ColumnRoles roles) {
    this.schema = schema;
    this.roles = roles;
    finder = new ColumnFinder(schema);
    id = finder.field(roles.id(), ID);
    label = finder.field(roles.label(), JobSettings.LABEL_COL.label());
    weight = finder.field(roles.weight(), JobSettings.WEIGHT_COL.label());
    Set<Column> named = new HashSet<>(finder.matching(roles.excluded(), EXCLUDE));
    Set<Integer> lists =
        named.stream()
            .filter(column -> column.type() == Column.Type.LIST)
            .map(Column::field)
            .collect(Collectors.toSet());
    named.addAll(finder.elementsOf(lists::contains));
    excluded = named;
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
    Map<String, List<String>> ordinals = ordinals(kind);
    Predicate<Column> isOrdinal = column -> ordinals.containsKey(column.name());
    Predicate<Column> isCategory =
        column -> !isOrdinal.test(column) && (coded.contains(column) || column.isCategory());
    List<Column> chosen =
        once(
            roles.asFeatures()
                ? allFeatures()
                : roles.variables().isEmpty()
                    ? suited(kind, isCategory, isOrdinal.or(Column::isNumber))
                    : named(),
            kind);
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
    Layout layout =
        Layout.of(
            kind,
            ordered.stream().map(Column::name).toList(),
            at -> kind == Layout.Kind.CATEGORY || isCategory.test(ordered.get(at)));
    List<String> text =
        IntStream.range(0, ordered.size())
            .filter(at -> layout.isCategorical(at) && ordered.get(at).isText())
            .mapToObj(layout.columns()::get)
            .toList();
    return resolve(
        ordered,
        layout,
        new InputSchema(
            finder.lengths(ordered), text, roles.na(), ordinals, Map.of(), schema.isZeroBased()),
        !roles.asFeatures());
  }

  /**
   * Whether all the numbers that could be variables are parts of intervals, or of fuzzy numbers.
   */
  public boolean offersOnly(Layout.Kind kind) {
    List<Column> numbers = offered(kind).stream().filter(Column::isNumberOrBound).toList();
    return !numbers.isEmpty() && CompoundColumns.of(kind).orElseThrow().canArrange(numbers);
  }

  /** How many variables a method for plain numbers would get. */
  public long numbersOffered() {
    List<Column> columns =
        roles.asFeatures() || !roles.variables().isEmpty()
            ? offered(Layout.Kind.NUMBER)
            : suited(Layout.Kind.NUMBER, Column::isCategory, Column::isNumber);
    return columns.stream()
        .filter(column -> column.isNumber() || column.type() == Column.Type.ELEMENT)
        .count();
  }

  private List<Column> offered(Layout.Kind kind) {
    return once(
        roles.asFeatures()
            ? allFeatures()
            : roles.variables().isEmpty()
                ? schema.columns().stream().filter(this::isFree).toList()
                : named(),
        kind);
  }

  private Map<String, List<String>> ordinals(Layout.Kind kind) {
    if (!roles.ordinals().isEmpty() && kind == Layout.Kind.CATEGORY) {
      throw new SettingException(
          JobSettings.ORDINAL,
          " is not used by this method, to which answers have no order. Use fcm or k-prototypes.");
    }
    return Ordinals.parse(roles.ordinals(), finder);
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
    return resolve(
        chosen,
        layout,
        new InputSchema(
            finder.lengths(chosen),
            fitted.textColumns(),
            marks,
            fitted.ordinals(),
            fitted.categories(),
            fitted.isZeroBased()),
        false);
  }

  /**
   * A cell such as [1, 2] is offered both whole and as elements. This keeps one of the two: the
   * bounds of an interval, the text for a method of categories, and otherwise the elements.
   */
  private List<Column> once(List<Column> columns, Layout.Kind kind) {
    Set<Integer> whole =
        columns.stream()
            .filter(
                column -> column.type() == Column.Type.LIST || column.type() == Column.Type.BOUND)
            .map(Column::field)
            .collect(Collectors.toSet());
    return columns.stream()
        .filter(column -> column.type() != Column.Type.ELEMENT || !whole.contains(column.field()))
        .flatMap(
            column ->
                column.type() == Column.Type.LIST && !kind.takesCategories()
                    ? finder.elementsOf(field -> field == column.field()).stream()
                        .filter(this::isFree)
                    : Stream.of(column))
        .toList();
  }

  private List<Column> allFeatures() {
    return schema.columns().stream().filter(column -> !excluded.contains(column)).toList();
  }

  private boolean hasOtherRole(int field) {
    return field == id || field == label || field == weight;
  }

  private boolean isFree(Column column) {
    return !excluded.contains(column) && !hasOtherRole(column.field());
  }

  private List<Column> named() {
    List<Column> named = finder.matching(roles.variables(), JobSettings.INPUT_COLS.label());
    for (Column column : named) {
      if (hasOtherRole(column.field())
          && roles.variables().stream()
              .flatMap(list -> Stream.of(list.split(",", -1)))
              .anyMatch(column.name()::equalsIgnoreCase)) {
        throw new SettingException(
            "Column " + Words.quote(column.name()) + " is in ",
            JobSettings.INPUT_COLS,
            ", and also the ",
            ID,
            ", ",
            JobSettings.LABEL_COL,
            " or ",
            JobSettings.WEIGHT_COL,
            ". Give it one role.");
      }
    }
    return named.stream().filter(this::isFree).toList();
  }

  /**
   * The columns that suit a method by default. A purely categorical method takes numeric columns as
   * categories only if the table has no categorical ones. Lists of numbers are taken only if there
   * are no other numbers.
   */
  private List<Column> suited(
      Layout.Kind kind, Predicate<Column> isCategory, Predicate<Column> isNumber) {
    List<Column> free = schema.columns().stream().filter(this::isFree).toList();
    Predicate<Column> suits =
        switch (kind) {
          case INTERVAL, FUZZY ->
              column ->
                  column.isNumberOrBound()
                      && CompoundColumns.of(kind).orElseThrow().isPart(column.name());
          case MIXED -> isCategory.or(isNumber);
          case CATEGORY -> free.stream().anyMatch(isCategory) ? isCategory : Column::isNumber;
          default ->
              free.stream().anyMatch(isNumber)
                  ? isNumber
                  : column -> column.type() == Column.Type.ELEMENT;
        };
    return free.stream().filter(suits).toList();
  }

  private DataException nothingToCluster(Layout.Kind kind) {
    if (roles.asFeatures()) {
      return new DataException(
          "The features have no values: the data has 0 rows, or only nulls. Check the input.");
    }
    return new DataException(
        CompoundColumns.of(kind)
                .map(CompoundColumns::absence)
                .orElse(
                    "There is no column of numbers to cluster. For categories use --method k-modes;"
                        + " if the file was misjudged, give --delimiter, --decimal or"
                        + " --header-line.")
            + " Read as "
            + schema.describe()
            + ", it has: "
            + Words.list(schema.fields())
            + ".",
        Message.of(
            UnusedColumns.warnings(
                    schema.columns().stream().filter(this::isFree).toList(),
                    List.of(),
                    schema.fields())
                .stream()
                .map(warning -> Message.of(" ", warning.message()))
                .toArray()));
  }

  private Reading reading(Column column, String name, boolean isCategorical, InputSchema input) {
    if (isCategorical) {
      return input.textColumns().contains(name) ? Reading.TEXT : Reading.CATEGORY;
    }
    if (input.ordinals().containsKey(name)) {
      return Reading.ANSWER;
    }
    if (roles.asFeatures() && column.type() == Column.Type.TEXT) {
      throw new DataException(
          "Column "
              + Words.quote(column.name())
              + " holds text, but must hold numbers. Only a method for categories, such as"
              + " k-prototypes, takes text.");
    }
    return column.type() == Column.Type.SPREAD ? Reading.SPREAD : Reading.NUMBER;
  }

  /** With {@code advises}, it warns of columns that look as if they were meant to be used. */
  private ResolvedColumns resolve(
      List<Column> chosen, Layout layout, InputSchema input, boolean advises) {
    Selection.Source[] sources = new Selection.Source[chosen.size()];
    Arrays.setAll(
        sources,
        at ->
            new Selection.Source(
                chosen.get(at).field(),
                chosen.get(at).element(),
                reading(
                    chosen.get(at), layout.columns().get(at), layout.isCategorical(at), input)));
    Set<Integer> used = chosen.stream().map(Column::field).collect(Collectors.toSet());
    List<String> fields = schema.fields();
    List<Column> left =
        schema.columns().stream()
            .filter(column -> !used.contains(column.field()) && !hasOtherRole(column.field()))
            .toList();
    Map<Integer, String> reasons = new LinkedHashMap<>();
    left.forEach(
        column ->
            reasons.putIfAbsent(
                column.field(), excluded.contains(column) ? "excluded" : column.description()));
    List<Column> nominal =
        IntStream.range(0, chosen.size())
            .filter(at -> layout.kind() == Layout.Kind.MIXED && layout.isCategorical(at))
            .mapToObj(chosen::get)
            .toList();
    List<Column> overlooked =
        left.stream()
            .filter(
                column ->
                    roles.variables().isEmpty()
                        && layout.kind().width() == 1
                        && !excluded.contains(column))
            .toList();
    return new ResolvedColumns(
        new Selection(
            layout,
            sources,
            weight,
            label,
            roles.asFeatures()
                ? excluded.stream().mapToInt(Column::field).distinct().sorted().toArray()
                : carried(used),
            true,
            input),
        id != Selection.NONE,
        reasons.entrySet().stream()
            .map(reason -> fields.get(reason.getKey()) + " (" + reason.getValue() + ")")
            .toList(),
        layout.kind() == Layout.Kind.NUMBER
            && left.stream().anyMatch(column -> column.isCategory() && !excluded.contains(column)),
        advises ? UnusedColumns.warnings(overlooked, nominal, fields) : List.of());
  }

  /** The id, and then every field that holds no variable. */
  private int[] carried(Set<Integer> used) {
    return IntStream.concat(
            IntStream.of(id).filter(field -> field != Selection.NONE),
            IntStream.range(0, schema.fields().size())
                .filter(field -> field != id && !used.contains(field)))
        .toArray();
  }
}
