package softcluster.internal.report;

import static java.util.Comparator.comparingDouble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import softcluster.internal.fit.ClusterDescription;
import softcluster.internal.fit.ClusterDescription.Category;
import softcluster.internal.fit.ClusterDescription.Example;
import softcluster.internal.fit.ClusterDescription.Level;
import softcluster.internal.fit.ClusterDescription.Neighbour;
import softcluster.internal.report.RowSummary.Member;
import softcluster.internal.report.RowSummary.NamedRow;
import softcluster.internal.util.Numbers;

/**
 * Describes each cluster from a sample of its rows: by the carried columns, and by its neighbours.
 */
final class Describer {
  private static final int MOST = 3;

  /**
   * A difference is named only if chance would not give it: it must be this many standard errors.
   */
  private static final double LEAST_STANDARD_ERRORS = 3;

  /**
   * A category must be this much more common in the cluster than in all rows, as a share of the
   * cluster.
   */
  private static final double LEAST_EXCESS = 0.15;

  private static final int LEAST_CATEGORY_ROWS = 3;

  /** A number's mean must differ by this many standard deviations. */
  private static final double LEAST_OFFSET = 0.5;

  private final List<CarriedColumn> columns;
  private final RowSummary rows;
  private final Map<Integer, List<Member>> byCluster;
  private final List<Values> overall;

  /** One column's values in some rows, weighted by how many rows each stands for. */
  private static final class Values {
    final Map<String, Double> categories = new TreeMap<>();
    int count;
    double weight;
    double mean;
    double scatter;
    long characters;

    Values(List<Member> members, int column) {
      for (Member member : members) {
        Serializable value = member.cells()[column];
        count += value == null ? 0 : 1;
        weight += value == null ? 0 : member.weight();
        if (value instanceof Double number) {
          double deviation = number - mean;
          mean += deviation * member.weight() / weight;
          scatter += member.weight() * deviation * (number - mean);
        } else if (value instanceof String text) {
          categories.merge(text, member.weight(), Double::sum);
          characters += text.length();
        }
      }
    }

    double share(String category) {
      return categories.getOrDefault(category, 0.0) / weight;
    }

    /**
     * The standard error of the mean of these rows, in standard deviations, had they been drawn at
     * random from all.
     */
    double standardError(Values all) {
      return Math.sqrt((1 - weight / all.weight) / count);
    }
  }

  Describer(List<CarriedColumn> columns, RowSummary rows) {
    this.columns = columns;
    this.rows = rows;
    byCluster = rows.members.stream().collect(Collectors.groupingBy(Member::cluster));
    overall = valuesOf(rows.members);
  }

  private List<Values> valuesOf(List<Member> members) {
    return Numbers.list(columns.size(), column -> new Values(members, column));
  }

  List<ClusterDescription> describe(int k) {
    // Free text is a column in which most rows differ.
    Optional<Integer> text =
        IntStream.range(0, columns.size())
            .boxed()
            .filter(column -> 2 * overall.get(column).categories.size() > overall.get(column).count)
            .max(Comparator.comparingLong(column -> overall.get(column).characters));
    List<ClusterDescription> descriptions = new ArrayList<>();
    for (int cluster = 0; cluster < k; cluster++) {
      List<Member> members = byCluster.getOrDefault(cluster, List.of());
      List<Values> own = valuesOf(members);
      List<Example> typical =
          rows.typicalOf(cluster).rows().stream()
              .limit(MOST)
              .map(row -> example(row, text))
              .toList();
      descriptions.add(
          new ClusterDescription(
              cluster, members.size(), categories(own), levels(own), typical, neighbours(members)));
    }
    return descriptions;
  }

  private static Example example(NamedRow row, Optional<Integer> textColumn) {
    String text = textColumn.map(column -> (String) row.cells()[column]).orElse(null);
    return new Example(row.number(), row.name(), text);
  }

  private List<Category> categories(List<Values> own) {
    List<Category> found = new ArrayList<>();
    for (int column = 0; column < own.size(); column++) {
      Values inside = own.get(column);
      Values all = overall.get(column);
      for (String category : inside.categories.keySet()) {
        double share = inside.share(category);
        double usual = all.share(category);
        double chance =
            LEAST_STANDARD_ERRORS * inside.standardError(all) * Math.sqrt(usual * (1 - usual));
        if (Math.rint(share * inside.count) >= LEAST_CATEGORY_ROWS
            && share - usual >= Math.max(LEAST_EXCESS, chance)) {
          found.add(new Category(columns.get(column).name(), category, share, usual));
        }
      }
    }
    return first(found, comparingDouble(category -> category.overallShare() - category.share()));
  }

  private List<Level> levels(List<Values> own) {
    List<Level> found = new ArrayList<>();
    for (int column = 0; column < own.size(); column++) {
      Values inside = own.get(column);
      Values all = overall.get(column);
      double offset = (inside.mean - all.mean) / Math.sqrt(all.scatter / all.weight);
      double least = Math.max(LEAST_OFFSET, LEAST_STANDARD_ERRORS * inside.standardError(all));
      if (inside.count > 0 && all.scatter > 0 && Math.abs(offset) >= least) {
        found.add(new Level(columns.get(column).name(), inside.mean, all.mean, offset));
      }
    }
    return first(found, comparingDouble(level -> -Math.abs(level.offset())));
  }

  /**
   * Hard memberships are never shared, so ties go to the cluster that is most often a row's second
   * nearest.
   */
  private static List<Neighbour> neighbours(List<Member> members) {
    Map<Integer, Double> shared = new TreeMap<>();
    Map<Integer, Integer> seconds = new HashMap<>();
    for (Member member : members) {
      seconds.merge(member.rivals()[0], 1, Integer::sum);
      for (int at = 0; at < member.rivals().length; at++) {
        shared.merge(
            member.rivals()[at], member.rivalMemberships()[at] / members.size(), Double::sum);
      }
    }
    List<Neighbour> found = new ArrayList<>();
    shared.forEach((cluster, membership) -> found.add(new Neighbour(cluster, membership)));
    ToIntFunction<Neighbour> asSecond = neighbour -> seconds.getOrDefault(neighbour.cluster(), 0);
    return first(
        found, comparingDouble(Neighbour::membership).thenComparingInt(asSecond).reversed());
  }

  private static <T> List<T> first(List<T> found, Comparator<T> order) {
    return found.stream().sorted(order).limit(MOST).toList();
  }
}
