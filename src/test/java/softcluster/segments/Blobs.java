package softcluster.segments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import softcluster.internal.util.Numbers;

/** Seeded rows from round normal groups of standard deviation 1. */
final class Blobs {
  static final double[][] THREE = {{0, 0, 0}, {7, 0, 0}, {0, 7, 0}};

  private Blobs() {}

  /** Each row's group is drawn by these shares, which are scaled to sum to 1. */
  static double[][] draw(long seed, int rows, double[][] centres, double... shares) {
    var random = new SplittableRandom(seed);
    double[] chances =
        Numbers.shares(shares.length == 0 ? Numbers.filled(centres.length, 1) : shares);
    return Numbers.rows(
        rows,
        row -> {
          int group = 0;
          for (double left = random.nextDouble() - chances[0];
              left > 0 && group < centres.length - 1;
              left -= chances[group]) {
            group++;
          }
          return Numbers.map(centres[group], centre -> centre + random.nextGaussian());
        });
  }

  static double[][] with(double[][] centres, double... another) {
    return Numbers.rows(centres.length + 1, at -> at < centres.length ? centres[at] : another);
  }

  /** A file with the columns id, x0, x1 and so on. */
  static Path write(Path file, double[][] rows) throws IOException {
    var text = new StringBuilder("id");
    IntStream.range(0, rows[0].length).forEach(column -> text.append(",x").append(column));
    for (int row = 0; row < rows.length; row++) {
      text.append("\nr").append(row);
      Arrays.stream(rows[row]).forEach(cell -> text.append(',').append(cell));
    }
    return Files.writeString(file, text.append('\n'));
  }
}
