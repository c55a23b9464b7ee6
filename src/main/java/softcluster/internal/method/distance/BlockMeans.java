package softcluster.internal.method.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Numbers;
import softcluster.internal.data.Scale;
import softcluster.internal.data.SettingException;
import softcluster.internal.data.Space;
import softcluster.internal.data.Words;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Findings;
import softcluster.internal.method.Matrices;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Parameters;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Settings;
import softcluster.internal.method.Trait;
import softcluster.internal.method.rule.Noise;

/**
 * Fuzzy double k-means: the columns are clustered too, and J = sum W_ig V_jf (x_ij - h_gf)^2. For a
 * row that is a diagonal distance from the fitted values sum_f V_jf h_gf / sum_f V_jf, plus a
 * constant. So the pass is the usual one, and the columns are assigned on the driver.
 *
 * @param clusters of the columns; null for k
 * @param noiseCosts of a cell in a noise row, in a noise column and in both; empty for twice the
 *     variance of all cells; null for no noise clusters
 */
public record BlockMeans(
    @Nullable Integer clusters, Rule columnRule, Scale scale, double @Nullable [] noiseCosts)
    implements Distance {
  private static final String MEANS = "blockMeans";
  private static final String MEMBERSHIPS = "columnMemberships";
  private static final String PULLS = "columnPulls";
  private static final String PENALTY = "columnPenalty";
  private static final int FIRST_ROUNDS = 20;

  @Override
  public void check(int k, Layout layout, Missing missing) {
    if (clusters != null && clusters > layout.columns().size()) {
      throw new SettingException(
          "--column-clusters is "
              + clusters
              + ", but there are only "
              + Words.count(layout.columns().size(), "column")
              + ".");
    }
  }

  /** Each column's mean on the scale that all columns share, which centring took off. */
  private double[] levels(Space space) {
    return switch (scale) {
      case NONE -> space.centres();
      case STANDARD -> new double[space.dimensions()];
      case RANGE -> space.levels();
    };
  }

  private double[] noiseCosts(Space space) {
    if (noiseCosts == null || noiseCosts.length > 0) {
      return noiseCosts == null ? new double[3] : noiseCosts;
    }
    double[] levels = levels(space);
    double mean = Numbers.mean(levels);
    double variance =
        Numbers.mean(space.variances())
            + Numbers.mean(Numbers.map(levels, level -> Math.pow(level - mean, 2)));
    return Numbers.vector(3, any -> 2 * variance);
  }

  /** Clusters the columns of the first prototypes by k-means, from the farthest ones first. */
  @Override
  public Parameters start(Points points, Parameters model) {
    Space space = points.space();
    double[] levels = levels(space);
    double[][] columns =
        Numbers.matrix(
            space.dimensions(),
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
                      column -> -Numbers.max(nearness(columns[column], centres))))]);
    }
    double[][] memberships = new double[count + (noiseCosts == null ? 0 : 1)][columns.length];
    for (int round = 0; round < FIRST_ROUNDS; round++) {
      int[] nearest =
          Arrays.stream(columns)
              .mapToInt(column -> Numbers.argMax(nearness(column, centres)))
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
            space,
            model,
            Numbers.transpose(centres.toArray(double[][]::new)),
            memberships,
            memberships)
        .withScalar(PENALTY, 0);
  }

  private static double[] nearness(double[] column, List<double[]> centres) {
    return Numbers.vector(centres.size(), at -> -Numbers.squaredDistance(column, centres.get(at)));
  }

  /** Memberships and pulls are [column cluster][column], with the noise cluster last. */
  private Parameters with(
      Space space, Parameters model, double[][] means, double[][] memberships, double[][] pulls) {
    int count = means[0].length;
    double[][] real = Arrays.copyOf(pulls, count);
    double[] factors = Numbers.columnSums(real);
    double[][] fitted = Matrices.times(means, real);
    double[] levels = levels(space);
    double[] noise = noiseCosts(space);
    return model
        .withPerCluster(MEANS, means)
        .withShared(MEMBERSHIPS, memberships)
        .withShared(PULLS, pulls)
        .withPrototypes(
            Numbers.matrix(
                model.k(),
                factors.length,
                (cluster, column) ->
                    factors[column] > 0
                        ? fitted[cluster][column] / factors[column] - levels[column]
                        : 0))
        .withScalar(
            Noise.COST, noise[0] * Numbers.sum(factors) + noise[2] * noisePull(pulls, count));
  }

  private static double noisePull(double[][] pulls, int count) {
    return pulls.length > count ? Numbers.sum(pulls[count]) : 0;
  }

  @Override
  public Meter meter(Tile tile, Parameters model) {
    double[][] means = model.get(MEANS);
    double[][] pulls = model.get(PULLS);
    int count = means[0].length;
    double[] factors = Numbers.columnSums(Arrays.copyOf(pulls, count));
    double[] levels = levels(tile.space());
    double[] offsets =
        Numbers.vector(
            model.k(),
            cluster ->
                noiseCosts(tile.space())[1] * noisePull(pulls, count)
                    + Numbers.sum(
                        Numbers.matrix(
                            count,
                            factors.length,
                            (group, column) ->
                                pulls[group][column]
                                    * Math.pow(
                                        means[cluster][group]
                                            - levels[column]
                                            - model.prototypes()[cluster][column],
                                        2))));
    return new LinearMeter(
        tile,
        model.prototypes(),
        new AxisMeter(tile, model.prototypes(), Numbers.rows(model.k(), cluster -> factors), false),
        new LinearMeter.Form(new int[0], new double[model.k()][0], offsets, 0),
        true);
  }

  @Override
  public Parameters update(Space space, Parameters model, Moments moments) {
    double[][] pulls = model.get(PULLS);
    double[][] masses = moments.masses();
    double[] levels = levels(space);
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
                      levels.length, column -> masses[cluster][column] * pulls[group][column]);
              return Numbers.sum(weights) < Floor.LEAST_MASS
                  ? model.get(MEANS)[cluster][group]
                  : Numbers.dot(Numbers.shares(weights), values[cluster]);
            });
    double[] spreads = Numbers.columnSums(moments.spreads());
    double[] noise = noiseCosts(space);
    double realPull = Numbers.sum(Numbers.vector(model.k(), moments::mass));
    double[][] costs =
        Numbers.matrix(
            pulls.length,
            levels.length,
            (group, column) ->
                group == count
                    ? noise[1] * realPull + noise[2] * moments.noiseMass()
                    : spreads[column]
                        + noise[0] * moments.noiseMass()
                        + Numbers.sum(
                            Numbers.vector(
                                model.k(),
                                cluster ->
                                    masses[cluster][column]
                                        * Math.pow(
                                            values[cluster][column] - means[cluster][group], 2))));
    Scores columns = columnRule.assign(space, model, costs);
    // What the rule's terms hold beyond the pulled costs, which the rows' terms count already.
    double penalty =
        Numbers.sum(columns.terms())
            - Numbers.dot(Numbers.join(columns.pulls()), Numbers.join(costs));
    return with(space, model, means, columns.memberships(), columns.pulls())
        .withScalar(PENALTY, penalty);
  }

  @Override
  public double objective(Space space, Parameters model, double rowTerms, double weight) {
    return rowTerms + model.scalar(PENALTY);
  }

  @Override
  public double[] chart(Space space, Parameters model) {
    return Numbers.join(model.get(MEMBERSHIPS));
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.INDIRECT, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public void describe(Space space, Parameters model, Findings findings) {
    findings.settle(Settings.COLUMN_CLUSTERS, model.get(MEANS)[0].length);
    if (noiseCosts != null) {
      findings.settle(Settings.CELL_NOISE_COSTS, noiseCosts(space));
    }
    findings.detail(MEANS, model.get(MEANS));
    findings.detail(Findings.COLUMN_MEMBERSHIPS, Numbers.transpose(model.get(MEMBERSHIPS)));
  }
}
