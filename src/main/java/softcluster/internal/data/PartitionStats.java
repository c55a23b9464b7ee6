package softcluster.internal.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.SeededHash;

/** What one partition holds: how many rows, their checksum, and the first faults among them. */
public final class PartitionStats implements Serializable {
  long rows;
  long skipped;
  long missingCells;
  long checksum;
  long contentHash;
  @Nullable RowError fault;
  @Nullable RowError firstMissing;

  public void add(Block block) {
    fault = fault == null && block.fault != null ? block.fault.after(rows) : fault;
    firstMissing =
        firstMissing == null && block.firstMissing != null
            ? block.firstMissing.after(rows)
            : firstMissing;
    rows += block.rows;
    missingCells += block.missingCells;
    contentHash += block.contentHash;
    checksum = SeededHash.hash(checksum, block.checksum);
    for (int row = 0; block.skipped != null && row < block.rows; row++) {
      skipped += block.isSkipped(row) ? 1 : 0;
    }
  }

  public long rows() {
    return rows;
  }
}
