package softcluster.internal.method.relational;

import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Dispersion;
import softcluster.internal.method.Distance;
import softcluster.internal.method.MatrixPass;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.Trait;
import softcluster.internal.method.cmeans.LinearAggregator;
import softcluster.internal.method.cmeans.VarianceFloor;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.util.Numbers;

/**
 * FANNY, RFCM, NEFRC and NERF in one. A point's coordinates are its dissimilarities R to the
 * landmarks. With v the landmarks' fuzzy weights in a cluster, scaled to sum to 1, the cost is R v
 * - q, for q = v' R v / 2. If R is not Euclidean that can be negative, and a spread s is then added
 * off its diagonal (Hathaway and Bezdek 1994), which adds s (|v|^2 - 2 v_own + 1) / 2 to a cost.
 */
public record Relational() implements Distance {
  private static final String SHARES = "landmarkShares";
  private static final String SELF_COSTS = "selfCosts";
  private static final String SPREAD = "spread";

  /** How many equal rows each landmark stands for. */
  private static final String COPIES = "landmarkCopies";

  /** What the spread adds to J, per unit of weight. */
  private static final String SPREAD_COST = "spreadCost";

  /** A negative cost smaller than this fraction of q is rounding error. */
  private static final double ROUNDING = 1e-12;

  @Override
  public ModelState prepare(Points points, ModelState model) {
    Scaler scaler = points.scaler();
    double[] weights = points.aggregate(new LandmarkWeights())[0];
    double meanDissimilarity = Numbers.dot(Numbers.shares(weights), scaler.centres());
    return model
        .withShared(COPIES, Numbers.map(weights, weight -> Math.max(1, weight)))
        .withScalar(Noise.COST, meanDissimilarity / 2);
  }

  /** Each cluster begins as the one landmark nearest its first prototype. */
  @Override
  public ModelState start(Points points, ModelState model) {
    if (model.has(SHARES)) {
      return model;
    }
    return model
        .withPerCluster(
            SHARES,
            Numbers.rows(
                model.k(),
                cluster -> {
                  int seed =
                      Numbers.argMax(
                          Numbers.map(
                              points.scaler().toRow(model.prototypes()[cluster]), value -> -value));
                  return Numbers.vector(
                      points.scaler().dimensions(), landmark -> landmark == seed ? 1 : 0);
                }))
        .withPerCluster(SELF_COSTS, new double[model.k()][1])
        .withScalar(SPREAD, 0)
        .withScalar(SPREAD_COST, 0);
  }

  private static double squaredNorm(double[] shares, double[] copies) {
    return Numbers.sum(Numbers.vector(shares.length, at -> shares[at] * shares[at] / copies[at]));
  }

  /**
   * A cluster's weighted mean point is R v, so the driver can compute every landmark's next cost,
   * and raise the spread until none is negative.
   */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[] copies = model.get(COPIES)[0];
    double[][] shares =
        Numbers.rows(
            model.k(),
            cluster ->
                Numbers.sum(moments.products()[cluster]) < VarianceFloor.LEAST_MASS
                    ? model.get(SHARES)[cluster]
                    : Numbers.shares(moments.products()[cluster]));
    double[][] selfCosts = new double[model.k()][1];
    double spread = model.scalar(SPREAD);
    double spreadCost = 0;
    for (int cluster = 0; cluster < model.k(); cluster++) {
      double[] meanToLandmark = scaler.toRow(model.prototypes()[cluster]);
      double selfCost = Numbers.dot(shares[cluster], meanToLandmark) / 2;
      double norm = squaredNorm(shares[cluster], copies);
      for (int landmark = 0; landmark < meanToLandmark.length; landmark++) {
        double gap = norm - 2 * shares[cluster][landmark] / copies[landmark] + 1;
        spread =
            meanToLandmark[landmark] < selfCost * (1 - ROUNDING) && gap > ROUNDING
                ? Math.max(spread, 2 * (selfCost - meanToLandmark[landmark]) / gap)
                : spread;
      }
      selfCosts[cluster][0] = selfCost;
      spreadCost += moments.mass(cluster) * (1 - norm) / 2 / scaler.weight();
    }
    return model
        .withPerCluster(SHARES, shares)
        .withPerCluster(SELF_COSTS, selfCosts)
        .withScalar(SPREAD, spread)
        .withScalar(SPREAD_COST, spread * spreadCost);
  }

  /** J for the dissimilarities as given, without the spread's contribution. */
  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms - weight * model.scalar(SPREAD_COST);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model) {
    double[][] shares = model.get(SHARES);
    double[] copies = model.get(COPIES)[0];
    double spread = model.scalar(SPREAD);
    double[] offsets =
        Numbers.vector(
            model.k(),
            cluster ->
                spread * (squaredNorm(shares[cluster], copies) + 1) / 2
                    - model.get(SELF_COSTS)[cluster][0]);
    var linear =
        new LinearAggregator(
            tile,
            model.prototypes(),
            null,
            new LinearAggregator.Form(
                IntStream.range(0, copies.length).toArray(), shares, offsets, 0),
            false);
    double[][] landmarkWeights = new double[model.k()][copies.length];
    return new DistanceAggregator() {
      @Override
      public void measure(double[][] costs) {
        linear.measure(costs);
        forEachLandmark(
            tile,
            (row, landmark) -> {
              for (int cluster = 0; cluster < costs.length; cluster++) {
                costs[cluster][row] =
                    Math.max(
                        0,
                        costs[cluster][row]
                            - spread * shares[cluster][landmark] / copies[landmark]);
              }
            });
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        linear.add(fuzzyWeights);
        forEachLandmark(
            tile,
            (row, landmark) -> {
              for (int cluster = 0; cluster < fuzzyWeights.length; cluster++) {
                landmarkWeights[cluster][landmark] += fuzzyWeights[cluster][row];
              }
            });
      }

      @Override
      public Moments finish() {
        return linear.finish().withProducts(landmarkWeights);
      }
    };
  }

  private interface LandmarkAction {
    void accept(int row, int landmark);
  }

  private static void forEachLandmark(Tile tile, LandmarkAction action) {
    for (int row = 0; row < tile.rows(); row++) {
      if (tile.landmark(row) >= 0) {
        action.accept(row, tile.landmark(row));
      }
    }
  }

  @Override
  public Optional<Dispersion> dispersion(
      Scaler scaler, ModelState model, Supplier<Moments> moments) {
    return Optional.empty();
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.NO_CENTRES, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public boolean accelerates() {
    return false;
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.Spread(model.scalar(SPREAD)));
  }

  private record LandmarkWeights() implements MatrixPass {
    @Override
    public String purpose() {
      return "weigh the landmarks";
    }

    @Override
    public Sums<double[][]> start(Tile tile) {
      double[][] weights = new double[1][tile.scaler().dimensions()];
      return Sums.of(
          weights,
          () ->
              forEachLandmark(
                  tile, (row, landmark) -> weights[0][landmark] += tile.weights()[row]));
    }
  }
}
