package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.Locale;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Scale;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Means;
import softcluster.internal.method.Method;
import softcluster.internal.method.RobustLoss;
import softcluster.internal.method.Rule;
import softcluster.internal.method.cmeans.EntropyRule;
import softcluster.internal.method.cmeans.Euclidean;
import softcluster.internal.method.cmeans.HardRule;
import softcluster.internal.method.cmeans.PolynomialRule;
import softcluster.internal.method.cmeans.PowerRule;
import softcluster.internal.method.cmeans.UnitLength;
import softcluster.internal.method.curves.Autocorrelations;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.curves.CurveEncoder;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.gaussian.Conditioning;
import softcluster.internal.method.gaussian.Covariances;
import softcluster.internal.method.gaussian.Gaussian;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.method.gaussian.SignedPowerRule;
import softcluster.internal.method.pervariable.CellRule;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.TimeVarying;
import softcluster.internal.method.possibilistic.FuzzyPossibilistic;
import softcluster.internal.method.possibilistic.Possibilistic;
import softcluster.internal.method.robust.ExponentialLoss;
import softcluster.internal.method.robust.HuberLoss;
import softcluster.internal.method.robust.Manhattan;
import softcluster.internal.method.robust.Minkowski;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.method.twomode.ColumnShares;
import softcluster.internal.method.weighting.FeatureReduction;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;

/** The methods that take more than a line to put together. */
final class MethodFactories {

  private MethodFactories() {}

  static Conditioning conditioning(SettingsReader settings) {
    return new Conditioning(
        settings.get(Conditioning.SHRINKAGE),
        settings.find(Conditioning.MAX_CONDITION).orElse(Double.POSITIVE_INFINITY));
  }

  /** The encoder for numeric input: none, or what the setting "curves" asks for. */
  static Encoder numbers(SettingsReader settings) {
    String kind = settings.find(CurveEncoder.CURVES).orElse("none");
    if (kind.equals("none")) {
      return new Encoder.Plain(Layout.Kind.NUMBER);
    }
    settings.setDefault(Settings.MISSING, "partial");
    double[] grid = settings.find(Curve.GRID).orElse(null);
    return kind.equals("acf")
        ? new Autocorrelations.Finder(
            settings.find(Autocorrelations.LAGS).orElse(null),
            grid,
            settings.get(Autocorrelations.DIFFERENCES))
        : new CurveEncoder(
            kind.equals("fpca"),
            settings.find(CurveEncoder.BASIS_SIZE).orElse(null),
            grid,
            settings.find(CurveEncoder.DOMAIN).orElse(null));
  }

  static Method fuzzy(SettingsReader settings, Distance distance) {
    return new MethodBuilder(settings, distance).build();
  }

  static Method hard(SettingsReader settings, Distance distance) {
    return new MethodBuilder(settings, distance).rule(Rules.HARD).build();
  }

  /** One matrix for all clusters. */
  static Method sharedMatrix(SettingsReader settings) {
    return fuzzy(settings, new Quadratic(Quadratic.Shape.SHARED, conditioning(settings), null));
  }

  static Method gustafsonKessel(SettingsReader settings) {
    return fuzzy(
        settings,
        new Quadratic(
            Quadratic.Shape.PER_CLUSTER,
            conditioning(settings),
            settings.find(Quadratic.VOLUMES).orElse(null)));
  }

  /**
   * At order 1 and power 1/2 the updates would only creep towards the medians, which l1 finds
   * exactly.
   */
  static Method minkowski(SettingsReader settings) {
    double order = settings.get(Minkowski.ORDER);
    double power = settings.get(Minkowski.POWER);
    return order == 1 && power == 0.5
        ? fuzzy(settings, new Manhattan(false))
        : new MethodBuilder(settings, new Minkowski(order, power)).startsFromMeans().build();
  }

  static Method kernel(SettingsReader settings) {
    return new MethodBuilder(settings, new Euclidean())
        .loss(new ExponentialLoss(settings.find(Settings.GAMMA).orElse(null), true))
        .build();
  }

  /** Gaussian clusters under one of the three rules that suit negative costs. */
  static Method gaussian(SettingsReader settings, RuleSpec usual) {
    settings.refuse(
        MethodBuilder.PART_CHOICES.stream()
            .filter(part -> !part.equals(Rules.RULE) && !part.equals(Trimming.TRIM))
            .toList(),
        "its costs are logarithms of densities, and not distances");
    Rule rule =
        switch (Rules.chosen(settings, usual).name()) {
          case "power" -> new SignedPowerRule(settings.get(Settings.M));
          case "entropy" -> new EntropyRule(settings.get(EntropyRule.TEMPERATURE, 1.0));
          case "hard" -> new HardRule();
          default ->
              throw new SettingException(
                  "This method's costs can be negative, so its ",
                  Rules.RULE,
                  " must be power, entropy or hard.");
        };
    double trim = settings.get(Trimming.TRIM);
    var distance =
        new Gaussian(
            Covariances.valueOf(settings.get(Gaussian.COVARIANCE).toUpperCase(Locale.ROOT)),
            settings.findOrDefault(Gaussian.EIGENVALUE_RATIO).orElse(Double.POSITIVE_INFINITY),
            settings.find(Gaussian.MIN_VARIANCE).orElse(null),
            settings.get(Gaussian.EQUAL_SHARES),
            trim);
    return new Composition(distance, trim > 0 ? new Trimming(rule, trim, false) : rule);
  }

  private static Composition fuzzyCMeans(double m) {
    return new Composition(new Euclidean(), new PowerRule(m));
  }

  /**
   * J does not change if one variable's prototype values are swapped between clusters, so these
   * methods start from fuzzy c-means, unless the paper's random memberships are asked for.
   */
  static Method perVariable(SettingsReader settings, CellRule rule) {
    return perVariable(settings, rule, settings.getOrPublished(PerVariable.SMOOTHING, 0));
  }

  private static Method perVariable(SettingsReader settings, CellRule rule, double smoothing) {
    settings.accept(Settings.PER_VARIABLE);
    return new PerVariable(
        rule,
        smoothing,
        settings.get(Settings.SEEDING).equals("memberships")
            ? null
            : fuzzyCMeans(settings.get(Settings.M)));
  }

  static Method timeVarying(SettingsReader settings) {
    return perVariable(
        settings,
        new TimeVarying(
            settings.get(Settings.M),
            settings.find(Curve.GRID).orElse(null),
            settings.get(TimeVarying.CONSTRAINT).equals("pointwise")),
        0);
  }

  /**
   * FRFCM drops variables for good from its first update on, so it starts from a pilot that drops
   * none.
   */
  static Method featureReduction(SettingsReader settings) {
    double[] delta = settings.find(FeatureReduction.DELTA).orElse(null);
    boolean asPublished = settings.get(Settings.AS_PUBLISHED);
    return new MethodBuilder(
            settings, new FeatureReduction(delta, asPublished, FeatureReduction.Mode.REDUCE))
        .pilot(new FeatureReduction(delta, asPublished, FeatureReduction.Mode.HOLD))
        .build();
  }

  static Method fuzzyPossibilistic(SettingsReader settings, boolean modified) {
    return new MethodBuilder(settings, new Euclidean())
        .rule(
            new RuleSpec(
                "fpcm",
                reader ->
                    new FuzzyPossibilistic(
                        reader.get(Settings.M), reader.get(Possibilistic.ETA), modified)))
        .fixed("its typicalities sum to 1 over all rows, which needs a rule and sums of its own")
        .build();
  }

  static Encoder directions(SettingsReader settings) {
    refuseScale(settings, "it would move the origin, from which directions are taken");
    if (settings.get(Settings.MISSING).equals("partial")) {
      throw new SettingException(
          Settings.MISSING.setTo("partial"),
          " does not go with cosine, since a row with a missing cell has no direction. Use ",
          Settings.MISSING.setTo("skip"),
          ".");
    }
    return UnitLength.ENCODER;
  }

  static void refuseScale(SettingsReader settings, String reason) {
    if (!settings.get(Settings.SCALE).equals("none")) {
      throw new SettingException(
          Settings.SCALE, " does not apply here, since " + reason + ". Leave it out.");
    }
  }

  static Method cooccurrence(SettingsReader settings) {
    refuseScale(settings, "the cells are counts");
    return new MethodBuilder(
            settings, new ColumnShares(settings.find(Settings.COLUMN_TEMPERATURE).orElse(null)))
        .rule(Rules.ENTROPY)
        .withoutPilot()
        .fixed("its costs are negative sums of counts, which suit only its own entropy rule")
        .build();
  }

  /** From random starts the block means easily coincide, so a pilot clusters the rows first. */
  static Method doubleKMeans(SettingsReader settings) {
    settings.refuse(
        List.of(
            Settings.PROTOTYPE,
            Trimming.TRIM,
            ExponentialLoss.EXPONENTIAL,
            ExponentialLoss.EXPONENTIAL_RATE,
            HuberLoss.HUBER,
            HuberLoss.HUBER_RADIUS),
        "rows and columns share its block means, and only a noise cluster treats both alike");
    RuleSpec rule = Rules.chosen(settings, Rules.POWER);
    Rule columns =
        switch (rule.name()) {
          case "power" -> new PowerRule(settings.get(BlockMeans.COLUMN_M));
          case "polynomial" ->
              PolynomialRule.of(
                  settings.get(BlockMeans.COLUMN_BETA, settings.get(PolynomialRule.BETA)));
          case "entropy" ->
              new EntropyRule(
                  settings
                      .find(Settings.COLUMN_TEMPERATURE)
                      .orElseThrow(
                          () ->
                              new SettingException(
                                  "double with ",
                                  Rules.RULE.setTo("entropy"),
                                  " needs ",
                                  Settings.COLUMN_TEMPERATURE,
                                  ", for the columns' memberships.")));
          case "hard" -> new HardRule();
          default ->
              throw new SettingException(
                  "double takes the rules power, polynomial, entropy and hard, since its columns"
                      + " need memberships that sum to 1.");
        };
    boolean noise = settings.find(Noise.NOISE).orElse(false);
    double[] costs =
        settings
            .find(BlockMeans.CELL_NOISE_COSTS)
            .or(() -> settings.find(Noise.NOISE_COST).map(cost -> new double[] {cost, cost, cost}))
            .orElse(noise ? new double[0] : null);
    Rule rows = rule.factory().apply(settings);
    var distance =
        new BlockMeans(
            settings.find(BlockMeans.COLUMN_CLUSTERS).orElse(null),
            columns,
            Scale.valueOf(settings.get(Settings.SCALE).toUpperCase(Locale.ROOT)),
            costs);
    Composition pilot =
        fuzzyCMeans(
            settings.get(settings.read().contains(Settings.M) ? Settings.M : Settings.PILOT_M));
    return new Composition(
        distance,
        new RobustLoss.Identity(),
        costs == null ? rows : new Noise(rows, null, 1),
        new Means(),
        pilot,
        false);
  }
}
