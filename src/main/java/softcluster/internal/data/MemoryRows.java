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

  private MemoryRows(List<List<Block>> partitions) {
    this.partitions = partitions;
    this.census =
        Census.of(partitions.stream().map(blocks -> Tally.of(blocks.iterator())).toList());
  }

  /** Reads each part of an input as one partition. */
  public static <P> MemoryRows read(List<P> parts, Function<P, Iterator<Block>> pack) {
    return new MemoryRows(
        parts.parallelStream()
            .map(
                part -> {
                  List<Block> blocks = new ArrayList<>();
                  pack.apply(part).forEachRemaining(blocks::add);
                  return blocks;
                })
            .toList());
  }

  /** One partition of rows that are known to be sound. */
  public static MemoryRows of(double[][] rows, double[] weights) {
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from < rows.length; from += Block.CAPACITY) {
      int to = Math.min(rows.length, from + Block.CAPACITY);
      blocks.add(
          Block.of(Arrays.copyOfRange(rows, from, to), Arrays.copyOfRange(weights, from, to)));
    }
    return new MemoryRows(List.of(blocks));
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
  public String engine() {
    return "local";
  }
}
