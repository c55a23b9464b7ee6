package softcluster.internal.method.weighting;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * The distance of FRFCM (Yang and Nataliani 2018): d = sum delta_j w_j (x_j - v_j)^2, with J = sum
 * u^m d + (n/k) sum w_j ln(delta_j w_j). A variable whose weight falls to the threshold is dropped
 * for good, and later passes do not touch it.
 *
 * @param givenDelta a value per variable of the input; null for mean / variance
 * @param asPublished whether the threshold is the paper's, which tends to 0 as n grows, so that
 *     large data loses no variables
 * @param holds whether the weights stay equal and nothing is dropped, as for the pilot
 */
public record FeatureReduction(double @Nullable [] givenDelta, boolean asPublished, boolean holds)
    implements Distance.AlongAxes, Learner, Part.Finishing {
  public static final Setting<double[]> DELTA =
      Setting.positives(
          "delta", "A factor for each variable, in place of its mean over its variance.");

  private static final Key<double[]> WEIGHTS = Key.vector("weights");
  private static final Key<double[][]> HISTORY = Key.matrix("weightsByIteration");

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (givenDelta != null && givenDelta.length != layout.variables().size()) {
      throw new SettingException(
          DELTA,
          " has "
              + Words.count(givenDelta.length, "value")
              + ", but there are "
              + Words.count(layout.variables().size(), "variable")
              + ". Give one for each.");
    }
  }

  private double[] delta(Scaler scaler) {
    if (givenDelta != null) {
      return Numbers.pick(givenDelta, scaler.sources());
    }
    double correction = scaler.weight() / ColumnStatistics.degreesOfFreedom(scaler.weight());
    double[] variances = Numbers.map(scaler.variances(), variance -> variance * correction);
    return Numbers.map(
        Numbers.over(scaler.levels(), variances), ratio -> Math.max(Double.MIN_NORMAL, ratio));
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    int variables = points.scaler().variables();
    double[] equal = Numbers.filled(variables, 1.0 / variables);
    return (model.has(WEIGHTS) ? model : model.with(WEIGHTS, equal)).with(HISTORY, new double[0][]);
  }

  @Override
  public ModelState inherit(ModelState model, EarlierFit earlier) {
    return model.with(WEIGHTS, earlier.reordered(earlier.model().get(WEIGHTS)));
  }

  /** Delta divides by the variance, so a wide column does not swamp the rest. */
  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SCALE_INVARIANT, Trait.SPARSE);
  }

  @Override
  public double[][] factors(Scaler scaler, ModelState model) {
    double[] factors = Numbers.times(delta(scaler), model.get(WEIGHTS));
    return Numbers.rows(model.k(), cluster -> factors);
  }

  private static int[] kept(ModelState model) {
    double[] weights = model.get(WEIGHTS);
    return Numbers.where(weights.length, at -> weights[at] > 0);
  }

  /** Only the pass for the scatter takes the moments of the dropped variables. */
  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    int[] coordinates = forScatter ? Numbers.range(tile.scaler().dimensions()) : kept(model);
    double[][] factors = factors(tile.scaler(), model);
    return new DistanceAggregator(tile, model, factors, coordinates, forScatter || !holds);
  }

  /** w = softmax(-ln delta_j - (k/n) delta_j sum_i D_ij), over the variables still kept. */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    if (holds) {
      return model;
    }

    double[] delta = delta(scaler);
    double[] spread = Numbers.columnSums(moments.spreadsAbout(model.prototypes()));
    double[] masses = Numbers.columnSums(Numbers.matrix(model.k(), delta.length, moments::mass));
    double mass = Numbers.max(masses);
    double[] logs = Numbers.filled(delta.length, Double.NEGATIVE_INFINITY);
    for (int at : kept(model)) {
      double filled = masses[at] > 0 ? spread[at] * (mass / masses[at]) : 0;
      logs[at] = -Math.log(delta[at]) - model.k() / scaler.weight() * delta[at] * filled;
    }
    double[] weights = Numbers.softmax(logs);
    double threshold = threshold(scaler.weight(), kept(model).length);
    int largest = Numbers.argMax(weights);
    double[] survivors =
        Numbers.vector(
            weights.length, at -> at == largest || weights[at] > threshold ? weights[at] : 0);
    double[][] history = Arrays.copyOf(model.get(HISTORY), model.get(HISTORY).length + 1);
    history[history.length - 1] = weights;
    return model.with(WEIGHTS, Numbers.shares(survivors)).with(HISTORY, history);
  }

  /**
   * The weight at which a variable is dropped. For d kept variables, the paper's 1 / sqrt(n d) is
   * sqrt(d / n) times the mean weight. Unless asPublished, that factor is clamped to between 0.1
   * and 0.5.
   */
  private double threshold(double rows, int kept) {
    double share = Math.sqrt(kept / rows);
    return (asPublished ? share : Math.max(0.1, Math.min(0.5, share))) / kept;
  }

  /** Fills in the cluster means of the dropped variables, which the iterations no longer update. */
  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    ModelState model = assignment.model();
    double[] weights = model.get(WEIGHTS);
    if (kept(model).length == weights.length || model.get(HISTORY).length == 0) {
      return model;
    }
    double[][] means = assignment.scatter(points).means();
    Numbers.Cell cell = (row, at) -> (weights[at] > 0 ? model.prototypes() : means)[row][at];
    return model.withPrototypes(Numbers.matrix(model.k(), weights.length, cell));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return model.get(WEIGHTS);
  }

  @Override
  public boolean accelerates() {
    return holds;
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    double[] weights = model.get(WEIGHTS);
    double[] logs = Numbers.map(delta(scaler), Math::log);
    double entropy = Numbers.sumOfXLogX(weights) + Numbers.dot(weights, logs);
    return holds ? rowTerms : rowTerms + weight / model.k() * entropy;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    double[] weights = model.get(WEIGHTS);
    summary.weights(scaler, Numbers.rows(model.k(), cluster -> weights));
    summary.detail(
        new Detail.FeatureSelection(
            scaler.perInputVariable(delta(scaler)),
            Numbers.mapRows(model.get(HISTORY), scaler::perInputVariable),
            IntStream.range(0, weights.length)
                .filter(at -> weights[at] == 0)
                .mapToObj(scaler::variableName)
                .toList()));
  }
}
