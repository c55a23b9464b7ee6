package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What the pass that reads the input learns of consecutive partitions. */
public record ScanResult(ArrayList<PartitionStats> partitions, ColumnStatistics statistics)
    implements Serializable {
  public static ScanResult empty() {
    return new ScanResult(new ArrayList<>(), ColumnStatistics.PASS.empty());
  }

  /** Scans one partition. */
  public static ScanResult of(Iterator<Block> blocks) {
    var stats = new PartitionStats();
    return new ScanResult(
        new ArrayList<>(List.of(stats)), ColumnStatistics.PASS.over(blocks, 0, stats));
  }

  /** Appends the result of the following partitions, and uses this one up. */
  public ScanResult add(ScanResult later) {
    return new ScanResult(
        Aggregation.append(partitions, later.partitions), statistics.add(later.statistics));
  }
}
