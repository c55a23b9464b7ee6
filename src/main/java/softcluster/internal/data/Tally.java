package softcluster.internal.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What one partition holds: how many rows, their checksum, and the first faults among them. */
public final class Tally implements Serializable {
  long rows;
  long skipped;
  long missingCells;
  long checksum;
  @Nullable Fault fault;
  @Nullable Fault firstGap;

  public void add(Block block) {
    rows += block.rows;
    missingCells += block.missingCells;
    checksum = Draws.hash(checksum, block.checksum);
    for (int row = 0; block.skipped != null && row < block.rows; row++) {
      skipped += block.skipped[row] ? 1 : 0;
    }
    fault = fault == null ? block.fault : fault;
    firstGap = firstGap == null ? block.firstGap : firstGap;
  }

  /** Throws the first fault so far, for rows that are streamed and so have no {@link Census}. */
  public void refuseFaults(String prefix) {
    if (fault != null) {
      throw new DataException(prefix + fault.describe(0));
    }
    if (firstGap != null) {
      throw new DataException(
          prefix + firstGap.describe(0) + " Set handleInvalid to \"skip\" or \"partial\".");
    }
  }

  public long rows() {
    return rows;
  }
}
