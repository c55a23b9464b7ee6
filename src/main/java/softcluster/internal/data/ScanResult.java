package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The counts, checksums and column statistics of consecutive partitions, from the pass that reads
 * the input.
 */
public record ScanResult(ArrayList<PartitionStats> partitions, ColumnStatistics statistics)
    implements Serializable {
  public static ScanResult empty() {
    return new ScanResult(new ArrayList<>(), ColumnStatistics.PASS.empty());
  }

  /** Scans one partition. */
  public static ScanResult of(Iterator<Block> blocks) {
    var stats = new PartitionStats();
    ColumnStatistics statistics = ColumnStatistics.PASS.over(blocks, 0, stats);
    return new ScanResult(new ArrayList<>(List.of(stats)), statistics);
  }

  /**
   * Appends the result of the following partitions. It modifies this result's list and statistics.
   */
  public ScanResult add(ScanResult later) {
    partitions.addAll(later.partitions);
    return new ScanResult(partitions, statistics.add(later.statistics));
  }
}
