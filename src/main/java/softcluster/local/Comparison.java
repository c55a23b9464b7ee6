package softcluster.local;

import java.util.List;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Json;

/**
 * Who moved between two results.
 *
 * @param moves the lines of moves.csv. Rows that stayed are among them
 * @param report one HTML page that draws the flows, and says what changed in each cluster
 */
public record Comparison(List<Move> moves, String report) {
  /**
   * The rows that went from one cluster to another.
   *
   * @param from null for rows that are new
   * @param to null for rows that are gone
   * @param rows how many they are
   */
  public record Move(@Nullable Integer from, @Nullable Integer to, long rows) {}

  /** {@return the same as JSON, without the keys that are null} */
  public String toJson() {
    return Json.write(this);
  }
}
