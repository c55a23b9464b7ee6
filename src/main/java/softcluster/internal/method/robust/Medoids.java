package softcluster.internal.method.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.TilePass;
import softcluster.internal.method.robust.BestRows.Found;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * Each prototype is the row that minimises the sum of fuzzy weight times cost over all rows
 * (Krishnapuram et al. 2001). Clusters choose in order, and skip a row that an earlier one took.
 *
 * @param quadratic whether the cost is a squared distance. The best row is then exactly the one
 *     nearest the mean; otherwise the best of some candidates is taken
 */
public record Medoids(boolean quadratic) implements Prototype, Part.Finishing, Part.Unaccelerated {
  /** Each medoid's row number, counted from 1. */
  private static final Key<double[]> ROWS = Key.clusterValues("medoidRows");

  private static final Key<double[][]> VALUES = Key.clusterRows("medoidValues");

  /**
   * The candidates for a medoid are its 50 nearest rows and 10 random ones. The nearest include the
   * medoid itself, so J cannot rise; the random ones let it move far.
   */
  private static final int NEAREST = 50;

  private static final int DRAWN = 10;
  private static final int MOST_ALTERNATIVES = 16;

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    ModelState model = assignment.model();
    AssignmentStep atMeans = assignment.with(model.withPrototypes(moments.means()));
    return choose(
        points.scaler(), model, quadratic ? nearest(points, atMeans) : ranked(points, assignment));
  }

  private static List<TreeSet<Found>> nearest(Points points, AssignmentStep assignment) {
    AssignmentStep costs = assignment.withoutLoss().costsOnly();
    int[] limits = new int[assignment.model().k()];
    Arrays.setAll(limits, rivals -> Math.min(rivals + 1, MOST_ALTERNATIVES));
    return BestRows.find(
        points,
        limits,
        tile -> {
          Scorer scorer = costs.on(tile);
          return () -> scorer.score().costs();
        });
  }

  private static List<TreeSet<Found>> ranked(Points points, AssignmentStep current) {
    int k = current.model().k();
    int[] limits = IntStream.range(0, 2 * k).map(at -> at < k ? NEAREST : DRAWN).toArray();
    List<TreeSet<Found>> found = BestRows.find(points, limits, tile -> keys(tile, current));
    List<Found> candidates = found.stream().flatMap(Set::stream).toList();
    if (candidates.isEmpty()) {
      return found;
    }
    int[] owners =
        IntStream.range(0, 2 * k)
            .flatMap(at -> found.get(at).stream().mapToInt(row -> at % k))
            .toArray();
    double[][] rows =
        Numbers.rows(owners.length, at -> points.scaler().toPoint(candidates.get(at).row()));
    AssignmentStep trial = current.with(current.model().reordered(owners).withPrototypes(rows));
    double[][] costs =
        points.sum("try rows as medoids", tile -> costs(tile, current, trial, owners));
    List<TreeSet<Found>> ranked = Stream.generate(TreeSet<Found>::new).limit(k).toList();
    for (int at = 0; at < owners.length; at++) {
      Found row = candidates.get(at);
      ranked
          .get(owners[at])
          .add(new Found(Numbers.coarse(costs[0][at]), row.position(), row.row()));
    }
    return ranked;
  }

  /**
   * Keys for 2k rankings: the costs for each cluster, and then random keys whose smallest are a
   * sample drawn in proportion to each cluster's fuzzy weights.
   */
  private static Supplier<double[][]> keys(Tile tile, AssignmentStep assignment) {
    int k = assignment.model().k();
    Scorer scorer = assignment.on(tile);
    return () -> {
      Scores scores = scorer.score();
      double[] draws =
          Numbers.vector(tile.rows(), row -> -Math.log(SeededHash.uniform(0, tile.position(row))));
      double[][] weights = scores.fuzzyWeights();
      return Numbers.rows(
          2 * k, at -> at < k ? scores.costs()[at] : Numbers.over(draws, weights[at - k]));
    };
  }

  /** For each candidate, the sum of the rows' fuzzy weights in its cluster times their costs. */
  private static TilePass.Sums<double[][]> costs(
      Tile tile, AssignmentStep current, AssignmentStep trial, int[] owners) {
    Scorer currentScorer = current.on(tile);
    Scorer trialScorer = trial.costsOnly().on(tile);
    var sums = new LaneSums(tile.kernel(), owners.length, 3);
    return TilePass.Sums.from(
        () -> {
          double[][] weights = currentScorer.score().fuzzyWeights();
          double[][] costs = trialScorer.score().costs();
          for (int at = 0; at < owners.length; at++) {
            tile.kernel().addCellMoments(weights[owners[at]], costs[at], 0, sums, at, tile.span());
          }
        },
        () -> new double[][] {Numbers.vector(owners.length, at -> sums.total(at, 1))});
  }

  private static ModelState choose(Scaler scaler, ModelState model, List<TreeSet<Found>> rankings) {
    if (rankings.get(0).isEmpty()) {
      throw new DataException(
          "A medoid must be a row with no missing value, and there is none. Use means, or leave out"
              + " the columns with most missing cells.");
    }
    Set<Long> taken = new HashSet<>();
    List<Found> chosen = new ArrayList<>();
    for (TreeSet<Found> ranking : rankings) {
      Stream<Found> free = ranking.stream().filter(row -> taken.add(row.position()));
      chosen.add(free.findFirst().orElse(ranking.first()));
    }
    return at(scaler, model, chosen);
  }

  /** The model with these rows as its medoids. */
  public static ModelState at(Scaler scaler, ModelState model, List<Found> chosen) {
    double[][] rows = Numbers.rows(model.k(), cluster -> chosen.get(cluster).row());
    return model
        .withPrototypes(Numbers.mapRows(rows, scaler::toPoint))
        .withValues(ROWS, cluster -> chosen.get(cluster).position() + 1.0)
        .with(VALUES, rows);
  }

  /** Row numbers from the restarts refer to the sample, so the medoids are looked up again. */
  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    ModelState model = assignment.model();
    ModelState found = choose(points.scaler(), model, nearest(points, assignment));
    // A given start that was only scored need not be rows at all.
    boolean areRows = model.has(ROWS) || Arrays.deepEquals(found.prototypes(), model.prototypes());
    return areRows ? found : model;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {

    if (model.has(ROWS)) {
      long[] rows = Arrays.stream(model.get(ROWS)).mapToLong(row -> (long) row).toArray();
      summary.detail(new Detail.MedoidRows(rows));
      summary.prototypes(model.get(VALUES));
    }
  }
}
