package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.curves.CurveEncoder;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;

/**
 * Memberships that change along a curve (Tokushige, Yadohisa and Inada 2007): J = sum z_t u_t^m
 * d_t, with trapezoid weights z that sum to 1. A row's membership is the average of u over time. J
 * has separate local minima at each time, and an extrapolated step would often end in a different
 * one.
 *
 * @param grid null to take it from the columns' names
 * @param pointwise whether u sums to 1 at each time, rather than on average
 */
public record TimeVarying(double m, double @Nullable [] grid, boolean pointwise)
    implements CellRule, Part.Unaccelerated {
  public static final Setting<String> CONSTRAINT =
      Setting.choice(
          "constraint",
          List.of("integral", "pointwise"),
          "Whether memberships sum to 1 on average over time, or at each time.");

  private static final Key<double[]> TIMES = Key.vector("grid");

  /** A row for each curve: its coordinates, in the order of the grid. */
  private static final Key<double[][]> CURVES = Key.matrix("curveCoordinates");

  private static final double LEAST_COST = 1e-12;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          "time-varying needs every point of a curve. Use ",
          Settings.MISSING.setTo("skip"),
          ", or ",
          CurveEncoder.CURVES.setTo("bspline"),
          " with another method.");
    }
    List<Curve> curves = Curve.in(layout, grid);
    if (!curves.stream().allMatch(curve -> Arrays.equals(curve.grid(), curves.get(0).grid()))) {
      throw new DataException(
          "time-varying needs all of a row's curves on one grid, but their columns differ. Choose"
              + " one curve with ",
          JobSettings.INPUT_COLS,
          ".");
    }
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    List<Curve> curves = Curve.in(points.scaler().layout(), grid);
    int length = curves.get(0).grid().length;
    Numbers.Cell column = (curve, time) -> curves.get(curve).columns()[time];
    return model
        .with(TIMES, curves.get(0).grid())
        .with(CURVES, Numbers.matrix(curves.size(), length, column));
  }

  @Override
  public CellAggregator aggregator(Tile tile, ModelState model) {
    return new AlongCurves(tile, model);
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.KEEPS_CONSTANTS, Trait.SCALE_INVARIANT);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.TimeGrid(model.get(TIMES)));
  }

  private final class AlongCurves extends CellAggregator {
    private final int k = prototypes.length;
    private final double[][] functions = Tile.buffers(cells.k());
    private final double[][] curves;
    private final double[] shares;
    private final double floor;

    AlongCurves(Tile tile, ModelState model) {
      super(tile, model, TimeVarying.this, 0);
      double[] times = model.get(TIMES);
      int last = times.length - 1;
      curves = model.get(CURVES);
      IntToDoubleFunction span = at -> times[Math.min(at + 1, last)] - times[Math.max(at - 1, 0)];
      shares = Numbers.shares(Numbers.vector(times.length, span));
      floor = LEAST_COST * Math.min(1, Numbers.mean(tile.scaler().variances()));
    }

    private int cell(int cluster, double[] curve, int time) {
      return cluster * tile.scaler().dimensions() + (int) curve[time];
    }

    @Override
    void assign() {
      measure(prototypes);
      Arrays.stream(cells.fuzzyWeights()).forEach(weights -> Arrays.fill(weights, 0));
      for (int row = 0; row < tile.rows(); row++) {
        assign(row);
      }
    }

    private double distance(int row, int time, int cluster) {
      double sum = 0;
      for (double[] curve : curves) {
        sum += cells.costs()[cell(cluster, curve, time)][row];
      }
      return Math.max(floor, sum);
    }

    private void assign(int row) {
      double[][] distances = Numbers.matrix(shares.length, k, (t, at) -> distance(row, t, at));
      double[][] logs =
          Numbers.matrix(shares.length, k, (t, at) -> -Math.log(distances[t][at]) / (m - 1));
      double[][] memberships = pointwise ? Numbers.mapRows(logs, Numbers::softmax) : capped(logs);
      cells.terms()[row] = 0;
      for (int time = 0; time < shares.length; time++) {
        for (int cluster = 0; cluster < k; cluster++) {
          double fuzzyWeight = shares[time] * Math.pow(memberships[time][cluster], m);
          cells.terms()[row] += fuzzyWeight * distances[time][cluster];
          for (double[] curve : curves) {
            int cell = cell(cluster, curve, time);
            functions[cell][row] = memberships[time][cluster];
            cells.memberships()[cell][row] = shares[time] * functions[cell][row] / curves.length;
            cells.fuzzyWeights()[cell][row] = fuzzyWeight * tile.weights()[row];
          }
        }
      }
    }

    /**
     * u = min(1, lambda r), with the lambda that makes it sum to 1 on average. Without the cap,
     * prototypes get stuck on single data values.
     */
    private double[][] capped(double[][] logs) {
      double[] z = Numbers.vector(logs.length * k, at -> shares[at / k]);
      double[] pulls = Numbers.vector(z.length, at -> logs[at / k][at % k] + Math.log(z[at]));
      double[] u = new double[z.length];
      for (boolean capsMore = true; capsMore; ) {
        double free = Math.max(0, 1 - Numbers.sum(u.length, at -> u[at] == 1 ? z[at] : 0));
        double[] parts = Numbers.softmax(pulls);
        capsMore = false;
        for (int at = 0; at < u.length; at++) {
          if (u[at] < 1) {
            u[at] = Math.min(1, free * parts[at] / z[at]);
            pulls[at] = u[at] == 1 ? Double.NEGATIVE_INFINITY : pulls[at];
            capsMore |= u[at] == 1;
          }
        }
      }
      return Numbers.split(u, logs.length);
    }

    @Override
    public double[][][] cells() {
      return new double[][][] {functions};
    }
  }
}
