package softcluster.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a block holds of its rows beside the variables. It is a plain class so that Kryo can spill
 * it.
 */
public final class Annotations implements Serializable {
  static final Annotations NONE = new Annotations(new Values[0], 0, new Values[0], null, null);

  private final Values[] fields;
  private final int carried;
  private final Values[] keys;
  private final @Nullable String @Nullable [] labels;
  private final @Nullable HashMap<Double, String> categoryNames;

  /**
   * @param fields those that are kept as they came, beginning with the carried ones
   * @param carried how many of them go to the output
   * @param keys the text of each column that says which group a row is in
   * @param categoryNames by key, for the categories that are text
   */
  public Annotations(
      Values[] fields,
      int carried,
      Values[] keys,
      @Nullable String @Nullable [] labels,
      @Nullable HashMap<Double, String> categoryNames) {
    this.fields = fields;
    this.carried = carried;
    this.keys = keys;
    this.labels = labels;
    this.categoryNames = categoryNames;
  }

  public List<Values> fields() {
    return Arrays.asList(fields);
  }

  /** The fields that go to the output untouched. */
  public List<Values> carried() {
    return fields().subList(0, carried);
  }

  /** A row's first carried cell, which is its id if it has one; empty if there is none. */
  public String name(int row) {
    return carried == 0 ? "" : Objects.toString(fields[0].get(row), "");
  }

  /** The key of a row's group. It has no cells if the rows are not grouped. */
  public List<String> key(int row) {
    String[] cells = new String[keys.length];
    for (int at = 0; at < cells.length; at++) {
      cells[at] = Objects.toString(keys[at].get(row));
    }
    return List.of(cells);
  }

  /** Whether a row is in the group of the row before it. That is quicker to tell than its key. */
  boolean repeatsKey(int row) {
    boolean repeats = row > 0;
    for (Values cells : keys) {
      repeats = repeats && cells.code(row) == cells.code(row - 1);
    }
    return repeats;
  }

  @Nullable String label(int row) {
    return labels == null ? null : labels[row];
  }

  String categoryName(double key) {
    return categoryNames == null ? "" : categoryNames.getOrDefault(key, "");
  }
}
