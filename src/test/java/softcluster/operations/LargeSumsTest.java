package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.SparseRow;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

/** Sums that are larger than the driver may receive from one job. */
class LargeSumsTest {
  private static final String LIMIT = "spark.driver.maxResultSize";

  /** Local tasks share it with the test. */
  private static final AtomicInteger BLOCKS_SEEN = new AtomicInteger();

  /**
   * Each of 256 rows gives 8 kB, which is 2 MB in all. Spark would fail any job that brought more
   * than the limit. Under the first limit one partition's share can come whole, under the second
   * not.
   */
  @ParameterizedTest
  @CsvSource({"1m, 16", "300k, 2"})
  void reachTheDriverAllTheSameAndAreTakenOnce(String limit, int partitions) {
    Examples data = Examples.column(IntStream.range(0, 256).asDoubleStream().toArray());
    var pass =
        Aggregation.<double[]>collect(
            "large sums",
            (block, position) -> {
              BLOCKS_SEEN.incrementAndGet();
              return IntStream.range(0, block.rows())
                  .mapToObj(row -> new Random((long) block.value(row, 0)).doubles(1000).toArray());
            });
    Set<Integer> cached = Set.copyOf(SharedSpark.context().getPersistentRDDs().keySet());
    SparkConf settings = SharedSpark.context().sc().conf().set(LIMIT, limit);
    try (Rows rows = Trial.of("k=2").inPartitions(partitions).spark().rows(data)) {
      for (int round = 0; round < 2; round++) {
        BLOCKS_SEEN.set(0);
        assertThat(rows.aggregate(pass).toArray(double[][]::new))
            .isDeepEqualTo(Numbers.rows(256, row -> new Random(row).doubles(1000).toArray()));
        assertThat(BLOCKS_SEEN).hasValue(partitions);
      }
    } finally {
      settings.remove(LIMIT);
    }
    assertThat(SharedSpark.context().getPersistentRDDs().keySet()).isEqualTo(cached);
  }

  @Test
  void pastTheLimitOfCellsAFitIsRefused() {
    SparseRow[] rows =
        IntStream.range(0, 400)
            .mapToObj(row -> new SparseRow(new int[] {row}, new double[] {1}))
            .toArray(SparseRow[]::new);
    Layout layout =
        Layout.of(
            Layout.Kind.NUMBER, IntStream.range(0, 100_000).mapToObj(at -> "x" + at).toList());
    assertThatThrownBy(
            () ->
                Trial.of("k=321")
                    .fit(MemoryRows.of(rows, 100_000, Numbers.vector(400, row -> 1)), layout))
        .hasMessageContaining("is 32,100,000, and the limit is 32,000,000");
  }
}
