package softcluster.internal.method.possibilistic;

import java.util.Arrays;
import java.util.Set;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scorer;
import softcluster.internal.method.Scores;
import softcluster.internal.method.TilePass;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.util.Numbers;

/**
 * FPCM (Pal, Pal and Bezdek 1997): memberships sum to 1 over the clusters and typicalities over the
 * rows, and a row's fuzzy weight is u^m + t^eta. As t is of order 1 / n, on large data it becomes
 * fuzzy c-means.
 *
 * @param modified whether it is the MFPCM of Saad and Alimi, a heuristic with sharper exponents.
 *     With y = exp(-d / (k B)), the fuzzy weight is (u y)^m + (t y)^eta, and J = sum (u y d)^m + (t
 *     y d)^eta
 */
public record FuzzyPossibilistic(double m, double eta, boolean modified)
    implements Rule.OverAllRows {
  /** For each cluster, ln sum over rows of d^-exponent. */
  private static final Key<double[]> LOG_TOTALS = Key.clusterValues("logTypicalityTotals");

  private static final Key<Double> VARIANCE = Key.scalar("totalVariance");

  /**
   * Costs are raised to at least this, so that rows lying on a prototype share its typicality
   * equally.
   */
  private static final double LEAST_COST = 1e-300;

  private double exponent() {
    return (modified ? eta : 1) / (eta - 1);
  }

  @Override
  public ModelState calibrate(Points points, AssignmentStep pilot) {
    return pilot.model().with(VARIANCE, pilot.totalVariance(points));
  }

  @Override
  public ModelState precompute(Points points, AssignmentStep assignment) {
    double[] totals =
        points.aggregate(
            "total the typicalities",
            tile -> logTotals(tile, assignment.costsOnly()),
            (earlier, later) -> Numbers.vector(later.length, at -> logSum(earlier[at], later[at])));
    return assignment.model().with(LOG_TOTALS, totals);
  }

  /** Sums d^-exponent in logarithms, since a row at a prototype would overflow the sum. */
  private TilePass.Sums<double[]> logTotals(Tile tile, AssignmentStep costsOnly) {
    Scorer scorer = costsOnly.on(tile);
    double[] totals = Numbers.filled(costsOnly.model().k(), Double.NEGATIVE_INFINITY);
    double[] logs = Tile.buffer();
    return TilePass.Sums.of(
        totals,
        () -> {
          double[][] costs = scorer.score().costs();
          for (int cluster = 0; cluster < totals.length; cluster++) {
            logCosts(tile, costs[cluster], logs);
            double least = Double.MAX_VALUE;
            for (int row = 0; row < tile.rows(); row++) {
              least = tile.weights()[row] > 0 ? Math.min(least, logs[row]) : least;
            }
            tile.kernel().standardise(logs, 0, least, 1, logs, tile.span());
            tile.kernel().expNegative(logs, exponent(), logs, tile.span());
            double sum = Numbers.dot(Arrays.copyOf(logs, tile.rows()), tile.weights());
            totals[cluster] = logSum(totals[cluster], Math.log(sum) - exponent() * least);
          }
        });
  }

  private static double logSum(double one, double other) {
    double larger = Math.max(one, other);
    return larger == Double.NEGATIVE_INFINITY
        ? larger
        : larger + Math.log1p(Math.exp(Math.min(one, other) - larger));
  }

  private static void logCosts(Tile tile, double[] costs, double[] out) {
    tile.kernel().scale(costs, 1, LEAST_COST, out, tile.span());
    tile.kernel().log(out, out, tile.span());
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[] logTotals = model.get(LOG_TOTALS);
    // MFPCM's exponent m / (m - 1) is that of the power rule with the fuzzifier 2 - 1 / m.
    Runnable share = new PowerRule(modified ? 2 - 1 / m : m).assigner(tile, model, scores);
    double rate = modified ? 1 / (model.k() * model.get(VARIANCE)) : 0;
    double[] decay = Tile.buffer();
    double[] scratch = Tile.buffer();
    return () -> {
      int span = tile.span();
      share.run();
      Arrays.fill(scores.terms(), 0);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        double[] typicality = scores.typicalities()[cluster];
        double[] costs = scores.costs()[cluster];
        logCosts(tile, costs, typicality);
        kernel.affine(exponent(), typicality, logTotals[cluster], typicality, span);
        // Caps t at 1, since a new row may be nearer to the prototype than any fitted row.
        kernel.scale(typicality, 1, 0, typicality, span);
        kernel.expNegative(typicality, 1, typicality, span);
        kernel.expNegative(costs, rate, decay, span);
        Arrays.fill(scores.fuzzyWeights()[cluster], 0);
        for (int part = 0; part < 2; part++) {
          double[] shares = part == 0 ? scores.memberships()[cluster] : typicality;
          double power = part == 0 ? m : eta;
          kernel.multiply(shares, decay, scratch, span);
          kernel.power(scratch, power, scratch, span);
          kernel.addProduct(scratch, tile.weights(), scores.fuzzyWeights()[cluster], span);
          if (modified) {
            kernel.multiply(shares, decay, costs, scratch, span);
            kernel.log(scratch, scratch, span);
            kernel.expNegative(scratch, -power, scratch, span);
          }
          kernel.addProduct(scratch, modified ? Tile.ONES : costs, scores.terms(), span);
        }
      }
    };
  }

  @Override
  public Set<Scores.Kind> outputKinds() {
    return Set.of(Scores.Kind.MEMBERSHIP, Scores.Kind.TYPICALITY);
  }

  @Override
  public boolean accelerates() {
    return !modified;
  }

  @Override
  public PilotUse pilotUse() {
    return PilotUse.START;
  }
}
