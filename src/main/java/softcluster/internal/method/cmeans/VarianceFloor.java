package softcluster.internal.method.cmeans;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.util.Message;
import softcluster.internal.util.Words;

/**
 * A lower bound on a cluster's variance in any direction. Without it, an adaptive distance can put
 * all weight on a direction in which the cluster does not vary, and J falls to 0.
 */
public final class VarianceFloor {
  /** As a share of the variance of all rows. */
  public static final double SHARE = 1e-6;

  /**
   * The share for a cluster with fewer rows than dimensions. Only the tiny fuzzy weights of far
   * rows keep its covariance from being singular.
   */
  public static final double TINY_CLUSTER_SHARE = 1e-3;

  /**
   * A cluster with less mass than this keeps its previous weights or matrix, since its sums may
   * have underflowed.
   */
  public static final double LEAST_MASS = 1e-150;

  private static final Key<double[][]> FLOORED = Key.clusterRows("floored");

  private VarianceFloor() {}

  public static ModelState record(ModelState model, IntPredicate isFloored) {
    return model.withRows(FLOORED, cluster -> new double[] {isFloored.test(cluster) ? 1 : 0});
  }

  public static boolean wasReached(ModelState model, int cluster) {
    return model.has(FLOORED) && model.get(FLOORED)[cluster][0] > 0;
  }

  public static void warn(ModelState model, String direction, SummaryBuilder summary) {
    warn(model, direction, Message.of(""), summary);
  }

  public static void warn(
      ModelState model, String direction, Message cure, SummaryBuilder summary) {
    List<String> clusters =
        IntStream.range(0, model.k())
            .filter(cluster -> wasReached(model, cluster))
            .mapToObj(Integer::toString)
            .toList();
    if (!clusters.isEmpty()) {
      summary.warn(
          "regularised",
          (clusters.size() == 1 ? "Cluster " : "Clusters ")
              + Words.list(clusters)
              + " had almost no spread along "
              + direction
              + ", so the spread was raised to a floor. Look for repeated values or a tiny"
              + " cluster.",
          cure);
    }
  }
}
