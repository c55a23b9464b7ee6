package softcluster.testing;

import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;

/** Other rows, whose passes a test watches or changes. */
public abstract class ForwardingRows implements Rows {
  protected final Rows rows;

  protected ForwardingRows(Rows rows) {
    this.rows = rows;
  }

  @Override
  public ColumnStatistics statistics() {
    return rows.statistics();
  }

  @Override
  public PartitionIndex partitionIndex() {
    return rows.partitionIndex();
  }

  @Override
  public String engine() {
    return rows.engine();
  }
}
