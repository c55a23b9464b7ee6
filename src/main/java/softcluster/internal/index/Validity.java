package softcluster.internal.index;

import java.util.LinkedHashMap;
import java.util.Map;
import softcluster.internal.data.Layout;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.util.Numbers;

/**
 * Indices of how clear a partition is. All use squared Euclidean distances, whatever the method.
 */
final class Validity {
  private Validity() {}

  static Map<String, Double> of(
      Points points, ScoringPass pass, ModelState model, IndexSums indexSums) {
    ClusterSums sums = indexSums.clusters;
    int k = model.k();
    double weight = Numbers.sum(sums.hardWeights);
    double coefficient = sums.squaredMemberships / weight;
    double[] silhouettes = Silhouettes.of(pass, model, sums);
    Map<String, Double> indices = new LinkedHashMap<>();
    indices.put(Metric.PARTITION_COEFFICIENT.key(), coefficient);
    indices.put(Metric.MODIFIED_PARTITION_COEFFICIENT.key(), 1 - k * (1 - coefficient) / (k - 1));
    indices.put(Metric.PARTITION_ENTROPY.key(), sums.entropy / weight);
    // Xie-Beni and the C-index need coordinates, which relational data lacks.
    boolean hasPoints = points.scaler().layout().kind() != Layout.Kind.DISSIMILARITY;
    if (hasPoints) {
      indices.put(
          Metric.XIE_BENI.key(), sums.compactness / (weight * leastGap(model.prototypes())));
    }
    indices.put(Metric.SILHOUETTE.key(), silhouettes[0]);
    indices.put(Metric.FUZZY_SILHOUETTE.key(), silhouettes[1]);
    if (hasPoints) {
      indices.put(Metric.C_INDEX.key(), CIndex.of(indexSums.sample.members(), points.scaler()));
    }
    return indices;
  }

  private static double leastGap(double[][] prototypes) {
    double least = Double.POSITIVE_INFINITY;
    for (int cluster = 0; cluster < prototypes.length; cluster++) {
      for (int other = 0; other < cluster; other++) {
        least = Math.min(least, Numbers.squaredDistance(prototypes[cluster], prototypes[other]));
      }
    }
    return least;
  }
}
