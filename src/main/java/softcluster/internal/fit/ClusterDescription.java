package softcluster.internal.fit;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A cluster as the columns that were not clustered show it. The components are keys of
 * summary.json.
 *
 * @param sampledRows how many of the cluster's rows the categories, numbers and neighbours come
 *     from
 * @param categories those that are over-represented, the most first
 * @param numbers the columns in which it is high or low, the most first
 * @param typical its rows of the highest membership, among all rows
 * @param neighbours the clusters in which its rows have most of their other membership
 */
public record ClusterDescription(
    int cluster,
    int sampledRows,
    List<Category> categories,
    List<Level> numbers,
    List<Example> typical,
    List<Neighbour> neighbours) {
  /** A category's share of the cluster's rows, and of all rows. */
  public record Category(String column, String value, double share, double overallShare) {
    String phrase() {
      return column + "=" + value + " " + Math.round(100 * share) + "%";
    }
  }

  /**
   * A column's mean in the cluster and in all rows, and their difference in standard deviations.
   */
  public record Level(String column, double mean, double overallMean, double offset) {}

  /**
   * A row's number from 1, its name, and its cell in the carried column that has the longest text.
   */
  public record Example(long row, String name, @Nullable String text) {}

  /** Another cluster, and the mean membership in it. */
  public record Neighbour(int cluster, double membership) {}

  /**
   * The categories and the numbers in a few words each, such as "region=north 81%" and "high
   * income".
   */
  public List<String> phrases() {
    Stream<String> levels =
        numbers.stream().map(level -> (level.offset > 0 ? "high " : "low ") + level.column);
    return Stream.concat(categories.stream().map(Category::phrase), levels).toList();
  }
}
