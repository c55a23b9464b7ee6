package softcluster.internal.index;

import java.util.Arrays;
import java.util.stream.IntStream;
import softcluster.internal.util.Numbers;

/** Finds the clusters that hold a few rows far from all the rest. */
final class TinyClusters {
  /** Few is at most this many rows, or else at most this share of them. */
  private static final int FEW_ROWS = 5;

  private static final double FEW_SHARE = 0.001;

  /** In a small table even five rows are no small part. */
  private static final double MOST_SHARE = 0.1;

  /** Far is this many times the root-mean-square distance of the other rows from their own mean. */
  private static final double FAR = 3;

  private TinyClusters() {}

  /**
   * {@code rows} is the number that the sums stand for, which may be those of a weighted sample.
   */
  static int[] in(ClusterSums sums, double[][] prototypes, long rows) {
    double[] weights = sums.hardWeights;
    double few =
        Math.min(MOST_SHARE, Math.max(FEW_SHARE, (double) FEW_ROWS / (double) rows))
            * Numbers.sum(weights)
            * (1 + 1e-9);
    int[] large = Numbers.where(weights.length, cluster -> weights[cluster] > few);
    double[][] means =
        Numbers.rows(
            weights.length, at -> Numbers.map(sums.hardSums[at], sum -> sum / weights[at]));
    double weight = Arrays.stream(large).mapToDouble(cluster -> weights[cluster]).sum();
    if (2 * weight <= Numbers.sum(weights)) {
      return new int[0];
    }
    double[] centre =
        Numbers.map(
            Numbers.columnSums(Numbers.rows(large.length, at -> sums.hardSums[large[at]])),
            sum -> sum / weight);
    double scatter =
        Arrays.stream(large)
            .mapToDouble(
                cluster ->
                    sums.hardSquares[cluster]
                        + weights[cluster]
                            * (Numbers.squaredDistance(means[cluster], centre)
                                - Numbers.squaredDistance(means[cluster], prototypes[cluster])))
            .sum();
    return IntStream.range(0, weights.length)
        .filter(cluster -> weights[cluster] > 0 && weights[cluster] <= few)
        .filter(
            cluster ->
                Arrays.stream(large)
                    .allMatch(
                        other ->
                            Numbers.squaredDistance(means[cluster], means[other])
                                > FAR * FAR * scatter / weight))
        .toArray();
  }
}
