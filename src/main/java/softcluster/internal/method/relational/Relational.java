package softcluster.internal.method.relational;

import java.util.Set;
import softcluster.internal.data.Scaler;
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
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.TilePass;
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
public record Relational() implements Distance.OwnDispersion, Learner, Part.Unaccelerated {
  private static final Key<double[][]> SHARES = Key.clusterRows("landmarkShares");
  private static final Key<double[]> SELF_COSTS = Key.clusterValues("selfCosts");
  private static final Key<Double> SPREAD = Key.scalar("spread");

  /** How many equal rows each landmark stands for. */
  private static final Key<double[]> COPIES = Key.vector("landmarkCopies");

  /** What the spread adds to J, per unit of weight. */
  private static final Key<Double> SPREAD_COST = Key.scalar("spreadCost");

  /** A negative cost smaller than this fraction of q is rounding error. */
  private static final double ROUNDING = 1e-12;

  @Override
  public ModelState prepare(Points points, ModelState model) {
    TilePass<double[][]> weigh =
        tile -> {
          double[][] sums = new double[1][tile.scaler().dimensions()];
          return TilePass.Sums.of(sums, () -> addByLandmark(tile, sums, tile.weights()));
        };
    double[] weights = points.sum("weigh the landmarks", weigh)[0];
    double meanDissimilarity = Numbers.dot(Numbers.shares(weights), points.scaler().centres());
    return model
        .with(COPIES, Numbers.map(weights, weight -> Math.max(1, weight)))
        .with(Noise.COST, meanDissimilarity / 2);
  }

  /** Adds the weights of the rows that are landmarks to those landmarks' sums. */
  private static void addByLandmark(Tile tile, double[][] sums, double[]... weights) {
    for (int row = 0; row < tile.rows(); row++) {
      int landmark = tile.landmark(row);
      for (int at = 0; landmark >= 0 && at < sums.length; at++) {
        sums[at][landmark] += weights[at][row];
      }
    }
  }

  /** Each cluster begins as the one landmark nearest its first prototype. */
  @Override
  public ModelState start(Points points, ModelState model) {
    double[][] shares = new double[model.k()][points.scaler().dimensions()];
    for (int cluster = 0; cluster < model.k(); cluster++) {
      shares[cluster][Numbers.argMin(points.scaler().toRow(model.prototypes()[cluster]))] = 1;
    }
    return model.has(SHARES) ? model : with(model, shares, new double[model.k()], 0, 0);
  }

  private static ModelState with(
      ModelState model, double[][] shares, double[] selfCosts, double spread, double cost) {
    return model
        .with(SHARES, shares)
        .with(SELF_COSTS, selfCosts)
        .with(SPREAD, spread)
        .with(SPREAD_COST, spread * cost);
  }

  private static double squaredNorm(double[] shares, double[] copies) {
    return Numbers.sum(shares.length, at -> shares[at] * shares[at] / copies[at]);
  }

  /**
   * A cluster's weighted mean point is R v, so the driver can compute every landmark's next cost,
   * and raise the spread until none is negative.
   */
  @Override
  public ModelState update(Scaler scaler, ModelState model, Moments moments) {
    double[] copies = model.get(COPIES);
    double[] masses = moments.masses();
    double[][] shares = moments.products();
    double[] selfCosts = new double[model.k()];
    double spread = model.get(SPREAD);
    double spreadCost = 0;
    for (int cluster = 0; cluster < model.k(); cluster++) {
      boolean isEmpty = Numbers.sum(shares[cluster]) < VarianceFloor.LEAST_MASS;
      shares[cluster] = isEmpty ? model.get(SHARES)[cluster] : Numbers.shares(shares[cluster]);
      double[] toLandmark = scaler.toRow(model.prototypes()[cluster]);
      selfCosts[cluster] = Numbers.dot(shares[cluster], toLandmark) / 2;
      double norm = squaredNorm(shares[cluster], copies);
      for (int at = 0; at < toLandmark.length; at++) {
        double gap = norm - 2 * shares[cluster][at] / copies[at] + 1;
        if (toLandmark[at] < selfCosts[cluster] * (1 - ROUNDING) && gap > ROUNDING) {
          spread = Math.max(spread, 2 * (selfCosts[cluster] - toLandmark[at]) / gap);
        }
      }
      spreadCost += masses[cluster] * (1 - norm) / 2 / scaler.weight();
    }
    return with(model, shares, selfCosts, spread, spreadCost);
  }

  /** J for the dissimilarities as given, without the spread's contribution. */
  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms - weight * model.get(SPREAD_COST);
  }

  @Override
  public DistanceAggregator aggregator(Tile tile, ModelState model, boolean forScatter) {
    double[][] shares = model.get(SHARES);
    double[] copies = model.get(COPIES);
    double spread = model.get(SPREAD);
    double[] added =
        Numbers.vector(model.k(), at -> spread * (squaredNorm(shares[at], copies) + 1) / 2);
    double[] offsets = Numbers.minus(added, model.get(SELF_COSTS));
    return new LinearAggregator(tile, model, shares, offsets, 0, false) {
      private final double[][] landmarkWeights = new double[k][width];

      @Override
      protected void measure(double[][] costs) {
        super.measure(costs);
        for (int row = 0; row < tile.rows(); row++) {
          int own = tile.landmark(row);
          for (int at = 0; own >= 0 && at < k; at++) {
            costs[at][row] = Math.max(0, costs[at][row] - spread * shares[at][own] / copies[own]);
          }
        }
      }

      @Override
      public void add(double[][] fuzzyWeights) {
        super.add(fuzzyWeights);
        addByLandmark(tile, landmarkWeights, fuzzyWeights);
      }

      @Override
      public double[][] products() {
        return landmarkWeights;
      }
    };
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NON_METRIC, Trait.NO_CENTRES, Trait.KEEPS_CONSTANTS);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.Spread(model.get(SPREAD)));
  }
}
