package softcluster.internal.method.robust;

import java.util.function.Consumer;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Quantiles;
import softcluster.internal.util.Numbers;

/**
 * Each coordinate is the lower weighted median: the least value whose cumulative fuzzy weight
 * reaches half the cluster's mass.
 */
public record Medians() implements Prototype, Part.Unaccelerated {
  /** A median seldom moves by more standard deviations than this in one update. */
  private static final double USUAL_MOVE = 0.25;

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    double[][] before = moments.origins();
    int k = before.length;
    int width = before[0].length;
    double[] deviations = points.scaler().deviations();
    double[][] guesses = new double[width * k][];
    for (int series = 0; series < guesses.length; series++) {
      double last = before[series % k][series / k];
      double move = USUAL_MOVE * deviations[series / k];
      guesses[series] = new double[] {last - move, last + move};
    }
    double[] found =
        Quantiles.medians(points, "find the medians", tile -> series(tile, assignment), guesses);
    Numbers.Cell median =
        (row, at) -> Double.isNaN(found[at * k + row]) ? before[row][at] : found[at * k + row];
    return assignment.model().withPrototypes(Numbers.matrix(k, width, median));
  }

  /** A series for each coordinate and, within that, for each cluster. */
  private static Consumer<Quantiles.Sink> series(Tile tile, AssignmentStep assignment) {
    AssignmentStep.Worker worker = assignment.on(tile);
    int k = assignment.model().k();
    double[][] present = Tile.buffers(k);
    return sink -> {
      double[][] weights = worker.fuzzyWeights();
      for (int at = 0; at < tile.scaler().dimensions(); at++) {
        for (int cluster = 0; tile.hasMissing() && cluster < k; cluster++) {
          tile.kernel().multiply(weights[cluster], tile.present(at), present[cluster], tile.span());
        }
        sink.add(at * k, tile.column(at), tile.hasMissing() ? present : weights);
      }
    };
  }
}
