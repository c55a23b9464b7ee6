package softcluster.internal.method;

import java.util.Set;
import softcluster.internal.data.Block;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
import softcluster.internal.kernel.Tile;

/**
 * Turns costs into memberships. It sees nothing else of the data, so it works with every distance.
 */
public interface Rule extends Part {
  /** An action that fills in the rest of the scores from their costs, for the rows in the tile. */
  Runnable assigner(Tile tile, ModelState model, Scores scores);

  /**
   * Adds the scales that the rule takes from its pilot's costs and memberships. They then stay
   * fixed.
   */
  default ModelState calibrate(Points points, AssignmentStep pilot) {
    return pilot.model();
  }

  /**
   * Adds quantities over all rows that the rule needs before it can score any one row under this
   * model, such as the trimming cut-off.
   */
  default ModelState settle(Points points, AssignmentStep assignment) {
    return assignment.model();
  }

  /** Adds what the rule reports of a final model, on all rows. */
  default ModelState finish(Points points, AssignmentStep assignment) {
    return assignment.model();
  }

  /**
   * Applies the rule on the driver, to costs given as [cluster][item] for items other than rows,
   * such as the columns in two-mode clustering.
   */
  default Scores assign(Scaler scaler, ModelState model, double[][] costs) {
    int items = costs[0].length;
    var all =
        new Scores(
            costs,
            new double[costs.length][items],
            new double[0][],
            new double[costs.length][items],
            new double[items],
            new double[0],
            new double[0],
            new double[0]);
    var tile = new Tile(Kernels.Choice.PLAIN.kernel(), scaler);
    var scores = Scores.of(costs.length);
    Runnable assigner = assigner(tile, model, scores);
    for (int from = 0; from < items; from += Block.CAPACITY) {
      int count = Math.min(Block.CAPACITY, items - from);
      tile.load(Block.of(new double[count][0], null), from);
      for (int cluster = 0; cluster < costs.length; cluster++) {
        System.arraycopy(costs[cluster], from, scores.costs()[cluster], 0, count);
      }
      assigner.run();
      for (int cluster = 0; cluster < costs.length; cluster++) {
        System.arraycopy(scores.memberships()[cluster], 0, all.memberships()[cluster], from, count);
        System.arraycopy(
            scores.fuzzyWeights()[cluster], 0, all.fuzzyWeights()[cluster], from, count);
      }
      System.arraycopy(scores.terms(), 0, all.terms(), from, count);
    }
    return all;
  }

  default Set<Scores.Kind> outputKinds() {
    return Set.of(Scores.Kind.MEMBERSHIP);
  }

  /** The share of rows that may be outliers, which seeding then avoids. */
  default double outlierShare() {
    return 0;
  }

  default PilotUse pilotUse() {
    return PilotUse.NONE;
  }

  /**
   * Whether the rule has the fuzzifier m of fuzzy c-means, so that a pilot should run at the same
   * m.
   */
  default boolean sharesFuzzifier() {
    return false;
  }

  /** What a rule needs from a pilot, the fuzzy c-means fit that runs before it. */
  enum PilotUse {
    NONE,
    /** Only starting prototypes. If the user gives those, no pilot runs. */
    START,
    /** Scales that only a converged fit can give, so the pilot runs from a given start too. */
    SCALES
  }

  /** Whether a row's highest membership is always in the cluster of its least cost. */
  default boolean favoursNearest() {
    return false;
  }
}
