package softcluster.internal.index;

import java.io.Serializable;
import softcluster.internal.kernel.SquaredDistances;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.TilePass;

/** What the first pass of an {@link Assessment} gathers. */
final class Overview implements Serializable {
  final ClusterSums clusters;
  final Classes classes;
  final PairSample sample;
  String kernel;

  private Overview(Tile tile, Pass pass) {
    clusters = new ClusterSums(pass.model.k(), tile.space().dimensions());
    classes = new Classes(pass.model.k());
    sample = new PairSample(pass.pairRows, pass.seed);
    kernel = tile.kernel().name();
  }

  /** {@code m} is the power of the memberships in the Xie-Beni index. */
  record Pass(Method method, Parameters model, double m, int pairRows, long seed)
      implements TilePass<Overview> {
    @Override
    public String purpose() {
      return "score the rows";
    }

    @Override
    public Sums<Overview> start(Tile tile) {
      var overview = new Overview(tile, this);
      Scorer scorer = method.scorer(tile, model);
      var distances = new SquaredDistances(tile, model.prototypes());
      return new Sums<>() {
        @Override
        public void add() {
          var graded = Graded.of(tile, scorer.score());
          overview.clusters.add(graded, distances.measure(), m);
          overview.classes.add(graded);
          overview.sample.add(graded);
        }

        @Override
        public Overview finish() {
          overview.clusters.finish(tile);
          return overview;
        }
      };
    }

    @Override
    public Overview merge(Overview earlier, Overview later) {
      earlier.clusters.add(later.clusters);
      earlier.classes.add(later.classes);
      earlier.sample.add(later.sample);
      earlier.kernel = later.kernel.equals("plain") ? later.kernel : earlier.kernel;
      return earlier;
    }
  }
}
