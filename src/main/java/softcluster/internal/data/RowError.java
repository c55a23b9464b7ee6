package softcluster.internal.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Message;

/**
 * What is wrong with a row. It is returned to the driver rather than thrown, because only the
 * driver knows the row's number in the whole input.
 */
final class RowError implements Serializable {
  private final long row;
  private final @Nullable String place;
  private final Message problem;

  /**
   * @param row counted from 0 within its block or partition
   * @param place where the row is in its file, if the reader knows
   */
  RowError(long row, @Nullable String place, Message problem) {
    this.row = row;
    this.place = place;
    this.problem = problem;
  }

  Message problem() {
    return problem;
  }

  /** The same error, with its row counted from this many rows earlier. */
  RowError after(long rowsBefore) {
    return new RowError(rowsBefore + row, place, problem);
  }

  Message describe() {
    return Message.of(
        "Row " + (row + 1) + (place == null ? "" : " (" + place + ")") + ": ", problem);
  }
}
