package softcluster.internal.method.gaussian;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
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
    implements Distance {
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
  private static final String FACTORS = "factors";
  private static final String DETERMINANTS = "volumes";

  /** A task keeps a matrix of sums per cluster, with up to 8 lanes of 8 bytes in each cell. */
  private static final double BYTES_PER_CELL = 64;

  private static final double MOST_BYTES = 0x1p29;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    checkMatrices(k, layout, missing);
    if (volumes != null && volumes.length != k) {
      throw new SettingException(
          VOLUMES,
          " has "
              + Words.count(volumes.length, "value")
              + ", but k is "
              + k
              + ". Give one for each cluster.");
    }
  }

  /** Refuses what no distance with full matrices can take. */
  static void checkMatrices(int k, Layout layout, Missing missing) {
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
    if (missing == Missing.PARTIAL) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " does not go with a full matrix, which needs whole rows. Use ",
          Settings.MISSING.setTo("skip"),
          ", or fcm-dfcv.");
    }
  }

  @Override
  public ModelState prepare(Points points, ModelState model) {
    return Whitening.of(points).storeIn(model);
  }

  @Override
  public ModelState start(Points points, ModelState model) {
    double[] given = volumes;
    return model.withClusterValues(DETERMINANTS, cluster -> given == null ? 1 : given[cluster]);
  }

  /**
   * Takes over the earlier fit's matrices, converted from its whitened coordinates to this fit's.
   */
  @Override
  public ModelState inherit(ModelState model, ModelState earlier) {
    Whitening before = Whitening.in(earlier);
    Whitening now = Whitening.in(model);
    if (!earlier.has(FACTORS) || before.rank() != now.rank()) {
      return model;
    }
    double[][] change =
        Matrices.times(
            before.map(), Numbers.transpose(Matrices.inverse(Numbers.transpose(now.map()))));
    ModelState offset =
        earlier.has(GaussRule.OFFSETS)
            ? model.withPerCluster(GaussRule.OFFSETS, earlier.get(GaussRule.OFFSETS))
            : model;
    return offset.withPerCluster(
        FACTORS,
        Numbers.rows(
            model.k(),
            cluster ->
                Numbers.join(
                    Matrices.triangularFactor(Matrices.times(factor(earlier, cluster), change)))));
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
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    double[][][] factors =
        !model.has(FACTORS)
            ? null
            : IntStream.range(0, model.k())
                .mapToObj(cluster -> factor(model, cluster))
                .toArray(double[][][]::new);
    return new QuadraticAggregator(tile, model.prototypes(), Whitening.in(model), factors);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    Whitening whitening = Whitening.in(model);
    int rank = whitening.rank();
    boolean pooled = shape == Shape.SHARED;
    double[][] scatters = QuadraticAggregator.scatters(whitening, moments, model.prototypes());
    double[][] offsets = new double[model.k()][1];
    double[] masses = Numbers.vector(model.k(), moments::mass);
    double[][] groups = pooled ? new double[][] {Numbers.columnSums(scatters)} : scatters;
    double[][] factors = new double[groups.length][];
    boolean[] floored = new boolean[groups.length];

    for (int group = 0; group < groups.length; group++) {
      double mass = pooled ? Numbers.sum(masses) : masses[group];
      // A mass below the rank means too few rows, unless the total weight is itself so small
      // (normalised weights, say) that it is not a count of rows.
      boolean isTiny = mass < rank && scaler.weight() > 2 * rank;
      double floor =
          (isTiny ? VarianceFloor.TINY_CLUSTER_SHARE : VarianceFloor.SHARE) * whitening.variance();
      double[][] covariance =
          Numbers.split(
              Numbers.map(groups[group], cell -> mass < VarianceFloor.LEAST_MASS ? 0 : cell / mass),
              rank);
      var eigen = Eigen.of(conditioning.apply(covariance, whitening, scaler));
      // Once floored, a cluster stays marked: it may grow past the floor again, but its thin shape
      // still comes from the floor.
      floored[group] = eigen.values()[rank - 1] < floor || VarianceFloor.wasReached(model, group);
      double[] values = Numbers.map(eigen.values(), value -> Math.max(value, floor));
      double[] stretches = ProductOne.inverseOf(values);
      double logDeterminant = Numbers.sum(Numbers.map(values, Math::log));
      double size =
          Math.exp(
              (shape == Shape.GAUSSIAN
                      ? -logDeterminant
                      : Math.log(model.get(DETERMINANTS)[group][0]))
                  / rank);
      offsets[group][0] =
          logDeterminant / 2 - Math.log(Math.max(LEAST_PRIOR, mass / Numbers.sum(masses)));
      factors[group] =
          Numbers.join(
              Matrices.triangularFactor(
                  Numbers.matrix(
                      rank,
                      rank,
                      (axis, at) ->
                          Math.sqrt(size * stretches[axis]) * eigen.vectors()[axis][at])));
    }
    return VarianceFloor.record(
            shape == Shape.GAUSSIAN ? model.withPerCluster(GaussRule.OFFSETS, offsets) : model,
            cluster -> floored[pooled ? 0 : cluster])
        .withPerCluster(FACTORS, Numbers.rows(model.k(), cluster -> factors[pooled ? 0 : cluster]));
  }

  /**
   * Each factor as the logarithms of its diagonal, and its other entries relative to that diagonal.
   * Extrapolating between such vectors keeps the determinant.
   */
  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(
        Numbers.rows(
            model.has(FACTORS) ? model.k() : 0,
            cluster -> {
              double[][] factor = factor(model, cluster);
              return Numbers.join(
                  Numbers.matrix(
                      factor.length,
                      factor.length,
                      (row, column) ->
                          row == column
                              ? Math.log(factor[row][row])
                              : factor[row][column]
                                  / Math.sqrt(factor[row][row] * factor[column][column])));
            }));
  }

  @Override
  public ModelState fromVector(Scaler scaler, ModelState model, double[] vector) {
    int rank = Whitening.in(model).rank();
    double[][] vectors = Numbers.split(vector, model.k());
    return model.withPerCluster(
        FACTORS,
        Numbers.rows(
            model.k(),
            cluster -> {
              double[][] cells = Numbers.split(vectors[cluster], rank);
              return Numbers.join(
                  Numbers.matrix(
                      rank,
                      rank,
                      (row, column) ->
                          (row == column ? 1 : cells[row][column])
                              * Math.exp((cells[row][row] + cells[column][column]) / 2)));
            }));
  }

  /** Conditioning is not a descent step. */
  @Override
  public boolean accelerates() {
    return conditioning.isOff();
  }

  /** J_i = trace(A_i C_i) and B_i = S0_i (v_i - z)' A_i (v_i - z). */
  @Override
  public Optional<Dispersion> dispersion(Scaler scaler, ModelState model, Supplier<Moments> pass) {
    Moments moments = pass.get();
    Whitening whitening = Whitening.in(model);
    double[][] means = moments.means();
    double[][] scatters = QuadraticAggregator.scatters(whitening, moments, means);
    double[] centre = moments.centre((cluster, at) -> 1);
    double[][] within = new double[model.k()][1];
    double[][] between = new double[model.k()][1];
    for (int cluster = 0; cluster < model.k(); cluster++) {
      double[][] factor = model.has(FACTORS) ? factor(model, cluster) : whitening.frame();
      double[][] parts = whitening.apply(Numbers.minus(means[cluster], centre));
      double[] offset =
          Numbers.join(Numbers.rows(parts.length, part -> Matrices.times(factor, parts[part])));
      within[cluster][0] =
          Numbers.dot(
              Numbers.join(Matrices.times(Numbers.transpose(factor), factor)), scatters[cluster]);
      between[cluster][0] = moments.mass(cluster) * Numbers.dot(offset, offset);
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
      summary.setting(VOLUMES, Numbers.join(model.get(DETERMINANTS)));
    }
    if (model.has(FACTORS)) {
      summary.detail(
          new Detail.NormMatrices(
              IntStream.range(0, model.k())
                  .mapToObj(
                      cluster ->
                          normMatrix(
                              scaler, Matrices.times(factor(model, cluster), whitening.map())))
                  .toList()));
    }
  }

  private static double[][] normMatrix(Scaler scaler, double[][] root) {
    return overInputVariables(scaler, Matrices.times(Numbers.transpose(root), root));
  }

  /** A matrix over the input's variables, with zeros for those left out. */
  static double[][] overInputVariables(Scaler scaler, double[][] kept) {
    int width = scaler.layout().variables().size();
    IntUnaryOperator source =
        variable -> scaler.sources()[variable * scaler.width()] / scaler.width();
    double[][] all = new double[width][width];
    for (int row = 0; row < kept.length; row++) {
      for (int column = 0; column < kept.length; column++) {
        all[source.applyAsInt(row)][source.applyAsInt(column)] = kept[row][column];
      }
    }
    return all;
  }
}
