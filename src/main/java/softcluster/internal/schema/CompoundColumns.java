package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import softcluster.internal.data.Layout;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Names;
import softcluster.internal.util.Words;

/**
 * Groups the columns that are parts of one value: an interval's bounds, or a fuzzy number's
 * corners.
 */
enum CompoundColumns {
  INTERVALS(
      "an interval",
      "intervals",
      "x_min and x_max, or cells such as [1, 2]",
      List.of(
          List.of("min", "max"),
          List.of("lower", "upper"),
          List.of("min", "upper"),
          List.of("lower", "max"))),
  FUZZY_NUMBERS(
      "a fuzzy number",
      "fuzzy numbers",
      "x_inf0, x_inf1, x_sup1 and x_sup0, or x_center with x_left and x_right or with x_spread",
      List.of(
          List.of("inf0", "inf1", "sup1", "sup0"),
          List.of("left", "center", "center", "right"),
          List.of("spread", "center", "center", "spread")));

  private static final Set<String> SPREADS = Set.of("left", "right", "spread");

  private final String noun;
  private final String plural;
  private final String spelling;

  /** Each way of writing a value: the suffix of each part. */
  @SuppressWarnings("ImmutableEnumChecker") // The lists come from List.of.
  private final List<List<String>> forms;

  private final Pattern part;

  CompoundColumns(String noun, String plural, String spelling, List<List<String>> forms) {
    this.noun = noun;
    this.plural = plural;
    this.spelling = spelling;
    this.forms = forms;
    List<String> suffixes = forms.stream().flatMap(List::stream).distinct().toList();
    this.part = Pattern.compile("(?is)(.+)[_. ](" + String.join("|", suffixes) + ")");
  }

  static Optional<CompoundColumns> of(Layout.Kind kind) {
    return switch (kind) {
      case INTERVAL -> Optional.of(INTERVALS);
      case FUZZY -> Optional.of(FUZZY_NUMBERS);
      default -> Optional.empty();
    };
  }

  String absence() {
    return "There are no " + plural + " to cluster. " + advice();
  }

  private String advice() {
    return "Give " + noun + " as " + spelling + ".";
  }

  boolean isPart(String name) {
    return part.matcher(name).matches();
  }

  /** The value that a part belongs to. */
  String variable(String name) {
    return part.matcher(name).replaceFirst("$1");
  }

  private String suffix(Column column) {
    return part.matcher(column.name()).replaceFirst("$2").toLowerCase(Locale.ROOT);
  }

  /**
   * Each value's parts in rising order, with the values in the order in which they first appear.
   */
  List<Column> arrange(List<Column> columns) {

    for (Column column : columns) {
      if (!isPart(column.name())) {
        throw new DataException(
            "Column " + Words.quote(column.name()) + " is not part of " + noun + ". " + advice());
      }
    }
    return byVariable(columns).stream().flatMap(parts -> inOrder(parts).stream()).toList();
  }

  /** Whether the columns' names say which part of which value each is. */
  boolean canArrange(List<Column> columns) {
    return columns.stream().allMatch(column -> isPart(column.name()))
        && byVariable(columns).stream().allMatch(parts -> formOf(parts).isPresent());
  }

  private Collection<List<Column>> byVariable(List<Column> columns) {
    Function<Column, String> variable = column -> Names.fold(variable(column.name()));
    return columns.stream()
        .collect(Collectors.groupingBy(variable, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private Optional<List<String>> formOf(List<Column> parts) {
    List<String> suffixes = parts.stream().map(this::suffix).toList();
    return forms.stream()
        .filter(form -> Set.copyOf(form).size() == suffixes.size() && suffixes.containsAll(form))
        .findFirst();
  }

  private List<Column> inOrder(List<Column> parts) {
    List<String> form = formOf(parts).orElseThrow(() -> unpaired(parts.get(parts.size() - 1)));
    List<String> suffixes = parts.stream().map(this::suffix).toList();
    boolean isTriangle = SPREADS.contains(form.get(0));
    List<Column> ordered = new ArrayList<>();
    for (int at = 0; at < form.size(); at++) {
      Column column = parts.get(suffixes.indexOf(form.get(at)));
      String name = variable(column.name()) + "_" + forms.get(0).get(at);
      Column.Type type = SPREADS.contains(form.get(at)) ? Column.Type.SPREAD : Column.Type.NUMBER;
      ordered.add(
          isTriangle ? Column.element(name, column.field(), column.element(), type) : column);
    }
    return ordered;
  }

  private DataException unpaired(Column column) {
    String problem = "Column " + Words.quote(column.name()) + " has no partner, or too many. ";
    return new DataException(problem, advice(), " Or leave it out ", JobSettings.BY_EXCLUDING, ".");
  }
}
