package softcluster.internal.method.relational;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import softcluster.internal.data.Block;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.util.Numbers;

/**
 * The cost of relational medoids: a row's dissimilarity to the landmark that is the cluster's
 * medoid, which is one of the row's coded columns.
 */
public record ToLandmark() implements Distance {
  /** Each cluster begins at the free landmark that is nearest its first prototype. */
  @Override
  public ModelState start(Points points, ModelState model) {
    return LandmarkMedoids.isIn(model)
        ? model
        : LandmarkMedoids.nearest(points.scaler(), model, (cluster, landmark) -> false);
  }

  @Override
  public Optional<int[]> columnsRead(ModelState model) {
    return Optional.of(LandmarkMedoids.in(model));
  }

  /** The centre of all rows is the landmark of the least mean dissimilarity. */
  @Override
  public ModelState atCentre(Scaler scaler, ModelState model) {
    int central = Numbers.argMax(Numbers.map(scaler.centres(), mean -> -mean));
    return LandmarkMedoids.at(model, cluster -> central);
  }

  /**
   * The products count, for each cluster and landmark, the rows of that landmark at 0 from the
   * medoid.
   */
  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    int[] medoids = LandmarkMedoids.in(model);
    var sums = new DiagonalAggregator(tile, model.prototypes(), null, false);
    double[][] twins = new double[model.k()][tile.scaler().dimensions()];
    return new DistanceAggregator() {
      /** The block's own values are taken, since centring would round a 0. */
      @Override
      public void measure(double[][] costs) {
        Block block = tile.block().dense();
        for (int cluster = 0; cluster < costs.length; cluster++) {
          block.copyColumn(medoids[cluster], costs[cluster]);
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        sums.add(fuzzyWeights);
        for (int row = 0; row < tile.rows(); row++) {
          int landmark = tile.weights()[row] > 0 ? tile.landmark(row) : -1;
          for (int cluster = 0; landmark >= 0 && cluster < medoids.length; cluster++) {
            twins[cluster][landmark] += tile.block().value(row, medoids[cluster]) == 0 ? 1 : 0;
          }
        }
      }

      @Override
      public Moments finish() {
        return sums.finish().withProducts(twins);
      }
    };
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Arrays.stream(LandmarkMedoids.in(model)).asDoubleStream().toArray();
  }

  @Override
  public Optional<Dispersion> dispersion(
      Scaler scaler, ModelState model, Supplier<Moments> moments) {
    return Optional.empty();
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.FOLLOWS_K_MEANS, Trait.KEEPS_CONSTANTS);
  }
}
