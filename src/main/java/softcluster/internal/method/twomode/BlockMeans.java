package softcluster.internal.method.twomode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Block;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scale;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernels;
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
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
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
    implements Distance, Learner, Part.Unaccelerated {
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
          costs -> costs.length == 3 && Arrays.stream(costs).allMatch(BlockMeans::isCost),
          "Add noise clusters; a cell then costs this in a noise row, in a noise column and in"
              + " both.");

  private static final Key<double[][]> MEANS = Key.clusterRows("blockMeans");
  private static final Key<double[][]> MEMBERSHIPS = Key.matrix("columnMemberships");
  private static final Key<double[][]> FUZZY_WEIGHTS = Key.matrix("columnPulls");
  private static final Key<Double> PENALTY = Key.scalar("columnPenalty");
  private static final int FIRST_ROUNDS = 20;

  private static boolean isCost(double cost) {
    return cost > 0 && Double.isFinite(cost);
  }

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (clusters != null && clusters > layout.columns().size()) {
      String columns = Words.count(layout.columns().size(), "column");
      throw new SettingException(
          COLUMN_CLUSTERS, " is " + clusters + ", but there are only " + columns + ".");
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
    double between = Numbers.mean(Numbers.map(levels, level -> Math.pow(level - mean, 2)));
    return Numbers.filled(3, 2 * (Numbers.mean(scaler.variances()) + between));
  }

  /** The prototypes on the scale that all columns share. */
  private double[][] values(Scaler scaler, ModelState model) {
    double[] levels = levels(scaler);
    double[][] prototypes = model.prototypes();
    return Numbers.matrix(model.k(), levels.length, (row, at) -> prototypes[row][at] + levels[at]);
  }

  /** Clusters the columns of the starting prototypes by k-means, with farthest-first seeding. */
  @Override
  public ModelState start(Points points, ModelState model) {
    double[][] values = values(points.scaler(), model);
    double[][] columns = Numbers.transpose(values);
    int width = columns.length;
    int count = clusters != null ? clusters : Math.min(model.k(), width);
    List<double[]> centres = new ArrayList<>(List.of(columns[0]));
    IntFunction<double[]> distances =
        column ->
            Numbers.vector(
                centres.size(), at -> Numbers.squaredDistance(columns[column], centres.get(at)));
    while (centres.size() < count) {
      double[] gaps = Numbers.vector(width, column -> Numbers.min(distances.apply(column)));
      centres.add(columns[Numbers.argMax(gaps)]);
    }
    double[][] members = new double[0][];
    for (int round = 0; round < FIRST_ROUNDS; round++) {
      members = new double[count + (noiseCosts == null ? 0 : 1)][width];
      for (int column = 0; column < width; column++) {
        members[Numbers.argMin(distances.apply(column))][column] = 1;
      }
      for (int group = 0; group < count; group++) {
        if (Numbers.sum(members[group]) > 0) {
          centres.set(group, Matrices.times(values, Numbers.shares(members[group])));
        }
      }
    }
    double[][] means = Numbers.transpose(centres.toArray(double[][]::new));
    return with(points.scaler(), model, means, members, members).with(PENALTY, 0.0);
  }

  /**
   * The model with these block means and column memberships. Memberships and fuzzy weights are
   * [column cluster][column], with the noise cluster last.
   */
  private ModelState with(
      Scaler scaler, ModelState model, double[][] means, double[][] shares, double[][] weights) {
    int count = means[0].length;
    double[][] real = Arrays.copyOf(weights, count);
    double[] factors = Numbers.columnSums(real);
    double[][] fitted = Matrices.times(means, real);
    double[] levels = levels(scaler);
    double[] noise = noiseCosts(scaler);
    Numbers.Cell centre =
        (row, at) -> factors[at] > 0 ? fitted[row][at] / factors[at] - levels[at] : 0;
    return model
        .with(MEANS, means)
        .with(MEMBERSHIPS, shares)
        .with(FUZZY_WEIGHTS, weights)
        .withPrototypes(Numbers.matrix(model.k(), factors.length, centre))
        .with(Noise.COST, noise[0] * Numbers.sum(factors) + noise[2] * noiseWeight(weights, count));
  }

  private static double noiseWeight(double[][] fuzzyWeights, int count) {
    return fuzzyWeights.length > count ? Numbers.sum(fuzzyWeights[count]) : 0;
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[][] weights = model.get(FUZZY_WEIGHTS);
    int count = model.get(MEANS)[0].length;
    double[] factors = Numbers.columnSums(Arrays.copyOf(weights, count));
    double[] levels = levels(tile.scaler());
    double noise = noiseCosts(tile.scaler())[1] * noiseWeight(weights, count);
    double[] offsets = new double[model.k()];
    for (int cluster = 0; cluster < model.k(); cluster++) {
      double[] h = model.get(MEANS)[cluster];
      double[] v = model.prototypes()[cluster];
      Numbers.Cell misfit = (f, at) -> weights[f][at] * Math.pow(h[f] - levels[at] - v[at], 2);
      offsets[cluster] = noise + Numbers.sum(Numbers.matrix(count, factors.length, misfit));
    }
    return new DistanceAggregator(tile, model, Numbers.rows(model.k(), any -> factors), true)
        .affine(1, offsets);
  }

  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    int k = model.k();
    int width = scaler.dimensions();
    double[][] before = model.get(FUZZY_WEIGHTS);
    double[][] masses = Numbers.matrix(k, width, moments::mass);
    double[][] values = values(scaler, model);
    double[][] means = Numbers.copy(model.get(MEANS));
    int count = means[0].length;
    for (int cluster = 0; cluster < k; cluster++) {
      for (int group = 0; group < count; group++) {
        double[] weights = Numbers.times(masses[cluster], before[group]);
        if (Numbers.sum(weights) >= VarianceFloor.LEAST_MASS) {
          means[cluster][group] = Numbers.dot(Numbers.shares(weights), values[cluster]);
        }
      }
    }
    double[] spreads = Numbers.columnSums(Numbers.matrix(k, width, moments::spread));
    double[] noise = noiseCosts(scaler);
    double asNoise = noise[1] * Numbers.sum(moments.masses()) + noise[2] * moments.noiseMass();
    Numbers.Cell misfit =
        (f, at) -> Numbers.sum(k, g -> masses[g][at] * Math.pow(values[g][at] - means[g][f], 2));
    Numbers.Cell cost =
        (f, at) ->
            f == count ? asNoise : spreads[at] + noise[0] * moments.noiseMass() + misfit.at(f, at);
    return assignColumns(scaler, model, means, Numbers.matrix(before.length, width, cost));
  }

  /** Applies the columns' rule to their costs, with a tile's rows standing for some columns. */
  private ModelState assignColumns(
      Scaler scaler, ModelState model, double[][] means, double[][] costs) {
    int width = scaler.dimensions();
    double[][] shares = new double[costs.length][width];
    double[][] weights = new double[costs.length][width];
    double[] terms = new double[width];
    var tile = new Tile(Kernels.Choice.PLAIN.kernel(), scaler);
    var scores = Scores.of(costs.length);
    Runnable assigner = columnRule.assigner(tile, model, scores);
    for (int from = 0; from < width; from += Block.CAPACITY) {
      int count = Math.min(Block.CAPACITY, width - from);
      tile.load(Block.of(new double[count][0], null), from);
      for (int group = 0; group < costs.length; group++) {
        System.arraycopy(costs[group], from, scores.costs()[group], 0, count);
      }
      assigner.run();
      for (int group = 0; group < costs.length; group++) {
        System.arraycopy(scores.memberships()[group], 0, shares[group], from, count);
        System.arraycopy(scores.fuzzyWeights()[group], 0, weights[group], from, count);
      }
      System.arraycopy(scores.terms(), 0, terms, from, count);
    }
    // The rows' terms of J already include the weighted costs, so only the rest of the column
    // rule's terms, such as its entropy, is added.
    double penalty = Numbers.sum(terms) - Numbers.dot(Numbers.join(weights), Numbers.join(costs));
    return with(scaler, model, means, shares, weights).with(PENALTY, penalty);
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms + model.get(PENALTY);
  }

  @Override
  public double[] toVector(Scaler scaler, ModelState model) {
    return Numbers.join(model.get(MEMBERSHIPS));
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
