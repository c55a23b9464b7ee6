package softcluster.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static softcluster.testing.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;
import softcluster.testing.Examples;

/** Distances and sums as matrix products, against their definitions. */
class MatrixProductsTest {
  private static double[][] random(int rows, int columns, long seed) {
    return Numbers.matrix(
        rows,
        columns,
        (row, column) -> SeededHash.uniform(seed, (long) row * columns + column) - 0.5);
  }

  private static Tile tile(Kernels.Choice kernels, double[][] rows) {
    int width = rows[0].length;
    double[] ones = Numbers.vector(width, at -> 1);
    Layout layout = Layout.of(Layout.Kind.NUMBER, Examples.of(rows).columns());
    Tile tile =
        kernels.tile(
            new Scaler(
                layout,
                IntStream.range(0, width).toArray(),
                new double[width],
                ones,
                ones,
                ones,
                rows.length));
    tile.load(Block.of(rows, null), 0);
    return tile;
  }

  /** The sizes lie on both sides of a strip, of a group and of the cached rows. */
  @ParameterizedTest
  @CsvSource({"16, 32, 128", "17, 33, 37", "100, 127, 128", "131, 260, 100", "25, 126, 2"})
  void distancesAndSumsAreThoseOfTheDefinition(int k, int width, int count) {
    double[][] rows = random(count, width, 1);
    double[][] centres = random(k, width, 2);
    double[][] weights =
        Numbers.matrix(
            k,
            Block.CAPACITY,
            (cluster, row) -> row < count ? SeededHash.uniform(cluster, row) : 0);
    double[][] distances =
        Numbers.matrix(
            k, count, (cluster, row) -> Numbers.squaredDistance(rows[row], centres[cluster]));
    double[][] byColumn = Numbers.transpose(rows);
    for (Kernels.Choice kernels : List.of(Kernels.Choice.FASTEST, Kernels.Choice.SINGLE)) {
      double rounding = kernels == Kernels.Choice.SINGLE ? 1e-4 : 1e-12;
      Tile tile = tile(kernels, rows);
      assertThat(tile.panels(k)).isNotNull();
      double[][] measured = new SquaredDistances(tile, centres).measure();
      assertClose(
          Numbers.matrix(k, count, (cluster, row) -> measured[cluster][row]), distances, rounding);

      for (boolean wantsSquares : new boolean[] {false, true}) {
        var sums = new WeightedSums(tile, Numbers.range(width), centres, wantsSquares);
        sums.add(weights);
        sums.add(weights);
        List<double[]> found = new ArrayList<>();
        List<double[]> expected = new ArrayList<>();
        sums.addTo(
            (cluster, at, mass, sum, square) -> {
              double[] a = Arrays.copyOf(weights[cluster], count);
              double[] gaps = Numbers.map(byColumn[at], x -> Math.pow(x - centres[cluster][at], 2));
              found.add(new double[] {mass, sum, square});
              expected.add(
                  new double[] {
                    2 * Numbers.sum(a),
                    2 * Numbers.dot(a, byColumn[at]),
                    wantsSquares ? 2 * Numbers.dot(a, gaps) : 0
                  });
            });
        assertThat(found).hasSize(k * width);
        assertClose(found.toArray(double[][]::new), expected.toArray(double[][]::new), rounding);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FASTEST", "SINGLE"})
  void rowsOnOrNearACentreKeepTheirDigitsFarFromTheOrigin(Kernels.Choice kernels) {
    double[][] centres =
        Numbers.rows(20, centre -> Numbers.map(random(1, 40, centre)[0], value -> 1e6 * value));
    double[][] rows =
        Numbers.matrix(
            40, 40, (row, at) -> centres[row % 20][at] + (row >= 20 && at == 3 ? 0.25 : 0));
    Tile tile = tile(kernels, rows);
    double[][] measured = new SquaredDistances(tile, centres).measure();
    var sums = new WeightedSums(tile, Numbers.range(40), centres, true);
    sums.add(
        Numbers.matrix(
            20, Block.CAPACITY, (centre, row) -> row < 40 && row % 20 == centre ? 1 : 0));
    sums.addTo(
        (centre, at, mass, sum, square) ->
            assertThat(square).isCloseTo(at == 3 ? 0.0625 : 0, within(1e-9)));
    for (int centre = 0; centre < 20; centre++) {
      assertThat(measured[centre][centre]).isZero();
      assertThat(measured[centre][20 + centre]).isCloseTo(0.0625, within(1e-9));
    }
  }

  /**
   * With an offset the rows lie so far from the origin that floats cannot tell the centres apart.
   */
  @ParameterizedTest
  @CsvSource({"SINGLE, 0", "SINGLE, 1000", "FASTEST, 0", "PLAIN, 0"})
  void theTwoNearestCentresAreThoseOfTheDefinition(Kernels.Choice kernels, double offset) {
    double[][] rows =
        Numbers.mapRows(random(100, 20, 1), row -> Numbers.map(row, value -> value + offset));
    double[][] centres =
        Numbers.mapRows(random(131, 20, 2), row -> Numbers.map(row, value -> value + offset));
    centres[7] = rows[3];
    var found = new Nearest();
    new SquaredDistances(tile(kernels, rows), centres).findNearest(found);
    for (int row = 0; row < rows.length; row++) {
      double[] own = rows[row];
      double[] distances =
          Numbers.vector(centres.length, at -> Numbers.squaredDistance(own, centres[at]));
      assertThat(found.centres()[row]).isEqualTo(Numbers.argMin(distances));
      Arrays.sort(distances);
      assertThat(found.first()[row]).isCloseTo(distances[0], within(1e-5 * distances[0]));
      assertThat(found.second()[row]).isCloseTo(distances[1], within(1e-5 * distances[1]));
    }
  }
}
