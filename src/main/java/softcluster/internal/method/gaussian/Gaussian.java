package softcluster.internal.method.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Composition;
import softcluster.internal.method.CostFormula;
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
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.Rule;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Message;
import softcluster.internal.util.Numbers;

/**
 * The cost of TCLUST and of Gaussian mixtures: minus the logarithm of a cluster's share times its
 * normal density. It can be negative. Each cluster learns its share and its covariance, within
 * {@link EigenvalueBounds}.
 *
 * @param minVariance see {@link #MIN_VARIANCE}; null for a floor that only keeps a covariance from
 *     being singular
 * @param equalShares whether the cost leaves the share out
 * @param trim the share of the rows that the fit trims
 * @param takesGaps whether its formula must cover rows with missing cells
 */
public record Gaussian(
    Covariances form,
    double eigenvalueRatio,
    @Nullable Double minVariance,
    boolean equalShares,
    double trim,
    boolean takesGaps)
    implements Distance.Density, Distance.Updatable, Distance.Explicit, Learner, Part.Finishing {
  public static final Setting<String> COVARIANCE =
      Setting.choice(
          "covariance",
          List.of("full", "shared", "diagonal", "spherical"),
          "The clusters' shape: a matrix for each, one matrix for all, along the axes, or round.");
  public static final Setting<Double> EIGENVALUE_RATIO =
      Conditioning.ratio(
          "eigenvalueRatio",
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

  public static final List<Setting<?>> SETTINGS =
      List.of(COVARIANCE, EIGENVALUE_RATIO, MIN_VARIANCE, EQUAL_SHARES);

  private static final Key<double[]> SHARES = Key.clusterValues("shares");
  private static final Key<double[][]> COVARIANCES = Key.clusterRows("covariances");
  private static final Key<double[]> FLOOR_LENGTHS = Key.vector("floorLengths");
  private static final Key<Double> SHARED_FLOOR_LENGTH = Key.scalar("sharedFloorLength");

  /** The units of the coordinates that the covariances are in. */
  private static final Key<double[]> SCALE_UNITS = Key.vector("scaleUnits");

  /** The part of each cluster's cost that is the same for all rows. */
  private static final Key<double[]> OFFSETS = Key.clusterValues("costOffsets");

  /** 1 if no cluster has any spread. */
  private static final Key<Double> COLLAPSED = Key.scalar("collapsed");

  /** The cost of a cluster that has no rows. It is finite, so that 0 times it is 0. */
  private static final double PROHIBITIVE = 1e100;

  /** A variance below this share of that of all rows is rounding error. */
  private static final double ROUNDING = 1e-14;

  private static final double LEAST_SHARE_OF_COPIES = 0.1;

  /** A variance or a squared distance below this share of the variance of all rows is tiny. */
  private static final double TIGHT = 1e-3;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (form.areMatrices()) {
      Quadratic.checkSize(k, layout);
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
    double[] lengths =
        Numbers.vector(rounding.length, at -> Math.max(deviations[at], rounding[at]));
    return model
        .with(FLOOR_LENGTHS, lengths)
        .with(SHARED_FLOOR_LENGTH, Math.max(Numbers.max(deviations), Numbers.min(rounding)))
        .with(SCALE_UNITS, points.scaler().units());
  }

  /**
   * The first shares and covariances are those of the rows nearest each prototype, gross outliers
   * aside. Beside one tight mass all other rows look like such, so a cluster that would lose most
   * of its rows shows that they are none.
   */
  @Override
  public ModelState start(Points points, ModelState model) {
    if (model.has(COVARIANCES)) {
      return restricted(points.scaler(), model, model.get(COVARIANCES), model.get(SHARES));
    }
    Moments kept =
        nearest(
            points,
            model,
            new Trimming(new HardRule(), Math.max(trim, Trimming.USUAL_GROSS_SHARE), true));
    Moments all = nearest(points, model, new HardRule());
    double[] keptShares = Numbers.over(kept.masses(), all.masses());
    return update(
        points.scaler(),
        model,
        trim == 0 && Arrays.stream(keptShares).anyMatch(share -> share < 0.5) ? all : kept);
  }

  private Moments nearest(Points points, ModelState model, Rule rule) {
    return new AssignmentStep(this, new RobustLoss.Identity(), rule, model)
        .precomputed(points)
        .pass(points)
        .moments();
  }

  /** Takes over the shares, and the covariances converted to this fit's coordinates. */
  @Override
  public ModelState inherit(ModelState model, EarlierFit earlier) {
    if (earlier.settings().get(COVARIANCE, Covariances.class) != form) {
      return model;
    }
    double[] before = earlier.reordered(earlier.model().get(SCALE_UNITS));
    double[] change = form.units(Numbers.over(before, model.get(SCALE_UNITS)));
    UnaryOperator<double[]> convert =
        cells -> Numbers.times(form.reordered(cells, earlier.coordinates()), change);
    return model
        .with(COVARIANCES, Numbers.mapRows(earlier.model().get(COVARIANCES), convert))
        .with(SHARES, earlier.model().get(SHARES));
  }

  /** Until the first update there are no factors, and the distance is Euclidean. */
  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[][] factors = model.has(Quadratic.FACTORS) ? model.get(Quadratic.FACTORS) : null;
    DistanceAggregator squares =
        form.areMatrices()
            ? new QuadraticAggregator(tile, model, null, forScatter)
            : new DistanceAggregator(tile, model, factors, true);
    if (factors == null) {
      return squares.affine(0.5, new double[model.k()]);
    }
    double[] offsets = model.get(OFFSETS);
    return new MarginalAggregator(
        tile,
        model,
        squares.affine(0.5, offsets),
        form,
        offsets,
        forScatter || !form.areMatrices());
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[] masses =
        Numbers.map(moments.masses(), mass -> mass < VarianceFloor.LEAST_MASS ? 0 : mass);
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
    double[] lengths = lengths(model);
    double[] units = form.units(lengths);
    Eigen[] axes = new Eigen[k];
    for (int at = 0; at < k; at++) {
      boolean isKnown = form == Covariances.SHARED && at > 0;
      axes[at] = isKnown ? axes[0] : form.decompose(Numbers.over(covariances[at], units), width);
    }
    double floor = Objects.requireNonNullElse(minVariance, VarianceFloor.SHARE);
    double[][] free = Numbers.rows(k, cluster -> axes[cluster].values());
    double[][] variances = new EigenvalueBounds(eigenvalueRatio, floor).apply(free, shares);
    double logVolume = Numbers.sum(width, at -> Math.log(Math.sqrt(2 * Math.PI) * lengths[at]));
    double[] offsets = new double[k];
    for (int at = 0; at < k; at++) {
      double logSize = logVolume + Numbers.sum(Numbers.map(variances[at], Math::log)) / 2;
      offsets[at] = logSize + priorCost(shares[at]);
    }
    boolean isCollapsed = minVariance == null && Numbers.max(Numbers.join(free)) <= ROUNDING;
    return VarianceFloor.record(
            model,
            at -> minVariance == null && shares[at] > 0 && Numbers.min(variances[at]) <= floor)
        .with(COLLAPSED, isCollapsed ? 1.0 : 0.0)
        .with(SHARES, shares)
        .withRows(COVARIANCES, at -> Numbers.times(form.compose(axes[at], variances[at]), units))
        .withRows(Quadratic.FACTORS, at -> form.factor(axes[at], variances[at], lengths))
        .with(OFFSETS, offsets);
  }

  /** The number of coordinates that a prepared model is for. */
  static int width(ModelState model) {
    return model.get(SCALE_UNITS).length;
  }

  private double priorCost(double share) {
    return share == 0 ? PROHIBITIVE : equalShares ? 0 : -Math.log(share);
  }

  private boolean isScaleInvariant() {
    return form != Covariances.SPHERICAL && Double.isInfinite(eigenvalueRatio);
  }

  /**
   * A cluster that has shrunk to the floor owes its likelihood to that floor. But one that holds
   * many copies of a single row is a group.
   */
  @Override
  public boolean isDegenerate(ModelState model) {
    return IntStream.range(0, model.k())
        .anyMatch(at -> VarianceFloor.wasReached(model, at) && !holdsCopies(model, at));
  }

  private boolean holdsCopies(ModelState model, int cluster) {
    return model.get(SHARES)[cluster] >= LEAST_SHARE_OF_COPIES
        && widest(model, cluster) <= 2 * VarianceFloor.SHARE;
  }

  /** A cluster's largest variance along a variable, relative to that of all rows. */
  private double widest(ModelState model, int cluster) {
    return Numbers.max(Numbers.over(model.get(COVARIANCES)[cluster], form.units(lengths(model))));
  }

  /** The likelihood may gain more by splitting a tight mass than by parting two wide groups. */
  private boolean splitsTightMass(ModelState model) {
    double[][] tight =
        Arrays.stream(Numbers.where(model.k(), at -> widest(model, at) < TIGHT))
            .mapToObj(at -> Numbers.over(model.prototypes()[at], lengths(model)))
            .toArray(double[][]::new);
    return IntStream.range(0, tight.length)
        .anyMatch(
            one ->
                IntStream.range(0, one)
                    .anyMatch(other -> Numbers.squaredDistance(tight[one], tight[other]) < TIGHT));
  }

  private double[] lengths(ModelState model) {
    double[] own = model.get(FLOOR_LENGTHS);
    return isScaleInvariant() ? own : Numbers.filled(own.length, model.get(SHARED_FLOOR_LENGTH));
  }

  @Override
  public long freeParameters(int k, Scaler scaler) {
    int dimensions = scaler.dimensions();
    return (long) k * dimensions + (equalShares ? 0 : k - 1) + form.parameters(k, dimensions);
  }

  /** J is minus the log-likelihood only under the entropy rule at a temperature of 1. */
  @Override
  public double logLikelihood(Points points, ModelState model) {
    return logLikelihood(this, points, model);
  }

  double logLikelihood(Distance density, Points points, ModelState model) {
    Rule rule = new EntropyRule(1.0);
    Rule kept = trim > 0 ? new Trimming(rule, trim, false) : rule;
    return -new Composition(density, kept).step(points, model).objective();
  }

  @Override
  public ModelState finish(Points points, AssignmentStep assignment) {
    if (assignment.model().get(COLLAPSED) > 0) {
      throw new DataException(
          "The rows of each cluster are all equal, so no cluster has a density. Choose a smaller k,"
              + " or use fcm.");
    }
    return assignment.model();
  }

  /** The shares, and then the covariances in units of the variables' standard deviations. */
  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    double[] units = form.units(scaler.deviations());
    double[][] cells = Numbers.mapRows(model.get(COVARIANCES), row -> Numbers.over(row, units));
    return Numbers.join(model.get(SHARES), Numbers.join(cells));
  }

  /** A share of 0 could never rise again, so an extrapolation may at most halve one. */
  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    int k = model.k();
    double[] units = form.units(scaler.deviations());
    double[] before = model.get(SHARES);
    double[] shares = Numbers.shares(Numbers.vector(k, at -> Math.max(vector[at], before[at] / 2)));
    double[][] cells = Numbers.split(Arrays.copyOfRange(vector, k, vector.length), k);
    return restricted(
        scaler, model, Numbers.mapRows(cells, row -> Numbers.times(row, units)), shares);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    Message cure = Message.of(" To keep the clusters wider, give ", MIN_VARIANCE.setTo(0.01), ".");
    VarianceFloor.warn(model, "some direction", cure, summary);
    if (minVariance == null && splitsTightMass(model)) {
      summary.warn(
          "tight-mass",
          "Several clusters share one tight mass of rows, so wider groups may have been joined.",
          cure);
    }
    double[] units = form.units(scaler.units());
    int width = scaler.dimensions();
    List<double[][]> inInputUnits = new ArrayList<>();
    for (double[] covariance : model.get(COVARIANCES)) {
      double[] cells = Numbers.times(covariance, units);
      inInputUnits.add(
          form.areMatrices()
              ? Quadratic.overInputVariables(scaler, Numbers.split(cells, width))
              : new double[][] {scaler.perInputVariable(cells)});
    }
    summary.detail(new Detail.Gaussians(model.get(SHARES), inInputUnits));
  }

  @Override
  public double[][] productsAbout(ModelState model, Moments moments) {
    return form.areMatrices()
        ? QuadraticAggregator.productsAbout(null, moments, model.prototypes())
        : new double[0][];
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    if (takesGaps) {
      int rows = form.areMatrices() ? scaler.dimensions() : 1;
      return CostFormula.normal(
          Stream.of(model.get(COVARIANCES))
              .map(cells -> Numbers.split(cells, rows))
              .toArray(double[][][]::new),
          Numbers.map(model.get(SHARES), this::priorCost));
    }
    double[][] factors = model.get(Quadratic.FACTORS);
    IntFunction<double[][]> root = cluster -> Numbers.split(factors[cluster], scaler.dimensions());
    CostFormula squares =
        form.areMatrices()
            ? QuadraticAggregator.formula(scaler, model.k(), root)
            : CostFormula.diagonal(factors);
    return squares.affine(0.5, model.get(OFFSETS));
  }
}
