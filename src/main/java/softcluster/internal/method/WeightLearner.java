package softcluster.internal.method;

import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.util.Numbers;

/** A part that learns a positive weight for each cluster and variable. */
public interface WeightLearner extends Learner {
  Key<double[][]> WEIGHTS = Key.clusterRows("weights");

  /** The weights of every cluster before the first update. */
  double[] firstWeights(Scaler scaler, ModelState model);

  /** The weights as [cluster][coordinate], where the parts of a variable share its weight. */
  static double[][] byCoordinate(Scaler scaler, ModelState model) {
    int[] variables =
        IntStream.range(0, scaler.dimensions()).map(at -> at / scaler.width()).toArray();
    return Numbers.columns(model.get(WEIGHTS), variables);
  }

  @Override
  default ModelState start(Points points, ModelState model) {
    double[] first = firstWeights(points.scaler(), model);
    return model.has(WEIGHTS) ? model : model.withRows(WEIGHTS, cluster -> first);
  }

  @Override
  default ModelState inherit(ModelState model, EarlierFit earlier) {
    return model.with(WEIGHTS, Numbers.mapRows(earlier.model().get(WEIGHTS), earlier::reordered));
  }

  @Override
  default double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.map(Numbers.join(model.get(WEIGHTS)), Math::log);
  }

  @Override
  default void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.weights(scaler, model.get(WEIGHTS));
  }
}
