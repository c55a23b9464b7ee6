package softcluster.internal.method.pervariable;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.IterationSums;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Trait;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.Words;

/**
 * Multivariate fuzzy c-means. A cell is one variable of one cluster, and a row's membership in a
 * cluster is the sum over its cells.
 */
public record PerVariable(CellRule rule, @Nullable Method pilot) implements Method {
  /** It keeps one value that is near a prototype's from deciding the row. */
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
    if (layout.kind().width() > 1) {
      String reason = " does not go with memberships per interval, which need both bounds. Use ";
      Part.refusePartial(missing, reason, ", or ifcmadc.");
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
  public List<Part> parts() {
    return List.of(rule);
  }

  @Override
  public Set<Trait> traits() {
    return rule.traits();
  }

  @Override
  public Step step(Points points, ModelState model) {
    IterationSums sums = IterationSums.of(points, model, tile -> rule.aggregator(tile, model));
    Moments moments = sums.moments();
    return new Step(
        model,
        sums.rowTerms(),
        () -> rule.update(points.scaler(), model.withPrototypes(moments.means()), moments));
  }

  @Override
  public Scorer scorer(Tile tile, ModelState model) {
    return rule.aggregator(tile, model);
  }

  @Override
  public IterationSums.Aggregator scatterScorer(Tile tile, ModelState model) {
    return rule.aggregator(tile, model);
  }

  @Override
  public Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments moments) {
    Numbers.Cell factors = rule.factors(model);
    return Optional.of(Dispersion.of(scaler, moments, factors, moments.centre(factors)));
  }

  @Override
  public boolean runsFixedUpdates() {
    return rule instanceof SharpenedCells;
  }

  @Override
  public List<String> cellOutputs() {
    return rule instanceof SharpenedCells ? List.of("membership", "gamma") : List.of("membership");
  }
}
