package softcluster.internal.fit.sizes;

import java.io.Serializable;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SizeOffsets;
import softcluster.internal.method.TilePass;
import softcluster.internal.util.Numbers;

/**
 * What one pass tells of some offsets. A row's soft shares are P = softmax(-(cost + offset) / t) at
 * a temperature t, and its crisp one is 1 in the cluster that it would be given. Outliers count in
 * neither.
 */
final class SizeSums implements Serializable {
  /** A cluster that is this many temperatures behind a row's best gets no share of it. */
  private static final double REACH = 12;

  final double[] softSizes;
  final double[] crispSizes;

  /** The sum of w P P' for each pair of different clusters. It is 0 unless they are neighbours. */
  final double[][] overlaps;

  /** The weight of all rows, with the outliers. */
  double weight;

  /** The sum of w times the least of a row's costs plus offsets. */
  double leastSums;

  /** What the noise rows add to the objective. */
  double noiseTerms;

  /** How far the soft minima lie below those. */
  double softening;

  /** The sum of w times the lead of a row's best cluster over its second. */
  double leads;

  /** The soft weight that lies outside the rows' best clusters. */
  double shared;

  private SizeSums(int k) {
    softSizes = new double[k];
    crispSizes = new double[k];
    overlaps = new double[k][k];
  }

  /** {@code model} is one without offsets. */
  static SizeSums of(
      Points points, Method method, ModelState model, double[] offsets, double temperature) {
    return points.aggregate(
        "bound the sizes",
        tile -> new SizeSums(model.k()).start(tile, method, model, offsets, temperature),
        SizeSums::add);
  }

  private TilePass.Sums<SizeSums> start(
      Tile tile, Method method, ModelState model, double[] offsets, double temperature) {
    boolean ranksByCosts = method.part(Rule.class).filter(SizeOffsets::ranksByCosts).isPresent();
    Scorer plain = method.scorer(tile, model);
    // Offsets move a few rows across a trimming cut, and the crisp sizes must be the true ones.
    Scorer bounded =
        method.outlierShare() > 0
            ? method.scorer(tile, model.with(SizeOffsets.KEY, offsets))
            : null;
    double[][] sums = Tile.buffers(offsets.length);
    double[] first = Tile.buffer();
    double[] second = Tile.buffer();
    double[] leaders = Tile.buffer();
    var shares = new Shares(offsets.length);
    return TilePass.Sums.of(
        this,
        () -> {
          Scores scores = plain.score();
          double[] kept = (bounded == null ? scores : bounded.score()).kept();
          SizeOffsets.add(tile, scores, ranksByCosts, offsets, sums);
          tile.kernel().greatestTwo(sums, -1, first, second, leaders, tile.span());
          for (int row = 0; row < tile.rows(); row++) {
            double own = tile.weights()[row];
            weight += own;
            if (scores.isNoise(row)) {
              noiseTerms += own * scores.terms()[row];
            } else if (own > 0) {
              crispSizes[(int) leaders[row]] += kept[row] > 0 ? own : 0;
              shares.take(sums, row, -first[row], temperature);
              addSoft(
                  scores.kept()[row] > 0 ? own : 0,
                  -first[row],
                  first[row] - second[row],
                  shares,
                  temperature);
            }
          }
        });
  }

  private void addSoft(double own, double least, double lead, Shares shares, double temperature) {
    leastSums += own * least;
    leads += own * lead;
    softening += shares.count > 1 ? own * temperature * Math.log(shares.total) : 0;
    shared += own * (1 - 1 / shares.total);
    for (int one = 0; one < shares.count; one++) {
      double share = own * shares.odds[one] / shares.total;
      softSizes[shares.clusters[one]] += share;
      double[] withOthers = overlaps[shares.clusters[one]];
      for (int other = 0; other < shares.count; other++) {
        withOthers[shares.clusters[other]] +=
            other == one ? 0 : share * shares.odds[other] / shares.total;
      }
    }
  }

  /** The clusters that have a share of one row, and their odds against its best. */
  private static final class Shares {
    final int[] clusters;
    final double[] odds;
    int count;
    double total;

    Shares(int k) {
      clusters = new int[k];
      odds = new double[k];
    }

    void take(double[][] sums, int row, double least, double temperature) {
      count = 0;
      total = 0;
      double farthest = least + REACH * temperature;
      for (int cluster = 0; cluster < sums.length; cluster++) {
        double sum = sums[cluster][row];
        if (sum <= farthest) {
          clusters[count] = cluster;
          odds[count] = sum == least ? 1 : Math.exp((least - sum) / temperature);
          total += odds[count++];
        }
      }
    }
  }

  private SizeSums add(SizeSums later) {
    Numbers.addTo(softSizes, later.softSizes);
    Numbers.addTo(crispSizes, later.crispSizes);
    Numbers.addTo(overlaps, later.overlaps);
    weight += later.weight;
    leastSums += later.leastSums;
    softening += later.softening;
    leads += later.leads;
    noiseTerms += later.noiseTerms;
    shared += later.shared;
    return this;
  }
}
