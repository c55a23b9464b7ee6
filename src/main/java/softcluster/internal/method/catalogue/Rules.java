package softcluster.internal.method.catalogue;

import java.util.List;
import softcluster.internal.method.catalogue.MethodSpec.Family;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.method.cmeans.PolynomialRule;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.method.possibilistic.Possibilistic;
import softcluster.internal.method.possibilistic.Possibilistic.Form;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;

/**
 * The catalogue of membership rules. An entry in the list makes a rule a choice for every method
 * that takes one.
 */
public final class Rules {
  static final RuleSpec POWER =
      new RuleSpec("power", settings -> new PowerRule(settings.get(Settings.M)));
  static final RuleSpec HARD = new RuleSpec("hard", settings -> new HardRule());
  static final RuleSpec ENTROPY =
      new RuleSpec(
              "entropy",
              settings -> new EntropyRule(settings.orNull(EntropyRule.TEMPERATURE)),
              EntropyRule.TEMPERATURE)
          .asMethod(
              Family.FUZZIFIERS,
              "Memberships that fall off like a Gaussian",
              "sum u d + T sum u ln u",
              Citations.inSurvey("Li and Mukaidono"));
  static final RuleSpec PCM =
      possibilistic("pcm", Form.RATIONAL)
          .asMethod(
              Family.POSSIBILISTIC,
              "Typicalities, each cluster on its own",
              "sum t^eta d + sum omega (1 - t)^eta",
              Citations.inSurvey("Krishnapuram and Keller (1993)"));

  static final List<RuleSpec> ALL =
      List.of(
          POWER,
          ENTROPY,
          new RuleSpec(
                  "polynomial",
                  settings -> PolynomialRule.of(settings.get(PolynomialRule.BETA)),
                  PolynomialRule.BETA)
              .asMethod(
                  Family.FUZZIFIERS,
                  "Far clusters get a membership of exactly 0",
                  "sum ((1 - beta) u^2 + 2 beta u) / (1 + beta) d",
                  Citations.inSurvey("Klawonn and Hoeppner")),
          HARD,
          PCM,
          new RuleSpec("pcm96", settings -> new Possibilistic(Form.EXPONENTIAL, 2, 1, null, 0))
              .asMethod(
                  Family.POSSIBILISTIC,
                  "Typicalities that fall off exponentially",
                  "sum t d + sum omega (t ln t - t)",
                  Citations.inSurvey("Krishnapuram and Keller (1996)")),
          possibilistic("yang-wu", Form.YANG_WU)
              .asMethod(
                  Family.POSSIBILISTIC,
                  "The same, with one scale from the total variance",
                  "sum t^eta d + o sum (t^eta ln t^eta - t^eta)",
                  Citations.inSurvey("Yang and Wu")),
          hybrid("pfcm", Form.RATIONAL)
              .asMethod(
                  Family.POSSIBILISTIC,
                  "Memberships and typicalities, without merging",
                  "sum (a u^m + b t^eta) d + sum omega (1 - t)^eta",
                  Citations.inSurvey("Pal et al. (2005)")),
          hybrid("upfc", Form.YANG_WU)
              .asMethod(
                  Family.POSSIBILISTIC,
                  "As pfcm, with the typicalities of yang-wu",
                  "sum (a u^m + b t^eta) d + o sum (t^eta ln t^eta - t^eta)",
                  "Wu, Wu, Sun and Fu (2010), Unsupervised possibilistic fuzzy clustering"));

  public static final Setting<String> RULE =
      Setting.choice(
          "rule",
          ALL.stream().map(RuleSpec::name).toList(),
          "How distances become memberships, in place of the method's own rule.");

  private Rules() {}

  private static RuleSpec possibilistic(String name, Form form) {
    Setting<Double> eta = Possibilistic.ETA;
    return new RuleSpec(name, given -> new Possibilistic(form, given.get(eta), 1, null, 0), eta);
  }

  private static RuleSpec hybrid(String name, Form form) {
    return new RuleSpec(
        name,
        settings ->
            new Possibilistic(
                form,
                settings.get(Possibilistic.ETA),
                settings.get(Possibilistic.TYPICALITY_WEIGHT),
                new PowerRule(settings.get(Settings.M)),
                settings.get(Possibilistic.MEMBERSHIP_WEIGHT)),
        Possibilistic.ETA,
        Possibilistic.MEMBERSHIP_WEIGHT,
        Possibilistic.TYPICALITY_WEIGHT);
  }

  /** The rule that the user chose, or else the method's own. */
  static RuleSpec chosen(SettingsReader settings, RuleSpec usual) {
    String name = settings.get(RULE, usual.name());
    return ALL.stream().filter(rule -> rule.name().equals(name)).findFirst().orElseThrow();
  }
}
