package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Prototype;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Scores;
import softcluster.internal.method.Trait;
import softcluster.internal.method.categorical.Mismatch;
import softcluster.internal.method.categorical.Modes;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.method.possibilistic.RepelledMeans;
import softcluster.internal.method.robust.ExponentialLoss;
import softcluster.internal.method.robust.HuberLoss;
import softcluster.internal.method.robust.Medians;
import softcluster.internal.method.robust.Medoids;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/**
 * Puts a {@link Composition} together from a method's usual parts and the user's choices, and
 * refuses parts that do not combine.
 */
final class MethodBuilder {
  /** The settings by which a user replaces or adds a part. */
  static final List<Setting<?>> PART_CHOICES =
      Stream.concat(
              Stream.of(
                  Rules.RULE,
                  Settings.PROTOTYPE,
                  Noise.NOISE,
                  Noise.NOISE_COST,
                  Noise.NOISE_FACTOR,
                  Trimming.TRIM),
              Robustness.LOSSES.stream())
          .toList();

  private static final double MEDOID_M = 1.5;

  private final SettingsReader settings;
  private final Distance distance;
  private RuleSpec usualRule = Rules.POWER;
  private String usualPrototype;
  private boolean isRepelled;
  private @Nullable RobustLoss ownLoss;
  private boolean isFixed;
  private @Nullable Distance pilotDistance;

  private boolean pilotSharesM;
  private boolean needsMeans;

  MethodBuilder(SettingsReader settings, Distance distance) {
    this.settings = settings;
    this.distance = distance;
    this.usualPrototype = has(Trait.ABSOLUTE) ? "median" : "mean";
  }

  MethodBuilder rule(RuleSpec rule) {
    usualRule = rule;
    return this;
  }

  MethodBuilder prototype(String name) {
    usualPrototype = name;
    return this;
  }

  /** The means push each other away. The pilot's do not, since it sets the default repulsion. */
  MethodBuilder repelled() {
    isRepelled = true;
    return this;
  }

  /** The loss of a Gaussian kernel is part of the method, so that the user can add no other. */
  MethodBuilder inKernelSpace() {
    settings.refuse(Robustness.LOSSES, "it has a loss of its own");
    ownLoss = new ExponentialLoss(settings.orNull(Settings.GAMMA), true);
    return this;
  }

  /**
   * The method starts from the means of a pilot that resists outliers. If it is to iterate, that
   * holds for a given start too, because its update would never leave a row that it starts on.
   */
  MethodBuilder startsFromMeans() {
    needsMeans = true;
    return pilot(new Euclidean());
  }

  /** The method takes no other rule, prototype or robustness than its own. */
  MethodBuilder fixed(String reason) {
    settings.refuse(PART_CHOICES, reason);
    isFixed = true;
    return this;
  }

  /** The method always starts from a fit in this distance. */
  MethodBuilder pilot(Distance other) {
    pilotDistance = other;
    return this;
  }

  /** Runs a hybrid rule's pilot at the method's own m, instead of at pilotM. */
  MethodBuilder pilotSharesM() {
    pilotSharesM = true;
    return this;
  }

  Composition build() {
    String prototypeName =
        isFixed ? usualPrototype : settings.get(Settings.PROTOTYPE, usualPrototype);
    settings.setDefault(Settings.PILOT_M, settings.defaultOf(Settings.M));
    if (prototypeName.equals("medoid")) {
      settings.setDefault(Settings.M, MEDOID_M);
    }
    RuleSpec spec = isFixed ? usualRule : Rules.chosen(settings, usualRule);
    Rule rule = spec.factory().apply(settings);
    Robustness robustness = isFixed ? Robustness.NONE : Robustness.of(settings, ownLoss);
    if (rule.outputKinds().contains(Scores.Kind.TYPICALITY) && robustness.isAny()) {
      throw new SettingException(
          "The rule " + spec.name() + " already gives far rows little weight, so it takes no ",
          Noise.NOISE,
          ", ",
          Trimming.TRIM,
          ", ",
          HuberLoss.HUBER,
          " or ",
          ExponentialLoss.EXPONENTIAL,
          ". Leave that out, or use a fuzzy rule.");
    }
    if (has(Trait.NO_CENTRES) && robustness.hasLoss()) {
      throw new SettingException(
          robustness.loss() instanceof HuberLoss ? HuberLoss.HUBER : ExponentialLoss.EXPONENTIAL,
          " needs distances from a prototype, which this method does not have. Use ",
          Noise.NOISE,
          ".");
    }
    Prototype prototype = buildPrototype(prototypeName, robustness.hasLoss());
    boolean hasPilot =
        pilotDistance != null || rule.pilotUse() != Rule.PilotUse.NONE || robustness.isAny();
    return new Composition(
        distance,
        robustness.loss(),
        robustness.around(rule),
        prototype,
        hasPilot ? buildPilot(rule, robustness, prototypeName) : null,
        rule.pilotUse() == Rule.PilotUse.SCALES
            || (needsMeans && settings.get(Settings.MAX_ITER) > 0));
  }

  private Composition buildPilot(Rule rule, Robustness robustness, String prototypeName) {
    boolean sharesM =
        rule instanceof Rule.SharesFuzzifier
            || (pilotSharesM && settings.read().contains(Settings.M));
    Rule power = new PowerRule(settings.get(sharesM ? Settings.M : Settings.PILOT_M));
    return new Composition(
        Objects.requireNonNullElse(pilotDistance, distance),
        new RobustLoss.Identity(),
        robustness.isAny() || needsMeans
            ? new Trimming(power, Math.max(Trimming.USUAL_GROSS_SHARE, robustness.trim()), true)
            : power,
        isRepelled ? Prototype.MEANS : buildPrototype(prototypeName, false),
        null,
        false);
  }

  private Prototype buildPrototype(String name, boolean hasLoss) {
    if (name.equals("medoid")) {
      return distance instanceof Prototype own ? own : buildMedoids(hasLoss);
    }
    String best = has(Trait.ABSOLUTE) ? "median" : "mean";
    if (distance instanceof Mismatch ? name.equals("median") : !name.equals(best)) {
      throw new SettingException(
          Settings.PROTOTYPE.setTo(name),
          " does not minimise this method's distance. Medians go with l1, modes with categories and"
              + " means with the rest; medoid goes with most.");
    }
    return switch (name) {
      case "median" -> new Medians();
      case "mode" -> new Modes();
      default ->
          isRepelled
              ? new RepelledMeans(settings.orNull(RepelledMeans.REPULSION))
              : Prototype.MEANS;
    };
  }

  private Prototype buildMedoids(boolean hasLoss) {
    if (has(Trait.VARIES_BY_CLUSTER)) {
      throw new SettingException(
          "Medoids need one distance for all clusters, but this method learns one for each. Leave ",
          Settings.PROTOTYPE,
          " out, or use fcm-pdfcv or fcm-pfcv.");
    }
    if (has(Trait.NO_CENTRES)) {
      throw new SettingException(
          "This method has no prototypes that a row could stand for. Leave ",
          Settings.PROTOTYPE,
          " out.");
    }
    return new Medoids(!hasLoss && !has(Trait.ABSOLUTE) && !has(Trait.NON_METRIC));
  }

  private boolean has(Trait trait) {
    return distance.traits().contains(trait);
  }
}
