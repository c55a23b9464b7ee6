package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CellSums;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.IterationPass;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Multivariate fuzzy c-means. A cell is one variable of one cluster, and a row's membership in a
 * cluster is the sum over its cells.
 *
 * @param smoothing the share of a variable's variance that is added to each of its squared
 *     differences, so that one value near a prototype's does not decide the row
 */
public record PerVariable(CellRule rule, double smoothing, @Nullable Method pilot)
    implements Method {
  public static final Setting<Double> SMOOTHING =
      Setting.number(
              "smoothing",
              "a number from 0 to 1e6",
              share -> share >= 0 && share <= 1e6,
              "The share of a variable's variance added to its squared differences.")
          .orElse(0.1);

  /** A task keeps about four buffers of 128 rows for each cell. */
  private static final int MOST_CELLS = 1 << 17;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    rule.check(k, layout, missing);
    if (missing == Missing.PARTIAL && layout.kind().width() > 1) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " does not go with memberships per interval, which need both bounds. Use ",
          Settings.MISSING.setTo("skip"),
          ", or ifcmadc.");
    }
    long cells = (long) k * layout.columns().size();
    if (cells > MOST_CELLS) {
      throw new DataException(
          "Memberships per variable allow k times the variables to be "
              + Words.count(MOST_CELLS)
              + ", which takes 0.5 GiB per task, but here it is "
              + Words.count(cells)
              + ". Use fcm-dfcv or frfcm, or fewer columns.");
    }
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return rule.start(points, model);
  }

  @Override
  public ModelState inherit(ModelState model, EarlierFit earlier) {
    return rule.inherit(model, earlier);
  }

  @Override
  public Step step(Points points, ModelState model) {
    IterationPass.Result result = pass(points, model);
    return new Step(
        model,
        result.rowTerms(),
        () ->
            rule.update(points.scaler(), model, result.moments(), smoothing)
                .withPrototypes(result.moments().means()));
  }

  private IterationPass.Result pass(Points points, ModelState model) {
    return points.aggregate(new IterationPass(tile -> new CellAggregator(tile, model)));
  }

  @Override
  public Scorer scorer(Tile tile, ModelState model) {
    return new CellAggregator(tile, model);
  }

  @Override
  public Optional<Dispersion> dispersion(Points points, ModelState model) {
    Moments moments = pass(points, model).moments();
    return Optional.of(
        Dispersion.alongAxes(
            points.scaler(), moments, rule.factors(model), moments.centre(rule.factors(model))));
  }

  @Override
  public Set<Trait> traits() {
    return rule.traits();
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return rule.toVector(scaler, model);
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    return rule.fromVector(scaler, model, vector);
  }

  @Override
  public boolean accelerates() {
    return rule.accelerates();
  }

  @Override
  public boolean runsFixedUpdates() {
    return rule.runsFixedUpdates();
  }

  @Override
  public List<String> cellOutputs() {
    return rule.outputs();
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    rule.describe(scaler, model, summary);
  }

  private final class CellAggregator implements IterationPass.Aggregator, Scorer {
    private final Tile tile;
    private final ModelState model;
    private final int width;
    private final CellRule.Assigner assigner;
    private final CellSums sums;
    private final Scores clusters;
    private final double[][] factors;

    CellAggregator(Tile tile, ModelState model) {
      this.tile = tile;
      this.model = model;
      this.width = tile.scaler().dimensions();
      this.factors = Numbers.matrix(model.k(), width, rule.factors(model));
      this.assigner =
          rule.assigner(tile, model, new CellCosts(tile, factors, smoothing, Tile.buffer()));
      this.sums = new CellSums(tile, model.prototypes());
      this.clusters = Scores.of(model.k());
    }

    @Override
    public double[] add() {
      Scores cells = assigner.assign();
      int parts = tile.scaler().width();
      for (int at = 0; at < model.k() * width; at++) {
        sums.add(at / width, at % width, cells.fuzzyWeights()[at / parts]);
      }
      return cells.terms();
    }

    @Override
    public Moments finish() {
      return sums.finish();
    }

    @Override
    public Scores score() {
      Kernel kernel = tile.kernel();
      int variables = tile.scaler().variables();
      Scores cells = assigner.assign();
      for (int cluster = 0; cluster < model.k(); cluster++) {
        int first = cluster * variables;
        kernel.sum(
            Arrays.copyOfRange(cells.memberships(), first, first + variables),
            clusters.memberships()[cluster],
            tile.span());
        kernel.sum(
            Arrays.copyOfRange(cells.fuzzyWeights(), first, first + variables),
            clusters.fuzzyWeights()[cluster],
            tile.span());
      }
      kernel.weightedDistances(
          tile.columns(), model.prototypes(), factors, clusters.costs(), tile.span());
      System.arraycopy(cells.terms(), 0, clusters.terms(), 0, tile.span());
      return clusters;
    }

    @Override
    public double[][][] cells() {
      return assigner.outputs();
    }
  }
}
