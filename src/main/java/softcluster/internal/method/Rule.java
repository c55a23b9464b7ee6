package softcluster.internal.method;

import java.util.Optional;
import java.util.Set;
import softcluster.internal.kernel.Tile;

/**
 * Turns costs into memberships. It sees nothing else of the data, so it works with every distance.
 */
public interface Rule extends Part.Calibrated {
  /** An action that fills in the rest of the scores from their costs, for the rows in the tile. */
  Runnable assigner(Tile tile, ModelState model, Scores scores);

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

  /** What a rule needs from a pilot, the fuzzy c-means fit that runs before it. */
  enum PilotUse {
    NONE,
    /** Only starting prototypes. If the user gives those, no pilot runs. */
    START,
    /** Scales that only a converged fit can give, so the pilot runs from a given start too. */
    SCALES
  }

  /**
   * A rule that has something to {@link #precompute}, and so cannot be fitted a batch at a time.
   */
  interface OverAllRows extends Rule {}

  /** A rule that can be written out, for another program to compute. */
  interface Explicit extends Rule {
    /** Empty if it wraps a rule that cannot. */
    Optional<Formula> formula(CostFormula costs, ModelState model);

    static Optional<Formula> of(Rule rule, CostFormula costs, ModelState model) {
      return rule instanceof Explicit own ? own.formula(costs, model) : Optional.empty();
    }
  }

  /** A rule that sets some rows apart as outliers, and leaves the rest to another. */
  interface WithOutliers extends Rule {
    Rule inner();
  }

  /** A rule that has the fuzzifier m of fuzzy c-means, so that its pilot runs at the same m. */
  interface SharesFuzzifier extends Rule {}

  /** A rule under which a row's highest membership is always in the cluster of its least cost. */
  interface FavoursNearest extends Rule {}
}
