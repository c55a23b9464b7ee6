package softcluster.internal.method.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;

/**
 * The cost of TCLUST and of Gaussian mixtures: minus the logarithm of a cluster's share times its
 * normal density. It can be negative. Each cluster learns its share and its covariance, within
 * {@link EigenvalueBounds}.
 *
 * @param minVariance see {@link #MIN_VARIANCE}; null for a floor that only keeps a covariance from
 *     being singular
 * @param equalShares whether the cost leaves the share out
 * @param trim the share of the rows that the fit trims
 */
public record Gaussian(
    Covariances form,
    double eigenvalueRatio,
    @Nullable Double minVariance,
    boolean equalShares,
    double trim)
    implements Distance {
  public static final Setting<String> COVARIANCE =
      Setting.choice(
          "covariance",
          List.of("full", "shared", "diagonal", "spherical"),
          "The clusters' shape: a matrix for each, one matrix for all, along the axes, or round.");
  public static final Setting<Double> EIGENVALUE_RATIO =
      Setting.number(
          "eigenvalueRatio",
          "a finite number, 1 or more",
          ratio -> ratio >= 1,
          "The largest ratio of any two eigenvalues of the clusters' covariances.");
  public static final Setting<Double> MIN_VARIANCE =
      Setting.number(
          "minVariance",
          "a number from 1e-12 to 1",
          share -> share >= 1e-12 && share <= 1,
          "The least variance of a cluster along any variable, as a share of that variable's"
              + " variance in all rows.");
  public static final Setting<Boolean> EQUAL_SHARES =
      Setting.toggle(
          "equalShares",
          false,
          "Leave the clusters' shares out of the cost, which favours clusters of equal size.");

  private static final String SHARES = "shares";
  private static final String COVARIANCES = "covariances";
  private static final String FACTORS = "factors";
  private static final String FLOOR_LENGTHS = "floorLengths";
  private static final String SHARED_FLOOR_LENGTH = "sharedFloorLength";

  /** The units of the coordinates that the covariances are in. */
  private static final String SCALE_UNITS = "scaleUnits";

  /** The part of each cluster's cost that is the same for all rows. */
  private static final String OFFSETS = "costOffsets";

  /** 1 if no cluster has any spread. */
  private static final String COLLAPSED = "collapsed";

  /** The cost of a cluster that has no rows. It is finite, so that 0 times it is 0. */
  private static final double PROHIBITIVE = 1e100;

  /** A variance below this share of that of all rows is rounding error. */
  private static final double ROUNDING = 1e-14;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " does not go with this method, whose densities need whole rows. Use ",
          Settings.MISSING.setTo("skip"),
          ", or fcm-dfcv.");
    }
    if (form.areMatrices()) {
      Quadratic.checkMatrices(k, layout, missing);
    }
  }

  @Override
  public Set<Trait> traits() {
    Set<Trait> traits =
        EnumSet.of(Trait.NON_METRIC, Trait.FOLLOWS_K_MEANS, Trait.VARIES_BY_CLUSTER);
    if (!form.areMatrices()) {
      traits.add(Trait.SPARSE);
    }
    if (isScaleInvariant()) {
      traits.add(Trait.SCALE_INVARIANT);
    }
    return traits;
  }

  /**
   * Finds the lengths whose squares, times the floor's share, are the least variances: one for each
   * variable, and one for where all directions share a floor. They are the standard deviations.
   * Under a given floor they also cover the variance of rounding, step^2 / 12, or a cluster could
   * gain by holding just one value of a column that has few. A shared floor covers only the finest
   * step.
   */
  @Override
  public ModelState prepare(Points points, ModelState model) {
    double[] deviations = points.scaler().deviations();
    Double share = minVariance;
    double[] rounding =
        share == null
            ? new double[deviations.length]
            : Numbers.map(RoundingSteps.of(points), step -> step / Math.sqrt(12 * share));
    return model
        .withShared(
            FLOOR_LENGTHS,
            Numbers.vector(deviations.length, at -> Math.max(deviations[at], rounding[at])))
        .withScalar(
            SHARED_FLOOR_LENGTH,
            Math.max(Numbers.max(deviations), Arrays.stream(rounding).min().orElseThrow()))
        .withShared(SCALE_UNITS, points.scaler().units());
  }

  /**
   * The first shares and covariances are those of the rows nearest each prototype, gross outliers
   * aside.
   */
  @Override
  public ModelState start(Points points, ModelState model) {
    if (model.has(COVARIANCES)) {
      return restricted(points.scaler(), model, model.get(COVARIANCES), shares(model));
    }
    var nearest = new Trimming(new HardRule(), Math.max(trim, Trimming.USUAL_GROSS_SHARE), true);
    return update(
        points.scaler(),
        model,
        new AssignmentStep(this, new RobustLoss.Identity(), nearest, model)
            .settled(points)
            .pass(points)
            .moments());
  }

  /** Takes over the shares, and the covariances converted to this fit's coordinates. */
  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    double[] before = earlier.get(SCALE_UNITS)[0];
    double[] now = model.get(SCALE_UNITS)[0];
    double[] change = units(Numbers.vector(now.length, at -> before[at] / now[at]));
    return model
        .withPerCluster(
            COVARIANCES,
            Numbers.rows(model.k(), cluster -> times(earlier.get(COVARIANCES)[cluster], change)))
        .withPerCluster(SHARES, earlier.get(SHARES));
  }

  private static double[] shares(ModelState model) {
    return Numbers.join(model.get(SHARES));
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    boolean isStarted = model.has(FACTORS);
    DistanceAggregator squares =
        form.aggregator(tile, model.prototypes(), isStarted ? model.get(FACTORS) : null);
    double[] offsets = isStarted ? Numbers.join(model.get(OFFSETS)) : new double[model.k()];
    return new DistanceAggregator() {
      @Override
      public void measure(double[][] costs) {
        squares.measure(costs);
        for (int cluster = 0; cluster < costs.length; cluster++) {
          tile.kernel()
              .combine(
                  0.5, costs[cluster], offsets[cluster], Tile.ONES, costs[cluster], tile.span());
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        squares.add(fuzzyWeights);
      }

      @Override
      public Moments finish() {
        return form.withSquares(squares.finish());
      }
    };
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[] masses =
        Numbers.vector(
            model.k(),
            cluster ->
                moments.mass(cluster) < VarianceFloor.LEAST_MASS ? 0 : moments.mass(cluster));
    return restricted(
        scaler, model, form.estimate(moments, model.prototypes()), Numbers.shares(masses));
  }

  /**
   * The model with these shares, and with the most likely covariances that keep the bounds. Where
   * the units do not matter the work is done in the floor's lengths, so that the floor is free of
   * them too. Elsewhere the widest variable sets the floor, which then holds for all.
   */
  private ModelState restricted(
      Scaler scaler, ModelState model, double[][] covariances, double[] shares) {
    int k = model.k();
    int width = scaler.dimensions();

    double[] lengths =
        Numbers.map(
            model.get(FLOOR_LENGTHS)[0],
            length -> isScaleInvariant() ? length : model.scalar(SHARED_FLOOR_LENGTH));
    double[] units = units(lengths);
    IntFunction<Eigen> decompose =
        cluster ->
            form.decompose(
                Numbers.vector(units.length, cell -> covariances[cluster][cell] / units[cell]),
                width);
    List<Eigen> axes =
        form == Covariances.SHARED
            ? Collections.nCopies(k, decompose.apply(0))
            : IntStream.range(0, k).mapToObj(decompose).toList();
    double floor = Objects.requireNonNullElse(minVariance, VarianceFloor.SHARE);
    double[][] free = Numbers.rows(k, cluster -> axes.get(cluster).values());
    double[][] variances = new EigenvalueBounds(eigenvalueRatio, floor).apply(free, shares);
    double logVolume =
        Numbers.sum(Numbers.map(lengths, length -> Math.log(Math.sqrt(2 * Math.PI) * length)));
    return VarianceFloor.record(
            model,
            cluster ->
                minVariance == null
                    && shares[cluster] > 0
                    && Arrays.stream(variances[cluster]).anyMatch(variance -> variance <= floor))
        .withScalar(
            COLLAPSED, minVariance == null && Numbers.max(Numbers.join(free)) <= ROUNDING ? 1 : 0)
        .withClusterValues(SHARES, cluster -> shares[cluster])
        .withPerCluster(
            COVARIANCES,
            Numbers.rows(
                k, cluster -> times(form.compose(axes.get(cluster), variances[cluster]), units)))
        .withPerCluster(
            FACTORS,
            Numbers.rows(k, cluster -> form.factor(axes.get(cluster), variances[cluster], lengths)))
        .withClusterValues(
            OFFSETS,
            cluster ->
                shares[cluster] == 0
                    ? PROHIBITIVE
                    : logVolume
                        + Numbers.sum(Numbers.map(variances[cluster], Math::log)) / 2
                        - (equalShares ? 0 : Math.log(shares[cluster])));
  }

  private static double[] times(double[] cells, double[] units) {
    return Numbers.vector(cells.length, cell -> cells[cell] * units[cell]);
  }

  private boolean isScaleInvariant() {
    return form != Covariances.SPHERICAL && Double.isInfinite(eigenvalueRatio);
  }

  /** A cluster that has shrunk to the floor owes its likelihood to that floor. */
  @Override
  public boolean isDegenerate(ModelState model) {
    return IntStream.range(0, model.k())
        .anyMatch(cluster -> VarianceFloor.wasReached(model, cluster));
  }

  @Override
  public OptionalLong freeParameters(int k, int dimensions) {
    return OptionalLong.of(
        (long) k * dimensions + (equalShares ? 0 : k - 1) + form.parameters(k, dimensions));
  }

  @Override
  public ModelState finish(ModelState model, Supplier<Moments> moments) {
    if (model.scalar(COLLAPSED) > 0) {
      throw new DataException(
          "The rows of each cluster are all equal, so no cluster has a density. Choose a smaller k,"
              + " or use fcm.");
    }
    return model;
  }

  /** For each cell of a covariance, the product of its two variables' standard deviations. */
  private double[] units(double[] deviations) {
    int width = deviations.length;
    return form.areMatrices()
        ? Numbers.vector(width * width, cell -> deviations[cell / width] * deviations[cell % width])
        : Numbers.map(deviations, deviation -> deviation * deviation);
  }

  /** The shares, and then the covariances in units of the variables' standard deviations. */
  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    double[] units = units(scaler.deviations());
    double[][] covariances = model.get(COVARIANCES);
    return Numbers.join(
        shares(model),
        Numbers.join(
            Numbers.matrix(
                model.k(),
                units.length,
                (cluster, cell) -> covariances[cluster][cell] / units[cell])));
  }

  /** A share of 0 could never rise again, so an extrapolation may at most halve one. */
  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    int k = model.k();
    double[] units = units(scaler.deviations());
    double[] before = shares(model);
    return restricted(
        scaler,
        model,
        Numbers.matrix(
            k,
            units.length,
            (cluster, cell) -> vector[k + cluster * units.length + cell] * units[cell]),
        Numbers.shares(
            Numbers.vector(k, cluster -> Math.max(vector[cluster], before[cluster] / 2))));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    VarianceFloor.warn(model, "some direction", summary);
    double[] units = units(scaler.units());
    int width = scaler.dimensions();
    List<double[][]> inInputUnits = new ArrayList<>();
    for (double[] covariance : model.get(COVARIANCES)) {
      double[] cells = times(covariance, units);
      inInputUnits.add(
          form.areMatrices()
              ? Quadratic.overInputVariables(scaler, Numbers.split(cells, width))
              : new double[][] {scaler.perInputVariable(cells)});
    }
    summary.detail(new Detail.Gaussians(shares(model), inInputUnits));
  }
}
