package softcluster.internal.index;

import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.SparseRow;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SeededHash;

/** A uniform sample for the indices over pairs: the rows whose positions have the least hashes. */
final class PairSample implements Serializable {
  /** Rows are kept for a sample this many times too large, since outliers are passed over. */
  private static final int MARGIN = 4;

  private final long greatestKey;
  private final int size;
  private final long seed;
  private final TreeMap<Long, Member> members = new TreeMap<>();
  private long seen;

  /**
   * A sampled row. Its cells are kept in the input's units, since centring would make a sparse row
   * dense.
   */
  record Member(
      SparseRow cells, double[] memberships, int cluster, double weight, @Nullable String label)
      implements Serializable {}

  /** Takes a pair of rows and how many pairs it stands for. */
  interface PairAction {
    void accept(int row, int other, double weight);
  }

  /** {@code rows} is about how many there are in all partitions together. */
  PairSample(int size, long seed, long rows) {
    // Each partition would otherwise fill a whole sample, of which the merge keeps little.
    this.greatestKey =
        (long) ((Math.min(1, (double) MARGIN * size / (double) rows) - 0.5) * 0x1p64);
    this.size = size;
    this.seed = seed;
  }

  void add(ScoredTile scored) {
    Tile tile = scored.tile();
    for (int row = 0; row < scored.rows(); row++) {
      if (scored.weights()[row] > 0) {
        seen++;
        long key = SeededHash.hash(~seed, tile.position(row));
        if (key <= greatestKey && (members.size() < size || key < members.lastKey())) {
          SparseRow cells = tile.block().sparseRow(row);
          double weight = scored.weights()[row];
          String label = tile.block().label(row);
          keep(
              key,
              new Member(cells, scored.memberships(row), scored.clusters()[row], weight, label));
        }
      }
    }
  }

  void add(PairSample more) {
    seen += more.seen;
    more.members.forEach(this::keep);
  }

  private void keep(long key, Member member) {
    members.put(key, member);
    if (members.size() > size) {
      members.pollLastEntry();
    }
  }

  boolean isWhole() {
    return seen == members.size();
  }

  List<Member> members() {
    return List.copyOf(members.values());
  }

  /**
   * Visits every unordered pair, including the w (w - 1) / 2 pairs that a row of weight w above 1
   * forms with itself.
   */
  static void forEachPair(List<Member> members, PairAction action) {
    double[] weights = Numbers.vector(members.size(), row -> members.get(row).weight());
    for (int row = 0; row < weights.length; row++) {
      for (int other = 0; other < row; other++) {
        action.accept(row, other, weights[row] * weights[other]);
      }
      if (weights[row] > 1) {
        action.accept(row, row, weights[row] * (weights[row] - 1) / 2);
      }
    }
  }
}
