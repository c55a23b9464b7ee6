package softcluster.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import softcluster.internal.method.Scores;

/**
 * Sorts the clusters into groups. The groups are numbered: first the featured clusters, then the
 * others, then the outliers.
 *
 * @param featured the clusters that are shown one by one, in rising order
 * @param sizes the rows in each group
 * @param names of all clusters; none if they have none
 */
record Groups(int k, int[] featured, long[] sizes, List<String> names) implements Serializable {
  /** The style sheet has this many colours, and nobody could tell more apart. */
  static final int MOST_FEATURED = 10;

  /**
   * Rows in one colour: a large cluster, the other clusters together, or the outliers.
   *
   * @param colour the name that the style sheet has for it
   */
  record Group(String name, String colour) {
    Chart.Series series(List<Chart.Mark> marks) {
      return new Chart.Series(name, colour, marks);
    }
  }

  static Groups of(long[] clusterSizes, long outliers, List<String> names) {
    int[] featured = Ranking.largest(clusterSizes, MOST_FEATURED);
    var groups = new Groups(clusterSizes.length, featured, new long[featured.length + 2], names);
    for (int cluster = 0; cluster < clusterSizes.length; cluster++) {
      groups.sizes[groups.numberOf(cluster)] += clusterSizes[cluster];
    }

    groups.sizes[groups.numberOf(Scores.OUTLIER)] = outliers;
    return groups;
  }

  int count() {
    return sizes.length;
  }

  /** Whether there are more clusters than can be featured. */
  boolean hasOthers() {
    return k > featured.length;
  }

  boolean isFeatured(int group) {
    return group < featured.length;
  }

  int numberOf(int cluster) {
    if (cluster == Scores.OUTLIER) {
      return featured.length + 1;
    }
    int found = Arrays.binarySearch(featured, cluster);
    return found >= 0 ? found : featured.length;
  }

  Group get(int group) {
    if (isFeatured(group)) {
      String name = names.isEmpty() ? "" : ": " + Text.name(names.get(featured[group]));
      return new Group("Cluster " + featured[group] + name, Integer.toString(group));
    }
    return group == featured.length
        ? new Group("Other clusters", "others")
        : new Group("Outliers", "outliers");
  }

  Group containing(int cluster) {
    return get(numberOf(cluster));
  }

  /** The featured clusters, and the other groups if they have rows. */
  IntStream shown() {
    return IntStream.range(0, count()).filter(group -> isFeatured(group) || sizes[group] > 0);
  }

  /** Something for each featured cluster. */
  <T> List<T> perCluster(IntFunction<T> ofCluster) {
    return Arrays.stream(featured).mapToObj(ofCluster).toList();
  }

  /** A series for each featured cluster. */
  List<Chart.Series> series(IntFunction<List<Chart.Mark>> marksOfCluster) {
    return perCluster(cluster -> containing(cluster).series(marksOfCluster.apply(cluster)));
  }
}
