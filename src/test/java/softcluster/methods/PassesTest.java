package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.cli.Blobs;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Rows;
import softcluster.internal.method.Points;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;
import softcluster.testing.Examples;
import softcluster.testing.Fitted;
import softcluster.testing.ForwardingRows;
import softcluster.testing.Trial;

/** The passes that a fit makes over all rows. */
class PassesTest {
  private static final Examples DATA = Examples.of(Numbers.rows(25_000, Blobs.of(3, 2, 1, 1)::row));

  private static Rows watched(Rows all, List<String> passes) {
    return new ForwardingRows(all) {
      @Override
      public <S extends Serializable> S aggregate(Aggregation<S> aggregation) {
        passes.add(
            aggregation.purpose() + (aggregation.reliesOnPositions() ? ", by position" : ""));
        return rows.aggregate(aggregation);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"k=3", "k=2 maxK=4", "method=fcm-dfcv k=3"})
  void twoAreMadeBesideTheIterations(String settings) {
    Trial trial = Trial.of(settings).inPartitions(3);
    List<String> passes = new ArrayList<>();

    Fitted model = trial.fit(watched(trial.rows(DATA), passes), trial.layout(DATA));

    List<String> expected = new ArrayList<>(List.of("draw a sample"));
    // The last pass of the loop only measures the objective, which the scoring does too.
    int updates = model.summary().run().passes() - 1;
    expected.addAll(Collections.nCopies(updates, "update the prototypes"));
    expected.addAll(
        List.of(
            "score the rows, and rank their costs, and sum the scatter", "take the silhouettes"));
    assertThat(passes).isEqualTo(expected);
  }

  @Test
  void autoIsNotFittedWithoutAPlanner() {
    assertThatThrownBy(() -> Trial.of("method=auto k=2").fit(DATA))
        .hasMessageContaining("a planner must choose");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPassOverEncodedPointsSaysWhetherItReliesOnPositions(boolean relies) {

    Examples data = Specimens.of(Trial.of("method=cosine"));
    Trial trial = Trial.of("method=cosine k=2");
    List<String> passes = new ArrayList<>();

    Points points = trial.fit(data).points(watched(trial.rows(data), passes));
    points
        .rows()
        .aggregate(
            new Aggregation<>(
                "idle",
                relies,
                points.inTiles(tile -> TilePass.Sums.of(new double[0][], () -> {})),
                Numbers::addUp));

    assertThat(passes).containsExactly(relies ? "idle, by position" : "idle");
  }

  /**
   * 100 partitions take the tree of merges. Rows 1 to n have the mean (n + 1) / 2 and the variance
   * (n^2 - 1) / 12.
   */
  @Tag("exhaustive")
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
