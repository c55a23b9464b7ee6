package softcluster.internal.method.weighting;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.ColumnStatistics;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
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
 * @param mode what a pass does
 */
public record FeatureReduction(double @Nullable [] givenDelta, boolean asPublished, Mode mode)
    implements Distance {
  public static final Setting<double[]> DELTA =
      Setting.positives(
          "delta", "A factor for each variable, in place of its mean over its variance.");

  private static final String WEIGHTS = "weights";
  private static final String HISTORY = "weightsByIteration";

  /** What a pass does. */
  public enum Mode {
    /** Learns the weights, from the variables still kept. */
    REDUCE,
    /** Keeps the weights equal and drops nothing, for the pilot. */
    HOLD,
    /** Also takes the moments of the dropped variables. */
    ALL_MOMENTS
  }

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
    double[] given = givenDelta;
    double correction = scaler.weight() / ColumnStatistics.degreesOfFreedom(scaler.weight());
    return Numbers.vector(
        scaler.dimensions(),
        at ->
            given != null
                ? given[scaler.sources()[at]]
                : Math.max(
                    Double.MIN_NORMAL,
                    scaler.levels()[at] / (scaler.variances()[at] * correction)));
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    int variables = points.scaler().variables();
    return (model.has(WEIGHTS)
            ? model
            : model.withShared(WEIGHTS, Numbers.vector(variables, variable -> 1.0 / variables)))
        .withShared(HISTORY);
  }

  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    return model.withShared(WEIGHTS, earlier.get(WEIGHTS));
  }

  /** Delta divides by the variance, so a wide column does not swamp the rest. */
  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.SCALE_INVARIANT, Trait.SPARSE);
  }

  private double[][] factors(Scaler scaler, ModelState model) {
    double[] delta = delta(scaler);
    double[] weights = model.get(WEIGHTS)[0];
    double[] factors = Numbers.vector(delta.length, at -> delta[at] * weights[at]);
    return Numbers.rows(model.k(), cluster -> factors);
  }

  private static int[] kept(ModelState model) {
    double[] weights = model.get(WEIGHTS)[0];
    return IntStream.range(0, weights.length).filter(at -> weights[at] > 0).toArray();
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    double[][] factors = factors(tile.scaler(), model);
    return mode == Mode.ALL_MOMENTS
        ? new DiagonalAggregator(tile, model.prototypes(), factors, true)
        : new DiagonalAggregator(
            tile, model.prototypes(), factors, kept(model), mode == Mode.REDUCE);
  }

  /** w = softmax(-ln delta_j - (k/n) delta_j sum_i D_ij), over the variables still kept. */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    if (mode == Mode.HOLD) {
      return model;
    }
    double[] before = model.get(WEIGHTS)[0];
    double[] delta = delta(scaler);
    double[] spread = Numbers.columnSums(moments.spreadsAbout(model.prototypes()));
    double[] masses = Numbers.columnSums(moments.masses());
    double mass = Numbers.max(masses);
    double[] weights =
        Numbers.softmax(
            Numbers.vector(
                before.length,
                at ->
                    before[at] == 0
                        ? Double.NEGATIVE_INFINITY
                        : -Math.log(delta[at])
                            - model.k()
                                / scaler.weight()
                                * delta[at]
                                * (masses[at] > 0 ? spread[at] * (mass / masses[at]) : 0)));
    double threshold = threshold(scaler.weight(), kept(model).length);
    int largest = Numbers.argMax(weights);
    double[] survivors =
        Numbers.vector(
            weights.length, at -> at == largest || weights[at] > threshold ? weights[at] : 0);
    double[][] history = Arrays.copyOf(model.get(HISTORY), model.get(HISTORY).length + 1);
    history[history.length - 1] = weights;
    return model.withShared(WEIGHTS, Numbers.shares(survivors)).withShared(HISTORY, history);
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

  @Override
  public Distance withSecondMoments() {
    return new FeatureReduction(givenDelta, asPublished, Mode.ALL_MOMENTS);
  }

  /** Fills in the cluster means of the dropped variables, which the iterations no longer update. */
  @Override
  public ModelState finish(ModelState model, Supplier<Moments> moments) {
    double[] weights = model.get(WEIGHTS)[0];
    if (kept(model).length == weights.length || model.get(HISTORY).length == 0) {
      return model;
    }
    double[][] means = moments.get().means();
    return model.withPrototypes(
        Numbers.matrix(
            model.k(),
            weights.length,
            (cluster, at) -> (weights[at] > 0 ? model.prototypes() : means)[cluster][at]));
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return model.get(WEIGHTS)[0];
  }

  @Override
  public boolean accelerates() {
    return mode == Mode.HOLD;
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    if (mode == Mode.HOLD) {
      return rowTerms;
    }
    double[] weights = model.get(WEIGHTS)[0];
    double entropy =
        Numbers.sum(Numbers.map(weights, Numbers::xLogX))
            + Numbers.dot(weights, Numbers.map(delta(scaler), Math::log));
    return rowTerms + weight / model.k() * entropy;
  }

  @Override
  public Optional<Dispersion> dispersion(
      Scaler scaler, ModelState model, Supplier<Moments> moments) {
    double[][] factors = factors(scaler, model);
    return Optional.of(
        Dispersion.alongAxes(scaler, moments.get(), (cluster, at) -> factors[cluster][at]));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    double[] weights = model.get(WEIGHTS)[0];
    double[][] history = model.get(HISTORY);
    summary.weights(scaler, Numbers.rows(model.k(), cluster -> weights));
    summary.detail(
        new Detail.FeatureSelection(
            scaler.perInputVariable(delta(scaler)),
            Numbers.rows(history.length, iteration -> scaler.perInputVariable(history[iteration])),
            IntStream.range(0, weights.length)
                .filter(at -> weights[at] == 0)
                .mapToObj(scaler::variableName)
                .toList()));
  }
}
