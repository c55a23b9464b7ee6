package softcluster.internal.method;

import softcluster.internal.kernel.Tile;

/** Changes the costs between a distance and a rule, so that a far row counts for less. */
public interface Bend extends Part {

  Bender on(Tile tile, Parameters model);

  /** Adds the bend's scale, measured in the unbent distance. */
  default Parameters calibrate(Points points, Scoring unbent) {
    return unbent.model();
  }

  /** A bend at work on one partition. */
  interface Bender {
    /** Changes the costs in place. */
    default void bend(double[][] costs) {}

    /** The pulls on a mean or median, for the rows just bent. It leaves its argument as it is. */
    default double[][] weaken(double[][] pulls) {
      return pulls;
    }
  }

  /** Leaves the costs alone. */
  record Straight() implements Bend {
    @Override
    public Bender on(Tile tile, Parameters model) {
      return new Bender() {};
    }
  }
}
