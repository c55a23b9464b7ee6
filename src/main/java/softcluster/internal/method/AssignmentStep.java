package softcluster.internal.method;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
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
  public AssignmentStep with(Distance other) {
    return new AssignmentStep(other, loss, rule, model);
  }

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
    return with((Rule) (tile, any, scores) -> () -> {});
  }

  /** See {@link Rule#settle}. */
  public AssignmentStep settled(Points points) {
    return with(rule.settle(points, this));
  }

  public TileScorer on(Tile tile) {
    return new TileScorer(this, tile);
  }

  /** The pass of an iteration. */
  public IterationPass.Result pass(Points points) {
    return points.aggregate(new IterationPass(this::on));
  }

  /** A number for each row and cluster. */
  public interface Cellwise extends Serializable {
    double at(Scores scores, int cluster, int row);
  }

  /** For each quantity and cluster, the weighted mean over the rows that are not trimmed. */
  public double[][] means(Points points, Cellwise... quantities) {
    double[][] sums = points.aggregate(new Totals(this, List.of(quantities)));
    double weight = sums[quantities.length][0];
    return Numbers.rows(
        quantities.length, quantity -> Numbers.map(sums[quantity], sum -> sum / weight));
  }

  /** The mean of all rows' costs for all clusters. */
  public double meanCost(Points points) {
    return Numbers.mean(means(points, (scores, cluster, row) -> scores.costs()[cluster][row])[0]);
  }

  /**
   * B: the rows' mean cost to the overall mean, which for the Euclidean distance is their total
   * variance.
   */
  public double totalVariance(Points points) {
    return Math.max(
        Double.MIN_NORMAL,
        costsOnly().with(distance.atCentre(points.scaler(), model)).meanCost(points));
  }

  /** Distances, memberships and sums for one tile, while it is in the processor's cache. */
  public static final class TileScorer implements IterationPass.Aggregator, Scorer {
    private final Tile tile;
    private final Distance.DistanceAggregator aggregator;
    private final RobustLoss.Applied appliedLoss;
    private final Scores scores;
    private final Runnable assign;
    private final boolean hasNoise;
    private final boolean hasLoss;
    private final boolean favoursNearest;
    private @Nullable Block measured;
    private double noiseMass;

    private TileScorer(AssignmentStep assignment, Tile tile) {
      aggregator = assignment.distance.aggregator(tile, assignment.model);
      appliedLoss = assignment.loss.on(tile, assignment.model);
      scores = Scores.of(assignment.model.k(), assignment.rule.outputKinds());
      assign = assignment.rule.assigner(tile, assignment.model, scores);
      hasNoise = assignment.rule.outputKinds().contains(Scores.Kind.NOISE);
      hasLoss = !assignment.loss.equals(new RobustLoss.Identity());
      favoursNearest = !hasLoss && assignment.rule.favoursNearest();
      this.tile = tile;
    }

    @Override
    public Scores score() {
      if (!tile.block().equals(measured)) {
        aggregator.measure(scores.costs());
      }
      measured = null;
      appliedLoss.apply(scores.costs());
      assign.run();
      return scores;
    }

    /** Scores the tile, and returns the fuzzy weights for updating a mean or median. */
    public double[][] fuzzyWeights() {
      return appliedLoss.reweight(score().fuzzyWeights());
    }

    @Override
    public OptionalInt nearestOfFirstRow() {
      if (!favoursNearest) {
        return OptionalInt.empty();
      }
      double[][] costs = scores.costs();
      aggregator.measure(costs);
      measured = tile.block();
      int nearest = 0;
      for (int cluster = 1; cluster < costs.length; cluster++) {
        nearest = costs[cluster][0] < costs[nearest][0] ? cluster : nearest;
      }
      return OptionalInt.of(nearest);
    }

    @Override
    public boolean hasEuclideanCosts() {
      return !hasLoss && aggregator.isSquaredEuclidean();
    }

    @Override
    public double[] add() {
      aggregator.add(fuzzyWeights());
      for (int row = 0; hasNoise && row < tile.rows(); row++) {
        noiseMass += scores.noiseWeights()[row];
      }
      return scores.terms();
    }

    @Override
    public Moments finish() {
      return aggregator.finish().withNoiseMass(noiseMass);
    }
  }

  /** Sums each quantity by cluster, one row for each. A last row holds the total weight. */
  private record Totals(AssignmentStep assignment, List<Cellwise> quantities)
      implements MatrixPass {
    @Override
    public String purpose() {
      return "take the method's scales";
    }

    @Override
    public Sums<double[][]> start(Tile tile) {
      TileScorer scorer = assignment.on(tile);
      double[][] sums = new double[quantities.size() + 1][assignment.model.k()];
      return Sums.of(
          sums,
          () -> {
            Scores scores = scorer.score();
            for (int row = 0; row < tile.rows(); row++) {
              double weight = tile.weights()[row] * scores.kept()[row];
              sums[quantities.size()][0] += weight;
              for (int quantity = 0; quantity < quantities.size(); quantity++) {
                for (int cluster = 0; cluster < scores.k(); cluster++) {
                  sums[quantity][cluster] +=
                      weight * quantities.get(quantity).at(scores, cluster, row);
                }
              }
            }
          });
    }
  }
}
