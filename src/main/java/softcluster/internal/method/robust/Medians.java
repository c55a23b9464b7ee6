package softcluster.internal.method.robust;

import java.util.function.Consumer;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Quantiles;
import softcluster.internal.util.Numbers;

/**
 * Each coordinate is the lower weighted median: the least value whose cumulative fuzzy weight
 * reaches half the cluster's mass.
 */
public record Medians() implements Prototype {
  /** A median seldom moves by more standard deviations than this in one update. */
  private static final double USUAL_MOVE = 0.25;

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    double[][] before = assignment.model().prototypes();
    int k = before.length;
    int width = before[0].length;
    double[] deviations = points.scaler().deviations();
    double[][] guesses =
        Numbers.matrix(
            width * k,
            2,
            (series, end) ->
                before[series % k][series / k]
                    + (2 * end - 1) * USUAL_MOVE * deviations[series / k]);
    Quantiles.Cut[] cuts =
        Quantiles.find(
            points,
            "find the medians",
            tile -> series(tile, assignment),
            guesses,
            total -> total / 2);
    return assignment
        .model()
        .withPrototypes(
            Numbers.matrix(
                k,
                width,
                (cluster, at) ->
                    Double.isNaN(cuts[at * k + cluster].value())
                        ? before[cluster][at]
                        : cuts[at * k + cluster].value()));
  }

  /** A series for each coordinate and, within that, for each cluster. */
  private static Consumer<Quantiles.Sink> series(Tile tile, AssignmentStep assignment) {
    AssignmentStep.TileScorer scorer = assignment.on(tile);
    int k = assignment.model().k();
    double[][] present = Tile.buffers(k);
    return sink -> {
      double[][] fuzzyWeights = scorer.fuzzyWeights();
      for (int at = 0; at < tile.scaler().dimensions(); at++) {
        for (int cluster = 0; tile.hasMissing() && cluster < k; cluster++) {
          tile.kernel()
              .multiply(fuzzyWeights[cluster], tile.present(at), present[cluster], tile.span());
        }
        sink.add(at * k, tile.column(at), tile.hasMissing() ? present : fuzzyWeights);
      }
    };
  }

  @Override
  public boolean accelerates() {
    return false;
  }
}
