package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import softcluster.internal.data.Layout;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scorer;
import softcluster.internal.util.Numbers;

/**
 * The exact silhouettes for squared Euclidean costs, in one pass. The squared distances from a row
 * x to all rows of a cluster sum to N |x - mu|^2 + SS, where the cluster has weight N, mean mu and
 * scatter SS. For relational data the costs are the dissimilarities: mu holds their mean to each
 * landmark, so the landmarks' silhouettes are exact.
 */
record Silhouettes(double[] weights, double[][] means, double[] scatters) implements Serializable {
  /** The silhouette and the fuzzy silhouette; NaN if all rows are in one cluster. */
  static double[] of(ScoringPass pass, ModelState model, ClusterSums sums) {
    double[] weights = sums.hardWeights;
    if (Arrays.stream(weights).filter(weight -> weight > 0).count() < 2) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double[][] means = new double[model.k()][];
    double[] scatters = new double[model.k()];
    for (int at = 0; at < means.length; at++) {
      double weight = weights[at];
      means[at] = Numbers.map(sums.hardSums[at], sum -> weight > 0 ? sum / weight : 0);
      double offset = Numbers.squaredDistance(means[at], model.prototypes()[at]);
      scatters[at] = Math.max(0, sums.hardSquares[at] - weight * offset);
    }
    var known = new Silhouettes(weights, means, scatters);
    double[] totals =
        pass.join(new Collector<>("take the silhouettes", known::start, Silhouettes::merge)).get();
    return new double[] {totals[0] / totals[3], totals[1] / totals[2]};
  }

  /**
   * The four weighted sums are of the silhouette s, of s times the row's lead (its top membership
   * less its second), of that lead, and of 1.
   */
  private Collector.Sums<double[]> start(Tile tile, Scorer scorer) {
    var fromMeans = new SquaredDistances(tile, means);
    double[][] costs = Tile.buffers(means.length);
    double[] totals = new double[4];
    boolean isRelational = tile.scaler().layout().kind() == Layout.Kind.DISSIMILARITY;
    return new Collector.Sums<>(
        scored -> {
          if (isRelational) {
            measureLandmarks(scored, costs);
          } else {
            measureRows(tile, fromMeans, costs);
          }
          add(scored, costs, totals);
        },
        () -> totals);
  }

  /** Each row's mean cost to the rows of each cluster. */
  private void measureRows(Tile tile, SquaredDistances fromMeans, double[][] costs) {
    fromMeans.measure(costs);
    for (int cluster = 0; cluster < costs.length; cluster++) {
      double spread =
          weights[cluster] > 0 ? scatters[cluster] / weights[cluster] : Double.POSITIVE_INFINITY;
      tile.kernel().combine(1, costs[cluster], spread, Tile.ONES, costs[cluster], tile.span());
    }
  }

  /** Rows that are no landmarks take no part. */
  private void measureLandmarks(ScoredTile scored, double[][] costs) {
    for (int row = 0; row < scored.rows(); row++) {
      int landmark = scored.weights()[row] > 0 ? scored.tile().landmark(row) : -1;
      scored.weights()[row] = landmark < 0 ? 0 : scored.weights()[row];
      for (int cluster = 0; landmark >= 0 && cluster < costs.length; cluster++) {
        costs[cluster][row] =
            weights[cluster] > 0
                ? means[cluster][landmark] + scored.tile().scaler().centres()[landmark]
                : Double.POSITIVE_INFINITY;
      }
    }
  }

  private void add(ScoredTile scored, double[][] costs, double[] totals) {
    double[] toOwn = Tile.buffer();
    for (int row = 0; row < scored.rows(); row++) {
      if (scored.weights()[row] > 0) {
        toOwn[row] = costs[scored.clusters()[row]][row];
        costs[scored.clusters()[row]][row] = Double.POSITIVE_INFINITY;
      }
    }
    double[] toNearest = Tile.buffer();
    scored.tile().kernel().least(costs, toNearest, scored.tile().span());
    for (int row = 0; row < scored.rows(); row++) {
      double weight = scored.weights()[row];
      if (weight > 0) {
        double own = weights[scored.clusters()[row]];
        double others = own - ScoredTile.self(weight);
        double within = own * toOwn[row] / others;
        double nearest = toNearest[row];
        double silhouette =
            others > 0 && nearest != within ? (nearest - within) / Math.max(nearest, within) : 0;
        totals[0] += weight * silhouette;
        totals[1] += weight * scored.leads()[row] * silhouette;
        totals[2] += weight * scored.leads()[row];
        totals[3] += weight;
      }
    }
  }

  private static double[] merge(double[] earlier, double[] later) {
    Numbers.addTo(earlier, later);
    return earlier;
  }
}
