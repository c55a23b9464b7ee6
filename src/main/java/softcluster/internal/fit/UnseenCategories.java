package softcluster.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Rows;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/** Counts, in each column, the cells whose category the fit never saw. */
public final class UnseenCategories {
  private static final int MOST_EXAMPLES = 5;

  private UnseenCategories() {}

  /** How many cells there are, and the first few names. */
  private record Count(long cells, List<String> examples) implements Serializable {
    Count plus(Count later) {
      Stream<String> all = Stream.concat(examples.stream(), later.examples.stream());
      return new Count(cells + later.cells, all.distinct().limit(MOST_EXAMPLES).toList());
    }

    Warning warning(String column) {
      return Warning.of(
          "unseen-category",
          "Column "
              + Words.quote(column)
              + " has a category that the fit never saw in "
              + Words.count(cells, "row")
              + ", such as "
              + String.join(", ", examples.stream().map(Words::quote).toList())
              + ". It matches no cluster, so those rows are placed by their other"
              + " columns. Correct the spelling, or fit anew.");
    }
  }

  public static List<Warning> warnings(AnyModel model, Rows rows) {
    List<String> columns = model.layout().columns();
    Map<String, List<Category>> known = model.reading().categories();
    List<Warning> warnings = new ArrayList<>();
    if (!known.isEmpty()) {
      rows.aggregate(
              new Aggregation<>(
                  "look for new categories", () -> start(columns, known), UnseenCategories::merge))
          .forEach((column, count) -> warnings.add(count.warning(column)));
    }
    return warnings;
  }

  private static Aggregation.Accumulator<TreeMap<String, Count>> start(
      List<String> columns, Map<String, List<Category>> known) {
    var counts = new TreeMap<String, Count>();
    List<Set<Double>> keys = Categories.keys(columns, known);
    ObjLongConsumer<Block> add =
        (block, position) -> {
          for (int column = 0; column < keys.size(); column++) {
            for (int row = 0; !keys.get(column).isEmpty() && row < block.rows(); row++) {
              double key = Categories.key(block.value(row, column));
              if (!block.isSkipped(row) && !keys.get(column).contains(key)) {
                var one = new Count(1, List.of(block.categoryName(key)));
                counts.merge(columns.get(column), one, Count::plus);
              }
            }
          }
        };
    return new Aggregation.Accumulator<>(add, () -> counts);
  }

  private static TreeMap<String, Count> merge(
      TreeMap<String, Count> earlier, TreeMap<String, Count> later) {
    later.forEach((column, count) -> earlier.merge(column, count, Count::plus));
    return earlier;
  }
}
