package softcluster.internal.method.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.CostFormula;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.DistanceAggregator;
import softcluster.internal.method.EarlierFit;
import softcluster.internal.method.Key;
import softcluster.internal.method.Learner;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Part;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.weighting.ProductOne;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.DataException;
import softcluster.internal.util.Eigen;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * The distance of Gustafson and Kessel: d = (x - v)' A (x - v), with A = (volume det F)^(1/p) F^-1
 * for the fuzzy covariance F. It is kept as a triangular factor in whitened coordinates. Until the
 * first update there is none, and the distance is Euclidean.
 *
 * @param volumes the determinant of each cluster's A; null for 1
 */
public record Quadratic(Shape shape, Conditioning conditioning, double @Nullable [] volumes)
    implements Distance.OwnDispersion, Distance.Updatable, Distance.Explicit, Learner {
  public static final Setting<double[]> VOLUMES =
      Setting.positives(
          "volumes", "The determinant of each cluster's norm matrix, such as 1,16,1.");

  /** Whether clusters share one matrix, and whether its determinant is fixed. */
  public enum Shape {
    /** One for all clusters. */
    SHARED,
    PER_CLUSTER,
    /**
     * A = F^-1 with its volume free, and the offsets that {@link GaussRule} needs (Gath and Geva).
     */
    GAUSSIAN
  }

  private static final double LEAST_PRIOR = 1e-12;
  private static final Key<double[]> DETERMINANTS = Key.clusterValues("volumes");

  /** For each cluster a triangular R, flattened, with A = R'R. */
  static final Key<double[][]> FACTORS = Key.clusterRows("factors");

  /** A task keeps a matrix of sums per cluster, with up to 8 lanes of 8 bytes in each cell. */
  private static final double BYTES_PER_CELL = 64;

  private static final double MOST_BYTES = 0x1p29;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    checkSize(k, layout);
    Part.refusePartial(
        missing,
        " does not go with a full matrix, which needs whole rows. Use ",
        ", or fcm-dfcv or gaussian-mixture.");
    if (volumes != null && volumes.length != k) {
      throw new SettingException(
          VOLUMES,
          " has " + Words.count(volumes.length, "value") + ", but ",
          Settings.K_IN_WORDS,
          " is " + k + ". Give one for each cluster.");
    }
  }

  /** Refuses full matrices that a task cannot hold. */
  static void checkSize(int k, Layout layout) {
    int width = layout.variables().size();
    double bytes = BYTES_PER_CELL * k * width * width;
    if (bytes > MOST_BYTES) {
      throw new DataException(
          String.format(
              Locale.ROOT,
              "Full covariance matrices for %,d columns and %d clusters need %,.1f GiB of memory"
                  + " per task, and the limit is 0.5 GiB. Use fcm-dfcv, which learns a weight per"
                  + " variable, or fewer columns.",
              width,
              k,
              bytes / 0x1p30));
    }
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return Whitening.of(points).storeIn(model);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    return model.with(DETERMINANTS, volumes == null ? Numbers.filled(model.k(), 1) : volumes);
  }

  /**
   * Takes over the earlier fit's matrices, converted from its whitened coordinates to this fit's.
   */
  @Override
  public ModelState inherit(ModelState model, EarlierFit fit) {
    ModelState earlier = fit.model();
    Whitening before = Whitening.in(earlier);
    Whitening now = Whitening.in(model);
    if (!earlier.has(FACTORS) || before.rank() != now.rank()) {
      return model;
    }
    double[][] back = Numbers.transpose(Matrices.inverse(Numbers.transpose(now.map())));
    double[][] change = Matrices.times(Numbers.mapRows(before.map(), fit::reordered), back);
    ModelState inherited =
        model.withRows(
            FACTORS, at -> QuadraticAggregator.factor(Matrices.times(factor(earlier, at), change)));
    return shape == Shape.GAUSSIAN
        ? inherited.with(GaussRule.OFFSETS, earlier.get(GaussRule.OFFSETS))
        : inherited;
  }

  @Override
  public Set<Trait> traits() {
    return shape == Shape.SHARED
        ? Set.of(Trait.SCALE_INVARIANT)
        : Set.of(Trait.SCALE_INVARIANT, Trait.VARIES_BY_CLUSTER, Trait.FULL_COVARIANCE);
  }

  private static double[][] factor(ModelState model, int cluster) {
    return Numbers.split(model.get(FACTORS)[cluster], Whitening.in(model).rank());
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    return new QuadraticAggregator(tile, model, Whitening.in(model), false);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    Whitening whitening = Whitening.in(model);
    int rank = whitening.rank();
    boolean pooled = shape == Shape.SHARED;
    double[][] scatters = QuadraticAggregator.scatters(whitening, moments, model.prototypes());
    double[] offsets = new double[model.k()];
    double[] masses = moments.masses();
    double[] determinants = model.get(DETERMINANTS);
    double[][] groups = pooled ? new double[][] {Numbers.columnSums(scatters)} : scatters;
    double[][] factors = new double[groups.length][];
    boolean[] floored = new boolean[groups.length];

    for (int group = 0; group < groups.length; group++) {
      double mass = pooled ? Numbers.sum(masses) : masses[group];
      // A mass below the rank means too few rows, unless the total weight is itself so small
      // (normalised weights, say) that it is not a count of rows.
      boolean isTiny = mass < rank && scaler.weight() > 2 * rank;
      double share = isTiny ? VarianceFloor.TINY_CLUSTER_SHARE : VarianceFloor.SHARE;
      double floor = share * whitening.variance();
      double[] covariance =
          Numbers.map(groups[group], cell -> mass < VarianceFloor.LEAST_MASS ? 0 : cell / mass);
      var eigen = Eigen.of(conditioning.apply(Numbers.split(covariance, rank), whitening, scaler));
      // Once floored, a cluster stays marked: it may grow past the floor again, but its thin shape
      // still comes from the floor.
      floored[group] = eigen.values()[rank - 1] < floor || VarianceFloor.wasReached(model, group);
      double[] values = Numbers.map(eigen.values(), value -> Math.max(value, floor));
      double[] stretches = ProductOne.inverseOf(values);
      double logDeterminant = Numbers.sum(Numbers.map(values, Math::log));
      double logSize = shape == Shape.GAUSSIAN ? -logDeterminant : Math.log(determinants[group]);
      double size = Math.exp(logSize / rank);
      double prior = Math.max(LEAST_PRIOR, mass / Numbers.sum(masses));
      offsets[group] = logDeterminant / 2 - Math.log(prior);
      Numbers.Cell root =
          (axis, at) -> Math.sqrt(size * stretches[axis]) * eigen.vectors()[axis][at];
      factors[group] = QuadraticAggregator.factor(Numbers.matrix(rank, rank, root));
    }
    ModelState next = shape == Shape.GAUSSIAN ? model.with(GaussRule.OFFSETS, offsets) : model;
    return VarianceFloor.record(next, cluster -> floored[pooled ? 0 : cluster])
        .withRows(FACTORS, cluster -> factors[pooled ? 0 : cluster]);
  }

  /**
   * Each factor as the logarithms of its diagonal, and its other entries relative to that diagonal.
   * Extrapolating between such vectors keeps the determinant.
   */
  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    int count = model.has(FACTORS) ? model.k() : 0;
    return Numbers.join(Numbers.rows(count, cluster -> toRelative(factor(model, cluster))));
  }

  private static double[] toRelative(double[][] r) {
    Numbers.Cell cell =
        (i, j) -> i == j ? Math.log(r[i][i]) : r[i][j] / Math.sqrt(r[i][i] * r[j][j]);
    return Numbers.join(Numbers.matrix(r.length, r.length, cell));
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    int rank = Whitening.in(model).rank();
    double[][] vectors = Numbers.split(vector, model.k());
    return model.withRows(FACTORS, cluster -> fromRelative(Numbers.split(vectors[cluster], rank)));
  }

  private static double[] fromRelative(double[][] r) {
    Numbers.Cell cell = (i, j) -> (i == j ? 1 : r[i][j]) * Math.exp((r[i][i] + r[j][j]) / 2);
    return Numbers.join(Numbers.matrix(r.length, r.length, cell));
  }

  /** Conditioning is not a descent step. */
  @Override
  public boolean accelerates() {
    return conditioning.isOff();
  }

  /** J_i = trace(A_i C_i) and B_i = S0_i (v_i - z)' A_i (v_i - z). */
  @Override
  public Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Moments moments) {
    Whitening whitening = Whitening.in(model);
    double[][] means = moments.means();
    double[][] scatters = QuadraticAggregator.scatters(whitening, moments, means);
    double[] centre = moments.centre((cluster, at) -> 1);
    double[] masses = moments.masses();
    double[][] within = new double[model.k()][1];
    double[][] between = new double[model.k()][1];
    for (int cluster = 0; cluster < model.k(); cluster++) {
      double[][] factor = model.has(FACTORS) ? factor(model, cluster) : whitening.frame();
      double[][] parts = whitening.apply(Numbers.minus(means[cluster], centre));
      double[] offset = Numbers.join(Numbers.mapRows(parts, part -> Matrices.times(factor, part)));
      within[cluster][0] = Numbers.dot(Numbers.join(gram(factor)), scatters[cluster]);
      between[cluster][0] = masses[cluster] * Numbers.dot(offset, offset);
    }
    return Optional.of(new Dispersion(within, between, false));
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    Whitening whitening = Whitening.in(model);
    int redundant = scaler.variables() - whitening.rank();
    if (redundant > 0) {
      summary.warn(
          "regularised",
          "Some columns follow exactly from others, so the distance leaves out "
              + Words.count(redundant, "direction")
              + " in which the rows do not vary.");
    }
    VarianceFloor.warn(model, "some direction", summary);
    if (volumes != null) {
      summary.setting(VOLUMES, model.get(DETERMINANTS));
    }
    if (model.has(FACTORS)) {
      List<double[][]> norms = new ArrayList<>();
      for (int cluster = 0; cluster < model.k(); cluster++) {
        norms.add(overInputVariables(scaler, gram(root(model, cluster))));
      }
      summary.detail(new Detail.NormMatrices(norms));
    }
  }

  /** R with A = R'R, on the variables themselves. */
  private static double[][] root(ModelState model, int cluster) {
    return Matrices.times(factor(model, cluster), Whitening.in(model).map());
  }

  private static double[][] gram(double[][] root) {
    return Matrices.times(Numbers.transpose(root), root);
  }

  /** A matrix over the input's variables, with zeros for those left out. */
  static double[][] overInputVariables(Scaler scaler, double[][] kept) {
    int width = scaler.layout().variables().size();
    double[][] all = new double[width][width];
    for (int row = 0; row < kept.length; row++) {
      int source = scaler.sources()[row * scaler.width()] / scaler.width();
      all[source] = scaler.perInputVariable(kept[row]);
    }
    return all;
  }

  @Override
  public double[][] productsAbout(ModelState model, Moments moments) {
    return QuadraticAggregator.productsAbout(Whitening.in(model), moments, model.prototypes());
  }

  @Override
  public CostFormula formula(Scaler scaler, ModelState model) {
    return model.has(FACTORS)
        ? QuadraticAggregator.formula(scaler, model.k(), cluster -> root(model, cluster))
        : CostFormula.euclidean(scaler, model);
  }
}
