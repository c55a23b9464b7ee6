package softcluster.internal.method;

import java.io.Serializable;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.kernel.Tile;
import softcluster.internal.util.Numbers;

/**
 * The assignment step: a model, with the parts that give a row its memberships under it. A pass
 * sends it to every task.
 */
public record AssignmentStep(Distance distance, RobustLoss loss, Rule rule, ModelState model)
    implements Serializable {
  public AssignmentStep with(Rule other) {
    return new AssignmentStep(distance, loss, other, model);
  }

  public AssignmentStep with(ModelState other) {
    return new AssignmentStep(distance, loss, rule, other);
  }

  public AssignmentStep withoutLoss() {
    return new AssignmentStep(distance, new RobustLoss.Identity(), rule, model);
  }

  /** An assignment that computes only the costs, and no memberships. */
  public AssignmentStep costsOnly() {
    return with((tile, any, scores) -> () -> {});
  }

  /** See {@link Rule#precompute}. */
  public AssignmentStep precomputed(Points points) {
    return with(rule.precompute(points, this));
  }

  public Worker on(Tile tile) {
    return new Worker(tile, this, false);
  }

  /** The pass of an iteration. */
  public IterationSums pass(Points points) {
    return IterationSums.of(points, model, this::on);
  }

  /** A worker whose moments also hold the squared deviations of every coordinate. */
  public Worker forScatter(Tile tile) {
    return new Worker(tile, this, true);
  }

  public Moments scatter(Points points) {
    return IterationSums.of(points, model, this::forScatter).moments();
  }

  /** A number for each row and cluster. */
  public interface Cellwise extends Serializable {
    double at(Scores scores, int cluster, int row);
  }

  /** For each quantity and cluster, the weighted mean over the rows that are not trimmed. */
  public double[][] means(Points points, Cellwise... quantities) {
    double[][] sums = points.sum("take the method's scales", tile -> totals(tile, quantities));
    double weight = sums[quantities.length][0];
    return Numbers.matrix(
        quantities.length, model.k(), (at, cluster) -> sums[at][cluster] / weight);
  }

  /** Sums each quantity by cluster, one row for each. A last row holds the total weight. */
  private TilePass.Sums<double[][]> totals(Tile tile, Cellwise[] quantities) {
    Scorer scorer = on(tile);
    double[][] sums = new double[quantities.length + 1][model.k()];
    return TilePass.Sums.of(
        sums,
        () -> {
          Scores scores = scorer.score();
          for (int row = 0; row < tile.rows(); row++) {
            double weight = tile.weights()[row] * scores.kept()[row];
            sums[quantities.length][0] += weight;
            for (int at = 0; at < quantities.length; at++) {
              for (int cluster = 0; cluster < scores.k(); cluster++) {
                sums[at][cluster] += weight * quantities[at].at(scores, cluster, row);
              }
            }
          }
        });
  }

  /** The mean of all rows' costs for all clusters. */
  public double meanCost(Points points) {
    return Numbers.mean(means(points, (scores, cluster, row) -> scores.costs()[cluster][row])[0]);
  }

  /** B: the rows' mean cost to their centre. In the Euclidean distance it is the total variance. */
  public double totalVariance(Points points) {
    ModelState central =
        distance instanceof Distance.ByColumn own
            ? own.atCentre(points.scaler(), model)
            : model.withPrototypes(new double[model.k()][points.scaler().dimensions()]);
    return Math.max(Double.MIN_NORMAL, costsOnly().with(central).meanCost(points));
  }

  /** Distances, memberships and sums for one tile, while it is in the processor's cache. */
  public static final class Worker implements IterationSums.Aggregator {
    private final Tile tile;
    private final DistanceAggregator aggregator;
    private final BiConsumer<double[], double[]> loss;
    private final Scores scores;
    private final Runnable assign;
    private final boolean hasNoise;
    private final boolean favoursNearest;

    /** The loss's slopes for each cluster; empty if there is no loss. */
    private final double[][] slopes;

    private final double[] steepest;
    private @Nullable Block measured;
    private double noiseMass;

    private Worker(Tile tile, AssignmentStep step, boolean forScatter) {
      this.tile = tile;
      aggregator = step.distance.aggregator(tile, step.model, forScatter);
      loss = step.loss.on(tile, step.model);
      scores = Scores.of(step.model.k(), step.rule.outputKinds());
      Rule rule = SizeOffsets.around(step.rule, step.model);
      assign = rule.assigner(tile, step.model, scores);
      hasNoise = step.rule.outputKinds().contains(Scores.Kind.NOISE);
      slopes = Tile.buffers(step.loss instanceof RobustLoss.Identity ? 0 : step.model.k());
      steepest = Tile.filled(step.loss.steepest(step.model));
      favoursNearest = slopes.length == 0 && rule instanceof Rule.FavoursNearest;
    }

    @Override
    public Scores score() {
      if (!tile.block().equals(measured)) {
        aggregator.costs(scores.costs());
      }
      measured = null;
      for (int cluster = 0; cluster < slopes.length; cluster++) {
        loss.accept(scores.costs()[cluster], slopes[cluster]);
      }
      assign.run();
      return scores;
    }

    /** Scores the tile, and returns the fuzzy weights for updating a mean or median. */
    public double[][] fuzzyWeights() {
      score();
      return reweighted();
    }

    private double[][] reweighted() {
      double[][] weights = scores.fuzzyWeights();
      for (int at = 0; at < slopes.length; at++) {
        tile.kernel().multiply(weights[at], slopes[at], steepest, slopes[at], tile.span());
      }
      return slopes.length == 0 ? weights : slopes;
    }

    @Override
    public OptionalInt nearestOfFirstRow() {
      if (!favoursNearest) {
        return OptionalInt.empty();
      }
      aggregator.costs(scores.costs());
      measured = tile.block();
      return OptionalInt.of(scores.nearest(0));
    }

    @Override
    public boolean hasEuclideanCosts() {
      return slopes.length == 0 && aggregator.isSquaredEuclidean();
    }

    @Override
    public double[] add() {
      score();
      addScored();
      return scores.terms();
    }

    @Override
    public void addScored() {
      aggregator.add(reweighted());
      for (int row = 0; hasNoise && row < tile.rows(); row++) {
        noiseMass += scores.noiseWeights()[row];
      }
    }

    @Override
    public Moments finish() {
      return aggregator.finish().withNoiseMass(noiseMass);
    }
  }
}
