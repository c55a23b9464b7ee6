package softcluster.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.data.Rows;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * The pass that names the first rows of some clusters.
 *
 * @param clusters in rising order
 */
record FarRows(Predictor predictor, int[] clusters) implements Aggregation<ArrayList<String>> {
  private static final int MOST_NAMED = 10;
  private static final int LONGEST_NAME = 40;

  /** The warning for clusters that hold a few rows far from all the rest. */
  static Warning warning(
      Rows rows, Predictor predictor, ResolvedMethod method, int[] clusters, long[] sizes) {
    List<String> names = rows.aggregate(new FarRows(predictor, clusters));
    long count = Arrays.stream(clusters).mapToLong(cluster -> sizes[cluster]).sum();
    return Warning.of(
        "tiny-cluster",
        (clusters.length == 1 ? "Cluster " : "Clusters ")
            + Words.list(Arrays.stream(clusters).mapToObj(Integer::toString).toList())
            + (clusters.length == 1 ? " holds" : " hold")
            + " only "
            + Words.count(count, "row")
            + " far from all the rest: "
            + String.join(", ", names)
            + (count > names.size() ? " and more" : "")
            + ". Far rows make every index look better than the other clusters are. If they are"
            + " errors, correct or remove them",
        takesNoise(method)
            ? Message.of("; to keep them out of every cluster, give ", Noise.NOISE, ".")
            : ".");
  }

  private static boolean takesNoise(ResolvedMethod method) {
    try {
      return !method
          .with(Noise.NOISE, true)
          .method()
          .outputKinds()
          .equals(method.method().outputKinds());
    } catch (SettingException refused) {
      return false;
    }
  }

  @Override
  public String purpose() {
    return "name the far rows";
  }

  @Override
  public Accumulator<ArrayList<String>> start() {
    var names = new ArrayList<String>();
    Predictor.Session session = predictor.open();
    return Accumulator.of(
        (block, position) -> {
          if (names.size() == MOST_NAMED) {
            return;
          }
          session.score(block);
          for (int row = 0; row < block.rows() && names.size() < MOST_NAMED; row++) {
            if (!block.isSkipped(row) && Arrays.binarySearch(clusters, session.cluster(row)) >= 0) {
              names.add("row " + (position + row + 1) + firstCarried(block, row));
            }
          }
        },
        () -> names);
  }

  /** The id, or else the first column that is not clustered, which mostly is a name. */
  private static String firstCarried(Block block, int row) {
    return block.carried().stream()
        .limit(1)
        .map(column -> Objects.toString(column.get(row), ""))
        .filter(cell -> !cell.isBlank())
        .map(cell -> " (" + Words.printable(cell, LONGEST_NAME) + ")")
        .collect(Collectors.joining());
  }

  @Override
  public ArrayList<String> merge(ArrayList<String> earlier, ArrayList<String> later) {
    later.stream().limit(MOST_NAMED - earlier.size()).forEach(earlier::add);
    return earlier;
  }
}
