package softcluster.internal.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Json;
import softcluster.internal.util.Message;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** Tells a user how to use columns that were left out, though they look as if they were meant. */
final class UnusedColumns {
  private static final int MOST_ORDERS = 5;

  private UnusedColumns() {}

  /**
   * {@code left} are neither variables nor excluded, and {@code nominal} are used as unordered
   * categories.
   */
  static List<Warning> warnings(List<Column> left, List<Column> nominal, List<String> fields) {
    List<Warning> warnings = new ArrayList<>();
    List<String> lists = names(left, Column.Type.ELEMENT, fields);
    if (!lists.isEmpty()) {
      String found = "Left out, though their cells are lists of numbers: " + Words.list(lists);
      String name = Words.forShell(Words.printable(lists.get(0), 100));
      Message remedy = Message.of("To cluster a list as a vector, give ", JobSettings.INPUT_COLS);
      warnings.add(Warning.of("numbers-as-text", found, ". ", remedy, " " + name + "."));
    }
    List<String> suffixed = names(left, Column.Type.SUFFIXED, fields);
    if (!suffixed.isEmpty()) {
      String found =
          "Left out as text, though their cells are numbers with a flag or a unit: "
              + Words.list(suffixed);
      String remedy = "To use them as numbers, name them with the other variables in ";
      warnings.add(Warning.of("numbers-as-text", found, ". ", remedy, JobSettings.INPUT_COLS, "."));
    }
    List<String> censored = names(left, Column.Type.CENSORED, fields);
    if (!censored.isEmpty()) {
      String found =
          "Left out as text, since most values are below a limit: " + Words.list(censored);
      warnings.add(Warning.of("numbers-as-text", found, ". ", JobSettings.SAY_WHAT_LIMITS_MEAN));
    }
    List<Column> answered =
        Stream.concat(left.stream(), nominal.stream())
            .filter(column -> !column.answers().isEmpty())
            .toList();
    if (!answered.isEmpty()) {
      String found =
          "These columns hold answers on a scale, whose order is not used: "
              + Words.list(Column.names(answered));
      warnings.add(
          Warning.of("ordered-answers", found, ". To use it, give ", orders(answered), "."));
    }
    return warnings;
  }

  private static List<String> names(List<Column> columns, Column.Type type, List<String> fields) {
    return columns.stream()
        .filter(column -> column.type() == type)
        .map(column -> fields.get(column.field()))
        .distinct()
        .toList();
  }

  /** Columns on one scale get one order, so that an answer has the same code in each. */
  private static Message orders(List<Column> answered) {
    List<List<Column>> scales = new ArrayList<>();
    for (Column column : answered) {
      scales.stream()
          .filter(scale -> !answersOf(Stream.concat(scale.stream(), Stream.of(column))).isEmpty())
          .findFirst()
          .ifPresentOrElse(
              scale -> scale.add(column), () -> scales.add(new ArrayList<>(List.of(column))));
    }
    return scales.stream()
        .limit(MOST_ORDERS)
        .map(UnusedColumns::order)
        .reduce((first, second) -> Message.of(first, " ", second))
        .orElseThrow();
  }

  /** The setting that orders these columns, as each front end's user would write it. */
  private static Message order(List<Column> scale) {
    // In a list of names a comma separates, so a pattern's question mark stands for one in a name.
    List<String> names = scale.stream().map(one -> one.name().replaceAll("[,=]", "?")).toList();
    String answers = String.join("<", answersOf(scale.stream()));
    String order = Words.printable(String.join(",", names) + "=" + answers, 10_000);
    return new Message("--ordinal " + Words.forShell(order), "ordinal=[" + Json.write(order) + "]");
  }

  private static List<String> answersOf(Stream<Column> columns) {
    return AnswerScales.order(columns.flatMap(column -> column.answers().stream()).toList());
  }
}
