package softcluster.internal.method.catalogue;

import softcluster.internal.method.Rule;
import softcluster.internal.method.Settings;
import softcluster.internal.method.rule.EntropyRule;
import softcluster.internal.method.rule.FuzzyPossibilistic;
import softcluster.internal.method.rule.GaussRule;
import softcluster.internal.method.rule.HardRule;
import softcluster.internal.method.rule.PolynomialRule;
import softcluster.internal.method.rule.Possibilistic;
import softcluster.internal.method.rule.PowerRule;

/** The membership rules by name. */
final class Rules {
  private final Choices choices;
  private final double usualM;
  private boolean usesM;

  Rules(Choices choices, double usualM) {
    this.choices = choices;
    this.usualM = usualM;
  }

  double m() {
    usesM = true;
    return choices.get(Settings.M, usualM);
  }

  boolean usesM() {
    return usesM;
  }

  Rule named(String name) {
    return switch (name) {
      case "power" -> new PowerRule(m());
      case "hard" -> new HardRule();
      case "entropy" -> new EntropyRule(choices.find(Settings.TEMPERATURE).orElse(null));
      case "polynomial" -> PolynomialRule.of(choices.get(Settings.BETA));
      case "pcm" ->
          new Possibilistic(Possibilistic.Form.RATIONAL, choices.get(Settings.ETA), 1, null, 0);
      case "pcm96" -> new Possibilistic(Possibilistic.Form.EXPONENTIAL, 2, 1, null, 0);
      case "yang-wu" ->
          new Possibilistic(Possibilistic.Form.YANG_WU, choices.get(Settings.ETA), 1, null, 0);
      case "pfcm" -> hybrid(Possibilistic.Form.RATIONAL);
      case "upfc" -> hybrid(Possibilistic.Form.YANG_WU);
      case "fpcm", "mfpcm" ->
          new FuzzyPossibilistic(m(), choices.get(Settings.ETA), name.equals("mfpcm"));
      case "gauss" -> new GaussRule(m());
      default -> throw new IllegalArgumentException(name);
    };
  }

  private Rule hybrid(Possibilistic.Form form) {
    return new Possibilistic(
        form,
        choices.get(Settings.ETA),
        choices.get(Settings.TYPICALITY_WEIGHT),
        new PowerRule(m()),
        choices.get(Settings.MEMBERSHIP_WEIGHT));
  }
}
