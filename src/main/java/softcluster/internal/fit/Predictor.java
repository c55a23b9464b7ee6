package softcluster.internal.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Scaler;
import softcluster.internal.index.CostDistribution;
import softcluster.internal.index.ScoredTile;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.encoding.Encoding;
import softcluster.internal.util.Numbers;

/**
 * The part of a model that goes to where the rows are, and the results that it gives for each.
 *
 * @param perVariable whether the results include those of each variable
 * @param top how many clusters each row's results are wanted for; 0 for all
 * @param names of the clusters, if they have any
 * @param costs of the fit's rows in each cluster, if the model knows them
 */
public record Predictor(
    RowRules rules,
    Method method,
    Encoding encoding,
    Scaler scaler,
    ModelState state,
    boolean perVariable,
    int top,
    List<String> names,
    List<CostDistribution> costs)
    implements Serializable {

  /**
   * One kind of result, with a number for each of its columns.
   *
   * @param name such as "membership"
   * @param kind null if there is a number for each cluster and variable
   */
  public record Output(String name, Scores.@Nullable Kind kind, List<String> columns)
      implements Serializable {
    public static Output of(Scores.Kind kind, int k) {
      String name = kind.name().toLowerCase(Locale.ROOT);
      List<String> columns = Numbers.list(k, cluster -> name + "_" + cluster);
      return new Output(
          name, kind, kind == Scores.Kind.NOISE ? List.of("membership_noise") : columns);
    }
  }

  /** What each row gets beside its cluster. */
  public List<Output> outputs() {
    return outputs(method, perVariable, state.k(), scaler.layout().variables());
  }

  /** Before a fit, k and the variables may be left empty. */
  public static List<Output> outputs(
      Method method, boolean perVariable, int k, List<String> variables) {

    List<Output> outputs = new ArrayList<>();
    EnumSet.copyOf(method.outputKinds()).forEach(kind -> outputs.add(Output.of(kind, k)));
    for (String name : perVariable ? method.cellOutputs() : List.<String>of()) {
      int width = variables.size();
      List<String> cells =
          Numbers.list(k * width, at -> name + "_" + at / width + "_" + variables.get(at % width));
      outputs.add(new Output(name, null, cells));
    }
    return outputs;
  }

  /** Working memory for one thread. */
  public Session open() {
    return new Session();
  }

  /** Scores a block at a time. */
  public final class Session {
    private final UnaryOperator<Block> encoder =
        method.columnsRead(state).map(encoding::encoder).orElseGet(encoding::encoder);
    private final Tile tile = Tile.forScoring(Kernels.Choice.FASTEST.kernel(), scaler);
    private final Scorer scorer = method.scorer(tile, state);
    private final List<Scores.Kind> outputKinds = List.copyOf(EnumSet.copyOf(method.outputKinds()));
    private Scores scores = Scores.of(0);
    private double[][][] cells = new double[0][][];

    private @Nullable Block loaded;
    private boolean isScored;

    private Session() {}

    private void load(Block block) {
      if (!block.equals(loaded)) {
        tile.load(encoder.apply(block), 0);
        loaded = block;
        isScored = false;
      }
    }

    /** Scores a block, unless it is the one that was scored last. */
    public void score(Block block) {
      load(block);
      if (!isScored) {
        scores = scorer.score();
        cells = perVariable ? scorer.cells() : cells;
        isScored = true;
      }
    }

    /** Scores a block. The result is valid until the next is scored. */
    public ScoredTile scored(Block block) {
      score(block);
      return ScoredTile.of(tile, scores);
    }

    public Predictor predictor() {
      return Predictor.this;
    }

    public Scorer scorer() {
      return scorer;
    }

    /** The cluster of a block's first row, with no more work than that takes. */
    public int clusterOf(Block block) {
      load(block);
      OptionalInt nearest = isScored ? OptionalInt.empty() : scorer.nearestOfFirstRow();
      if (nearest.isPresent()) {
        return nearest.getAsInt();
      }
      score(block);
      return cluster(0);
    }

    /** -1 for a noise row or a trimmed one. */
    public int cluster(int row) {
      return scores.cluster(row);
    }

    /** The cluster of a row's least cost. */
    private int nearest(int row) {
      return scores.nearest(row);
    }

    public double leastCost(int row) {
      return scores.costs()[nearest(row)][row];
    }

    /** NaN if the model does not know the costs of its fit. */
    public double costPercentile(int row) {
      return CostDistribution.percentile(costs, nearest(row), leastCost(row));
    }

    double membership(int row, int cluster) {
      return scores.memberships()[cluster][row];
    }

    /**
     * A row's first clusters, from its highest membership down. Of equal memberships, that of the
     * lower cost comes first.
     */
    public int[] topClusters(int row, int count) {
      return scores.topClusters(row, count);
    }

    /** A row's numbers for one of the {@link #outputs()}. */
    public double[] result(int row, int output) {
      return output < outputKinds.size()
          ? scores.row(outputKinds.get(output), row)
          : spread(cells[output - outputKinds.size()], row);
    }

    /** Cells over all of the input's variables, with 0 for those left out. */
    private double[] spread(double[][] values, int row) {
      int width = scaler.variables();
      return Numbers.join(
          Numbers.rows(
              state.k(),
              cluster ->
                  scaler.perInputVariable(
                      Numbers.vector(width, variable -> values[cluster * width + variable][row]))));
    }
  }
}
