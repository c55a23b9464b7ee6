package softcluster.internal.io.source;

import java.util.Optional;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.PartitionIndex;

/**
 * How blocks are grouped into partitions once they are read. It never depends on the cores, so a
 * fit gives the same bits on any number of them.
 *
 * @param asked the number of partitions that the user gave
 * @param isFormer whether the input is cut and grouped as it was for checkpoints of format version
 *     1 or 2, which belong to their partitions
 */
public record Partitioning(Optional<Integer> asked, boolean isFormer) {
  public static final Partitioning AUTOMATIC = new Partitioning(Optional.empty(), false);

  /** Enough for the cores of one machine. A large input has more from the start. */
  public static final int USUAL = 16;

  private static final long LEAST_CELLS = 1 << 18;

  /** A partition may have this many times an even share of the rows. */
  private static final double MOST_EXCESS = 1.5;

  /** How many partitions so many cells are worth; 0 if they are too few for one. */
  public static long wanted(long cells) {
    return Math.min(USUAL, cells / LEAST_CELLS);
  }

  /** Unless a number was asked for, rows move only if one partition has more than this share. */
  public CachedRows group(CachedRows rows, double tolerableShare) {
    PartitionIndex index = rows.partitionIndex();
    long blocks = (index.rows() + Block.CAPACITY - 1) / Block.CAPACITY;
    long wanted = Math.min(blocks, wanted(index.rows() * rows.statistics().cellsPerRow()));
    boolean isUneven =
        index.mostRows() > index.rows() * Math.max(tolerableShare, MOST_EXCESS / (double) wanted);
    return rows.repartitioned(
        asked.orElse(isUneven && !isFormer ? (int) wanted : index.partitions()));
  }
}
