package softcluster.internal.method.possibilistic;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Means;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Moments;
import softcluster.internal.method.Points;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * Means that push each other away (Timm et al. 2004): J gains gamma sum 1 / |v - v'|^2 over the
 * pairs. The closed form can divide by 0, so the driver takes damped steps instead.
 *
 * @param repulsion gamma; null for the clusters' mean of S omega^2 at the first pass, where S is a
 *     cluster's mass
 */
public record RepelledMeans(@Nullable Double repulsion) implements Prototype {
  public static final Setting<Double> REPULSION =
      Setting.positive("repulsion", "How hard prototypes push each other away.");

  private static final String GAMMA = "repulsion";
  private static final int STEPS = 20;
  private static final int HALVINGS = 30;
  private static final double DAMPING = 6;
  private static final double LEAST_GAP = 1e-12;

  @Override
  public ModelState calibrate(Points points, AssignmentStep assignment) {
    ModelState model = assignment.model();
    if (repulsion != null) {
      return model.withScalar(GAMMA, repulsion);
    }
    Moments moments = assignment.pass(points).moments();
    return model.withScalar(
        GAMMA,
        Numbers.mean(
            Numbers.vector(
                model.k(),
                cluster ->
                    moments.mass(cluster)
                        * Math.pow(model.get(Possibilistic.OMEGA)[cluster][0], 2))));
  }

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    var penalty = new Penalty(points.scaler(), assignment.model().scalar(GAMMA));
    double[][] means = moments.means();
    ToDoubleFunction<double[][]> cost =
        at ->
            penalty.energy(at)
                + Numbers.sum(
                    Numbers.matrix(
                        at.length,
                        at[0].length,
                        (cluster, axis) ->
                            moments.masses()[cluster][axis]
                                * Math.pow(at[cluster][axis] - means[cluster][axis], 2)));
    double[][] prototypes = assignment.model().prototypes();
    for (int step = 0; step < STEPS; step++) {
      double[][] from = prototypes;
      double[][] moves =
          Numbers.rows(
              from.length,
              cluster -> penalty.move(from, cluster, means[cluster], moments.masses()[cluster]));
      // Near the end the cost changes by less than its own rounding.
      double bound = cost.applyAsDouble(from) * (1 + 1e-14);
      prototypes =
          IntStream.range(0, HALVINGS)
              .mapToObj(
                  halving ->
                      Numbers.matrix(
                          from.length,
                          from[0].length,
                          (cluster, axis) ->
                              from[cluster][axis] + Math.scalb(moves[cluster][axis], -halving)))
              .filter(trial -> cost.applyAsDouble(trial) <= bound)
              .findFirst()
              .orElse(from);
    }
    return assignment.model().withPrototypes(prototypes);
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms + new Penalty(scaler, model.scalar(GAMMA)).energy(model.prototypes());
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(REPULSION, model.scalar(GAMMA));
  }

  private record Penalty(double leastGap, double gamma) {
    Penalty(Scaler scaler, double gamma) {
      this(LEAST_GAP * Numbers.sum(scaler.variances()), gamma);
    }

    double gap(double[] one, double[] other) {
      return Math.max(leastGap, Numbers.squaredDistance(one, other));
    }

    double energy(double[][] prototypes) {
      return gamma
          * Numbers.sum(
              Numbers.matrix(
                  prototypes.length,
                  prototypes.length,
                  (cluster, other) ->
                      other < cluster ? 1 / gap(prototypes[cluster], prototypes[other]) : 0));
    }

    /** (S (mean - v) + sum r (v - v')) / (S + 6 sum r), with r = gamma / |v - v'|^4. */
    double[] move(double[][] prototypes, int cluster, double[] mean, double[] masses) {
      double[] own = prototypes[cluster];
      double[] pushes =
          Numbers.vector(
              prototypes.length,
              other -> other == cluster ? 0 : gamma / Math.pow(gap(own, prototypes[other]), 2));
      double damping = DAMPING * Numbers.sum(pushes) + Double.MIN_NORMAL;
      return Numbers.vector(
          own.length,
          axis ->
              (masses[axis] * (mean[axis] - own[axis])
                      + Numbers.dot(
                          pushes,
                          Numbers.vector(
                              pushes.length, other -> own[axis] - prototypes[other][axis])))
                  / (masses[axis] + damping));
    }
  }

  /** The pilot uses plain means, since the default repulsion is estimated from its result. */
  @Override
  public Prototype forPilot() {
    return new Means();
  }
}
