package softcluster.internal.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.MemoryRows;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * A weighted sample that stands for all rows: a lightweight coreset (Bachem, Lucic and Krause
 * 2018). Half of it is drawn by weight and half by squared distance from the mean, so that a small
 * far group is not lost. Each row is weighted by the inverse of its chance.
 *
 * @param rows in the input's units and order, stored sparse
 * @param isWhole whether it is every row of positive weight
 */
public record Sample(SparseRow[] rows, int width, double[] weights, boolean isWhole) {
  private static final int MOST_PARTITIONS = 8;
  private static final int LEAST_PARTITION_ROWS = 1024;

  /** Draws about {@code size} rows, or all of them if there are no more. */
  public static Sample draw(Points points, int size, long seed) {
    boolean whole = points.rows().partitionIndex().rows() <= size;
    double wanted = whole ? Double.POSITIVE_INFINITY : size;
    List<Drawn> drawn =
        points.aggregate("draw a sample", tile -> draw(tile, wanted, seed), Sample::concat);
    return new Sample(
        drawn.stream().map(Drawn::row).toArray(SparseRow[]::new),
        drawn.isEmpty() ? 0 : drawn.get(0).width,
        drawn.stream().mapToDouble(Drawn::weight).toArray(),
        whole);
  }

  /** What is kept of a row that was drawn, given its position in the input. */
  public interface Pick<T> extends Serializable {
    T of(Block block, int row, long position);
  }

  /** Draws each row of positive weight with the same chance. */
  public static <T extends Serializable> List<T> uniformly(
      Rows rows, String purpose, double chance, long seed, Pick<T> pick) {
    Aggregation.Picker<T> picker =
        (block, first) ->
            IntStream.range(0, block.rows())
                .filter(at -> block.weight(at) > 0 && SeededHash.uniform(seed, first + at) < chance)
                .mapToObj(at -> pick.of(block, at, first + at));
    return rows.aggregate(Aggregation.collect(purpose, picker));
  }

  /** This sample with more rows added, each given the sample's smallest weight. */
  public Sample with(List<double[]> more) {
    double least = Arrays.stream(weights).min().orElse(1);
    return new Sample(
        Stream.concat(Arrays.stream(rows), more.stream().map(SparseRow::of))
            .toArray(SparseRow[]::new),
        more.get(0).length,
        Numbers.join(weights, Numbers.filled(more.size(), least)),
        false);
  }

  /** Some of the rows, by their positions. */
  public Sample keeping(IntPredicate isKept) {
    int[] kept = Numbers.where(rows.length, isKept);
    return new Sample(
        Arrays.stream(kept).mapToObj(row -> rows[row]).toArray(SparseRow[]::new),
        width,
        Numbers.pick(weights, kept),
        false);
  }

  /**
   * The rows in several partitions, so that a pass uses several cores. The number does not depend
   * on the machine, so neither does any sum.
   */
  public Rows asRows() {
    // Each partition has sums of its own for every column, which must stay small beside its cells.
    long cells = Arrays.stream(rows).mapToLong(row -> row.columns().length).sum();
    long partitions = cells / ((long) LEAST_PARTITION_ROWS * Math.max(1, width));
    return MemoryRows.of(
        rows, width, weights, (int) Math.max(1, Math.min(MOST_PARTITIONS, partitions)));
  }

  /** Whether no cell of a row is missing. */
  public boolean isComplete(int row) {
    return Arrays.stream(rows[row].values()).noneMatch(Double::isNaN);
  }

  public double[] point(int row, Scaler scaler) {
    return scaler.toPoint(rows[row].toArray(width));
  }

  /**
   * The sum of some rows' points, each times its factor. It is taken about the centre, so a column
   * far from zero keeps its digits, and visits only the cells that are not 0.
   */
  public double[] weightedSum(int[] picked, double[] factors, Points points) {
    Scaler scaler = points.scaler();
    boolean hasMissing = points.rows().statistics().hasMissing();
    double[] centres = scaler.centres();
    double[] sums = new double[centres.length];
    double[] filled = new double[centres.length];
    double withZeros = 0;
    for (int member = 0; member < picked.length; member++) {
      int[] columns = rows[picked[member]].columns();
      double[] values = rows[picked[member]].values();
      if (columns.length == width && !hasMissing) {
        addDeviations(factors[member], values, centres, sums);
        continue;
      }
      withZeros += factors[member];
      for (int at = 0; at < columns.length && columns[at] < centres.length; at++) {
        sums[columns[at]] +=
            Double.isNaN(values[at]) ? 0 : factors[member] * (values[at] - centres[columns[at]]);
        filled[columns[at]] += factors[member];
      }
    }
    double total = withZeros;
    return Numbers.vector(
        scaler.dimensions(),
        at -> {
          int column = scaler.sources()[at];
          return (sums[column] - (total - filled[column]) * centres[column]) / scaler.units()[at];
        });
  }

  /** The JIT turns this loop into vector instructions. */
  private static void addDeviations(
      double factor, double[] values, double[] centres, double[] sums) {
    for (int at = 0; at < sums.length; at++) {
      sums[at] += factor * (values[at] - centres[at]);
    }
  }

  /** The inner product of some rows' points with a direction. */
  public double[] project(int[] picked, double[] direction, Scaler scaler) {
    double[] centres = scaler.centres();
    double[] byColumn = new double[width];
    for (int at = 0; at < direction.length; at++) {
      byColumn[scaler.sources()[at]] = direction[at] / scaler.units()[at];
    }
    double ofCentre = Numbers.dot(centres, byColumn);
    double[] products = Numbers.filled(picked.length, -ofCentre);
    for (int member = 0; member < picked.length; member++) {
      int[] columns = rows[picked[member]].columns();
      double[] values = rows[picked[member]].values();
      for (int at = 0; at < columns.length; at++) {
        double value = Double.isNaN(values[at]) ? centres[columns[at]] : values[at];
        products[member] += byColumn[columns[at]] * value;
      }
    }
    return products;
  }

  private record Drawn(SparseRow row, int width, double weight) implements Serializable {}

  private static TilePass.Sums<ArrayList<Drawn>> draw(Tile tile, double size, long seed) {
    Scaler scaler = tile.scaler();
    var drawn = new ArrayList<Drawn>();
    var fromMean = new SquaredDistances(tile, new double[1][scaler.dimensions()]);
    double meanSquare = Numbers.sum(scaler.variances());
    return TilePass.Sums.of(
        drawn,
        () -> {
          Block block = tile.block();
          double[] squares = fromMean.measure()[0];
          for (int row = 0; row < tile.rows(); row++) {
            double weight = tile.weights()[row];
            double byWeight = size * weight / scaler.weight();
            double chance = Math.min(1, byWeight * (1 + squares[row] / meanSquare) / 2);
            if (weight > 0 && SeededHash.uniform(seed, tile.position(row)) < chance) {
              drawn.add(new Drawn(block.sparseRow(row), block.width(), weight / chance));
            }
          }
        });
  }

  private static ArrayList<Drawn> concat(ArrayList<Drawn> earlier, ArrayList<Drawn> later) {
    earlier.addAll(later);
    return earlier;
  }
}
