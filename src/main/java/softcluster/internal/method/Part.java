package softcluster.internal.method;

import java.io.Serializable;
import java.util.Set;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Space;

/** What a method and each of its parts can say about their own share of the {@link Parameters}. */
public interface Part extends Serializable {
  /** Refuses a size or a kind of input that the part cannot take, before any row is read. */
  default void check(int k, Layout layout, Missing missing) {}

  /** Adds what follows from the rows alone. It runs once, on all rows, before any restart. */
  default Parameters prepare(Points points, Parameters model) {
    return model;
  }

  /**
   * Adds the part's starting values to a model that has its first prototypes, unless a pilot left
   * some.
   */
  default Parameters start(Points points, Parameters model) {
    return model;
  }

  /**
   * Takes over what an earlier fit of the same variables learnt. {@link #start} follows, and keeps
   * it.
   */
  default Parameters inherit(Parameters model, Parameters earlier) {
    return model;
  }

  default Set<Trait> traits() {
    return Set.of();
  }

  default Set<Scores.Yield> yields() {
    return Set.of(Scores.Yield.MEMBERSHIP);
  }

  /** The share of rows that may be outliers, which seeding then avoids. */
  default double outlierShare() {
    return 0;
  }

  /**
   * What the part learns, as unit-free numbers. The loop stops when they have settled, and
   * extrapolates in them.
   */
  default double[] chart(Space space, Parameters model) {
    return new double[0];
  }

  /** The valid model nearest to a point of the {@link #chart}. */
  default Parameters atChart(Space space, Parameters model, double[] chart) {
    return model;
  }

  /** Whether updates are smooth and never raise J, as the safeguard of acceleration needs. */
  default boolean accelerates() {
    return true;
  }

  /** J, given the sum of the rows' own terms and their total weight. */
  default double objective(Space space, Parameters model, double rowTerms, double weight) {
    return rowTerms;
  }

  /** Reports what was learnt, in the user's terms. */
  default void describe(Space space, Parameters model, Findings findings) {}
}
