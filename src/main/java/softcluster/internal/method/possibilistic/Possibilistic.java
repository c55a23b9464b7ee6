package softcluster.internal.method.possibilistic;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import softcluster.internal.data.Scaler;
import softcluster.internal.kernel.Kernel;
import softcluster.internal.kernel.Softmax;
import softcluster.internal.kernel.Tile;
import softcluster.internal.method.AssignmentStep;
import softcluster.internal.method.Detail;
import softcluster.internal.method.Key;
import softcluster.internal.method.ModelState;
import softcluster.internal.method.Points;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.SummaryBuilder;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.settings.Setting;
import softcluster.internal.util.Numbers;

/**
 * The possibilistic and hybrid rules. A typicality t depends on one cluster alone, through d /
 * omega. A row's fuzzy weight is b times the weight that the {@link Form} gives, plus a u^m in a
 * hybrid rule.
 *
 * @param fuzzy the rule for the memberships of a hybrid; null for a purely possibilistic rule
 */
public record Possibilistic(
    Form form,
    double eta,
    double typicalityWeight,
    @Nullable PowerRule fuzzy,
    double membershipWeight)
    implements Rule {
  public static final Setting<Double> ETA =
      Setting.fuzzifier("eta", "The fuzzifier of the typicalities.").orElse(2.0);
  public static final Setting<Double> MEMBERSHIP_WEIGHT =
      Setting.number(
              "membershipWeight",
              "a number from 0 to 1e100",
              weight -> weight >= 0 && weight <= 1e100,
              "How much memberships count in a hybrid rule: the literature's a.")
          .orElse(1.0);
  public static final Setting<Double> TYPICALITY_WEIGHT =
      Setting.positive(
              "typicalityWeight",
              "How much typicalities count in a hybrid rule: the literature's b.")
          .orElse(1.0);

  static final Key<double[]> OMEGA = Key.clusterValues("omega");
  private static final double LEAST_OMEGA = 1e-12;

  /** How a typicality falls with x = b d / omega. */
  public enum Form {
    /** Krishnapuram and Keller 1993: t = 1 / (1 + x^(1/(eta-1))), with the weight t^eta. */
    RATIONAL,
    /** Krishnapuram and Keller 1996: t = exp(-x), with the weight t. */
    EXPONENTIAL,
    /**
     * Yang and Wu 2006: t^eta = exp(-x), with that weight, and omega = B / (eta^2 sqrt k) for all
     * clusters.
     */
    YANG_WU
  }

  /** Omega = sum u^eta d / sum u^eta at the pilot. */
  @Override
  public ModelState calibrate(Points points, AssignmentStep pilot) {
    int k = pilot.model().k();
    double variance = pilot.totalVariance(points);
    if (form == Form.YANG_WU) {
      return pilot.model().withValues(OMEGA, cluster -> variance / (eta * eta * Math.sqrt(k)));
    }
    AssignmentStep.Cellwise weight =
        (scores, at, row) -> Math.pow(scores.memberships()[at][row], eta);
    AssignmentStep.Cellwise term =
        (scores, at, row) -> weight.at(scores, at, row) * scores.costs()[at][row];
    double[][] means = pilot.means(points, term, weight);
    double[] omega = Numbers.vector(k, at -> means[1][at] > 0 ? means[0][at] / means[1][at] : 0);
    return pilot.model().withValues(OMEGA, at -> Math.max(LEAST_OMEGA * variance, omega[at]));
  }

  @Override
  public Runnable assigner(Tile tile, ModelState model, Scores scores) {
    Kernel kernel = tile.kernel();
    double[] omega = model.get(OMEGA);
    Runnable share = fuzzy == null ? () -> {} : fuzzy.assigner(tile, model, scores);
    double fuzzyShare = fuzzy == null ? 0 : membershipWeight;
    var softmax = new Softmax(tile);
    double[] weight = Tile.buffer();
    double[] term = Tile.buffer();
    return () -> {
      int span = tile.span();
      share.run();
      kernel.scale(scores.terms(), fuzzyShare, Double.NEGATIVE_INFINITY, scores.terms(), span);
      for (int cluster = 0; cluster < scores.k(); cluster++) {
        double factor =
            form == Form.RATIONAL
                ? rational(tile, scores, cluster, omega[cluster], weight, term)
                : exponential(tile, scores, cluster, omega[cluster], weight, term);
        kernel.combine(1, scores.terms(), factor, term, scores.terms(), span);
        kernel.multiply(weight, tile.weights(), weight, span);
        double[] fuzzyWeight = scores.fuzzyWeights()[cluster];
        kernel.combine(fuzzyShare, fuzzyWeight, typicalityWeight, weight, fuzzyWeight, span);
      }
      if (fuzzy == null) {
        softmax.apply(scores.memberships(), 1, scores.memberships(), term);
      }
    };
  }

  /**
   * Writes t and its weight. The cluster's term of J, b t^eta d + omega (1 - t)^eta, comes to the
   * factor returned times t^(eta-1) d. A purely possibilistic rule also writes -ln t to the
   * memberships, for the softmax that normalises them.
   */
  private double rational(
      Tile tile, Scores scores, int cluster, double omega, double[] weight, double[] term) {
    Kernel kernel = tile.kernel();
    int span = tile.span();
    double[] typicality = scores.typicalities()[cluster];
    kernel.scale(scores.costs()[cluster], typicalityWeight / omega, 0, typicality, span);
    if (eta != 2) {
      kernel.log(typicality, typicality, span);
      kernel.expNegative(typicality, -1 / (eta - 1), typicality, span);
    }
    kernel.affine(1, typicality, 1, typicality, span);
    if (fuzzy == null) {
      kernel.log(typicality, scores.memberships()[cluster], span);
    }
    kernel.reciprocal(typicality, typicality, span);
    kernel.power(typicality, eta - 1, weight, span);
    kernel.multiply(weight, scores.costs()[cluster], term, span);
    kernel.multiply(weight, typicality, weight, span);
    return typicalityWeight;
  }

  /**
   * As {@link #rational}. With s = exp(-x), the term b s d + omega (s ln s - s) comes to -omega s.
   */
  private double exponential(
      Tile tile, Scores scores, int cluster, double omega, double[] weight, double[] term) {
    double rate = typicalityWeight / omega;
    double typicalityRate = form == Form.YANG_WU ? rate / eta : rate;
    double[] costs = scores.costs()[cluster];
    tile.kernel().expNegative(costs, rate, weight, tile.span());
    tile.kernel().expNegative(costs, typicalityRate, scores.typicalities()[cluster], tile.span());
    if (fuzzy == null) {
      tile.kernel().scale(costs, typicalityRate, 0, scores.memberships()[cluster], tile.span());
    }
    System.arraycopy(weight, 0, term, 0, tile.span());
    return -omega;
  }

  @Override
  public Set<Scores.Kind> outputKinds() {
    return fuzzy == null
        ? Set.of(Scores.Kind.TYPICALITY)
        : Set.of(Scores.Kind.MEMBERSHIP, Scores.Kind.TYPICALITY);
  }

  @Override
  public void describe(Scaler scaler, ModelState model, SummaryBuilder summary) {
    summary.detail(new Detail.Omega(model.get(OMEGA)));
  }

  @Override
  public PilotUse pilotUse() {
    return form == Form.YANG_WU ? PilotUse.START : PilotUse.SCALES;
  }
}
