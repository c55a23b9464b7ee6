package softcluster.internal.method.twomode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Distance;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.DiagonalAggregator;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Matrices;
import softcluster.internal.util.Numbers;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * Fuzzy double k-means: the columns are clustered too, and J = sum W_ig V_jf (x_ij - h_gf)^2. W and
 * V are the fuzzy weights of rows and columns, and h the block means. A row's cost is then a
 * diagonal distance from the fitted values sum_f V_jf h_gf / sum_f V_jf, plus a constant. So the
 * pass is the usual one, and the columns are assigned on the driver.
 *
 * @param clusters of the columns; null for k
 * @param noiseCosts of a cell in a noise row, in a noise column and in both; empty for twice the
 *     variance of all cells; null for no noise clusters
 */
public record BlockMeans(
    @Nullable Integer clusters, Rule columnRule, Scale scale, double @Nullable [] noiseCosts)
    implements Distance {
  public static final Setting<Integer> COLUMN_CLUSTERS =
      Setting.whole("columnClusters", 1, 10_000, "The number of clusters of columns.");
  public static final Setting<Double> COLUMN_M =
      Setting.fuzzifier("columnM", "The fuzzifier of the columns' memberships.").orElse(1.3);
  public static final Setting<Double> COLUMN_BETA =
      Setting.share(
              "columnBeta", "The beta of the columns' memberships, if it differs from the rows'.")
          .orElse(0.5)
          .requiring("double and the polynomial rule");
  public static final Setting<double[]> CELL_NOISE_COSTS =
      new Setting<>(
          "cellNoiseCosts",
          double[].class,
          "three numbers above 0",
          costs ->
              costs.length == 3
                  && Arrays.stream(costs).allMatch(cost -> cost > 0 && Double.isFinite(cost)),
          "Add noise clusters; a cell then costs this in a noise row, in a noise column and in"
              + " both.");

  private static final String MEANS = "blockMeans";
  private static final String MEMBERSHIPS = "columnMemberships";
  private static final String FUZZY_WEIGHTS = "columnPulls";
  private static final String PENALTY = "columnPenalty";
  private static final int FIRST_ROUNDS = 20;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (clusters != null && clusters > layout.columns().size()) {
      throw new SettingException(
          COLUMN_CLUSTERS,
          " is "
              + clusters
              + ", but there are only "
              + Words.count(layout.columns().size(), "column")
              + ".");
    }
  }

  /**
   * Each column's mean on the scale that all columns share. Centring removed it, and block means
   * need it back.
   */
  private double[] levels(Scaler scaler) {
    return switch (scale) {
      case NONE, ROWS -> scaler.centres();
      case STANDARD -> new double[scaler.dimensions()];
      case RANGE -> scaler.levels();
    };
  }

  private double[] noiseCosts(Scaler scaler) {
    if (noiseCosts == null || noiseCosts.length > 0) {
      return noiseCosts == null ? new double[3] : noiseCosts;
    }
    double[] levels = levels(scaler);
    double mean = Numbers.mean(levels);
    double variance =
        Numbers.mean(scaler.variances())
            + Numbers.mean(Numbers.map(levels, level -> Math.pow(level - mean, 2)));
    return Numbers.vector(3, any -> 2 * variance);
  }

  /** Clusters the columns of the starting prototypes by k-means, with farthest-first seeding. */
  @Override
  public ModelState start(Points points, ModelState model) {
    Scaler scaler = points.scaler();
    double[] levels = levels(scaler);
    double[][] columns =
        Numbers.matrix(
            scaler.dimensions(),
            model.k(),
            (column, cluster) -> model.prototypes()[cluster][column] + levels[column]);
    int count = clusters != null ? clusters : Math.min(model.k(), columns.length);
    List<double[]> centres = new ArrayList<>(List.of(columns[0]));
    while (centres.size() < count) {
      centres.add(
          columns[
              Numbers.argMax(
                  Numbers.vector(
                      columns.length,
                      column -> -Numbers.max(negatedDistances(columns[column], centres))))]);
    }
    double[][] memberships = new double[count + (noiseCosts == null ? 0 : 1)][columns.length];
    for (int round = 0; round < FIRST_ROUNDS; round++) {
      int[] nearest =
          Arrays.stream(columns)
              .mapToInt(column -> Numbers.argMax(negatedDistances(column, centres)))
              .toArray();
      for (int group = 0; group < count; group++) {
        int own = group;
        double[] members = Numbers.vector(columns.length, column -> nearest[column] == own ? 1 : 0);
        memberships[group] = members;
        if (Numbers.sum(members) > 0) {
          centres.set(group, Matrices.times(Numbers.transpose(columns), Numbers.shares(members)));
        }
      }
    }
    return with(
            scaler,
            model,
            Numbers.transpose(centres.toArray(double[][]::new)),
            memberships,
            memberships)
        .withScalar(PENALTY, 0);
  }

  private static double[] negatedDistances(double[] column, List<double[]> centres) {
    return Numbers.vector(centres.size(), at -> -Numbers.squaredDistance(column, centres.get(at)));
  }

  /**
   * The model with these block means and column memberships. Memberships and fuzzy weights are
   * [column cluster][column], with the noise cluster last.
   */
  private ModelState with(
      Scaler scaler,
      ModelState model,
      double[][] means,
      double[][] memberships,
      double[][] fuzzyWeights) {
    int count = means[0].length;
    double[][] real = Arrays.copyOf(fuzzyWeights, count);
    double[] factors = Numbers.columnSums(real);
    double[][] fitted = Matrices.times(means, real);
    double[] levels = levels(scaler);
    double[] noise = noiseCosts(scaler);
    return model
        .withPerCluster(MEANS, means)
        .withShared(MEMBERSHIPS, memberships)
        .withShared(FUZZY_WEIGHTS, fuzzyWeights)
        .withPrototypes(
            Numbers.matrix(
                model.k(),
                factors.length,
                (cluster, column) ->
                    factors[column] > 0
                        ? fitted[cluster][column] / factors[column] - levels[column]
                        : 0))
        .withScalar(
            Noise.COST,
            noise[0] * Numbers.sum(factors) + noise[2] * noiseWeight(fuzzyWeights, count));
  }

  private static double noiseWeight(double[][] fuzzyWeights, int count) {
    return fuzzyWeights.length > count ? Numbers.sum(fuzzyWeights[count]) : 0;
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    double[][] means = model.get(MEANS);
    double[][] fuzzyWeights = model.get(FUZZY_WEIGHTS);
    int count = means[0].length;
    double[] factors = Numbers.columnSums(Arrays.copyOf(fuzzyWeights, count));
    double[] levels = levels(tile.scaler());
    double[] offsets =
        Numbers.vector(
            model.k(),
            cluster ->
                noiseCosts(tile.scaler())[1] * noiseWeight(fuzzyWeights, count)
                    + Numbers.sum(
                        Numbers.matrix(
                            count,
                            factors.length,
                            (group, column) ->
                                fuzzyWeights[group][column]
                                    * Math.pow(
                                        means[cluster][group]
                                            - levels[column]
                                            - model.prototypes()[cluster][column],
                                        2))));
    return new LinearAggregator(
        tile,
        model.prototypes(),
        new DiagonalAggregator(
            tile, model.prototypes(), Numbers.rows(model.k(), cluster -> factors), false),
        new LinearAggregator.Form(new int[0], new double[model.k()][0], offsets, 0),
        true);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[][] fuzzyWeights = model.get(FUZZY_WEIGHTS);
    double[][] masses = moments.masses();
    double[] levels = levels(scaler);
    int count = model.get(MEANS)[0].length;
    double[][] values =
        Numbers.matrix(
            model.k(),
            levels.length,
            (cluster, column) -> model.prototypes()[cluster][column] + levels[column]);
    double[][] means =
        Numbers.matrix(
            model.k(),
            count,
            (cluster, group) -> {
              double[] weights =
                  Numbers.vector(
                      levels.length,
                      column -> masses[cluster][column] * fuzzyWeights[group][column]);
              return Numbers.sum(weights) < VarianceFloor.LEAST_MASS
                  ? model.get(MEANS)[cluster][group]
                  : Numbers.dot(Numbers.shares(weights), values[cluster]);
            });
    double[] spreads = Numbers.columnSums(moments.spreads());
    double[] noise = noiseCosts(scaler);
    double clusterWeight = Numbers.sum(Numbers.vector(model.k(), moments::mass));
    double[][] costs =
        Numbers.matrix(
            fuzzyWeights.length,
            levels.length,
            (group, column) ->
                group == count
                    ? noise[1] * clusterWeight + noise[2] * moments.noiseMass()
                    : spreads[column]
                        + noise[0] * moments.noiseMass()
                        + Numbers.sum(
                            Numbers.vector(
                                model.k(),
                                cluster ->
                                    masses[cluster][column]
                                        * Math.pow(
                                            values[cluster][column] - means[cluster][group], 2))));
    Scores columns = columnRule.assign(scaler, model, costs);
    // The rows' terms of J already include the weighted costs, so only the rest of the column
    // rule's terms, such as its entropy, is added.
    double penalty =
        Numbers.sum(columns.terms())
            - Numbers.dot(Numbers.join(columns.fuzzyWeights()), Numbers.join(costs));
    return with(scaler, model, means, columns.memberships(), columns.fuzzyWeights())
        .withScalar(PENALTY, penalty);
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms + model.scalar(PENALTY);
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(model.get(MEMBERSHIPS));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.NO_CENTRES, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(COLUMN_CLUSTERS, model.get(MEANS)[0].length);
    if (noiseCosts != null) {
      summary.setting(CELL_NOISE_COSTS, noiseCosts(scaler));
    }
    summary.detail(new Detail.BlockMeans(model.get(MEANS)));
    summary.detail(new Detail.ColumnMemberships(Numbers.transpose(model.get(MEMBERSHIPS))));
  }
}
