package softcluster.internal.method;

import java.util.Optional;
import java.util.OptionalInt;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;

/**
 * How far a row is from a prototype. A distance that is learnt is also a {@link Learner}, and the
 * interfaces below are for the few that need them.
 */
public interface Distance extends Part {
  /** With {@code forScatter} it also sums the squared deviations, which most updates do without. */
  DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter);

  /** A distance whose scatter is not to be taken in the Euclidean one. */
  interface OwnDispersion extends Distance {
    /** By default it has none. */
    default Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments scatter) {
      return Optional.empty();
    }
  }

  /** A distance that multiplies each squared difference by a factor. */
  interface AlongAxes extends OwnDispersion, Explicit {
    /** As [cluster][coordinate]. */
    double[][] factors(Scaler scaler, ModelState model);

    @Override
    default CostFormula formula(Scaler scaler, ModelState model) {
      return CostFormula.diagonal(factors(scaler, model));
    }

    @Override
    default Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments scatter) {
      double[][] factors = factors(scaler, model);
      return Optional.of(Dispersion.of(scaler, scatter, (cluster, at) -> factors[cluster][at]));
    }
  }

  /**
   * A distance that learns from the moments alone, whatever their total weight, so that a later
   * batch can add to them.
   */
  interface Updatable extends Distance {
    /** The distance's own sums in these moments, taken about the model's prototypes. */
    default double[][] productsAbout(ModelState model, Moments moments) {
      return new double[0][];
    }
  }

  /** A distance whose costs can be written out, for another program to compute. */
  interface Explicit extends Distance {
    CostFormula formula(Scaler scaler, ModelState model);
  }

  /** A distance whose costs are minus log densities. */
  interface Density extends Distance {
    long freeParameters(int k, Scaler scaler);

    double logLikelihood(Points points, ModelState model);

    /** Whether a model has a low J only through a collapsed cluster. */
    boolean isDegenerate(ModelState model);
  }

  /**
   * A distance that can tell the number of clusters from what it has {@linkplain Learner#prepare
   * prepared}.
   */
  interface ChoosesK extends Distance {
    /** Empty if it cannot, and an index must. */
    OptionalInt chooseK(ModelState prepared, int from, int to);
  }

  /** A distance whose costs are some of the row's own columns, one for each cluster. */
  interface ByColumn extends Distance {
    int[] columns(ModelState model);

    /** The model with every cluster at the centre of all rows. */
    ModelState atCentre(Scaler scaler, ModelState model);
  }
}
