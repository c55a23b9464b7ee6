package softcluster.internal.method.catalogue;

import java.util.List;
import java.util.function.Function;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.Scale;
import softcluster.internal.method.Composition;
import softcluster.internal.method.Distance;
import softcluster.internal.method.Method;
import softcluster.internal.method.Part;
import softcluster.internal.method.Prototype;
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
import softcluster.internal.method.linkage.Linkage;
import softcluster.internal.method.pervariable.CellRule;
import softcluster.internal.method.pervariable.PerVariable;
import softcluster.internal.method.pervariable.PlainCells;
import softcluster.internal.method.pervariable.SharpenedCells;
import softcluster.internal.method.pervariable.TimeVarying;
import softcluster.internal.method.pervariable.WeightedCells;
import softcluster.internal.method.robust.Manhattan;
import softcluster.internal.method.robust.Minkowski;
import softcluster.internal.method.robust.Noise;
import softcluster.internal.method.robust.Trimming;
import softcluster.internal.method.twomode.BlockMeans;
import softcluster.internal.method.weighting.FeatureReduction;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;

/** The methods that take more than a line to put together. */
final class MethodFactories {

  private MethodFactories() {}

  static Quadratic quadratic(SettingsReader settings, Quadratic.Shape shape) {
    double ratio = settings.find(Conditioning.MAX_CONDITION).orElse(Double.POSITIVE_INFINITY);
    var conditioning = new Conditioning(settings.get(Conditioning.SHRINKAGE), ratio);
    return new Quadratic(shape, conditioning, null);
  }

  static Distance gustafsonKessel(SettingsReader settings) {
    Quadratic usual = quadratic(settings, Quadratic.Shape.PER_CLUSTER);
    return new Quadratic(usual.shape(), usual.conditioning(), settings.orNull(Quadratic.VOLUMES));
  }

  /** The encoder for numeric input: none, or what the setting "curves" asks for. */
  static Encoder numbers(SettingsReader settings) {
    String kind = settings.find(CurveEncoder.CURVES).orElse("none");
    if (kind.equals("none")) {
      return new Encoder.Plain(Layout.Kind.NUMBER);
    }
    settings.setDefault(Settings.MISSING, "partial");
    double[] grid = settings.orNull(Curve.GRID);
    if (kind.equals("acf")) {
      Integer lags = settings.orNull(Autocorrelations.LAGS);
      return new Autocorrelations.Finder(lags, grid, settings.get(Autocorrelations.DIFFERENCES));
    }
    Integer size = settings.orNull(CurveEncoder.BASIS_SIZE);
    return new CurveEncoder(kind.equals("fpca"), size, grid, settings.orNull(CurveEncoder.DOMAIN));
  }

  /**
   * At order 1 and power 1/2 the updates would only creep towards the medians, which l1 finds
   * exactly.
   */
  static Method minkowski(SettingsReader settings) {
    double order = settings.get(Minkowski.ORDER);
    double power = settings.get(Minkowski.POWER);
    return order == 1 && power == 0.5
        ? new MethodBuilder(settings, new Manhattan(false)).build()
        : new MethodBuilder(settings, new Minkowski(order, power)).startsFromMeans().build();
  }

  /** Gaussian clusters under one of the three rules that suit negative costs. */
  static Method gaussian(
      SettingsReader settings, RuleSpec usual, Function<Gaussian, Distance> density) {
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
            settings.get(Gaussian.COVARIANCE, Covariances.class),
            settings.findOrDefault(Gaussian.EIGENVALUE_RATIO).orElse(Double.POSITIVE_INFINITY),
            settings.orNull(Gaussian.MIN_VARIANCE),
            settings.get(Gaussian.EQUAL_SHARES),
            trim,
            settings.get(Settings.MISSING, Missing.class) == Missing.PARTIAL);
    return new Composition(
        density.apply(distance), trim > 0 ? new Trimming(rule, trim, false) : rule);
  }

  static Method linkage(SettingsReader settings) {
    settings.refuse(MethodBuilder.PART_CHOICES, "its clusters follow from the links alone");
    var linkage = new Linkage(settings.get(Linkage.GINI), settings.get(Settings.SEED));
    return new Composition(
        linkage,
        new RobustLoss.Identity(),
        new PowerRule(settings.get(Settings.M)),
        linkage,
        null,
        false);
  }

  private static Composition fuzzyCMeans(double m) {
    return new Composition(new Euclidean(), new PowerRule(m));
  }

  /**
   * J does not change if one variable's prototype values are swapped between clusters, so these
   * methods start from fuzzy c-means, unless the paper's random memberships are asked for.
   */
  private static Method perVariable(SettingsReader settings, CellRule rule) {
    settings.accept(Settings.PER_VARIABLE);
    boolean isRandom = settings.get(Settings.SEEDING).equals("memberships");
    return new PerVariable(rule, isRandom ? null : fuzzyCMeans(settings.get(Settings.M)));
  }

  private static PlainCells cells(SettingsReader settings) {
    double smoothing = settings.getOrPublished(PerVariable.SMOOTHING, 0);
    return new PlainCells(settings.get(Settings.M), smoothing);
  }

  static Method plainCells(SettingsReader settings) {
    return perVariable(settings, cells(settings));
  }

  static Method sharpenedCells(SettingsReader settings) {
    PlainCells plain = cells(settings);
    return perVariable(settings, new SharpenedCells(plain.m(), plain.smoothing()));
  }

  static Method weightedCells(SettingsReader settings) {
    double bound = settings.getOrPublished(WeightedCells.WEIGHT_BOUND, 1e6);
    boolean asPublished = settings.get(Settings.AS_PUBLISHED);
    return perVariable(settings, new WeightedCells(cells(settings), bound, asPublished));
  }

  static Method timeVarying(SettingsReader settings) {
    double[] grid = settings.orNull(Curve.GRID);
    boolean pointwise = settings.get(TimeVarying.CONSTRAINT).equals("pointwise");
    return perVariable(settings, new TimeVarying(settings.get(Settings.M), grid, pointwise));
  }

  /**
   * FRFCM drops variables for good from its first update on, so it starts from a pilot that drops
   * none.
   */
  static Method featureReduction(SettingsReader settings) {
    double[] delta = settings.orNull(FeatureReduction.DELTA);
    boolean asPublished = settings.get(Settings.AS_PUBLISHED);
    return new MethodBuilder(settings, new FeatureReduction(delta, asPublished, false))
        .pilot(new FeatureReduction(delta, asPublished, /* holds= */ true))
        .build();
  }

  static Encoder directions(SettingsReader settings) {
    refuseScale(settings, "it would move the origin, from which directions are taken");
    String reason =
        " does not go with cosine, since a row with a missing cell has no direction. Use ";
    Part.refusePartial(settings.get(Settings.MISSING, Missing.class), reason, ".");
    return new Encoder.Fixed(Layout.Kind.NUMBER, new UnitLength.HasDirection(), UnitLength::new);
  }

  static void refuseScale(SettingsReader settings, String reason) {
    if (!settings.get(Settings.SCALE).equals("none")) {
      throw new SettingException(
          Settings.SCALE, " does not apply here, since " + reason + ". Leave it out.");
    }
  }

  /** From random starts the block means easily coincide, so a pilot clusters the rows first. */
  static Method doubleKMeans(SettingsReader settings) {
    String reason =
        "rows and columns share its block means, and only a noise cluster treats both alike";
    settings.refuse(List.of(Settings.PROTOTYPE, Trimming.TRIM), reason);
    settings.refuse(Robustness.LOSSES, reason);
    RuleSpec rule = Rules.chosen(settings, Rules.POWER);
    Rule columns =
        switch (rule.name()) {
          case "power" -> new PowerRule(settings.get(BlockMeans.COLUMN_M));
          case "polynomial" ->
              PolynomialRule.of(
                  settings.get(BlockMeans.COLUMN_BETA, settings.get(PolynomialRule.BETA)));
          case "entropy" -> new EntropyRule(columnTemperature(settings));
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
            settings.orNull(BlockMeans.COLUMN_CLUSTERS),
            columns,
            settings.get(Settings.SCALE, Scale.class),
            costs);
    boolean hasM = settings.read().contains(Settings.M);
    Composition pilot = fuzzyCMeans(settings.get(hasM ? Settings.M : Settings.PILOT_M));
    Rule withNoise = costs == null ? rows : new Noise(rows, null, 1);
    return new Composition(
        distance, new RobustLoss.Identity(), withNoise, Prototype.MEANS, pilot, false);
  }

  private static double columnTemperature(SettingsReader settings) {
    Message needs = Message.of("double with ", Rules.RULE.setTo("entropy"), " needs ");
    Setting<Double> setting = Settings.COLUMN_TEMPERATURE;
    return settings
        .find(setting)
        .orElseThrow(() -> new SettingException(needs, setting, ", for the columns' memberships."));
  }
}
