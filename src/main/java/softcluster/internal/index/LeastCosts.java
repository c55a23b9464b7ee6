package softcluster.internal.index;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;

/**
 * Gathers each row's least cost, under the cluster that has it. Noise rows and trimmed ones count
 * too.
 */
public final class LeastCosts implements Serializable {
  private final QuantileSketch[] sketches;
  private double total;
  private double squaredWeights;

  private LeastCosts(int k) {
    sketches = new QuantileSketch[k];
    Arrays.setAll(sketches, cluster -> new QuantileSketch(k));
  }

  /** Unless it {@code ranks} them, it takes only the sums and has no distributions. */
  static Collector<LeastCosts> collector(int k, boolean ranks) {
    return new Collector<>(
        "rank their costs",
        (tile, scorer) -> new LeastCosts(ranks ? k : 0).start(tile),
        LeastCosts::add);
  }

  /**
   * Sums, for each cluster and each of its cuts, the weight of the rows whose least cost is there
   * and above that cut.
   */
  public static Collector<double[][]> above(double[][] cuts) {
    return new Collector<>(
        "compare their costs with the fit's",
        (tile, scorer) -> {
          double[][] weights = new double[cuts.length][cuts[0].length];
          Sink count =
              (cluster, cost, weight) -> {
                for (int at = 0; at < cuts[cluster].length; at++) {
                  weights[cluster][at] += cost > cuts[cluster][at] ? weight : 0;
                }
              };
          return new Collector.Sums<>(eachRow(tile, count), () -> weights);
        },
        Numbers::addUp);
  }

  private interface Sink {
    void add(int cluster, double cost, double weight);
  }

  private static Consumer<ScoredTile> eachRow(Tile tile, Sink sink) {
    double[] negated = Tile.buffer();
    double[] second = Tile.buffer();
    double[] nearest = Tile.buffer();
    return scored -> {
      tile.kernel().greatestTwo(scored.scores().costs(), -1, negated, second, nearest, tile.span());
      for (int row = 0; row < tile.rows(); row++) {
        sink.add((int) nearest[row], -negated[row], tile.weights()[row]);
      }
    };
  }

  private Collector.Sums<LeastCosts> start(Tile tile) {
    return new Collector.Sums<>(eachRow(tile, this::add), () -> this);
  }

  private void add(int cluster, double cost, double weight) {
    if (weight > 0) {
      if (sketches.length > 0) {
        sketches[cluster].add(cost, cost, weight);
      }
      total += weight * cost;
      squaredWeights += weight * weight;
    }
  }

  private LeastCosts add(LeastCosts later) {
    for (int cluster = 0; cluster < sketches.length; cluster++) {
      sketches[cluster].add(later.sketches[cluster]);
    }
    total += later.total;
    squaredWeights += later.squaredWeights;
    return this;
  }

  public List<CostDistribution> distributions() {
    return Stream.of(sketches).map(QuantileSketch::distribution).toList();
  }

  /** The weighted sum of the costs. */
  public double total() {
    return total;
  }

  public double squaredWeights() {
    return squaredWeights;
  }
}
