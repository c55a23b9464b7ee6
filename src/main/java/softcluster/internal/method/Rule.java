package softcluster.internal.method;

import java.util.Set;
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
  default ModelState precompute(Points points, AssignmentStep assignment) {
    return assignment.model();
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

  /** A rule under which a row's highest membership is always in the cluster of its least cost. */
  interface FavoursNearest extends Rule {}
}
