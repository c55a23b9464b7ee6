package softcluster.internal.data;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Message;
import softcluster.internal.util.Words;

/**
 * The size of the input, and where each partition starts in it.
 *
 * @param starts the position of each partition's first row, followed by the total number of rows
 * @param checksums for each partition, a hash of its rows in their order
 * @param contentHashes for each partition, a hash of its rows in any order
 */
public record PartitionIndex(long[] starts, long[] checksums, long[] contentHashes, long skipped)
    implements Serializable {

  /** Adds up the partitions, and refuses the input if any of them met a bad row. */
  public static PartitionIndex of(List<PartitionStats> partitions) {
    long[] starts = new long[partitions.size() + 1];
    long missingCells = 0;
    Message firstMissing = null;
    for (int partition = 0; partition < partitions.size(); partition++) {
      PartitionStats stats = partitions.get(partition);
      if (stats.fault != null) {
        throw new DataException(stats.fault.after(starts[partition]).describe());
      }
      if (firstMissing == null && stats.firstMissing != null) {
        firstMissing = stats.firstMissing.after(starts[partition]).describe();
      }
      missingCells += stats.missingCells;
      starts[partition + 1] = starts[partition] + stats.rows;
    }
    if (firstMissing != null) {
      String count = " " + Words.count(missingCells, "cell") + (missingCells == 1 ? " is" : " are");
      Message skip = Message.of(Settings.MISSING.setTo("skip"), " to leave such rows out, or ");
      Message partial =
          Message.of(Settings.MISSING.setTo("partial"), " to use the cells that they have");
      throw new DataException(
          firstMissing, count + " missing in all. Use ", skip, partial, ", if the method can.");
    }
    return new PartitionIndex(
        starts,
        partitions.stream().mapToLong(stats -> stats.checksum).toArray(),
        partitions.stream().mapToLong(stats -> stats.contentHash).toArray(),
        partitions.stream().mapToLong(stats -> stats.skipped).sum());
  }

  /** Which of so many equal ranges holds a position, where positions run from 0 to total - 1. */
  public static int evenRange(long position, int ranges, long total) {
    return (int) (position * ranges / total);
  }

  /** All rows, skipped ones too. */
  public long rows() {
    return starts[partitions()];
  }

  /** The rows of the largest partition. */
  public long mostRows() {
    return IntStream.range(0, partitions())
        .mapToLong(at -> starts[at + 1] - starts[at])
        .max()
        .orElse(0);
  }

  public int partitions() {
    return checksums.length;
  }

  /**
   * Fails if a partition, computed again after it was lost, holds other rows. After a shuffle Spark
   * promises no order within a partition, so another order counts only if {@code inOrder}.
   */
  public void verify(int partition, PartitionStats seen, boolean inOrder) {
    long expected = starts[partition + 1] - starts[partition];
    String changed =
        "The input changed during the run: partition "
            + partition
            + " was computed again and held ";
    if (seen.rows != expected || seen.contentHash != contentHashes[partition]) {
      throw new DataException(
          changed
              + "other rows ("
              + Words.count(seen.rows)
              + " now, "
              + Words.count(expected)
              + " before). Its source is being written to or is not deterministic. Write it to"
              + " Parquet and fit that.");
    }
    if (inOrder && seen.checksum != checksums[partition]) {
      throw new DataException(
          changed
              + "its rows in another order, so their numbers no longer say which is which. Write"
              + " the input to Parquet and fit that",
          new Message(", or name the rows with --id.", "."));
    }
  }
}
