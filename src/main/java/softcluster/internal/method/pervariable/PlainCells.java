package softcluster.internal.method.pervariable;

import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scores;
import softcluster.internal.method.cmeans.PowerRule;

/** MFCM: the rule of fuzzy c-means, over all cells at once. */
public record PlainCells(double m) implements CellRule {
  @Override
  public Assigner assigner(Tile tile, ModelState model, CellCosts costs) {
    var cells = Scores.of(model.k() * tile.scaler().variables());
    Runnable share = new PowerRule(m).assigner(tile, model, cells);
    return new Assigner() {
      @Override
      public Scores assign() {
        costs.measure(model.prototypes(), cells.costs());
        costs.barMissing(cells.costs(), Double.POSITIVE_INFINITY);
        share.run();
        return cells;
      }

      @Override
      public double[][][] outputs() {
        return new double[][][] {cells.memberships()};
      }
    };
  }
}
