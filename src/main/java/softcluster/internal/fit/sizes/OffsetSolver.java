package softcluster.internal.fit.sizes;

import java.util.Arrays;
import softcluster.internal.method.Method;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.SizeOffsets;
import softcluster.internal.util.Numbers;

/**
 * Finds the offsets under which a model's clusters keep within bounds, at the least cost. It
 * maximises a {@link SmoothDual} by the method of Levenberg and Marquardt, at ever lower
 * temperatures. Each search begins where the last one ended, since the model has moved but little.
 */
public final class OffsetSolver {
  /**
   * Shares are nearly crisp when at most this much of the weight lies outside the best clusters.
   */
  private static final double NEARLY_CRISP = 0.05;

  /** While prototypes still move, a soft size may miss by this share of the mean. */
  private static final double ROUGH_MISS = 0.005;

  /** The search ends with an assignment that costs at most this share more than the best. */
  private static final double DUALITY_GAP = 0.002;

  private static final double COOLING = 3;

  /** Rows that tie stay shared at any temperature, so one search for shares cools only so often. */
  private static final int MOST_COOLINGS = 4;

  private static final int MOST_ROUNDS = 40;
  private static final int MOST_FRUITLESS_ROUNDS = 8;
  private static final int MOST_STEPS = 40;
  private static final double DAMPING_FACTOR = 6;

  private final Method method;
  private final SizeBounds bounds;
  private double[] offsets;
  private double temperature = Double.NaN;
  private double damping = 0.01;

  public OffsetSolver(Method method, SizeBounds bounds, int k) {
    this.method = method;
    this.bounds = bounds;
    offsets = new double[k];
  }

  /** Takes a pass under one model. */
  private interface Pass {
    SizeSums at(double[] offsets);
  }

  private Pass pass(Points points, ModelState model) {
    return at -> SizeSums.of(points, method, model, at, temperature);
  }

  /**
   * Finds nearly crisp shares whose sizes keep the bounds, and returns about what they cost. The
   * points may be a sample.
   */
  public double share(Points points, ModelState model) {
    Pass pass = pass(points, model);
    if (Double.isNaN(temperature)) {
      temperature = Double.MIN_NORMAL;
      SizeSums crisp = pass.at(offsets);
      temperature = Math.max(crisp.leads, 1e-9 * Math.abs(crisp.leastSums) + 1e-200) / crisp.weight;
    }
    for (int coolings = 0; ; coolings++) {
      SmoothDual dual =
          maximise(
              pass,
              new double[offsets.length],
              ROUGH_MISS * points.scaler().weight() / offsets.length);
      SizeSums sums = dual.sums();
      if (sums.shared <= NEARLY_CRISP * sums.weight || coolings == MOST_COOLINGS) {
        return dual.value() + sums.softening + sums.noiseTerms;
      }
      temperature /= COOLING;
    }
  }

  /** The rule that gives the shares which were found last, given the method's own. */
  public Rule rule(Rule own) {
    return new SharesWithinBounds(own, offsets, temperature);
  }

  /**
   * The model with offsets under which its crisp sizes keep the bounds, or come nearest to it.
   * Where a crisp size is outside them, its soft one aims that much further inside in the next
   * round.
   */
  public ModelState bound(Points points, ModelState model) {
    var best = new Best(pass(points, model));
    double[] margins = new double[offsets.length];
    double tolerance = ROUGH_MISS * bounds.total() / offsets.length;
    double shared = Double.POSITIVE_INFINITY;
    for (int round = 0, fruitless = 0;
        round < MOST_ROUNDS && fruitless < MOST_FRUITLESS_ROUNDS && !best.isProven();
        round++) {
      double[] before = best.offsets;
      SizeSums sums = maximise(best, margins, tolerance).sums();
      fruitless = Arrays.equals(before, best.offsets) ? fruitless + 1 : 0;
      double[] excess = Numbers.map(sums.crispSizes, bounds::excess);
      boolean holds = Numbers.sum(excess) == 0;
      Arrays.setAll(margins, at -> holds ? margins[at] / 2 : margins[at] + excess[at]);
      double apart =
          Numbers.max(Numbers.map(Numbers.minus(sums.crispSizes, sums.softSizes), Math::abs));
      tolerance = Math.min(tolerance, Math.max(apart / 8, 1e-9 * bounds.total()));
      // Once the only shared rows are those that the bounds split, cooling does no more good.
      temperature /= sums.shared < 0.9 * shared ? COOLING : 1;
      shared = sums.shared;
    }
    double least = Numbers.min(best.offsets);
    return model.with(SizeOffsets.KEY, Numbers.map(best.offsets, offset -> offset - least));
  }

  private SmoothDual maximise(Pass pass, double[] margins, double tolerance) {
    SmoothDual dual = dual(pass.at(offsets), offsets, margins);
    for (int step = 0; step < MOST_STEPS && dual.miss() > tolerance; step++) {
      SmoothDual.Proposal proposal = dual.propose(damping);
      SmoothDual tried = dual(pass.at(proposal.offsets()), proposal.offsets(), margins);
      double ratio = (tried.value() - dual.value()) / proposal.gain();
      damping *= ratio > 0.75 ? 1 / DAMPING_FACTOR : ratio > 0.25 ? 1 : DAMPING_FACTOR;
      damping = Math.max(1e-12, Math.min(100, damping));
      dual = ratio > 0 ? tried : dual;
    }
    offsets = dual.offsets();
    return dual;
  }

  /**
   * The bounds are scaled to a sample's weight. They always admit even sizes, since the dual has no
   * maximum otherwise.
   */
  private SmoothDual dual(SizeSums sums, double[] at, double[] margins) {
    double scale = sums.weight / bounds.total();
    double even = Numbers.mean(sums.softSizes);
    double[] least =
        Numbers.map(
            margins,
            margin -> bounds.least() == 0 ? 0 : Math.min(even, scale * bounds.least() + margin));
    double[] most =
        Numbers.map(
            margins,
            margin -> Math.max(even, Math.min(2 * sums.weight, scale * bounds.most() - margin)));
    return new SmoothDual(sums, at, temperature, least, most);
  }

  /** Keeps the offsets whose crisp sizes came nearest to the bounds, and of those the cheapest. */
  private final class Best implements Pass {
    private final Pass pass;
    private double[] offsets = new double[0];
    private double excess = Double.POSITIVE_INFINITY;
    private double cost = Double.POSITIVE_INFINITY;
    private double lowerBound = Double.NEGATIVE_INFINITY;

    Best(Pass pass) {
      this.pass = pass;
    }

    @Override
    public SizeSums at(double[] tried) {
      SizeSums sums = pass.at(tried);

      double itsExcess = bounds.excess(sums.crispSizes);
      double itsCost = sums.leastSums - Numbers.dot(tried, sums.crispSizes);
      lowerBound =
          Math.max(
              lowerBound, dual(sums, tried, new double[tried.length]).value() + sums.softening);
      if (itsExcess < excess || (itsExcess == excess && itsCost < cost - 1e-9 * Math.abs(cost))) {
        offsets = tried;
        excess = itsExcess;
        cost = itsCost;
      }
      return sums;
    }

    boolean isProven() {
      return excess == 0 && cost - lowerBound <= DUALITY_GAP * Math.abs(cost);
    }
  }
}
