package softcluster.internal.method.robust;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Detail;
import softcluster.internal.method.MatrixPass;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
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
public record Medoids(boolean quadratic) implements Prototype {
  /** Each medoid's row number, counted from 1. */
  private static final String ROWS = "medoidRows";

  private static final String VALUES = "medoidValues";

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
    return choose(
        points.scaler(),
        model,
        quadratic
            ? nearest(points, assignment.with(model.withPrototypes(moments.means())))
            : ranked(points, assignment));
  }

  private static List<? extends Collection<BestRows.Found>> nearest(
      Points points, AssignmentStep assignment) {
    AssignmentStep costs = assignment.withoutLoss().costsOnly();
    return points.aggregate(
        new BestRows(
            IntStream.rangeClosed(1, assignment.model().k())
                .map(rivals -> Math.min(rivals, MOST_ALTERNATIVES))
                .toArray(),
            tile -> {
              AssignmentStep.TileScorer scorer = costs.on(tile);
              return () -> scorer.score().costs();
            }));
  }

  private static List<List<BestRows.Found>> ranked(Points points, AssignmentStep assignment) {
    int k = assignment.model().k();
    List<TreeSet<BestRows.Found>> found =
        points.aggregate(
            new BestRows(
                IntStream.range(0, 2 * k).map(ranking -> ranking < k ? NEAREST : DRAWN).toArray(),
                tile -> candidateKeys(tile, assignment)));
    List<BestRows.Found> candidates = found.stream().flatMap(Set::stream).toList();
    if (candidates.isEmpty()) {
      return Collections.nCopies(k, List.of());
    }
    int[] owners =
        IntStream.range(0, 2 * k)
            .flatMap(ranking -> found.get(ranking).stream().mapToInt(row -> ranking % k))
            .toArray();
    ModelState trial =
        assignment
            .model()
            .reordered(owners)
            .withPrototypes(
                Numbers.rows(
                    owners.length, at -> points.scaler().toPoint(candidates.get(at).row())));
    double[] costs =
        points
            .aggregate(new CandidateCosts(assignment, assignment.with(trial).costsOnly(), owners))[
            0];
    return IntStream.range(0, k)
        .mapToObj(
            cluster ->
                IntStream.range(0, owners.length)
                    .filter(at -> owners[at] == cluster)
                    .mapToObj(
                        at ->
                            new BestRows.Found(
                                Numbers.coarse(costs[at]),
                                candidates.get(at).position(),
                                candidates.get(at).row()))
                    .sorted()
                    .toList())
        .toList();
  }

  /**
   * Keys for 2k rankings: the costs for each cluster, and then random keys whose smallest are a
   * sample drawn in proportion to each cluster's fuzzy weights.
   */
  private static Supplier<double[][]> candidateKeys(Tile tile, AssignmentStep assignment) {
    int k = assignment.model().k();
    AssignmentStep.TileScorer scorer = assignment.on(tile);
    return () -> {
      Scores scores = scorer.score();
      double[] exponentials =
          Numbers.vector(tile.rows(), row -> -Math.log(SeededHash.uniform(0, tile.position(row))));
      return Numbers.rows(
          2 * k,
          ranking ->
              ranking < k
                  ? scores.costs()[ranking]
                  : Numbers.vector(
                      tile.rows(),
                      row -> exponentials[row] / scores.fuzzyWeights()[ranking - k][row]));
    };
  }

  private static ModelState choose(
      Scaler scaler, ModelState model, List<? extends Collection<BestRows.Found>> rankings) {
    if (rankings.get(0).isEmpty()) {
      throw new DataException(
          "A medoid must be a row with no missing value, and there is none. Use means, or leave out"
              + " the columns with most missing cells.");
    }
    Set<Long> taken = new HashSet<>();
    List<BestRows.Found> chosen = new ArrayList<>();
    for (Collection<BestRows.Found> ranking : rankings) {
      chosen.add(
          ranking.stream()
              .filter(row -> taken.add(row.position()))
              .findFirst()
              .orElse(ranking.iterator().next()));
    }
    return at(scaler, model, chosen);
  }

  /** The model with these rows as its medoids. */
  public static ModelState at(Scaler scaler, ModelState model, List<BestRows.Found> chosen) {
    return model
        .withPrototypes(
            Numbers.rows(model.k(), cluster -> scaler.toPoint(chosen.get(cluster).row())))
        .withClusterValues(ROWS, cluster -> chosen.get(cluster).position() + 1.0)
        .withPerCluster(VALUES, Numbers.rows(model.k(), cluster -> chosen.get(cluster).row()));
  }

  /**
   * Row numbers from the restarts refer to the sample, so the medoids are looked up again among all
   * rows.
   */
  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    ModelState model = assignment.model();
    ModelState found = choose(points.scaler(), model, nearest(points, assignment));
    // A given start that was only scored need not be rows at all.
    return model.has(ROWS) || Arrays.deepEquals(found.prototypes(), model.prototypes())
        ? found
        : model;
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    report(model, summary);
  }

  public static void report(ModelState model, SummaryBuilder summary) {
    if (model.has(ROWS)) {
      summary.detail(
          new Detail.MedoidRows(
              Arrays.stream(model.get(ROWS)).mapToLong(row -> (long) row[0]).toArray()));
      summary.prototypes(model.get(VALUES));
    }
  }

  /**
   * For each candidate, the sum over rows of the row's fuzzy weight in the candidate's cluster,
   * times its cost to the candidate.
   */
  private record CandidateCosts(AssignmentStep current, AssignmentStep trial, int[] owners)
      implements MatrixPass {
    @Override
    public String purpose() {
      return "try rows as medoids";
    }

    @Override
    public Sums<double[][]> start(Tile tile) {
      AssignmentStep.TileScorer currentScorer = current.on(tile);
      AssignmentStep.TileScorer trialScorer = trial.on(tile);
      var sums = new LaneSums(tile.kernel(), owners.length, 3);
      return Sums.from(
          () -> {
            double[][] fuzzyWeights = currentScorer.score().fuzzyWeights();
            double[][] costs = trialScorer.score().costs();
            for (int at = 0; at < owners.length; at++) {
              tile.kernel()
                  .addCellMoments(fuzzyWeights[owners[at]], costs[at], 0, sums, at, tile.span());
            }
          },
          () -> new double[][] {Numbers.vector(owners.length, at -> sums.total(at, 1))});
    }
  }
}
