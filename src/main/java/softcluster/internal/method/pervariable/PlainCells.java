package softcluster.internal.method.pervariable;

import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.cmeans.PowerRule;

/** MFCM: the rule of fuzzy c-means, over all cells at once. */
public record PlainCells(double m, double smoothing) implements CellRule {
  @Override
  public CellAggregator aggregator(Tile tile, ModelState model) {
    return aggregator(tile, model, this);
  }

  /** The same on costs with the factors of another rule. */
  CellAggregator aggregator(Tile tile, ModelState model, CellRule weighted) {
    return new CellAggregator(tile, model, weighted, smoothing) {
      private final Runnable share = new PowerRule(m).assigner(tile, model, cells);

      @Override
      void assign() {
        measure(prototypes);
        barMissing(cells.costs(), Double.POSITIVE_INFINITY);
        share.run();
      }
    };
  }
}
