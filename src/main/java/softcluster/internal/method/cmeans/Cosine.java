package softcluster.internal.method.cmeans;

import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;

/**
 * The distance of spherical k-means (Hornik, Feinerer, Kober and Buchta 2012). For a row z and a
 * prototype h of length 1, the cost 1 - z'h equals |z - h|^2 / 2, so the pass is the Euclidean one.
 * The best prototype is the weighted mean, scaled back to length 1.
 */
public record Cosine() implements Distance.Updatable, Distance.Explicit, Learner {
  /** A mean this short is rounding error, and has no direction. */
  private static final double LEAST_LENGTH = 1e-12;

  /**
   * The model with prototypes of length 1. One that has no direction is replaced by its fallback.
   */
  private static ModelState onSphere(Scaler scaler, ModelState model, double[][] fallbacks) {
    double[][] rows = Numbers.mapRows(model.prototypes(), scaler::toRow);
    for (int at = 0; at < rows.length; at++) {
      boolean isShort = Numbers.norm(rows[at]) < LEAST_LENGTH;
      rows[at] = isShort ? fallbacks[at] : scaler.toPoint(Numbers.unit(rows[at]));
    }
    return model.withPrototypes(rows);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return onSphere(points.scaler(), model, model.prototypes());
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    return onSphere(scaler, model, moments.origins());
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return onSphere(scaler, model, model.prototypes());
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    return new DistanceAggregator(tile, model, null, forScatter).affine(0.5, new double[model.k()]);
  }

  /** A column that is 0 in every row of the fit still counts in a new row that has it. */
  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SPARSE, Trait.EUCLIDEAN, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    return CostFormula.euclidean(scaler, model).affine(0.5, new double[model.k()]);
  }
}
