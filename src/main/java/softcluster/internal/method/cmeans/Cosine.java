package softcluster.internal.method.cmeans;

import java.util.Set;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Trait;
import softcluster.internal.util.Numbers;

/**
 * The distance of spherical k-means (Hornik, Feinerer, Kober and Buchta 2012). For a row z and a
 * prototype h of length 1, the cost 1 - z'h equals |z - h|^2 / 2, so the pass is the Euclidean one.
 * The best prototype is the weighted mean, scaled back to length 1.
 *
 * @param inner the Euclidean distance that does the pass
 */
public record Cosine(Distance inner) implements Distance {
  /** A mean this short is rounding error, and has no direction. */
  private static final double LEAST_LENGTH = 1e-12;

  public Cosine() {
    this(new Euclidean());
  }

  /**
   * The model with prototypes of length 1. One that has no direction is replaced by its fallback.
   */
  private static ModelState onSphere(Scaler scaler, ModelState model, double[][] fallbacks) {
    return model.withPrototypes(
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] row = scaler.toRow(model.prototypes()[cluster]);
              return Numbers.norm(row) < LEAST_LENGTH
                  ? fallbacks[cluster]
                  : scaler.toPoint(Numbers.unit(row));
            }));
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
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    DistanceAggregator squared = inner.aggregator(tile, model);
    return new DistanceAggregator() {
      @Override
      public void measure(double[][] costs) {
        squared.measure(costs);
        for (double[] cost : costs) {
          tile.kernel().scale(cost, 0.5, 0, cost, tile.span());
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        squared.add(fuzzyWeights);
      }

      @Override
      public Moments finish() {
        return squared.finish();
      }
    };
  }

  @Override
  public Distance withSecondMoments() {
    return new Cosine(inner.withSecondMoments());
  }

  /** A column that is 0 in every row of the fit still counts in a new row that has it. */
  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SPARSE, Trait.EUCLIDEAN, Trait.KEEPS_CONSTANTS);
  }
}
