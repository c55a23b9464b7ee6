package softcluster.internal.method.twomode;

import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;

/**
 * Entropy co-clustering of a table of counts (Oh, Honda and Ichihashi 2001). Each cluster has
 * column memberships y that sum to 1, a row's cost is -sum y x, and J gains Ty sum y ln y. So y =
 * softmax(M / Ty), where M holds the column totals under the cluster's fuzzy weights.
 *
 * @param columnTemperature Ty; null for a tenth of the largest column total, divided by k
 */
public record ColumnShares(@Nullable Double columnTemperature) implements Distance {
  private static final String SHARES = "columnShares";
  private static final double USUAL_SHARE = 0.1;

  private double temperature(Scaler scaler, int k) {
    return columnTemperature != null
        ? columnTemperature
        : USUAL_SHARE * Numbers.max(scaler.centres()) * scaler.weight() / k;
  }

  /** Suggests the rows' temperature: a tenth of the mean cell. */
  @Override
  public ModelState prepare(Points points, ModelState model) {
    return model.withScalar(
        EntropyRule.LEARNT_TEMPERATURE, USUAL_SHARE * Numbers.mean(points.scaler().centres()));
  }

  /** A first prototype is taken as y if it sums to 1, and else as a row whose softmax is y. */
  @Override
  public ModelState start(Points points, ModelState model) {
    return withShares(
        points.scaler(),
        model,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] row =
                  Numbers.map(
                      points.scaler().toRow(model.prototypes()[cluster]),
                      value -> Math.max(0, value));
              return Math.abs(Numbers.sum(row) - 1) < 1e-6 ? row : Numbers.softmax(row);
            }));
  }

  private static ModelState withShares(Scaler scaler, ModelState model, double[][] shares) {
    return model
        .withPerCluster(SHARES, shares)
        .withPrototypes(Numbers.rows(model.k(), cluster -> scaler.toPoint(shares[cluster])));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    double[][] map =
        Numbers.rows(
            model.k(), cluster -> Numbers.map(model.get(SHARES)[cluster], share -> -share));
    return new LinearAggregator(
        tile,
        model.prototypes(),
        null,
        new LinearAggregator.Form(
            IntStream.range(0, map[0].length).toArray(),
            map,
            new double[model.k()],
            Double.NEGATIVE_INFINITY),
        true);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double temperature = temperature(scaler, model.k());
    return withShares(
        scaler,
        model,
        Numbers.rows(
            model.k(),
            cluster ->
                Numbers.softmax(
                    Numbers.map(
                        scaler.toRow(model.prototypes()[cluster]),
                        mean -> mean * moments.mass(cluster) / temperature))));
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms
        + temperature(scaler, model.k())
            * weight
            / scaler.weight()
            * Numbers.sum(Numbers.map(Numbers.join(model.get(SHARES)), Numbers::xLogX));
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " does not suit a table of counts. Write 0 for a missing count, or use ",
          Settings.MISSING.setTo("skip"),
          ".");
    }
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(model.get(SHARES));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.NON_METRIC,
        Trait.NO_CENTRES,
        Trait.KEEPS_CONSTANTS,
        Trait.SCALE_INVARIANT,
        Trait.SPARSE);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(Settings.COLUMN_TEMPERATURE, temperature(scaler, model.k()));
    summary.prototypes(model.get(SHARES));
    summary.detail(new Detail.ColumnMemberships(Numbers.transpose(model.get(SHARES))));
  }
}
