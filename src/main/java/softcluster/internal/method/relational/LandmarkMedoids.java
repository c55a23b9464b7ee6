package softcluster.internal.method.relational;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.robust.BestRows;
import softcluster.internal.method.robust.Medoids;
import softcluster.internal.util.Numbers;

/**
 * Medoids on dissimilarities (Krishnapuram et al. 2001). A row is coded as its dissimilarities to
 * the landmarks, so a cluster's mean holds what each landmark would cost as its medoid, and an
 * update needs no pass of its own.
 */
public record LandmarkMedoids() implements Prototype {
  private static final String LANDMARKS = "medoidLandmarks";

  /** Tells the landmarks that a cluster may not take. */
  public interface Bar {
    boolean bars(int cluster, int landmark);
  }

  public static boolean isIn(ModelState model) {
    return model.has(LANDMARKS);
  }

  /** Each cluster's medoid, as its index among the landmarks. */
  public static int[] in(ModelState model) {
    return Arrays.stream(model.get(LANDMARKS)).mapToInt(row -> (int) row[0]).toArray();
  }

  /** The model with these landmarks as its medoids. */
  public static ModelState at(ModelState model, IntToDoubleFunction landmark) {
    return model.withClusterValues(LANDMARKS, landmark);
  }

  /**
   * Gives each cluster in turn the free landmark to which its prototype has the least
   * dissimilarity. In a tie it keeps the medoid that it has.
   */
  public static ModelState nearest(Scaler scaler, ModelState model, Bar bar) {
    int[] before = isIn(model) ? in(model) : new int[model.k()];
    int[] chosen = new int[model.k()];
    var taken = new BitSet();
    for (int cluster = 0; cluster < chosen.length; cluster++) {
      double[] costs = Numbers.map(scaler.toRow(model.prototypes()[cluster]), Numbers::coarse);
      for (int landmark = 0; landmark < costs.length; landmark++) {
        if (taken.get(landmark) || bar.bars(cluster, landmark)) {
          costs[landmark] = Double.POSITIVE_INFINITY;
        }
      }
      int best = Numbers.argMax(Numbers.map(costs, cost -> -cost));
      chosen[cluster] = costs[before[cluster]] <= costs[best] ? before[cluster] : best;
      taken.set(chosen[cluster]);
    }
    return at(model, cluster -> chosen[cluster]);
  }

  /**
   * Two medoids that are 0 apart would stand for one cluster. So a cluster passes over what is at 0
   * from another's medoid, and of two such medoids the later one moves.
   */
  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    int[] before = in(assignment.model());
    double[][] twins = moments.products();
    int[] owners = new int[twins[0].length];
    Arrays.fill(owners, -1);
    for (int cluster = before.length - 1; cluster >= 0; cluster--) {
      for (int landmark = 0; landmark < owners.length; landmark++) {
        if (landmark == before[cluster] || twins[cluster][landmark] > 0) {
          owners[landmark] = cluster;
        }
      }
    }
    return nearest(
        points.scaler(),
        assignment.model().withPrototypes(moments.means()),
        (cluster, landmark) -> owners[landmark] >= 0 && owners[landmark] != cluster);
  }

  /** Looks the medoids up among all rows, and makes them the prototypes. */
  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    int[] medoids = in(assignment.model());
    int[] oneEach = Arrays.stream(medoids).map(medoid -> 1).toArray();
    List<TreeSet<BestRows.Found>> found =
        points.aggregate(
            new BestRows(
                oneEach,
                tile ->
                    () ->
                        Numbers.matrix(
                            medoids.length,
                            tile.rows(),
                            (cluster, row) -> tile.landmark(row) == medoids[cluster] ? 0 : 1)));
    return Medoids.at(
        points.scaler(), assignment.model(), found.stream().map(TreeSet::first).toList());
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    Medoids.report(model, summary);
  }
}
