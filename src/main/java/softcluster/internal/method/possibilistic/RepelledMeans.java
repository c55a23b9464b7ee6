package softcluster.internal.method.possibilistic;

import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Key;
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

  private static final Key<Double> GAMMA = Key.scalar("repulsion");
  private static final int STEPS = 20;
  private static final int HALVINGS = 30;
  private static final double DAMPING = 6;
  private static final double LEAST_GAP = 1e-12;

  @Override
  public ModelState calibrate(Points points, AssignmentStep assignment) {
    ModelState model = assignment.model();
    if (repulsion != null) {
      return model.with(GAMMA, repulsion);
    }
    double[] omega = model.get(Possibilistic.OMEGA);
    double[] masses = assignment.pass(points).moments().masses();
    return model.with(GAMMA, Numbers.dot(masses, Numbers.times(omega, omega)) / model.k());
  }

  @Override
  public ModelState update(Points points, AssignmentStep assignment, Moments moments) {
    var penalty = new Penalty(points.scaler(), assignment.model().get(GAMMA));
    double[][] prototypes = assignment.model().prototypes();
    for (int step = 0; step < STEPS; step++) {
      prototypes = penalty.step(prototypes, moments);
    }
    return assignment.model().withPrototypes(prototypes);
  }

  @Override
  public double objective(Scaler scaler, ModelState model, double rowTerms, double weight) {
    return rowTerms + new Penalty(scaler, model.get(GAMMA)).energy(model.prototypes());
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.setting(REPULSION, model.get(GAMMA));
  }

  private record Penalty(double leastGap, double gamma) {
    Penalty(Scaler scaler, double gamma) {
      this(LEAST_GAP * Numbers.sum(scaler.variances()), gamma);
    }

    double gap(double[] one, double[] other) {
      return Math.max(leastGap, Numbers.squaredDistance(one, other));
    }

    double energy(double[][] v) {
      return gamma * Numbers.sum(v.length, i -> Numbers.sum(i, j -> 1 / gap(v[i], v[j])));
    }

    /** The part of J that depends on the prototypes v. */
    double cost(double[][] v, double[][] means, Moments moments) {
      Numbers.Cell pull = (i, at) -> moments.mass(i, at) * Math.pow(v[i][at] - means[i][at], 2);
      return energy(v) + Numbers.sum(Numbers.matrix(v.length, v[0].length, pull));
    }

    /** Moves every prototype, by a step that is halved until the cost does not rise. */
    double[][] step(double[][] v, Moments moments) {
      double[][] means = moments.means();
      double[][] moves =
          Numbers.rows(v.length, cluster -> move(v, cluster, means[cluster], moments));
      // Near the end the cost changes by less than its own rounding.
      double bound = cost(v, means, moments) * (1 + 1e-14);
      for (int halving = 0; halving < HALVINGS; halving++) {
        double length = Math.scalb(1.0, -halving);
        double[][] trial =
            Numbers.matrix(v.length, v[0].length, (i, at) -> v[i][at] + length * moves[i][at]);
        if (cost(trial, means, moments) <= bound) {
          return trial;
        }
      }
      return v;
    }

    /** (S (mean - v) + sum r (v - v')) / (S + 6 sum r), with r = gamma / |v - v'|^4. */
    double[] move(double[][] v, int own, double[] mean, Moments moments) {
      double[] r =
          Numbers.vector(v.length, j -> j == own ? 0 : gamma / Math.pow(gap(v[own], v[j]), 2));
      double damping = DAMPING * Numbers.sum(r) + Double.MIN_NORMAL;
      return Numbers.vector(
          mean.length,
          at -> {
            double push = Numbers.sum(r.length, j -> r[j] * (v[own][at] - v[j][at]));
            double mass = moments.mass(own, at);
            return (mass * (mean[at] - v[own][at]) + push) / (mass + damping);
          });
    }
  }
}
