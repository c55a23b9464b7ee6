package softcluster.internal.index;

import java.io.Serializable;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scorer;

/** What the first pass of an {@link Assessment} gathers. */
final class IndexSums implements Serializable {
  final ClusterSums clusters;
  final ContingencyTable classes;
  final PairSample sample;
  String kernel;

  private IndexSums(Tile tile, Summing pass) {
    clusters = new ClusterSums(pass.model.k(), tile.scaler().dimensions());
    classes = new ContingencyTable(pass.model.k());
    sample = new PairSample(pass.pairRows, pass.seed, pass.rows);
    kernel = tile.kernel().name();
  }

  /** {@code m} is the power of the memberships in the Xie-Beni index. */
  record Summing(ModelState model, double m, int pairRows, long seed, long rows)
      implements Collector<IndexSums> {
    @Override
    public String purpose() {
      return "score the rows";
    }

    @Override
    public Sums<IndexSums> start(Tile tile, Scorer scorer) {
      var indexSums = new IndexSums(tile, this);
      var distances = new SquaredDistances(tile, model.prototypes());
      return new Sums<>(
          scored -> {
            indexSums.clusters.add(
                scored,
                scorer.hasEuclideanCosts() ? scored.scores().costs() : distances.measure(),
                m);
            indexSums.classes.add(scored);
            indexSums.sample.add(scored);
          },
          () -> {
            indexSums.clusters.finish(tile);
            return indexSums;
          });
    }

    @Override
    public IndexSums merge(IndexSums earlier, IndexSums later) {
      earlier.clusters.add(later.clusters);
      earlier.classes.add(later.classes);
      earlier.sample.add(later.sample);
      earlier.kernel = later.kernel.equals("plain") ? later.kernel : earlier.kernel;
      return earlier;
    }
  }
}
