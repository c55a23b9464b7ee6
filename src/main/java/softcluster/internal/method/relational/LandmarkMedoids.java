package softcluster.internal.method.relational;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import softcluster.internal.data.Block;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.robust.BestRows;
import softcluster.internal.method.robust.Medoids;
import softcluster.internal.util.Numbers;

/**
 * Medoids on dissimilarities (Krishnapuram et al. 2001), as both distance and prototype. A row is
 * coded as its dissimilarities to the landmarks, so its cost is one of its own columns. A cluster's
 * mean holds what each landmark would cost as its medoid, and an update needs no pass of its own.
 */
public record LandmarkMedoids()
    implements Distance.ByColumn,
        Distance.OwnDispersion,
        Learner,
        Prototype,
        Part.Finishing,
        Part.Unaccelerated {
  /** Each cluster's medoid, as its index among the landmarks. */
  private static final Key<double[]> MEDOIDS = Key.clusterValues("medoidLandmarks");

  private static final int FREE = -1;

  @Override
  public int[] columns(ModelState model) {
    return Arrays.stream(model.get(MEDOIDS)).mapToInt(medoid -> (int) medoid).toArray();
  }

  /** Each cluster begins at the free landmark that is nearest its first prototype. */
  @Override
  public ModelState start(Points points, ModelState model) {
    return model.has(MEDOIDS) ? model : nearest(points.scaler(), model, landmark -> FREE);
  }

  /** The centre of all rows is the landmark of the least mean dissimilarity. */
  @Override
  public ModelState atCentre(Scaler scaler, ModelState model) {
    return model.with(MEDOIDS, Numbers.filled(model.k(), Numbers.argMin(scaler.centres())));
  }

  /**
   * Gives each cluster in turn the landmark to which its prototype has the least dissimilarity,
   * unless that is taken or has another owner. In a tie it keeps the medoid that it has.
   */
  private ModelState nearest(Scaler scaler, ModelState model, IntUnaryOperator owner) {
    int[] medoids = model.has(MEDOIDS) ? columns(model) : new int[model.k()];
    var taken = new BitSet();
    for (int cluster = 0; cluster < medoids.length; cluster++) {
      double[] costs = Numbers.map(scaler.toRow(model.prototypes()[cluster]), Numbers::coarse);
      for (int at = 0; at < costs.length; at++) {
        if (taken.get(at) || (owner.applyAsInt(at) != FREE && owner.applyAsInt(at) != cluster)) {
          costs[at] = Double.POSITIVE_INFINITY;
        }
      }
      int best = Numbers.argMin(costs);
      medoids[cluster] = costs[medoids[cluster]] <= costs[best] ? medoids[cluster] : best;
      taken.set(medoids[cluster]);
    }
    return model.withValues(MEDOIDS, cluster -> medoids[cluster]);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    int[] medoids = columns(model);
    return new DistanceAggregator(tile, model, null, false) {
      /** For each cluster and landmark, the rows of that landmark at 0 from the medoid. */
      private final double[][] twins = new double[k][width];

      /** The block's own values are taken, since centring would round a 0. */
      @Override
      protected void measure(double[][] costs) {
        Block block = tile.block().dense();
        for (int cluster = 0; cluster < k; cluster++) {
          block.copyColumn(medoids[cluster], costs[cluster]);
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        super.add(fuzzyWeights);
        for (int row = 0; row < tile.rows(); row++) {
          int landmark = tile.weights()[row] > 0 ? tile.landmark(row) : -1;
          for (int cluster = 0; landmark >= 0 && cluster < k; cluster++) {
            twins[cluster][landmark] += tile.block().value(row, medoids[cluster]) == 0 ? 1 : 0;
          }
        }
      }

      @Override
      public double[][] products() {
        return twins;
      }
    };
  }

  /**
   * Two medoids that are 0 apart would stand for one cluster. So a cluster passes over what is at 0
   * from another's medoid, and of two such medoids the later one moves.
   */
  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    int[] before = columns(assignment.model());
    double[][] twins = moments.products();
    int[] owners = new int[twins[0].length];
    Arrays.fill(owners, FREE);
    for (int cluster = before.length - 1; cluster >= 0; cluster--) {
      for (int at = 0; at < owners.length; at++) {
        owners[at] = at == before[cluster] || twins[cluster][at] > 0 ? cluster : owners[at];
      }
    }
    ModelState atMeans = assignment.model().withPrototypes(moments.means());
    return nearest(points.scaler(), atMeans, at -> owners[at]);
  }

  /** Looks the medoids up among all rows, and makes them the prototypes. */
  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    int[] medoids = columns(assignment.model());
    int[] oneEach = Arrays.stream(medoids).map(medoid -> 1).toArray();
    List<BestRows.Found> found =
        BestRows.find(points, oneEach, tile -> () -> mismatches(tile, medoids)).stream()
            .map(TreeSet::first)
            .toList();
    return Medoids.at(points.scaler(), assignment.model(), found);
  }

  private static double[][] mismatches(Tile tile, int[] medoids) {
    Numbers.Cell differs = (cluster, row) -> tile.landmark(row) == medoids[cluster] ? 0 : 1;
    return Numbers.matrix(medoids.length, tile.rows(), differs);
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return model.get(MEDOIDS);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.FOLLOWS_K_MEANS, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    new Medoids(false).describe(scaler, model, summary);
  }
}
