package softcluster.internal.index;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Words;

/** How many rows went from each cluster of one result to each cluster of another. */
public final class Moves implements Serializable {
  /**
   * Where a new row comes from, and where one that is gone goes. It follows every cluster's number.
   */
  public static final int ABSENT = Integer.MAX_VALUE;

  private final TreeMap<Integer, TreeMap<Integer, Long>> counts = new TreeMap<>();

  public record Move(int from, int to, long rows) {}

  /** Hears of each row that is not where it was. */
  public interface Listener {
    void moved(String id, int from, int to);
  }

  /**
   * Joins the rows of two results, each an id with its cluster. It holds them all, so it is given
   * those of some ids at a time.
   *
   * @param before in which a row that was skipped has the cluster {@link #ABSENT}
   */
  public static Moves of(
      Iterator<Map.Entry<String, Integer>> before,
      Iterator<Map.Entry<String, Integer>> after,
      Listener listener) {
    Map<String, Integer> earlier = byId(before, "earlier");
    Map<String, Integer> later = byId(after, "later");
    var moves = new Moves();
    Listener count =
        (id, from, to) -> {
          if (from != ABSENT || to != ABSENT) {
            moves.add(new Move(from, to, 1));
          }
          if (from != to) {
            listener.moved(id, from, to);
          }
        };
    later.forEach(
        (id, to) -> count.moved(id, Objects.requireNonNullElse(earlier.remove(id), ABSENT), to));
    earlier.forEach((id, from) -> count.moved(id, from, ABSENT));
    return moves;
  }

  private static Map<String, Integer> byId(
      Iterator<Map.Entry<String, Integer>> rows, String which) {
    Map<String, Integer> clusters = new LinkedHashMap<>();
    rows.forEachRemaining(
        row -> {
          if (row.getKey().isBlank()) {
            throw new DataException(
                "A row of the "
                    + which
                    + " result has no id, so it cannot be followed. Give every row an id of its"
                    + " own.");
          }
          if (clusters.put(row.getKey(), row.getValue()) != null) {
            throw new DataException(
                "The id "
                    + Words.quote(row.getKey())
                    + " stands more than once in the "
                    + which
                    + " result, so its rows cannot be told apart. Give every row an id of its"
                    + " own.");
          }
        });
    return clusters;
  }

  private void add(Move move) {
    counts.computeIfAbsent(move.from, any -> new TreeMap<>()).merge(move.to, move.rows, Long::sum);
  }

  public Moves add(Moves others) {
    others.list().forEach(this::add);
    return this;
  }

  /**
   * In the order of where they came from, and then of where they went. Rows that stayed are among
   * them.
   */
  public List<Move> list() {
    List<Move> moves = new ArrayList<>();
    counts.forEach((from, own) -> own.forEach((to, rows) -> moves.add(new Move(from, to, rows))));
    return moves;
  }

  /** A cluster's number; null for {@link #ABSENT}. */
  public static @Nullable Integer orNull(int cluster) {
    return cluster == ABSENT ? null : cluster;
  }
}
