package softcluster.internal.method.catalogue;

import softcluster.internal.method.Composition;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Settings;
import softcluster.internal.method.distance.Conditioning;
import softcluster.internal.method.distance.Euclidean;
import softcluster.internal.method.distance.FeatureReduction;
import softcluster.internal.method.pervariable.CellRule;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.SharpenedCells;
import softcluster.internal.method.rule.HardRule;
import softcluster.internal.method.rule.PowerRule;

/** The ways in which the catalogue puts parts together. */
final class Recipes {
  private Recipes() {}

  static Method fuzzy(Choices choices, Distance distance) {
    return new Composition(distance, rule(choices, "power"));
  }

  static Method hard(Choices choices, Distance distance) {
    return new Composition(distance, rule(choices, "hard"));
  }

  private static Rule rule(Choices choices, String usual) {
    return choices.get(Settings.RULE, usual).equals("hard")
        ? new HardRule()
        : new PowerRule(choices.get(Settings.M));
  }

  static Conditioning conditioning(Choices choices) {
    return new Conditioning(
        choices.get(Settings.SHRINKAGE),
        choices.find(Settings.MAX_CONDITION).orElse(Double.POSITIVE_INFINITY));
  }

  /**
   * J cannot tell which coordinates belong to one prototype, so these methods start from fuzzy
   * c-means, unless the paper's random memberships are asked for.
   */
  static Method perVariable(Choices choices, CellRule rule) {
    choices.get(Settings.PER_VARIABLE);
    Method pilot =
        choices.get(Settings.SEEDING).equals("memberships")
            ? null
            : new Composition(new Euclidean(), new PowerRule(choices.get(Settings.M)));
    return new PerVariable(rule, choices.getOrPublished(Settings.SMOOTHING, 0), pilot);
  }

  static Method sharpened(Choices choices) {
    choices.get(Settings.MAX_ITER, 5);
    return perVariable(choices, new SharpenedCells(choices.get(Settings.M)));
  }

  /** Dropping is final and begins at once, so it starts from a fit that drops nothing. */
  static Method featureReduction(Choices choices) {
    double[] delta = choices.find(Settings.DELTA).orElse(null);
    boolean asPublished = choices.get(Settings.AS_PUBLISHED);
    Rule rule = rule(choices, "power");
    var pilot =
        new Composition(new FeatureReduction(delta, asPublished, FeatureReduction.Mode.HOLD), rule);
    return new Composition(
        new FeatureReduction(delta, asPublished, FeatureReduction.Mode.REDUCE), rule, pilot);
  }
}
