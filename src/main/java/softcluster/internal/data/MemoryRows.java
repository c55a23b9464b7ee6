package softcluster.internal.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Parallel;

/** Rows in this JVM: a small input, or the sample of a large one. Partitions run in parallel. */
public final class MemoryRows implements CachedRows {
  private final List<List<Block>> partitions;
  private final PartitionIndex partitionIndex;
  private final ColumnStatistics statistics;

  private record Partition(List<Block> blocks, ScanResult scan) {
    static Partition of(Iterator<Block> source) {
      List<Block> blocks = new ArrayList<>();
      source.forEachRemaining(blocks::add);
      return new Partition(blocks, ScanResult.of(blocks.iterator()));
    }
  }

  private MemoryRows(List<Partition> read) {
    ScanResult scan =
        read.stream().map(Partition::scan).reduce(ScanResult.empty(), ScanResult::add);
    partitions = read.stream().map(Partition::blocks).toList();
    partitionIndex = PartitionIndex.of(scan.partitions());
    statistics = scan.statistics();
  }

  /** Reads each part of an input as one partition. */
  public static <P> MemoryRows read(List<P> parts, Function<P, Iterator<Block>> pack) {
    return read(parts, pack, share -> {});
  }

  /** Also tells a listener what share of the parts has been read. */
  public static <P> MemoryRows read(
      List<P> parts, Function<P, Iterator<Block>> pack, DoubleConsumer listener) {
    var done = new AtomicInteger();
    Function<P, Partition> read =
        pack.andThen(Partition::of)
            .andThen(
                partition -> {
                  listener.accept((double) done.incrementAndGet() / parts.size());
                  return partition;
                });
    return new MemoryRows(Parallel.list(parts.size(), at -> read.apply(parts.get(at))));
  }

  /** One partition of rows that have been checked. */
  public static MemoryRows of(SparseRow[] rows, int width, double[] weights) {
    return of(rows, width, weights, 1);
  }

  /** Rows that have been checked, in partitions of whole blocks. */
  public static MemoryRows of(SparseRow[] rows, int width, double[] weights, int partitions) {
    int blocks = (rows.length + Block.CAPACITY - 1) / Block.CAPACITY;
    IntFunction<Block> block =
        number -> {
          int from = number * Block.CAPACITY;
          int to = Math.min(rows.length, from + Block.CAPACITY);
          return Block.of(
                  Arrays.copyOfRange(rows, from, to), width, Arrays.copyOfRange(weights, from, to))
              .narrowed();
        };
    IntUnaryOperator first = partition -> partition * blocks / partitions;
    return read(
        IntStream.range(0, partitions).boxed().toList(),
        at ->
            IntStream.range(first.applyAsInt(at), first.applyAsInt(at + 1))
                .mapToObj(block)
                .iterator());
  }

  @Override
  public MemoryRows mapped(Mapper mapper) {
    return read(partitions, blocks -> blocks.stream().map(mapper.open()).iterator());
  }

  @Override
  public MemoryRows repartitioned(int count) {
    if (count == partitions.size()) {
      return this;
    }
    List<List<Block>> ranges = Stream.<List<Block>>generate(ArrayList::new).limit(count).toList();
    long position = 0;
    for (List<Block> partition : partitions) {
      for (Block block : partition) {
        if (block.rows() > 0) {
          ranges.get(PartitionIndex.evenRange(position, count, partitionIndex.rows())).add(block);
          position += block.rows();
        }
      }
    }
    return read(ranges, List::iterator);
  }

  @Override
  public <R extends Serializable> List<R> mapGroups(GroupTask<R> task, IntConsumer finished) {
    var sorted = new RowsByKey();
    partitions.forEach(blocks -> blocks.forEach(sorted::add));
    return Parallel.list(
        task.keys().size(),
        group -> {
          R result = task.run(group, sorted.gather(task.keys().get(group), task.rules()));
          finished.accept(1);
          return result;
        });
  }

  @Override
  public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
    long[] starts = partitionIndex.starts();
    var total = new AtomicReference<@Nullable S>();
    Parallel.inOrder(
        partitions.size(),
        at -> aggregation.over(partitions.get(at).iterator(), starts[at], new PartitionStats()),
        part -> {
          S earlier = total.get();
          total.set(earlier == null ? part : aggregation.merger().apply(earlier, part));
        });
    return Objects.requireNonNullElseGet(total.get(), aggregation::empty);
  }

  @Override
  public PartitionIndex partitionIndex() {
    return partitionIndex;
  }

  @Override
  public ColumnStatistics statistics() {
    return statistics;
  }

  @Override
  public String engine() {
    return "local";
  }
}
