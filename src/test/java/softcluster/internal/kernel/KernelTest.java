package softcluster.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static softcluster.testing.Closeness.assertClose;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import softcluster.internal.data.Block;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/** The vector kernel against its plain twin, on sizes that do not fill its registers. */
class KernelTest {
  private static final Kernel VECTOR = Kernels.Choice.FASTEST.kernel();
  private static final Kernel PLAIN = Kernels.Choice.PLAIN.kernel();
  private static final double ROUNDING = 1e-12;

  static Stream<Arguments> shapes() {
    return IntStream.of(1, 2, 3, 4, 5, 7, 17)
        .boxed()
        .flatMap(
            k ->
                IntStream.of(1, 2, 3, 13)
                    .boxed()
                    .flatMap(
                        width ->
                            IntStream.of(16, 48, 128)
                                .mapToObj(span -> Arguments.of(k, width, span))));
  }

  private static double[][] random(int rows, int columns, long seed) {
    return Numbers.matrix(
        rows, columns, (row, column) -> SeededHash.uniform(seed, (long) row * columns + column));
  }

  private static void compare(int outputs, BiConsumer<Kernel, double[][]> operation) {
    double[][] vector = Tile.buffers(outputs);
    double[][] plain = Tile.buffers(outputs);
    operation.accept(VECTOR, vector);
    operation.accept(PLAIN, plain);
    assertThat(Numbers.max(Numbers.map(Numbers.join(plain), Math::abs))).isPositive();
    assertClose(vector, plain, ROUNDING);
  }

  private static void compareSums(
      int rows, int columns, boolean lowerOnly, BiConsumer<Kernel, LaneSums> operation) {
    compare(
        rows,
        (kernel, out) -> {
          var sums = new LaneSums(kernel, rows, columns);
          operation.accept(kernel, sums);
          operation.accept(kernel, sums);
          for (int row = 0; row < rows; row++) {
            System.arraycopy(sums.totals()[row], 0, out[row], 0, lowerOnly ? row + 1 : columns);
          }
        });
  }

  @Test
  void theTestsRunOnTheVectorKernel() {
    assertThat(VECTOR.name()).isEqualTo("vector");
  }

  @Test
  void thePlainKernelMatchesACalculationByHand() {
    double[][] out = Tile.buffers(1);
    PLAIN.weightedDistances(
        new double[][] {Tile.filled(3), Tile.filled(-1)},
        new double[][] {{1, 2}},
        new double[][] {{0.5, 2}},
        out,
        16);
    assertThat(out[0][15]).isEqualTo(0.5 * 4 + 2 * 9);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void distancesAgree(int k, int width, int span) {
    double[][] columns = random(width, Block.CAPACITY, 1);
    double[][] centres = random(k, width, 2);
    double[][] upper =
        Numbers.matrix(
            width,
            width,
            (row, column) -> column < row ? 0 : SeededHash.uniform(3, (long) row * width + column));
    compare(k, (kernel, out) -> kernel.squaredDistances(columns, centres, out, span));
    compare(
        k,
        (kernel, out) ->
            kernel.weightedDistances(columns, centres, random(k, width, 4), out, span));
    compare(
        k,
        (kernel, out) ->
            kernel.absoluteDistances(columns, centres, random(k, width, 4), out, span));
    compare(k, (kernel, out) -> kernel.project(columns, centres, out, span));
    compare(
        3,
        (kernel, out) -> {
          kernel.greatestTwo(random(k + 1, Block.CAPACITY, 6), -1, out[0], out[1], out[2], span);
          Stream.of(out).forEach(found -> Arrays.fill(found, span, Block.CAPACITY, 0));
        });
    compareSums(
        1,
        2,
        false,
        (kernel, sums) -> kernel.addDot(columns[0], columns[width - 1], sums, 0, 1, span));
    double[][] cells = random(3, Block.CAPACITY, 5);
    compare(
        2,
        (kernel, out) -> {
          kernel.warp(columns[0], 0.3, cells[0], cells[1], cells[2], out[0], span);
          kernel.sqrt(columns[0], out[1], span);
        });

    compare(
        5,
        (kernel, out) -> {
          kernel.quadraticForm(columns, upper, out[0], span);
          kernel.least(columns, out[1], span);
          kernel.sum(columns, out[2], span);
          kernel.sumsFrom(columns, Tile.filled(0.4), out[3], out[4], span);
        });
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void sumsAgree(int k, int width, int span) {
    double[][] columns = random(width, Block.CAPACITY, 1);
    double[][] fuzzyWeights = random(k, Block.CAPACITY, 2);
    compareSums(
        k,
        width,
        false,
        (kernel, sums) -> kernel.addProducts(fuzzyWeights, columns, false, sums, span));
    compareSums(
        width,
        width,
        true,
        (kernel, sums) -> kernel.addProducts(columns, columns, true, sums, span));
    compareSums(
        k,
        2 * width,
        false,
        (kernel, sums) ->
            kernel.addMoments(fuzzyWeights, columns, random(k, width, 3), sums, span));
    compareSums(
        k,
        3,
        false,
        (kernel, sums) ->
            kernel.addCellMoments(fuzzyWeights[0], columns[0], 0.3, sums, k - 1, span));
    compareSums(
        k,
        2,
        false,
        (kernel, sums) -> {
          int[] inside = new int[span];
          int count =
              kernel.addOutside(columns[0], fuzzyWeights[0], 0.3, 0.7, sums, k - 1, inside, span);
          assertThat(Arrays.copyOf(inside, count))
              .containsExactlyInAnyOrder(
                  IntStream.range(0, span)
                      .filter(row -> columns[0][row] >= 0.3 && columns[0][row] <= 0.7)
                      .toArray());
        });
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 0.5, 1, 2, 3, 8, 5000})
  void powersAgreeFromZeroToOne(double exponent) {
    double[] bases =
        Numbers.vector(Block.CAPACITY, row -> row == 0 ? 0 : Math.pow(0.01, row - 1.0));
    compare(1, (kernel, out) -> kernel.power(bases, exponent, out[0], Block.CAPACITY));
  }

  @Test
  void elementaryFunctionsKeepTheirDigits() {
    double[] out = Tile.buffer();
    for (int draw = 0; draw < 200; draw++) {
      double[] exponents =
          Numbers.map(random(1, Block.CAPACITY, draw)[0], share -> 1400 * share - 700);
      double[] powers = Numbers.map(exponents, StrictMath::exp);
      double[] small = Numbers.map(exponents, exponent -> Math.exp(exponent / 50 - 10));
      VECTOR.exp(exponents, out, Block.CAPACITY);
      assertRatioIsOne(out, powers, 1e-15);
      VECTOR.log(powers, out, Block.CAPACITY);
      assertRatioIsOne(out, Numbers.map(powers, StrictMath::log), 1e-15);
      VECTOR.oneMinusExp(small, Numbers.map(small, x -> Math.exp(-x)), out, Block.CAPACITY);
      assertRatioIsOne(out, Numbers.map(small, x -> -StrictMath.expm1(-x)), 1e-13);
    }
  }

  private static void assertRatioIsOne(double[] actual, double[] expected, double tolerance) {
    assertClose(
        Numbers.vector(expected.length, at -> actual[at] / expected[at]),
        Numbers.vector(expected.length, at -> 1),
        tolerance);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aSinglePointGetsTheBitsOfARowInATile(int k, int width, int span) {
    double[][] columns = random(width, span, 1);
    double[] point = Numbers.transpose(columns)[5];
    for (Kernel kernel : List.of(VECTOR, PLAIN)) {
      double[][] centres = random(kernel.pointPanel(), width, k);
      double[][] weights = random(centres.length, width, -k);
      double[][] ofTile = Tile.buffers(centres.length);
      double[] ofPoint = new double[centres.length];
      kernel.squaredDistances(columns, centres, ofTile, span);
      kernel.pointDistances(point, Numbers.join(Numbers.transpose(centres)), null, ofPoint);
      assertThat(ofPoint).isEqualTo(Numbers.transpose(ofTile)[5]);
      kernel.weightedDistances(columns, centres, weights, ofTile, span);
      kernel.pointDistances(
          point,
          Numbers.join(Numbers.transpose(centres)),
          Numbers.join(Numbers.transpose(weights)),
          ofPoint);
      assertThat(ofPoint).isEqualTo(Numbers.transpose(ofTile)[5]);
    }
  }

  /** See {@link VectorDistances} for the reason. */
  @ParameterizedTest
  @CsvSource({
    "VectorDistances, squared",
    "VectorDistances, weighted",
    "VectorDistances, absolute",
    "VectorDistances, project",
    "VectorDistances, addProjectedSquares",
    "VectorSums, products",
    "VectorSums, moments"
  })
  void theHeavyLoopsAreTooLongToBeInlined(String owner, String method) {
    var listing = new StringWriter();
    var out = new PrintWriter(listing);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(
            out,
            out,
            "-c",
            "-p",
            "-cp",
            System.getProperty("java.class.path"),
            Kernel.class.getPackageName() + "." + owner);
    Matcher end =
        Pattern.compile("(?s) " + method + "\\(.*?([0-9]+): return").matcher(listing.toString());
    assertThat(end.find()).isTrue();
    assertThat(Integer.parseInt(end.group(1)) + 1).isGreaterThan(325);
  }
}
