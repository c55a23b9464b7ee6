package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.cli.Blobs;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.PartitionIndex;
import softcluster.internal.data.Rows;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.MatrixPass;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.Trial;

/** The passes that a fit makes over all rows. */
class PassesTest {
  private static final Examples DATA = Examples.of(Numbers.rows(25_000, Blobs.of(3, 2, 1, 1)::row));

  private record Watched(Rows rows, List<String> passes) implements Rows {
    @Override
    public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
      passes.add(aggregation.purpose() + (aggregation.reliesOnPositions() ? ", by position" : ""));
      return rows.aggregate(aggregation);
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

  @ParameterizedTest
  @ValueSource(strings = {"k=3", "k=2 maxK=4", "method=fcm-dfcv k=3"})
  void threeAreMadeBesideTheIterations(String settings) {
    Trial trial = Trial.of(settings).inPartitions(3);
    List<String> passes = new ArrayList<>();

    Fitted model = trial.fit(new Watched(trial.rows(DATA), passes), trial.layout(DATA));

    List<String> expected = new ArrayList<>(List.of("draw a sample"));
    expected.addAll(Collections.nCopies(model.summary().run().passes(), "update the prototypes"));
    expected.addAll(List.of("update the prototypes, and score the rows", "take the silhouettes"));
    assertThat(passes).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPassOverEncodedPointsSaysWhetherItReliesOnPositions(boolean relies) {
    record Idle(@Override boolean reliesOnPositions) implements MatrixPass {
      @Override
      public String purpose() {
        return "idle";
      }

      @Override
      public Sums<double[][]> start(Tile tile) {
        return Sums.of(new double[0][], () -> {});
      }
    }
    Examples data = Specimens.of(Layout.Kind.DIRECTION);
    Trial trial = Trial.of("method=cosine k=2");
    List<String> passes = new ArrayList<>();

    trial.fit(data).points(new Watched(trial.rows(data), passes)).aggregate(new Idle(relies));

    assertThat(passes).containsExactly(relies ? "idle, by position" : "idle");
  }

  /**
   * 100 partitions take the tree of merges. Rows 1 to n have the mean (n + 1) / 2 and the variance
   * (n^2 - 1) / 12.
   */
  @ParameterizedTest
  @CsvSource({"1, false", "7, false", "100, true"})
  void theReadingPassProfilesTheColumns(int partitions, boolean onSpark) {
    Trial trial = Trial.of("k=2").inPartitions(partitions);
    Examples data = Examples.of(Numbers.rows(1000, row -> new double[] {row + 1, row % 128}));

    try (Rows rows = (onSpark ? trial.spark() : trial).rows(data)) {
      ColumnStatistics.Column numbering = rows.statistics().column(0);
      assertThat(numbering.mean()).isCloseTo(500.5, within(1e-10));
      assertThat(numbering.variance()).isCloseTo(83_333.25, within(1e-8));
      assertThat(numbering.risesByOne()).isTrue();
      assertThat(rows.statistics().column(1).risesByOne()).isFalse();
    }
  }
}
