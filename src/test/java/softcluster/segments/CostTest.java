package softcluster.segments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import softcluster.internal.util.Numbers;
import softcluster.local.LocalClustering;
import softcluster.local.LocalModel;
import softcluster.testing.Run;

/** Each row's least cost, and its percentile among the rows of the fit. */
class CostTest {
  @TempDir Path directory;

  /** The prototypes are 2 and 21, so the fit's costs are 4, 1, 0, 1, 4 and 1, 0, 1. */
  @Test
  void theCommandGivesWhatIsWorkedOutByHand() throws IOException {
    Path fitted = Files.writeString(directory.resolve("a.csv"), "x\n0\n1\n2\n3\n4\n20\n21\n22\n");
    Path fresh =
        Files.writeString(directory.resolve("b.csv"), "id,x\na,2\nb,3\nc,3.5\nd,-50\ne,\nf,21.5\n");
    Run.of("fit", fitted, "--method kmeans -k 2 --cost --output", directory.resolve("fit"))
        .succeeded();
    Run.of(
            "predict",
            fresh,
            "--id id --missing skip --cost --model",
            directory.resolve("fit"),
            "--output",
            directory.resolve("out"))
        .succeeded();

    assertThat(lastTwo("fit"))
        .startsWith(
            "cost,cost_percentile", "4.0,60.0", "1.0,20.0", "0.0,0.0", "1.0,20.0", "4.0,60.0");
    assertThat(lastTwo("out"))
        .containsExactly(
            "cost,cost_percentile",
            "0.0,0.0",
            "1.0,20.0",
            "2.25,60.0",
            "2704.0,100.0",
            ",",
            "0.25,33.33333333333333");
  }

  private List<String> lastTwo(String result) throws IOException {
    return Files.readAllLines(directory.resolve(result).resolve("memberships.csv")).stream()
        .map(line -> line.replaceFirst(".*,(.*,.*)", "$1"))
        .toList();
  }

  /** The costs of a mixture are negative here, and those of wide rows all lie near one value. */
  @ParameterizedTest
  @CsvSource({"fcm, 2", "gaussian-mixture, 3", "fcm, 200", "wmfcm-d, 3", "l1, 3"})
  void percentilesOfManyRowsAreWithinHalfAPointOfTheRanks(String method, int width) {
    double[][] centres = {new double[width], Numbers.filled(width, 40)};
    double[][] rows = Blobs.draw(1, 8000, centres);
    LocalModel model = new LocalClustering().setMethod(method).setStarts(1).fit(rows);
    int[] clusters = model.predict(rows);
    Map<String, double[]> results = model.predictCost(rows);
    double[] costs = results.get("cost");

    for (int cluster = 0; cluster < 2; cluster++) {
      int own = cluster;
      int[] members = Numbers.where(rows.length, row -> clusters[row] == own);
      double[] sorted = Arrays.stream(Numbers.pick(costs, members)).sorted().toArray();
      assertThat(Numbers.pick(results.get("cost_percentile"), members))
          .containsExactly(
              Numbers.map(
                  Numbers.pick(costs, members),
                  cost -> 100.0 * Arrays.binarySearch(sorted, cost) / sorted.length),
              within(0.5));
    }
  }

  @Test
  void aRowOfWeightTwoCountsTwice() {
    double[][] rows = {{0}, {3}, {100}, {101}};
    LocalModel model =
        new LocalClustering().setMethod("kmeans").fit(rows, new double[] {2, 1, 1, 1});
    Map<String, double[]> results = model.predictCost(new double[][] {{3}});
    assertThat(results.get("cost")).containsExactly(new double[] {4}, within(1e-12));
    assertThat(results.get("cost_percentile"))
        .containsExactly(new double[] {200.0 / 3}, within(1e-12));
  }
}
