package softcluster.internal.fit.sizes;

import java.util.Set;
import softcluster.internal.kernel.Softmax;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SizeOffsets;

/**
 * The rule by which prototypes move under bounds: each row counts by its soft shares, as {@link
 * SizeSums} has them. The method's own rule still says which rows are outliers.
 */
record SharesWithinBounds(Rule own, double[] offsets, double temperature) implements Rule {
  @Override
  public Set<Scores.Kind> outputKinds() {
    return own.outputKinds();
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Runnable assign = own.assigner(tile, model, scores);
    boolean ranksByCosts = SizeOffsets.ranksByCosts(own);
    var softmax = new Softmax(tile);
    double[] weights = Tile.buffer();
    double[][] shares = scores.memberships();
    return () -> {
      assign.run();
      for (int row = 0; row < tile.span(); row++) {
        weights[row] = scores.isNoise(row) ? 0 : tile.weights()[row] * scores.kept()[row];
      }
      SizeOffsets.add(tile, scores, ranksByCosts, offsets, shares);
      softmax.apply(shares, temperature, shares, scores.terms());
      for (int cluster = 0; cluster < shares.length; cluster++) {
        tile.kernel()
            .multiply(shares[cluster], weights, scores.fuzzyWeights()[cluster], tile.span());
      }
    };
  }
}
