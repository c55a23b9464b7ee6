package softcluster.segments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;
import softcluster.testing.Run;

/** A model takes in batches without the rows that came before. */
class UpdateTest {
  private static final double[][] CLOSE = {{0, 0, 0}, {4, 0, 0}, {0, 4, 1}};

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"fcm", "kmeans", "fcm-dfcv", "gk", "gaussian-mixture", "entropy"})
  void tenBatchesEndWithinTwoPercentOfADeviationOfOneFit(String method) {
    double[][] rows = Blobs.draw(1, 10_000, CLOSE);
    LocalClustering fit = new LocalClustering().setMethod(method).setInitialPrototypes(CLOSE);
    LocalModel model = fit.fit(Arrays.copyOf(rows, 1000));
    for (int first = 1000; first < rows.length; first += 1000) {
      model = model.update(Arrays.copyOfRange(rows, first, first + 1000), 1, null);
    }
    // The variances are 1 and that of the centres.
    double[] deviations = {
      Math.sqrt(1 + 32.0 / 9), Math.sqrt(1 + 32.0 / 9), Math.sqrt(1 + 2.0 / 9)
    };
    Function<LocalModel, double[]> standardised =
        one ->
            Numbers.join(
                Numbers.mapRows(one.clusterCenters(), centre -> Numbers.over(centre, deviations)));
    assertThat(standardised.apply(model))
        .containsExactly(standardised.apply(fit.fit(rows)), within(0.02));
  }

  /**
   * Groups this far apart share no row, so their sums are those of one fit, matrices and weights
   * too.
   */
  @ParameterizedTest
  @ValueSource(strings = {"gaussian-mixture", "gk", "fcm-dfcv", "cosine"})
  void whatIsLearntBesideThePrototypesIsPooledExactly(String method) {
    double[][] centres = {{1e3, 0, 0}, {0, 1e3, 0}};
    double[][] rows = Blobs.draw(1, 400, centres);
    Arrays.setAll(
        rows,
        row ->
            row < 100
                ? rows[row]
                : new double[] {rows[row][0] + rows[row][2], rows[row][1], 3 * rows[row][2] + 2});
    LocalClustering fit =
        new LocalClustering().setMethod(method).setRule("hard").setInitialPrototypes(centres);
    LocalModel model =
        fit.fit(Arrays.copyOf(rows, 100))
            .update(Arrays.copyOfRange(rows, 100, 250), 1, null)
            .update(Arrays.copyOfRange(rows, 250, 400), 1, null);
    LocalModel whole = fit.fit(rows);

    // The costs of a mixture differ by a constant, since each fit has its own scaler.
    Function<LocalModel, double[]> costs =
        one -> {
          double[] own = one.predictCost(rows).get("cost");
          return Numbers.map(own, cost -> cost - own[0]);
        };
    double[] expected = costs.apply(whole);
    assertThat(costs.apply(model)).containsExactly(expected, within(1e-6 * Numbers.max(expected)));
    assertThat(model.drift(rows).variables().values()).allMatch(shift -> Math.abs(shift) < 1e-9);
  }

  /**
   * The first cluster is two rows at 1, then two at 4: (0.5 * 2 * 1 + 2 * 4) / (0.5 * 2 + 2) = 3.
   */
  @Test
  void thePastCountsDecayTimesItsWeight() {
    LocalModel model =
        new LocalClustering().setMethod("kmeans").fit(new double[][] {{0}, {2}, {100}, {102}});
    assertThat(
            Numbers.join(
                model.update(new double[][] {{4}}, new double[] {2}, 0.5, null).clusterCenters()))
        .containsExactly(new double[] {3, 101}, within(1e-12));
  }

  @Test
  void withADecayItFollowsAMovingGroup() {
    LocalModel start =
        new LocalClustering()
            .setInitialPrototypes(Blobs.THREE)
            .fit(Blobs.draw(1, 600, Blobs.THREE));
    LocalModel following = start;
    LocalModel remembering = start;
    for (int step = 1; step <= 10; step++) {
      double[][] batch =
          Blobs.draw(
              step, 600, new double[][] {Blobs.THREE[0], {7 + step / 2.0, 0, 0}, Blobs.THREE[2]});
      following = following.update(batch, 0.2, null);
      remembering = remembering.update(batch, 1, null);
    }
    assertThat(following.clusterCenters()[1][0]).isCloseTo(12, within(0.3));
    assertThat(remembering.clusterCenters()[1][0]).isCloseTo(9.5, within(0.3));
  }

  @Test
  void aBatchThatIsReplayedCountsOnceAndTheNamesStay() throws IOException {
    Path fit = directory.resolve("fit");
    Path model = directory.resolve("model");
    Run.of(
            "fit data-samples/customers.csv --id name --exclude class --method k-prototypes -k 3"
                + " --output",
            fit)
        .succeeded();
    Run.of("name", fit, "--names a,b,c --output", model).succeeded();
    String update = "update data-samples/customers-later.csv --overwrite --batch";

    Run.of(update, "monday --model", model, "--output", model).succeeded();
    String once = Files.readString(model.resolve("prototypes.csv"));
    assertThat(once).isNotEqualTo(Files.readString(fit.resolve("prototypes.csv")));
    assertThat(Run.of(update, "monday --model", model, "--output", model).succeeded().err())
        .contains("has seen the batch 'monday'");
    assertThat(model.resolve("prototypes.csv")).hasContent(once);
    Run.of(update, "tuesday --model", model, "--output", model).succeeded();
    assertThat(Files.readString(model.resolve("prototypes.csv"))).isNotEqualTo(once);
    assertThat(LocalModel.load(model).clusterNames()).containsExactly("a", "b", "c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"medoids", "l1", "tclust", "fpcm", "mfcm", "frfcm", "relational"})
  void aMethodThatNeedsAllRowsIsRefusedByName(String method) {
    double[][] rows = Blobs.draw(1, 60, Blobs.THREE);
    LocalClustering fit = new LocalClustering().setMethod(method).setStarts(1);
    LocalModel model =
        (method.equals("relational") ? fit.setDissimilarity("euclidean") : fit).fit(rows);
    assertThatThrownBy(() -> model.update(rows, 1, null))
        .hasMessageStartingWith(method + " as it is set up cannot be updated");
  }
}
