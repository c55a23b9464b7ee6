package softcluster.internal.index;

import java.util.List;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/**
 * The C-index of Hubert and Levin: (A - Amin) / (Amax - Amin), where A sums the Euclidean distances
 * of the N pairs that share a cluster, and Amin and Amax the N least and greatest of all.
 */
final class CIndex {
  private final double[] distances;
  private final double[] weights;
  private int pairs;
  private double sharedPairs;
  private double sharedDistance;

  private CIndex(int rows) {
    distances = new double[rows * (rows + 1) / 2];
    weights = new double[distances.length];
  }

  static double of(List<PairSample.Member> members, Scaler scaler) {
    var index = new CIndex(members.size());
    double[][] points =
        Numbers.rows(
            members.size(),
            row -> scaler.toPoint(members.get(row).cells().toArray(scaler.centres().length)));
    double[][] squares = Numbers.rows(points.length, row -> new double[row + 1]);
    PointPairs.measure(
        points,
        (point, first, distances, count) ->
            System.arraycopy(distances, 0, squares[point], first, count));
    int[] clusters = members.stream().mapToInt(PairSample.Member::cluster).toArray();
    PairSample.forEachPair(
        members,
        (row, other, weight) ->
            index.add(Math.sqrt(squares[row][other]), clusters[row] == clusters[other], weight));
    double[] ends = IntStream.of(1, -1).parallel().mapToDouble(index::sumOfFirst).toArray();
    return (index.sharedDistance - ends[0]) / (ends[1] - ends[0]);
  }

  private void add(double distance, boolean sharesCluster, double weight) {
    distances[pairs] = distance;
    weights[pairs] = weight;
    if (sharesCluster) {
      sharedPairs += weight;
      sharedDistance += weight * distances[pairs];
    }
    pairs++;
  }

  /** The sum of the N least distances, or with sign -1 the greatest, by a weighted quickselect. */
  private double sumOfFirst(int sign) {
    int[] open = IntStream.range(0, pairs).toArray();
    int count = pairs;
    double wanted = sharedPairs;
    double sum = 0;
    while (count > 0) {
      double pivot = sign * distances[open[(int) (SeededHash.uniform(0, count) * count)]];
      double weightBefore = 0;
      double sumBefore = 0;
      double weightAt = 0;
      for (int at = 0; at < count; at++) {
        double distance = distances[open[at]];
        double before = sign * distance < pivot ? weights[open[at]] : 0;
        weightBefore += before;
        sumBefore += before * distance;
        weightAt += sign * distance == pivot ? weights[open[at]] : 0;
      }
      boolean isBefore = weightBefore > wanted;
      if (!isBefore) {
        double taken = Math.min(weightAt, wanted - weightBefore);
        sum += sumBefore + taken * sign * pivot;
        wanted -= weightBefore + taken;
        if (taken < weightAt) {
          break;
        }
      }
      int kept = 0;
      for (int at = 0; at < count; at++) {
        double key = sign * distances[open[at]];
        open[kept] = open[at];
        kept += (isBefore ? key < pivot : key > pivot) ? 1 : 0;
      }
      count = kept;
    }
    return sum;
  }
}
