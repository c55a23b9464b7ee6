package softcluster.internal.method.prototype;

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
import softcluster.internal.data.DataException;
import softcluster.internal.data.Draws;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.LaneSums;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Findings;
import softcluster.internal.method.MatrixPass;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Scoring;

/**
 * Each prototype is the row with the least pulled cost to all rows (Krishnapuram et al. 2001).
 * Clusters choose in order, and pass over a row that is taken.
 *
 * @param quadratic whether the cost is a square. The best row is then exactly the one nearest the
 *     mean; otherwise the best of some candidates is taken
 */
public record Medoids(boolean quadratic) implements Prototype {
  /** Counted from 1. */
  public static final String ROWS = "medoidRows";

  private static final String VALUES = "medoidValues";

  /**
   * The nearest rows include the medoid itself, so J cannot rise; the drawn ones let it move far.
   */
  private static final int NEAREST = 50;

  private static final int DRAWN = 10;
  private static final int MOST_RIVALS = 16;

  @Override
  public Parameters update(Points points, Scoring scoring, Moments moments) {
    Parameters model = scoring.model();
    return choose(
        points.space(),
        model,
        quadratic
            ? nearest(points, scoring.with(model.withPrototypes(moments.means())))
            : ranked(points, scoring));
  }

  private static List<? extends Collection<BestRows.Found>> nearest(
      Points points, Scoring scoring) {
    Scoring costs = scoring.unbent().costsOnly();
    return points.aggregate(
        new BestRows(
            IntStream.rangeClosed(1, scoring.model().k())
                .map(rivals -> Math.min(rivals, MOST_RIVALS))
                .toArray(),
            tile -> {
              Scoring.Worker worker = costs.on(tile);
              return () -> worker.score().costs();
            }));
  }

  private static List<List<BestRows.Found>> ranked(Points points, Scoring scoring) {
    int k = scoring.model().k();
    List<TreeSet<BestRows.Found>> found =
        points.aggregate(
            new BestRows(
                IntStream.range(0, 2 * k).map(ranking -> ranking < k ? NEAREST : DRAWN).toArray(),
                tile -> candidateKeys(tile, scoring)));
    List<BestRows.Found> candidates = found.stream().flatMap(Set::stream).toList();
    if (candidates.isEmpty()) {
      return Collections.nCopies(k, List.of());
    }
    int[] owners =
        IntStream.range(0, 2 * k)
            .flatMap(ranking -> found.get(ranking).stream().mapToInt(row -> ranking % k))
            .toArray();
    Parameters trial =
        scoring
            .model()
            .reordered(owners)
            .withPrototypes(
                Numbers.rows(
                    owners.length, at -> points.space().toPoint(candidates.get(at).row())));
    double[] costs =
        points.aggregate(new CandidateCosts(scoring, scoring.with(trial).costsOnly(), owners))[0];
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

  /** The costs, and then keys whose least are a draw in proportion to the pulls. */
  private static Supplier<double[][]> candidateKeys(Tile tile, Scoring scoring) {
    int k = scoring.model().k();
    Scoring.Worker worker = scoring.on(tile);
    return () -> {
      Scores scores = worker.score();
      double[] clocks =
          Numbers.vector(tile.rows(), row -> -Math.log(Draws.uniform(0, tile.position(row))));
      return Numbers.rows(
          2 * k,
          ranking ->
              ranking < k
                  ? scores.costs()[ranking]
                  : Numbers.vector(
                      tile.rows(), row -> clocks[row] / scores.pulls()[ranking - k][row]));
    };
  }

  private static Parameters choose(
      Space space, Parameters model, List<? extends Collection<BestRows.Found>> rankings) {
    if (rankings.get(0).isEmpty()) {
      throw new DataException(
          "A medoid must be a row with no missing value, and there is none. Use means, or leave out"
              + " the columns with most gaps.");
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
    return model
        .withPrototypes(
            Numbers.rows(model.k(), cluster -> space.toPoint(chosen.get(cluster).row())))
        .withPerCluster(
            ROWS,
            Numbers.matrix(model.k(), 1, (cluster, only) -> chosen.get(cluster).position() + 1.0))
        .withPerCluster(VALUES, Numbers.rows(model.k(), cluster -> chosen.get(cluster).row()));
  }

  /** Restarts number the rows of their sample, so the medoids are looked up among all rows. */
  @Override
  public Parameters finish(Points points, Scoring scoring) {
    Parameters model = scoring.model();
    Parameters found = choose(points.space(), model, nearest(points, scoring));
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
  public void describe(Space space, Parameters model, Findings findings) {
    if (model.has(ROWS)) {
      findings.detail(ROWS, Arrays.stream(model.get(ROWS)).map(row -> (long) row[0]).toList());
      findings.prototypes(model.get(VALUES));
    }
  }

  /** For each candidate, the sum over rows of its cluster's pull times the cost to it. */
  private record CandidateCosts(Scoring current, Scoring trial, int[] owners)
      implements MatrixPass {
    @Override
    public String purpose() {
      return "try rows as medoids";
    }

    @Override
    public Sums<double[][]> start(Tile tile) {
      Scoring.Worker pulls = current.on(tile);
      Scoring.Worker costs = trial.on(tile);
      var sums = new LaneSums(tile.kernel(), owners.length, 3);
      return new Sums<>() {
        @Override
        public void add() {
          double[][] pull = pulls.score().pulls();
          double[][] cost = costs.score().costs();
          for (int at = 0; at < owners.length; at++) {
            tile.kernel().addCellMoments(pull[owners[at]], cost[at], 0, sums, at, tile.span());
          }
        }

        @Override
        public double[][] finish() {
          return new double[][] {Numbers.vector(owners.length, at -> sums.total(at, 1))};
        }
      };
    }
  }
}
