package softcluster.methods;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static softcluster.testing.Closeness.assertClose;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.testing.Examples;
import softcluster.testing.Run;
import softcluster.testing.Trial;

/** A fit that starts from an earlier one, and makes no update, gives that one's memberships. */
class InheritanceTest {
  @TempDir Path folder;

  private Path write(String name, Examples data, int... order) throws IOException {
    List<String> lines = new ArrayList<>();
    lines.add(Arrays.stream(order).mapToObj(data.columns()::get).collect(Collectors.joining(",")));
    for (double[] row : data.rows()) {
      lines.add(
          Arrays.stream(order)
              .mapToObj(at -> Double.isNaN(row[at]) ? "" : Double.toString(row[at]))
              .collect(Collectors.joining(",")));
    }
    return Files.write(folder.resolve(name), lines);
  }

  private double[][] fit(Path rows, String output, Object... options) {
    Path out = folder.resolve(output);
    Run.of("fit", rows, Run.words(options), "-m 2 --output", out).succeeded();
    List<List<String>> lines = Examples.cells(out.resolve("memberships.csv"));
    int first = lines.get(0).indexOf("membership_0");
    return Numbers.matrix(
        lines.size() - 1, 3, (row, at) -> Double.parseDouble(lines.get(row + 1).get(first + at)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"fcm-dfcv", "gk", "frfcm", "wmfcm-d", "tclust", "tclust --covariance diagonal"})
  void columnsInAnotherOrderInheritWhatWasLearnt(String method) throws IOException {
    Examples iris = Examples.named("iris");
    double[][] earlier = fit(write("a.csv", iris, 0, 1, 2, 3), "a", "-k 3 --method", method);

    double[][] again =
        fit(
            write("b.csv", iris, 2, 0, 3, 1),
            "b",
            "--max-iter 0 --method",
            method,
            "--init",
            folder.resolve("a"));

    assertClose(again, earlier, 1e-9);
  }

  @Test
  void covariancesOfAnotherFormAreNotInherited() throws IOException {
    Path rows = write("a.csv", Examples.named("iris"), 0, 1, 2, 3);
    fit(rows, "a", "-k 3 --method tclust");
    String shared = "--max-iter 0 --method tclust --covariance shared --init";

    assertClose(
        fit(rows, "b", shared, folder.resolve("a")),
        fit(rows, "c", shared, folder.resolve("a/prototypes.csv")),
        1e-9);
  }

  /** Every series ends early, so every medoid does. */
  @ParameterizedTest
  @ValueSource(strings = {"--curves acf", "--method relational --dissimilarity dtw"})
  void thePrototypesOfSeriesServeAsAStart(String method) throws IOException {
    Examples series = Specimens.series();
    for (int row = 1; row < series.size(); row++) {
      series.rows()[row][47] = Double.NaN;
    }
    Path rows = write("a.csv", series, IntStream.range(0, 48).toArray());
    double[][] earlier = fit(rows, "a", "-k 3", method);

    assertClose(
        fit(rows, "b", method, "--max-iter 0 --init", folder.resolve("a/prototypes.csv")),
        earlier,
        1e-9);
  }

  @Test
  void noOtherStartMayHaveAMissingValue() {
    assertThatThrownBy(() -> Trial.of("").from(new double[][] {{1, 2}, {3, Double.NaN}}).resolved())
        .isInstanceOf(SettingException.class)
        .hasMessageContaining("NaN");
  }
}
