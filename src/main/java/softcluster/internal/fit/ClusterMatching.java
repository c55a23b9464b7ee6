package softcluster.internal.fit;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.CachedRows;
import softcluster.internal.data.Rows;
import softcluster.internal.index.Matching;
import softcluster.internal.method.Scores;
import softcluster.internal.util.Names;
import softcluster.internal.util.Numbers;

/**
 * Pairs a fit's clusters with an earlier model's, one to one, so that their overlaps have the
 * largest sum.
 *
 * @param order for each final number, the cluster of the fit that gets it
 * @param matches in the order of the final numbers
 */
public record ClusterMatching(int[] order, List<Match> matches) {
  /** With less overlap than this, an earlier cluster is no forerunner. */
  private static final double LEAST_OVERLAP = 0.1;

  /**
   * A model puts even the farthest row in some cluster, so a row beyond this percentile counts for
   * none.
   */
  private static final double LAST_PERCENTILE = 99;

  /** The overlaps are a full matrix, and pairing them takes cubic time. */
  public static final int MOST_CLUSTERS = 2000;

  /**
   * The components are keys of summary.json.
   *
   * @param previous the forerunner's number; null if the cluster is new
   * @param overlap the fuzzy Jaccard index of the two, on each row's highest membership; 0 if it is
   *     new
   */
  public record Match(
      int cluster,
      @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Integer previous,
      double overlap) {}

  static ClusterMatching of(Model model, Model earlier, Rows rows, CachedRows.Mapper asEarlier) {
    Predictor before = earlier.predictor();
    Predictor now = model.predictor();
    double[][] sums =
        rows.aggregate(
            new Aggregation<>(
                "match the clusters", () -> start(before, now, asEarlier.open()), Numbers::addUp));
    int earlierK = earlier.state().k();
    int k = model.state().k();
    Numbers.Cell overlap =
        (previous, cluster) -> {
          double both = sums[previous][cluster];
          double index = both / (sums[previous][k] + sums[earlierK][cluster] - both);
          return index >= LEAST_OVERLAP ? index : 0;
        };
    return of(Numbers.matrix(earlierK, k, overlap));
  }

  /**
   * Sums the lesser membership of each pair. A last column holds the earlier clusters' sizes, and a
   * last row the fit's.
   */
  private static Aggregation.Accumulator<double[][]> start(
      Predictor earlier, Predictor fitted, UnaryOperator<Block> asEarlier) {
    int earlierK = earlier.state().k();
    int k = fitted.state().k();
    double[][] sums = new double[earlierK + 1][k + 1];
    Predictor.Session before = earlier.open();
    Predictor.Session now = fitted.open();
    ObjLongConsumer<Block> add =
        (block, position) -> {
          Block converted = asEarlier.apply(block);
          before.score(converted);
          now.score(block);
          for (int row = 0; row < converted.rows(); row++) {
            int previous = before.cluster(row);
            int cluster = now.cluster(row);
            if (!converted.isSkipped(row) && cluster != Scores.OUTLIER) {
              double is = block.weight(row) * now.membership(row, cluster);
              sums[earlierK][cluster] += is;
              if (previous != Scores.OUTLIER && !(before.costPercentile(row) > LAST_PERCENTILE)) {
                double was = block.weight(row) * before.membership(row, previous);
                sums[previous][k] += was;
                sums[previous][cluster] += Math.min(was, is);
              }
            }
          }
        };
    return new Aggregation.Accumulator<>(add, () -> sums);
  }

  /** {@code overlaps} are as [earlier cluster][cluster of the fit]. */
  private static ClusterMatching of(double[][] overlaps) {
    int[] forerunners = Matching.owners(overlaps);
    int k = forerunners.length;
    IntPredicate isNew =
        cluster ->
            forerunners[cluster] == Matching.FREE || overlaps[forerunners[cluster]][cluster] == 0;
    int[] order = new int[k];
    Arrays.fill(order, Matching.FREE);
    Deque<Integer> unplaced = new ArrayDeque<>();
    for (int cluster = 0; cluster < k; cluster++) {
      // Numbers run from 0 to k - 1, so where k has fallen a cluster may be unable to keep its own.
      if (isNew.test(cluster) || forerunners[cluster] >= k) {
        unplaced.add(cluster);
      } else {
        order[forerunners[cluster]] = cluster;
      }
    }
    Arrays.setAll(
        order, number -> order[number] == Matching.FREE ? unplaced.remove() : order[number]);
    IntFunction<Match> match =
        number -> {
          int previous = forerunners[order[number]];
          return isNew.test(order[number])
              ? new Match(number, null, 0)
              : new Match(number, previous, overlaps[previous][order[number]]);
        };
    return new ClusterMatching(order, Numbers.list(k, match));
  }

  /** The forerunners' names, and for a new cluster one that no earlier cluster had. */
  List<String> names(List<String> earlier) {
    Set<String> taken =
        earlier.stream().map(Names::fold).collect(Collectors.toCollection(HashSet::new));
    Function<Match, String> name =
        match -> {
          Integer previous = match.previous;
          return previous != null
              ? earlier.get(previous)
              : Names.claim("new", tries -> " " + tries, taken);
        };
    return earlier.isEmpty() ? List.of() : matches.stream().map(name).toList();
  }
}
