package softcluster.internal.method;

import java.io.Serializable;
import java.util.stream.Stream;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Collect;
import softcluster.internal.data.Rows;
import softcluster.internal.data.Scaler;
import softcluster.internal.data.SharedPass;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.settings.Settings;

/** Rows as a method sees them: in a model's coordinates, a tile at a time. */
public record Points(Rows rows, Scaler scaler, Kernels.Choice kernels) {
  public <S extends Serializable> S aggregate(TilePass<S> pass) {
    return rows.aggregate(overBlocks(pass));
  }

  /** The rows, with this pass deferred so that it runs together with the next one. */
  public <S extends Serializable> SharedPass<S> share(TilePass<S> pass) {
    return new SharedPass<>(rows, overBlocks(pass));
  }

  private <S extends Serializable> Aggregation<S> overBlocks(TilePass<S> pass) {
    return new OverBlocks<>(pass, scaler, kernels);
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
    return takesFloats ? new Points(rows, scaler, Kernels.Choice.SINGLE) : this;
  }

  /** Sparse blocks, and those with missing cells, never enter a matrix product. */
  private boolean hasFullBlock() {
    Collect.Picker<Boolean> isFull =
        (block, position) -> Stream.of(!block.isSparse() && !block.hasMissing());
    return rows.aggregate(new Collect<>("look for dense rows", isFull)).contains(true);
  }

  private record OverBlocks<S extends Serializable>(
      TilePass<S> pass, Scaler scaler, Kernels.Choice kernels) implements Aggregation<S> {
    @Override
    public String purpose() {
      return pass.purpose();
    }

    @Override
    public boolean reliesOnPositions() {
      return pass.reliesOnPositions();
    }

    @Override
    public Accumulator<S> start() {
      var tile = kernels.tile(scaler);
      TilePass.Sums<S> sums = pass.start(tile);
      return Accumulator.of(
          (block, position) -> {
            tile.load(block, position);
            sums.add();
          },
          sums::finish);
    }

    @Override
    public S merge(S earlier, S later) {
      return pass.merge(earlier, later);
    }
  }
}
