package softcluster.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.util.DataException;
import softcluster.testing.SharedSpark;
import softcluster.testing.Trial;

/** The cache is lost, as when an executor dies, and Spark computes the input again. */
class RecomputedInputTest {
  private static final int ROWS = 600;

  /** Turns a row's position into its value. Local tasks share it with the test. */
  private static volatile LongToDoubleFunction source = position -> position;

  @BeforeEach
  void resetTheSource() {
    source = position -> position;
  }

  private static CachedRows cacheAndLose() {
    Dataset<Row> frame =
        SharedSpark.session()
            .range(0, ROWS, 1, 3)
            .map(
                (MapFunction<Long, Double>) position -> source.applyAsDouble(position),
                Encoders.DOUBLE())
            .toDF();
    Set<Integer> others = Set.copyOf(SharedSpark.context().getPersistentRDDs().keySet());
    CachedRows rows = Trial.cache(frame);
    var ours = new HashMap<>(SharedSpark.context().getPersistentRDDs());
    ours.keySet().removeAll(others);
    assertThat(ours).hasSize(1);
    ours.values().forEach(cached -> cached.unpersist(true));
    return rows;
  }

  private static List<Double> gather(Rows rows) {
    return rows.aggregate(
        Aggregation.collect(
            "list the values",
            (block, position) ->
                IntStream.range(0, block.rows()).mapToObj(row -> block.value(row, 0))));
  }

  @Test
  void theSameRowsAreTakenOnceEach() {
    try (CachedRows rows = cacheAndLose()) {
      assertThat(gather(rows))
          .isEqualTo(IntStream.range(0, ROWS).asDoubleStream().boxed().toList());
    }
  }

  @Test
  void anotherOrderIsNoChangeUnlessRowsAreKnownByTheirNumbers() {
    try (CachedRows rows = cacheAndLose()) {
      source = position -> position == 250 ? 251 : position == 251 ? 250 : position;
      assertThat(gather(rows)).containsSequence(249.0, 251.0, 250.0, 252.0).hasSize(ROWS);
      assertThatThrownBy(
              () ->
                  rows.aggregate(
                      Aggregation.<Long>collect(
                              "number the rows", (block, position) -> Stream.of(position))
                          .relyingOnPositions()))
          .hasMessageContaining("in another order");
    }
  }

  static Stream<LongToDoubleFunction> changes() {
    return Stream.of(
        position -> position == 250 ? Math.nextUp(250.0) : position,
        position -> position == 250 ? 251 : position,
        position -> position == 250 ? 450 : position == 450 ? 250 : position,
        position -> position == 250 ? Double.POSITIVE_INFINITY : position);
  }

  @ParameterizedTest
  @MethodSource("changes")
  void otherRowsFailBothAPassAndAShuffle(LongToDoubleFunction change) {
    try (CachedRows rows = cacheAndLose()) {
      source = change;
      assertThatThrownBy(() -> gather(rows))
          .isInstanceOf(DataException.class)
          .hasMessageContaining("The input changed during the run: partition");
      assertThatThrownBy(() -> rows.repartitioned(2))
          .isInstanceOf(DataException.class)
          .hasMessageContaining("The input changed during the run: partition");
    }
  }
}
