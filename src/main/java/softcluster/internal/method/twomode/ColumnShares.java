package softcluster.internal.method.twomode;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Numbers;

/**
 * Entropy co-clustering of a table of counts (Oh, Honda and Ichihashi 2001). Each cluster has
 * column memberships y that sum to 1, a row's cost is -sum y x, and J gains Ty sum y ln y. So y =
 * softmax(M / Ty), where M holds the column totals under the cluster's fuzzy weights.
 *
 * @param columnTemperature Ty; null for a tenth of the largest column total, divided by k
 */
public record ColumnShares(@Nullable Double columnTemperature)
    implements Distance, Learner, Part.Unaccelerated {
  private static final Key<double[][]> SHARES = Key.clusterRows("columnShares");
  private static final double USUAL_SHARE = 0.1;

  private double temperature(Scaler scaler, int k) {
    return columnTemperature != null
        ? columnTemperature
        : USUAL_SHARE * Numbers.max(scaler.centres()) * scaler.weight() / k;
  }

  /** Suggests the rows' temperature: a tenth of the mean cell. */
  @Override
  public ModelState prepare(Points points, ModelState model) {
    double meanCell = Numbers.mean(points.scaler().centres());
    return model.with(EntropyRule.LEARNT_TEMPERATURE, USUAL_SHARE * meanCell);
  }

  /** A first prototype is taken as y if it sums to 1, and else as a row whose softmax is y. */
  @Override
  public ModelState start(Points points, ModelState model) {
    double[][] rows = Numbers.mapRows(model.prototypes(), points.scaler()::toRow);
    for (int cluster = 0; cluster < rows.length; cluster++) {
      double[] row = Numbers.map(rows[cluster], value -> Math.max(0, value));
      rows[cluster] = Math.abs(Numbers.sum(row) - 1) < 1e-6 ? row : Numbers.softmax(row);
    }
    return withShares(points.scaler(), model, rows);
  }

  private static ModelState withShares(Scaler scaler, ModelState model, double[][] shares) {
    return model.with(SHARES, shares).withPrototypes(Numbers.mapRows(shares, scaler::toPoint));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[][] map = Numbers.mapRows(model.get(SHARES), row -> Numbers.map(row, share -> -share));
    double[] none = new double[model.k()];
    return new LinearAggregator(tile, model, map, none, Double.NEGATIVE_INFINITY, forScatter);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double temperature = temperature(scaler, model.k());
    double[][] means = Numbers.mapRows(model.prototypes(), scaler::toRow);
    double[] masses = moments.masses();
    Numbers.Cell exponent = (cluster, at) -> means[cluster][at] * masses[cluster] / temperature;
    double[][] exponents = Numbers.matrix(model.k(), means[0].length, exponent);
    return withShares(scaler, model, Numbers.mapRows(exponents, Numbers::softmax));
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    double temperature = temperature(scaler, model.k()) * weight / scaler.weight();
    return rowTerms + temperature * Numbers.sumOfXLogX(model.get(SHARES));
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    Part.refusePartial(
        missing, " does not suit a table of counts. Write 0 for a missing count, or use ", ".");
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(model.get(SHARES));
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(
        Trait.NON_METRIC,
        Trait.NO_CENTRES,
        Trait.KEEPS_CONSTANTS,
        Trait.SCALE_INVARIANT,
        Trait.SHARES_AS_PROTOTYPES,
        Trait.SPARSE);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(Settings.COLUMN_TEMPERATURE, temperature(scaler, model.k()));
    summary.prototypes(model.get(SHARES));
    summary.detail(new Detail.ColumnMemberships(Numbers.transpose(model.get(SHARES))));
  }
}
