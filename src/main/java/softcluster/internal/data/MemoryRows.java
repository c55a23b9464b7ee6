package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rows in this JVM: a small input, or the sample of a large one. Partitions run in parallel. */
public final class MemoryRows implements Rows {
  private final List<List<Block>> partitions;
  private final Census census;
  private final Profile profile;

  private record Partition(List<Block> blocks, Intake intake) {
    static Partition of(Iterator<Block> source) {
      List<Block> blocks = new ArrayList<>();
      source.forEachRemaining(blocks::add);
      return new Partition(blocks, Intake.of(blocks.iterator()));
    }
  }

  private MemoryRows(List<Partition> read) {
    Intake intake = read.stream().map(Partition::intake).reduce(Intake.empty(), Intake::add);
    partitions = read.stream().map(Partition::blocks).toList();
    census = Census.of(intake.tallies());
    profile = intake.profile();
  }

  /** Reads each part of an input as one partition. */
  public static <P> MemoryRows read(List<P> parts, Function<P, Iterator<Block>> pack) {
    return new MemoryRows(parts.parallelStream().map(pack).map(Partition::of).toList());
  }

  /** One partition of rows that are known to be sound. */
  public static MemoryRows of(SparseRow[] rows, int width, double[] weights) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < rows.length; from += Block.CAPACITY) {
      int to = Math.min(rows.length, from + Block.CAPACITY);
      blocks.add(
          Block.of(
              Arrays.copyOfRange(rows, from, to), width, Arrays.copyOfRange(weights, from, to)));
    }
    return new MemoryRows(List.of(Partition.of(blocks.iterator())));
  }

  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
    // A batch at a time, so that the sums of only a few partitions are held at once.
    int batch = 4 * Runtime.getRuntime().availableProcessors();
    S total = null;
    for (int from = 0; from < partitions.size(); from += batch) {
      List<S> parts =
          IntStream.range(from, Math.min(partitions.size(), from + batch))
              .parallel()
              .mapToObj(
                  partition ->
                      aggregation.over(
                          partitions.get(partition).iterator(),
                          census.starts()[partition],
                          new Tally()))
              .toList();
      for (S part : parts) {
        total = total == null ? part : aggregation.merge(total, part);
      }
    }
    return total == null ? aggregation.start().finish() : total;
  }

  @Override
  public Census census() {
    return census;
  }

  @Override
  public Profile profile() {
    return profile;
  }

  @Override
  public String engine() {
    return "local";
  }
}
