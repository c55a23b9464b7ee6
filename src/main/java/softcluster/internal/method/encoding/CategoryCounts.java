package softcluster.internal.method.encoding;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Categories;
import softcluster.internal.data.Category;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Rows;
import softcluster.internal.util.Message;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * The categories in each column of some rows. They are counted in one pass, when first asked for.
 */
public final class CategoryCounts {
  public static final int MOST_PER_COLUMN = 1000;

  /**
   * A column is an identifier if its number of distinct values is at least this share of the rows,
   * and at least {@link #LEAST_NAMES}.
   */
  private static final double NAMING_SHARE = 0.9;

  private static final int LEAST_NAMES = 10;

  private final Rows rows;
  private final Layout layout;
  private Seen @Nullable [] seen;

  public CategoryCounts(Rows rows, Layout layout) {
    this.rows = rows;
    this.layout = layout;
  }

  public Seen column(int column) {
    if (seen == null) {
      var pass = new Aggregation<>("list the categories", count(layout), CategoryCounts::add);
      seen = rows.aggregate(pass);
    }
    return seen[column];
  }

  /** The categorical columns that have a different value in nearly every row. */
  public List<String> identifiers() {
    return IntStream.range(0, layout.columns().size())
        .filter(column -> layout.isCategorical(column) && column(column).isIdentifier())
        .mapToObj(layout.columns()::get)
        .toList();
  }

  /** By name, the categories of each column that has few enough to be listed. */
  public Map<String, List<Category>> listed() {
    Map<String, List<Category>> listed = new TreeMap<>();
    for (int at = 0; at < layout.columns().size(); at++) {
      if (layout.isCategorical(at) && !column(at).isIdentifier() && !column(at).isOverfull()) {
        listed.put(layout.columns().get(at), column(at).categories());
      }
    }
    return listed;
  }

  public static Warning leftOut(List<String> identifiers) {
    return Warning.of(
        "identifier-column",
        "Left out for having a different value in nearly every row: "
            + Words.list(identifiers)
            + ".",
        new Message(" Give such a column as --id.", ""));
  }

  /**
   * One column's categories. Beyond {@link #MOST_PER_COLUMN} of them, it only estimates their
   * number.
   */
  public static final class Seen implements Serializable {
    final HashMap<Double, String> names = new HashMap<>();
    final DistinctCount distinct = new DistinctCount();
    long rows;

    void add(double key, Block block) {
      rows++;
      if (!names.containsKey(key)) {
        distinct.add(key);
        if (!isOverfull()) {
          names.put(key, block.categoryName(key));
        }
      }
    }

    void addAll(Seen other) {
      rows += other.rows;
      distinct.addAll(other.distinct);
      if (!isOverfull()) {
        names.putAll(other.names);
      }
    }

    public boolean isOverfull() {
      return names.size() > MOST_PER_COLUMN;
    }

    public List<Category> categories() {
      return names.entrySet().stream()
          .map(entry -> new Category(entry.getValue(), entry.getKey()))
          .sorted(Comparator.comparing(Category::name))
          .toList();
    }

    public boolean isIdentifier() {
      return distinct.estimate() >= Math.max(LEAST_NAMES, NAMING_SHARE * rows);
    }
  }

  private static Aggregation.Starter<Seen[]> count(Layout layout) {
    return () -> {
      Seen[] seen = layout.columns().stream().map(column -> new Seen()).toArray(Seen[]::new);
      return new Aggregation.Accumulator<>(
          (block, position) -> {
            for (int column = 0; column < seen.length; column++) {
              for (int row = 0; layout.isCategorical(column) && row < block.rows(); row++) {
                if (block.weight(row) > 0) {
                  seen[column].add(Categories.key(block.value(row, column)), block);
                }
              }
            }
          },
          () -> seen);
    };
  }

  private static Seen[] add(Seen[] earlier, Seen[] later) {
    for (int column = 0; column < earlier.length; column++) {
      earlier[column].addAll(later[column]);
    }
    return earlier;
  }
}
