package softcluster.internal.method.distance;

import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Space;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Settings;
import softcluster.internal.method.Trait;
import softcluster.internal.method.rule.EntropyRule;

/**
 * Entropy co-clustering of a table of counts (Oh, Honda and Ichihashi 2001). Each cluster shares
 * one unit y over the columns, a row's cost is -sum y x, and J gains Ty sum y ln y. So y =
 * softmax(M / Ty), for the pulled totals M.
 *
 * @param columnTemperature Ty; null for a tenth of the largest column total, over k
 */
public record ColumnShares(@Nullable Double columnTemperature) implements Distance {
  private static final String SHARES = "columnShares";
  private static final double USUAL_SHARE = 0.1;

  private double temperature(Space space, int k) {
    return columnTemperature != null
        ? columnTemperature
        : USUAL_SHARE * Numbers.max(space.centres()) * space.weight() / k;
  }

  /** Suggests the rows' temperature: a tenth of the mean cell. */
  @Override
  public Parameters prepare(Points points, Parameters model) {
    return model.withScalar(
        EntropyRule.TEMPERATURE, USUAL_SHARE * Numbers.mean(points.space().centres()));
  }

  /** A first prototype is taken as y if it sums to 1, and else as a row whose softmax is y. */
  @Override
  public Parameters start(Points points, Parameters model) {
    return withShares(
        points.space(),
        model,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[] row =
                  Numbers.map(
                      points.space().toRow(model.prototypes()[cluster]),
                      value -> Math.max(0, value));
              return Math.abs(Numbers.sum(row) - 1) < 1e-6 ? row : Numbers.softmax(row);
            }));
  }

  private static Parameters withShares(Space space, Parameters model, double[][] shares) {
    return model
        .withPerCluster(SHARES, shares)
        .withPrototypes(Numbers.rows(model.k(), cluster -> space.toPoint(shares[cluster])));
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    double[][] map =
        Numbers.rows(
            model.k(), cluster -> Numbers.map(model.get(SHARES)[cluster], share -> -share));
    return new LinearMeter(
        tile,
        model.prototypes(),
        null,
        new LinearMeter.Form(
            IntStream.range(0, map[0].length).toArray(),
            map,
            new double[model.k()],
            Double.NEGATIVE_INFINITY),
        true);
  }

  @Override
  public Parameters update(Space space, Parameters model, Moments moments) {
    double temperature = temperature(space, model.k());
    return withShares(
        space,
        model,
        Numbers.rows(
            model.k(),
            cluster ->
                Numbers.softmax(
                    Numbers.map(
                        space.toRow(model.prototypes()[cluster]),
                        mean -> mean * moments.mass(cluster) / temperature))));
  }

  @Override
  public double objective(Space space, Parameters model, double rowTerms, double weight) {
    return rowTerms
        + temperature(space, model.k())
            * weight
            / space.weight()
            * Numbers.sum(Numbers.map(Numbers.join(model.get(SHARES)), Numbers::xLogX));
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          "--missing partial does not suit a table of counts. Write 0 for a missing count, or use"
              + " --missing skip.");
    }
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    return Numbers.join(model.get(SHARES));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.INDIRECT, Trait.KEEPS_CONSTANTS, Trait.EVENS_UNITS, Trait.SKIPS_ZEROS);
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.settle(Settings.COLUMN_TEMPERATURE, temperature(space, model.k()));
    findings.prototypes(model.get(SHARES));
    findings.detail(Findings.COLUMN_MEMBERSHIPS, Numbers.transpose(model.get(SHARES)));
  }
}
