package softcluster.internal.index;

import java.io.Serializable;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scorer;

/** What the first pass of an {@link Assessor} gathers. */
final class IndexSums implements Serializable {
  final ClusterSums clusters;
  final ContingencyTable classes;
  final PairSample sample;
  String kernel;

  private IndexSums(Tile tile, int k, PairSample sample) {
    clusters = new ClusterSums(k, tile.scaler().dimensions());
    classes = new ContingencyTable(k);
    this.sample = sample;
    kernel = tile.kernel().name();
  }

  /** {@code m} is the power of the memberships in the Xie-Beni index. */
  static Collector<IndexSums> collector(
      ModelState model, double m, int pairRows, long seed, long rows) {
    return new Collector<>(
        "score the rows",
        (tile, scorer) ->
            new IndexSums(tile, model.k(), new PairSample(pairRows, seed, rows))
                .start(tile, scorer, model, m),
        IndexSums::add);
  }

  private Collector.Sums<IndexSums> start(Tile tile, Scorer scorer, ModelState model, double m) {
    var distances = new SquaredDistances(tile, model.prototypes());
    var summer = new ClusterSummer(tile, clusters, m);
    return new Collector.Sums<>(
        scored -> {
          summer.add(
              scored, scorer.hasEuclideanCosts() ? scored.scores().costs() : distances.measure());
          classes.add(scored);
          sample.add(scored);
        },
        () -> {
          summer.finish();
          return this;
        });
  }

  private IndexSums add(IndexSums later) {
    clusters.add(later.clusters);
    classes.add(later.classes);
    sample.add(later.sample);
    kernel = later.kernel.equals("plain") ? later.kernel : kernel;
    return this;
  }
}
