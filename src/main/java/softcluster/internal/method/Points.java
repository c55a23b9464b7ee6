package softcluster.internal.method;

import java.io.Serializable;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/** Rows as a method sees them: in a model's coordinates, a tile at a time. */
public record Points(Rows rows, Scaler scaler, Kernels.Choice kernels) {
  public <S extends Serializable> S aggregate(
      String purpose, TilePass<S> pass, Aggregation.Merger<S> merge) {
    return rows.aggregate(new Aggregation<>(purpose, inTiles(pass), merge));
  }

  /** Runs a pass whose sums are one matrix. */
  public double[][] sum(String purpose, TilePass<double[][]> pass) {
    return aggregate(purpose, pass, Numbers::addUp);
  }

  /** The pass as one over blocks. */
  public <S> Aggregation.Starter<S> inTiles(TilePass<S> pass) {
    // The function travels to the tasks, so it must not refer to the rows.
    Scaler coordinates = scaler;
    Kernels.Choice choice = kernels;
    return () -> {
      Tile tile = choice.tile(coordinates);
      TilePass.Sums<S> sums = pass.start(tile);
      ObjLongConsumer<Block> add =
          (block, position) -> {
            tile.load(block, position);
            sums.add().run();
          };
      return new Aggregation.Accumulator<>(add, sums.finish());
    };
  }

  /** The covariance of the points, with their total weight as divisor. They are centred already. */
  public double[][] covariance() {
    double[][] lower = sum("take the covariance", Points::sumProducts);
    return Numbers.matrix(
        lower.length,
        lower.length,
        (row, column) -> lower[Math.max(row, column)][Math.min(row, column)] / scaler.weight());
  }

  private static TilePass.Sums<double[][]> sumProducts(Tile tile) {
    int width = tile.scaler().dimensions();
    var sums = new LaneSums(tile.kernel(), width, width);
    double[][] weighted = Tile.buffers(width);
    return TilePass.Sums.from(
        () -> {
          for (int at = 0; at < width; at++) {
            tile.kernel().multiply(tile.column(at), tile.weights(), weighted[at], tile.span());
          }
          tile.kernel().addProducts(weighted, tile.columns(), true, sums, tile.span());
        },
        sums::totals);
  }

  /** Other rows in the same coordinates. */
  public Points over(Rows others) {
    return new Points(others, scaler, kernels);
  }

  /** The same rows in other coordinates. */
  public Points in(Scaler other) {
    return new Points(rows, other, kernels);
  }

  /**
   * The same rows with their matrix products in floats, if the settings ask for single precision
   * and this method's passes over k clusters would take any. Otherwise it is these rows themselves.
   */
  public Points inPrecisionOf(Settings settings, Method method, int k) {
    boolean takesFloats =
        settings.get(Settings.PRECISION).equals("single")
            && kernels == Kernels.Choice.FASTEST
            && method.traits().contains(Trait.EUCLIDEAN)
            && Kernels.Choice.SINGLE.tile(scaler).takesFloats(k)
            && hasFullBlock();
    return takesFloats ? inFloats() : this;
  }

  /** The same rows, with whatever matrix products are taken of them in floats. */
  public Points inFloats() {
    return kernels == Kernels.Choice.FASTEST
        ? new Points(rows, scaler, Kernels.Choice.SINGLE)
        : this;
  }

  /** Sparse blocks, and those with missing cells, never enter a matrix product. */
  private boolean hasFullBlock() {
    Aggregation.Picker<Boolean> isFull =
        (block, position) -> Stream.of(!block.isSparse() && !block.hasMissing());
    return rows.aggregate(Aggregation.collect("look for dense rows", isFull)).contains(true);
  }
}
