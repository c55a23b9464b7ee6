package softcluster.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import softcluster.internal.data.Aggregation;
import softcluster.internal.data.Block;
import softcluster.internal.index.Assessor;
import softcluster.internal.index.Collector;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.catalogue.ResolvedMethod;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Warning;
import softcluster.internal.util.Words;

/**
 * Names the first rows of some clusters.
 *
 * @param clusters in rising order
 */
record FarRows(int[] clusters) implements Serializable {
  static final String CODE = "tiny-cluster";

  private static final int MOST_NAMED = 10;
  private static final int LONGEST_NAME = 40;

  /** Joins the second pass if some clusters hold only a few rows, far from all the rest. */
  static Supplier<List<Warning>> warnings(Assessor assessor, ResolvedMethod method, long rows) {
    int[] tiny = assessor.tinyClusters(rows);
    if (tiny.length == 0) {
      return List::of;
    }
    var collector =
        new Collector<>("name the far rows", new FarRows(tiny)::start, Aggregation::append);
    Supplier<ArrayList<String>> names = assessor.secondPass().join(collector);
    return () -> List.of(warning(names.get(), method, tiny, assessor.sizes()));
  }

  private static Warning warning(
      List<String> names, ResolvedMethod method, int[] clusters, long[] sizes) {
    long count = Arrays.stream(clusters).mapToLong(cluster -> sizes[cluster]).sum();
    return Warning.of(
        CODE,
        (clusters.length == 1 ? "Cluster " : "Clusters ")
            + Words.list(Arrays.stream(clusters).mapToObj(Integer::toString).toList())
            + (clusters.length == 1 ? " holds" : " hold")
            + " only "
            + Words.count(count, "row")
            + " far from all the rest: "
            + String.join(", ", names.stream().limit(MOST_NAMED).toList())
            + (count > MOST_NAMED ? " and more" : "")
            + ". Far rows make every index look better than the other clusters are. If they are"
            + " errors, correct or remove them",
        takesNoise(method)
            ? Message.of("; to keep them out of every cluster, give ", Noise.NOISE, ".")
            : ".");
  }

  private static boolean takesNoise(ResolvedMethod method) {
    try {
      Method noisy = method.with(Noise.NOISE, true).method();
      return !noisy.outputKinds().equals(method.method().outputKinds());
    } catch (SettingException refused) {
      return false;
    }
  }

  private Collector.Sums<ArrayList<String>> start(Tile tile, Scorer scorer) {
    var names = new ArrayList<String>();
    return new Collector.Sums<>(scored -> add(scored, names), () -> names);
  }

  private void add(ScoredTile scored, List<String> names) {
    Block block = scored.tile().block();
    for (int row = 0; row < block.rows() && names.size() < MOST_NAMED; row++) {
      if (!block.isSkipped(row) && Arrays.binarySearch(clusters, scored.clusters()[row]) >= 0) {
        // Without an id, the first column that is not clustered mostly is a name.
        String name = Words.printable(block.annotations().name(row), LONGEST_NAME);
        long number = scored.tile().position(row) + 1;
        names.add("row " + number + (name.isBlank() ? "" : " (" + name + ")"));
      }
    }
  }
}
