package softcluster.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import softcluster.internal.cli.Blobs;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.io.output.Csv;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Overlapping groups in four hidden factors, seen through many correlated variables. Round groups
 * in 32 dimensions would not do for a whole fit: at m = 2 every prototype goes to the mean of all
 * rows.
 */
final class Factors {
  private static final int FACTORS = 4;
  private static final double SPREAD = 2.5;

  private final Blobs hidden;
  private final double[][] loadings;

  Factors(int variables, int k) {
    var random = new SplittableRandom(1);
    hidden = Blobs.of(k, FACTORS, SPREAD, 1);
    loadings = Numbers.matrix(variables, FACTORS, (variable, factor) -> random.nextGaussian());
  }

  /** The values of a row, to six decimals. */
  double[] row(long row) {
    double[] factors = hidden.row(row);
    var noise = new SplittableRandom(SeededHash.hash(2, row));
    return Numbers.vector(
        loadings.length,
        at -> Math.rint((Numbers.dot(loadings[at], factors) + noise.nextGaussian()) * 1e6) / 1e6);
  }

  Layout layout() {
    return Layout.of(
        Layout.Kind.NUMBER,
        IntStream.rangeClosed(1, loadings.length).mapToObj(at -> "x" + at).toList());
  }

  /** The first rows, whose count must be a multiple of the partitions' blocks. */
  Rows inMemory(int rows, int partitions) {
    int each = rows / partitions;
    return MemoryRows.read(
        IntStream.range(0, partitions).boxed().toList(),
        partition ->
            IntStream.iterate(partition * each, from -> from + Block.CAPACITY)
                .limit(each / Block.CAPACITY)
                .mapToObj(
                    from -> Block.of(Numbers.rows(Block.CAPACITY, at -> row(from + at)), null))
                .iterator());
  }

  void writeCsv(int rows, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(new Csv(true).line(layout().columns()));
      for (int row = 0; row < rows; row++) {
        out.write(
            Arrays.stream(row(row))
                .mapToObj(Csv::number)
                .collect(Collectors.joining(",", "", "\n")));
      }
    }
  }
}
