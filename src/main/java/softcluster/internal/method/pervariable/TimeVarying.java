package softcluster.internal.method.pervariable;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Scores;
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
 * d_t, with trapezoid weights z that sum to 1. A row's membership is the average of u over time.
 *
 * @param grid null to take it from the columns' names
 * @param pointwise whether u sums to 1 at each time, rather than on average
 */
public record TimeVarying(double m, double @Nullable [] grid, boolean pointwise)
    implements CellRule {
  public static final Setting<String> CONSTRAINT =
      Setting.choice(
          "constraint",
          List.of("integral", "pointwise"),
          "Whether memberships sum to 1 on average over time, or at each time.");

  private static final String TIMES = "grid";

  /** A row for each curve: its coordinates, in the order of the grid. */
  private static final String CURVES = "curveCoordinates";

  private static final double LEAST_COST = 1e-12;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          "time-varying needs every point of a curve. Use ",
          Settings.MISSING.setTo("skip"),
          ", or ",
          CurveEncoder.CURVES.setTo("bspline"),
          " with" + " another method.");
    }
    if (Curve.in(layout, grid).stream()
            .map(curve -> Arrays.toString(curve.grid()))
            .distinct()
            .count()
        > 1) {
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
    return model
        .withShared(TIMES, curves.get(0).grid())
        .withShared(
            CURVES,
            Numbers.rows(
                curves.size(),
                at -> Arrays.stream(curves.get(at).columns()).asDoubleStream().toArray()));
  }

  @Override
  public Assigner assigner(Tile tile, ModelState model, CellCosts costs) {
    return new CurveAssigner(tile, model, costs);
  }

  /**
   * J has separate local minima at each time, and an extrapolated step would often end in a
   * different one.
   */
  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.KEEPS_CONSTANTS, Trait.SCALE_INVARIANT);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.TimeGrid(model.get(TIMES)[0]));
  }

  private final class CurveAssigner implements Assigner {
    private final Tile tile;
    private final ModelState model;
    private final CellCosts costs;
    private final double[][] curves;
    private final double[] shares;
    private final double floor;
    private final Scores cells;
    private final double[][] functions;

    CurveAssigner(Tile tile, ModelState model, CellCosts costs) {
      double[] times = model.get(TIMES)[0];
      this.tile = tile;
      this.model = model;
      this.costs = costs;
      this.curves = model.get(CURVES);
      this.shares =
          Numbers.shares(
              Numbers.vector(
                  times.length,
                  at -> times[Math.min(at + 1, times.length - 1)] - times[Math.max(at - 1, 0)]));
      this.floor = LEAST_COST * Math.min(1, Numbers.mean(tile.scaler().variances()));
      this.cells = Scores.of(model.k() * tile.scaler().dimensions());
      this.functions = Tile.buffers(cells.k());
    }

    private int cell(int cluster, double[] curve, int time) {
      return cluster * tile.scaler().dimensions() + (int) curve[time];
    }

    @Override
    public Scores assign() {
      costs.measure(model.prototypes(), cells.costs());
      for (double[] fuzzyWeight : cells.fuzzyWeights()) {
        Arrays.fill(fuzzyWeight, 0);
      }
      for (int row = 0; row < tile.rows(); row++) {
        assign(row);
      }
      return cells;
    }

    private void assign(int row) {
      double[][] distances =
          Numbers.matrix(
              shares.length,
              model.k(),
              (time, cluster) -> {
                double sum = 0;
                for (double[] curve : curves) {
                  sum += cells.costs()[cell(cluster, curve, time)][row];
                }
                return Math.max(floor, sum);
              });
      double[][] logs =
          Numbers.rows(
              shares.length,
              time -> Numbers.map(distances[time], distance -> -Math.log(distance) / (m - 1)));
      double[][] memberships =
          pointwise
              ? Numbers.rows(shares.length, time -> Numbers.softmax(logs[time]))
              : capped(logs);
      cells.terms()[row] = 0;
      for (int time = 0; time < shares.length; time++) {
        for (int cluster = 0; cluster < model.k(); cluster++) {
          double fuzzyWeight = shares[time] * Math.pow(memberships[time][cluster], m);
          cells.terms()[row] += fuzzyWeight * distances[time][cluster];
          for (double[] curve : curves) {
            int cell = cell(cluster, curve, time);
            functions[cell][row] = memberships[time][cluster];
            cells.memberships()[cell][row] =
                shares[time] * memberships[time][cluster] / curves.length;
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
      int k = model.k();
      double[] all = Numbers.join(logs);
      double[] memberships = new double[all.length];
      for (boolean capsMore = true; capsMore; ) {
        double free =
            1
                - Numbers.sum(
                    Numbers.vector(all.length, at -> memberships[at] == 1 ? shares[at / k] : 0));
        double[] open =
            Numbers.softmax(
                Numbers.vector(
                    all.length,
                    at ->
                        memberships[at] == 1
                            ? Double.NEGATIVE_INFINITY
                            : all[at] + Math.log(shares[at / k])));
        capsMore = false;
        for (int at = 0; at < all.length; at++) {
          if (memberships[at] < 1) {
            memberships[at] = Math.min(1, Math.max(0, free) * open[at] / shares[at / k]);
            capsMore |= memberships[at] == 1;
          }
        }
      }
      return Numbers.split(memberships, logs.length);
    }

    @Override
    public double[][][] outputs() {
      return new double[][][] {functions};
    }
  }
}
