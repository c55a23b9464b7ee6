package softcluster.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Numbers;

/**
 * The rows of some blocks, sorted into their groups. A row's place is its block's number times
 * {@link Block#CAPACITY}, plus its number in the block.
 */
public final class RowsByKey {
  /** Sorting so many cells at a time gives even small groups several rows, in bounded memory. */
  private static final long CELLS_AT_ONCE = 1 << 21;

  private final List<Block> blocks = new ArrayList<>();
  private final Map<List<String>, Places> places = new HashMap<>();

  private static final class Places {
    int[] all = new int[8];
    int size;

    void add(int place) {
      all = size < all.length ? all : Arrays.copyOf(all, 2 * size);
      all[size++] = place;
    }
  }

  public void add(Block block) {
    Places own = new Places();
    for (int row = 0; row < block.rows(); row++) {
      if (!block.annotations().repeatsKey(row)) {
        own = places.computeIfAbsent(block.annotations().key(row), key -> new Places());
      }
      own.add(blocks.size() * Block.CAPACITY + row);
    }
    blocks.add(block);
  }

  /** Whether a pass should deal with these rows, of so many cells each, before it adds more. */
  public boolean isFull(long cellsPerRow) {
    return cellsPerRow * Block.CAPACITY * blocks.size() >= CELLS_AT_ONCE;
  }

  public List<Block> blocks() {
    return blocks;
  }

  public Set<List<String>> keys() {
    return places.keySet();
  }

  /** Those of a group's rows, in order. */
  public int[] places(List<String> key) {
    Places own = places.getOrDefault(key, new Places());
    return Arrays.copyOf(own.all, own.size);
  }

  /** A group's rows in order, as they would be read alone under these rules. They have no keys. */
  public List<Block> gather(List<String> key, RowRules rules) {
    int[] all = places(key);
    List<Block> gathered = new ArrayList<>();
    for (int from = 0; from < all.length; from += Block.CAPACITY) {
      int to = Math.min(all.length, from + Block.CAPACITY);
      gathered.add(gather(Arrays.copyOfRange(all, from, to), rules));
    }
    return gathered;
  }

  /** The rows of blocks that have been gathered, in full blocks again. */
  public static List<Block> joined(List<Block> pieces, RowRules rules) {
    var rows = new RowsByKey();
    pieces.forEach(rows::add);
    return rows.gather(List.of(), rules);
  }

  private Block gather(int[] some, RowRules rules) {
    var builder = new BlockBuilder(rules, some.length);
    @Nullable String[] labels = new String[some.length];
    var names = new HashMap<Double, String>();
    int[] categorical =
        Numbers.where(rules.layout().columns().size(), rules.layout()::isCategorical);
    for (int at = 0; at < some.length; at++) {
      Block block = blocks.get(some[at] / Block.CAPACITY);
      int row = some[at] % Block.CAPACITY;
      builder.copy(block, row, at);
      labels[at] = block.label(row);
      for (int column : categorical) {
        names.computeIfAbsent(block.value(row, column), block::categoryName);
      }
    }
    return builder
        .build(some.length, null, row -> null)
        .annotate(new Annotations(new Values[0], 0, new Values[0], labels, names));
  }

  /**
   * How many rows each group has. It stops counting new groups once there are more than {@code
   * most}.
   */
  public static Map<List<String>, Long> count(Rows rows, int most) {
    Aggregation.Starter<HashMap<List<String>, Long>> starter =
        () -> {
          var counts = new HashMap<List<String>, Long>();
          ObjLongConsumer<Block> add =
              (block, position) -> {
                for (int row = 0, first = 0;
                    row < block.rows() && counts.size() <= most;
                    first = row) {
                  do {
                    row++;
                  } while (row < block.rows() && block.annotations().repeatsKey(row));
                  counts.merge(block.annotations().key(first), (long) row - first, Long::sum);
                }
              };
          return new Aggregation.Accumulator<>(add, () -> counts);
        };
    Aggregation.Merger<HashMap<List<String>, Long>> merger =
        (earlier, later) -> {
          if (earlier.size() <= most) {
            later.forEach((key, count) -> earlier.merge(key, count, Long::sum));
          }
          return earlier;
        };
    return rows.aggregate(new Aggregation<>("count the groups", starter, merger));
  }
}
