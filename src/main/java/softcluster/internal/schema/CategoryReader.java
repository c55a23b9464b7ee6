package softcluster.internal.schema;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.InputSchema;
import softcluster.internal.data.MissingMarks;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.util.Names;
import softcluster.internal.util.RowException;
import softcluster.internal.util.Words;

/** Gives categories their keys and ordered answers their codes. One instance serves one thread. */
final class CategoryReader {
  private final Selection selection;
  private final InputSchema input;
  private final MissingMarks marks;

  /** For each column, its answers' codes or its known categories' keys, by their folded names. */
  private final List<Map<String, Double>> byName;

  private final List<Set<Double>> knownKeys;
  private @Nullable HashMap<Double, String> names;

  CategoryReader(Selection selection, MissingMarks marks) {
    this.selection = selection;
    this.marks = marks;
    input = selection.input();
    byName = selection.layout().columns().stream().map(this::byName).toList();
    knownKeys = Categories.keys(selection.layout().columns(), input.categories());
  }

  private Map<String, Double> byName(String column) {
    List<String> answers = input.ordinals().getOrDefault(column, List.of());
    if (!answers.isEmpty()) {
      return IntStream.range(0, answers.size())
          .boxed()
          .collect(Collectors.toMap(at -> Names.fold(answers.get(at)), at -> at + 1.0));
    }
    List<Category> known = input.categories().getOrDefault(column, List.of());
    // A name that folds like two categories stands for neither.
    return known.isEmpty()
        ? Map.of()
        : known.stream()
            .collect(
                Collectors.toMap(
                    category -> Names.fold(category.name()),
                    Category::key,
                    (first, second) -> Double.NaN));
  }

  double key(int column, @Nullable Object written) {
    Object cell = marks.matches(written) ? null : written;
    double key =
        selection.origins()[column].reading() == Selection.Reading.TEXT
            ? Categories.keyAsText(cell)
            : Categories.key(cell);
    if (!Categories.isText(key)) {
      return key;
    }
    String name = Categories.name(cell);
    Set<Double> known = knownKeys.get(column);
    if (!known.isEmpty() && !known.contains(key)) {
      double former = Categories.formerKey(cell);
      double respelt =
          known.contains(former)
              ? former
              : byName.get(column).getOrDefault(Names.fold(name), Double.NaN);
      key = Double.isNaN(respelt) ? key : respelt;
    }
    names = names == null ? new HashMap<>() : names;
    names.putIfAbsent(key, name);
    return key;
  }

  /**
   * By key, the names of the categories that were met since the last call; null if none is text.
   */
  @Nullable HashMap<Double, String> takeNames() {
    HashMap<Double, String> met = names;
    names = null;
    return met;
  }

  double answer(int column, @Nullable Object cell, Field field) {
    String text =
        cell instanceof Number number
            ? Words.number(number.doubleValue())
            : Objects.toString(cell, "");
    Double code = byName.get(column).get(Names.fold(text));
    if (code != null) {
      return code;
    }
    if (cell == null || marks.matches(cell) || (field.reader() != null && Cells.isMissing(text))) {
      return Double.NaN;
    }
    String name = selection.layout().columns().get(column);
    throw new RowException(
        "in column "
            + Words.quote(name)
            + ", "
            + Words.quote(text)
            + " is not among the answers given to ",
        JobSettings.ORDINAL,
        " ("
            + Words.list(input.ordinals().getOrDefault(name, List.of()))
            + "). Correct the cell, fit with that answer among them",
        JobSettings.orAsMissing(text),
        ".");
  }
}
