package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Locale;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scale;
import softcluster.internal.data.SettingException;
import softcluster.internal.method.Bend;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Means;
import softcluster.internal.method.Method;
import softcluster.internal.method.Rule;
import softcluster.internal.method.Settings;
import softcluster.internal.method.distance.BlockMeans;
import softcluster.internal.method.distance.ColumnShares;
import softcluster.internal.method.distance.Conditioning;
import softcluster.internal.method.distance.Euclidean;
import softcluster.internal.method.distance.FeatureReduction;
import softcluster.internal.method.distance.Mismatch;
import softcluster.internal.method.encoding.Curves;
import softcluster.internal.method.encoding.Dissimilarity;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.LandmarkChoice;
import softcluster.internal.method.pervariable.CellRule;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.SharpenedCells;
import softcluster.internal.method.pervariable.TimeVarying;
import softcluster.internal.method.rule.EntropyRule;
import softcluster.internal.method.rule.HardRule;
import softcluster.internal.method.rule.Noise;
import softcluster.internal.method.rule.PolynomialRule;
import softcluster.internal.method.rule.PowerRule;

/** The methods that take more than a line to put together. */
final class Recipes {
  private static final double TWO_MODE_M = 1.3;
  private static final double CATEGORICAL_M = 1.2;

  private Recipes() {}

  static Conditioning conditioning(Choices choices) {
    return new Conditioning(
        choices.get(Settings.SHRINKAGE),
        choices.find(Settings.MAX_CONDITION).orElse(Double.POSITIVE_INFINITY));
  }

  /** Numbers as they are, or with --curves as coefficients. */
  static Encoder numbers(Choices choices) {
    return choices
        .find(Settings.CURVES)
        .filter(kind -> !kind.equals("none"))
        .<Encoder>map(
            kind -> {
              choices.get(Settings.MISSING, "partial");
              return new Curves(
                  kind.equals("fpca"),
                  choices.find(Settings.BASIS_SIZE).orElse(null),
                  choices.find(Settings.GRID).orElse(null),
                  choices.find(Settings.DOMAIN).orElse(null));
            })
        .orElse(new Encoder.Plain(Layout.Kind.NUMBER));
  }

  private static Method fuzzyCMeans(double m) {
    return new Composition(new Euclidean(), new PowerRule(m));
  }

  /**
   * J cannot tell which coordinates belong to one prototype, so these methods start from fuzzy
   * c-means, unless the paper's random memberships are asked for.
   */
  static Method perVariable(Choices choices, CellRule rule) {
    return perVariable(choices, rule, choices.getOrPublished(Settings.SMOOTHING, 0));
  }

  private static Method perVariable(Choices choices, CellRule rule, double smoothing) {
    choices.get(Settings.PER_VARIABLE);
    return new PerVariable(
        rule,
        smoothing,
        choices.get(Settings.SEEDING).equals("memberships")
            ? null
            : fuzzyCMeans(choices.get(Settings.M)));
  }

  static Method sharpened(Choices choices) {
    choices.get(Settings.MAX_ITER, 5);
    return perVariable(choices, new SharpenedCells(choices.get(Settings.M)));
  }

  static Method timeVarying(Choices choices) {
    return perVariable(
        choices,
        new TimeVarying(
            choices.get(Settings.M),
            choices.find(Settings.GRID).orElse(null),
            choices.get(Settings.CONSTRAINT).equals("pointwise")),
        0);
  }

  /** Dropping is final and begins at once, so it starts from a fit that drops nothing. */
  static Method featureReduction(Choices choices) {
    double[] delta = choices.find(Settings.DELTA).orElse(null);
    boolean asPublished = choices.get(Settings.AS_PUBLISHED);
    return new Assembly(
            choices, new FeatureReduction(delta, asPublished, FeatureReduction.Mode.REDUCE))
        .pilot(new FeatureReduction(delta, asPublished, FeatureReduction.Mode.HOLD))
        .build();
  }

  static Method categorical(Choices choices, String prototype) {
    return new Assembly(choices, new Mismatch(1, false))
        .m(CATEGORICAL_M)
        .prototype(prototype)
        .build();
  }

  /**
   * Two standardised values are 2 apart on average, squared, which is what a mismatch weighs by
   * default.
   */
  static Method mixed(Choices choices) {
    choices.get(Settings.SCALE, "standard");
    return new Assembly(
            choices,
            new Mismatch(
                choices.get(Settings.CATEGORICAL_WEIGHT), choices.get(Settings.LEARN_MISMATCH)))
        .m(CATEGORICAL_M)
        .build();
  }

  static Encoder landmarks(Choices choices) {
    Dissimilarity dissimilarity =
        Dissimilarity.valueOf(choices.get(Settings.DISSIMILARITY).toUpperCase(Locale.ROOT));
    boolean isGower = dissimilarity == Dissimilarity.GOWER;
    String missing = choices.get(Settings.MISSING, isGower ? "partial" : "error");
    boolean isMatrix =
        dissimilarity == Dissimilarity.GIVEN || dissimilarity == Dissimilarity.SIMILARITY;
    if (isMatrix ? !missing.equals("error") : missing.equals("partial") && !isGower) {
      throw new SettingException(
          "--missing "
              + missing
              + " does not go with --dissimilarity "
              + choices.get(Settings.DISSIMILARITY)
              + ". Only gower takes partial rows, and a matrix must be whole.");
    }
    if (isMatrix || isGower) {
      refuseScale(choices, "these dissimilarities have their own scale");
    }
    return new LandmarkChoice(
        dissimilarity,
        choices.get(Settings.LANDMARKS),
        dissimilarity == Dissimilarity.GEODESIC
            ? choices.find(Settings.NEIGHBOURS).orElse(null)
            : null,
        choices.get(Settings.SEED));
  }

  private static void refuseScale(Choices choices, String reason) {
    if (!choices.get(Settings.SCALE).equals("none")) {
      throw new SettingException(
          "--scale does not apply here, since " + reason + ". Leave it out.");
    }
  }

  static Method cooccurrence(Choices choices) {
    refuseScale(choices, "the cells are counts");
    return new Assembly(
            choices, new ColumnShares(choices.find(Settings.COLUMN_TEMPERATURE).orElse(null)))
        .rule("entropy")
        .fixed("its costs are negative sums of counts, which suit only its own entropy rule")
        .build();
  }

  /** Random starts collapse easily, so the rows are clustered first. */
  static Method doubleKMeans(Choices choices) {
    choices.refuse(
        List.of(Settings.PROTOTYPE, Settings.TRIM, Settings.EXPONENTIAL, Settings.EXPONENTIAL_RATE),
        "rows and columns share its block means, and only --noise treats both alike");
    var rules = new Rules(choices, TWO_MODE_M);
    String name = choices.get(Settings.RULE);
    Rule columns =
        switch (name) {
          case "power" -> new PowerRule(choices.get(Settings.COLUMN_M));
          case "polynomial" ->
              PolynomialRule.of(choices.get(Settings.COLUMN_BETA, choices.get(Settings.BETA)));
          case "entropy" ->
              new EntropyRule(
                  choices
                      .find(Settings.COLUMN_TEMPERATURE)
                      .orElseThrow(
                          () ->
                              new SettingException(
                                  "double with --rule entropy needs --column-temperature, for the"
                                      + " columns' memberships.")));
          case "hard" -> new HardRule();
          default ->
              throw new SettingException(
                  "double takes the rules power, polynomial, entropy and hard, since its columns"
                      + " need memberships that sum to 1.");
        };
    boolean noise = choices.find(Settings.NOISE).orElse(false);
    double[] costs =
        choices
            .find(Settings.CELL_NOISE_COSTS)
            .or(
                () ->
                    choices.find(Settings.NOISE_COST).map(cost -> new double[] {cost, cost, cost}))
            .orElse(noise ? new double[0] : null);
    Rule rows = rules.named(name);
    var distance =
        new BlockMeans(
            choices.find(Settings.COLUMN_CLUSTERS).orElse(null),
            columns,
            Scale.valueOf(choices.get(Settings.SCALE).toUpperCase(Locale.ROOT)),
            costs);
    var pilot =
        new Composition(
            new Euclidean(),
            new PowerRule(rules.usesM() ? rules.m() : choices.get(Settings.PILOT_M, TWO_MODE_M)));
    return new Composition(
        distance,
        new Bend.Straight(),
        costs == null ? rows : new Noise(rows, null, 1),
        new Means(),
        pilot,
        false);
  }
}
