package softcluster.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import softcluster.internal.util.Numbers;

/** What the page needs to know of the rows. Its size does not grow with their number. */
final class RowSummary implements Serializable {
  static final int BINS = 20;
  private static final int TYPICAL_ROWS = 5;
  private static final int AMBIGUOUS_ROWS = 10;

  /** In the input's order. */
  final ArrayList<Drawn> sample = new ArrayList<>();

  /** A sample in which every cluster has enough rows to be described, in the input's order. */
  final ArrayList<Member> members = new ArrayList<>();

  private final ArrayList<TopRows> typical = new ArrayList<>();

  final TopRows ambiguous = new TopRows(AMBIGUOUS_ROWS);

  /** Rows as [group][bin of their grade]. */
  final double[][] grades;

  /** Rows by label and group. */
  final TreeMap<String, double[]> labels = new TreeMap<>();

  /** Sums of the points as [featured cluster][coordinate], if there are categories to count. */
  final double[][] sums;

  /**
   * A row that the page names.
   *
   * @param number its place in the input, from 1
   * @param grade its highest membership, or typicality if the method has no memberships
   * @param rival the cluster that it is next closest to
   * @param cells its values in the columns that describe clusters
   */
  record NamedRow(
      long number,
      String name,
      int cluster,
      double grade,
      int rival,
      double rivalGrade,
      @Nullable Serializable[] cells)
      implements Serializable {}

  /** A row of the sample, with its values of the coordinates that are plotted. */
  record Drawn(NamedRow row, double[] point) implements Serializable {}

  /**
   * A row of the sample that describes the clusters.
   *
   * @param weight how many rows it stands for
   * @param rivals the other clusters in which it has most membership
   */
  record Member(
      int cluster,
      double weight,
      @Nullable Serializable[] cells,
      int[] rivals,
      double[] rivalMemberships)
      implements Serializable {}

  RowSummary(Groups groups, int summedCoordinates) {

    grades = new double[groups.count()][BINS];
    sums = new double[groups.featured().length][summedCoordinates];
  }

  RowSummary add(RowSummary later) {
    sample.addAll(later.sample);
    members.addAll(later.members);
    for (int cluster = 0; cluster < later.typical.size(); cluster++) {
      typicalOf(cluster).add(later.typical.get(cluster));
    }
    ambiguous.add(later.ambiguous);
    Numbers.addTo(grades, later.grades);
    later.labels.forEach((label, counts) -> Numbers.addTo(countsOf(label), counts));
    Numbers.addTo(sums, later.sums);
    return this;
  }

  TopRows typicalOf(int cluster) {
    while (typical.size() <= cluster) {
      typical.add(new TopRows(TYPICAL_ROWS));
    }
    return typical.get(cluster);
  }

  double[] countsOf(String label) {
    return labels.computeIfAbsent(label, any -> new double[grades.length]);
  }
}
