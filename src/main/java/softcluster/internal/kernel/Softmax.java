package softcluster.internal.kernel;

/**
 * Shares in proportion to exp(-x / temperature). The least x is subtracted first, so that nothing
 * overflows.
 */
public final class Softmax {
  private final Tile tile;
  private final double[] least = Tile.buffer();
  private final double[] sum = Tile.buffer();

  public Softmax(Tile tile) {
    this.tile = tile;
  }

  /**
   * Also writes the soft minimum, -temperature ln sum exp(-x / temperature). {@code shares} may be
   * the same buffers as {@code values}.
   */
  public void apply(
      double[][] values, double temperature, double[][] shares, double[] softMinimum) {
    Kernel kernel = tile.kernel();
    int span = tile.span();
    kernel.least(values, least, span);
    for (int cluster = 0; cluster < values.length; cluster++) {
      kernel.combine(1, values[cluster], -1, least, shares[cluster], span);
      kernel.expNegative(shares[cluster], 1 / temperature, shares[cluster], span);
    }
    kernel.sum(shares, sum, span);
    kernel.log(sum, softMinimum, span);
    kernel.combine(1, least, -temperature, softMinimum, softMinimum, span);
    kernel.reciprocal(sum, sum, span);
    for (double[] share : shares) {
      kernel.multiply(share, sum, share, span);
    }
  }
}
