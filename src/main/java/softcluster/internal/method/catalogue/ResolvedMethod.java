package softcluster.internal.method.catalogue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import softcluster.internal.data.Layout;
import softcluster.internal.data.Missing;
import softcluster.internal.data.RowRules;
import softcluster.internal.data.Scale;
import softcluster.internal.method.Method;
import softcluster.internal.method.categorical.IndicatorEncoder;
import softcluster.internal.method.curves.Curve;
import softcluster.internal.method.encoding.Encoder;
import softcluster.internal.method.encoding.LogEncoder;
import softcluster.internal.method.encoding.NamedVariables;
import softcluster.internal.method.gaussian.Quadratic;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.Message;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/**
 * A method with all of its settings, checked against each other.
 *
 * @param given what the user chose
 * @param settings those given, and every default that is known before the data is seen
 * @param takesCurves whether it takes the input's columns as curves over time
 */
public record ResolvedMethod(
    MethodSpec spec,
    Encoder encoder,
    Method method,
    Settings given,
    Settings settings,
    boolean takesCurves) {

  public static final List<Setting<Double>> FUZZIFIERS = List.of(Settings.M, Settings.PILOT_M);

  /** Puts the method together, and refuses any setting that it would not use. */
  public static ResolvedMethod of(Settings given) {
    MethodSpec spec = Catalogue.find(given.get(Settings.METHOD));
    var reader =
        new SettingsReader(withCheckedK(given).with(Settings.METHOD, spec.name()), spec.defaults());
    Encoder own = spec.encoder(reader);
    Method method = spec.build(reader);
    Encoder encoder = logged(ignoring(scaled(own, given, spec), given, spec), given, spec);
    if (!Catalogue.settings().containsAll(reader.read())) {
      throw new IllegalStateException(
          spec.name() + " reads a setting that no catalogue entry declares");
    }
    for (Setting<?> setting : Catalogue.ownSettings()) {
      if (given.has(setting) && !reader.read().contains(setting)) {
        throw unused(setting, spec);
      }
    }
    // The index that picks k is recorded only if there turns out to be a range of k.
    Settings.GENERAL.stream()
        .filter(one -> !one.equals(Settings.SELECT_BY))
        .forEach(reader::accept);
    if (given.get(Settings.SELECT_BY).equals("icl") && !method.hasLikelihood()) {
      throw new SettingException(
          Settings.SELECT_BY.setTo("icl"),
          " needs a likelihood, as gaussian-mixture has. Choose another index.");
    }
    if (given.has(Settings.TOP) && given.get(Settings.PER_VARIABLE)) {
      throw new SettingException(
          Settings.TOP,
          " keeps the output small, and ",
          Settings.PER_VARIABLE,
          " gives a value for every cluster and variable. Choose one.");
    }
    for (double[] start : given.given(Settings.INITIAL_PROTOTYPES).orElse(new double[0][])) {
      long absent = Arrays.stream(start).filter(Double::isNaN).count();
      if (absent > 0 && (absent == start.length || !encoder.takesShortSeries())) {
        throw new SettingException(
            Settings.INITIAL_PROTOTYPES, " must be whole rows of numbers, but has a NaN.");
      }
    }
    Settings all = reader.used().inOrder(Catalogue.settings());
    boolean takesCurves = reader.read().contains(Curve.GRID);
    return new ResolvedMethod(spec, encoder, method, given, all, takesCurves);
  }

  /**
   * Standardising the rows is an encoding, so it goes with few methods that have one of their own.
   */
  private static Encoder scaled(Encoder own, Settings given, MethodSpec spec) {
    boolean isByRow = given.get(Settings.SCALE, Scale.class) == Scale.ROWS;
    Optional<Encoder> scaled = isByRow ? own.withStandardisedRows() : Optional.of(own);
    if (scaled.isEmpty()) {
      throw new SettingException(
          Settings.SCALE.setTo("rows"),
          " needs a method that clusters plain numbers as they are, such as fcm, and ",
          spec.name() + " as it is set up does not. Choose another scale or method.");
    }
    return scaled.get();
  }

  private static Encoder logged(Encoder own, Settings given, MethodSpec spec) {
    var logged = NamedVariables.of(Settings.LOG, given, false);
    if (!logged.names().isEmpty() && !own.takesLogarithms()) {
      throw new SettingException(
          Settings.LOG,
          " needs a method that clusters plain numbers as they are, such as fcm or k-prototypes,"
              + " and ",
          spec.name()
              + " as it is set up does not. Leave it out, or take the logarithms beforehand.");
    }
    return logged.names().isEmpty() ? own : new LogEncoder(logged, own);
  }

  private static Encoder ignoring(Encoder own, Settings given, MethodSpec spec) {
    var ignored = NamedVariables.of(Settings.IGNORE, given, true);
    if (ignored.names().isEmpty()) {
      return own;
    }
    if (!own.takesLogarithms()) {
      throw new SettingException(
          Settings.IGNORE,
          " needs a method for plain numbers or for mixed tables, and " + spec.name(),
          " as it is set up is neither. Leave the columns out ",
          JobSettings.BY_EXCLUDING,
          ".");
    }
    return new IndicatorEncoder(Layout.Kind.MIXED, ignored, own.takes().takesCategories());
  }

  /** Sets k, from the given start if there is one, and checks it against the other settings. */
  private static Settings withCheckedK(Settings given) {
    if (given.has(Settings.INITIAL_PROTOTYPES) && given.has(Settings.INIT_ROWS)) {
      throw new SettingException(
          "Give either ", Settings.INITIAL_PROTOTYPES, " or ", Settings.INIT_ROWS, ", not both.");
    }
    Optional<Integer> started =
        given
            .given(Settings.INITIAL_PROTOTYPES)
            .map(rows -> rows.length)
            .or(() -> given.given(Settings.INIT_ROWS).map(rows -> rows.length));
    int k = given.given(Settings.K).or(() -> started).orElse(2);
    // A fit finds further prototypes beside those given, but rows that are named are all there are.
    if (started.isPresent()
        && (started.get() > k || (started.get() < k && given.has(Settings.INIT_ROWS)))) {
      throw new SettingException(
          Settings.K_IN_WORDS,
          " is " + k + ", but the start has " + started.get(),
          " prototypes. Leave k out, or make them agree.");
    }
    int maxK = given.given(Settings.MAX_K).orElse(k);
    if (maxK < k) {
      throw new SettingException(
          "The range of ",
          Settings.K_IN_WORDS,
          " runs from " + k + " down to " + maxK,
          ". Give the smaller number first.");
    }
    if (maxK > k && k == 1) {
      throw new SettingException(
          "The range of ",
          Settings.K_IN_WORDS,
          " begins at 1, but the indices compare only two or more clusters. Begin it at 2.");
    }
    if (maxK > k && started.isPresent()) {
      throw new SettingException(
          "A given start fixes k, so ",
          Settings.K_IN_WORDS,
          " cannot be a range. Leave one of them out.");
    }
    if (maxK > k && given.has(Quadratic.VOLUMES)) {
      throw new SettingException(
          Quadratic.VOLUMES,
          " fixes k, so k cannot be a range. Give ",
          Settings.K.setTo(given.get(Quadratic.VOLUMES).length),
          ".");
    }
    return given.with(Settings.K, k);
  }

  private static SettingException unused(Setting<?> setting, MethodSpec spec) {
    String notUsed = " is not used by " + spec.name();
    Optional<Message> requirement = setting.requirement();
    if (requirement.isPresent()) {
      return new SettingException(
          setting, notUsed + " as it is set up. It goes with ", requirement.get(), ".");
    }
    List<String> users =
        Catalogue.methods().stream()
            .filter(other -> ownSettings(other).contains(setting))
            .map(MethodSpec::name)
            .toList();
    if (users.contains(spec.name())) {
      return new SettingException(
          setting,
          " has no effect with the ",
          Rules.RULE,
          " that was chosen. Leave one of them out.");
    }
    List<String> rules =
        Rules.ALL.stream()
            .filter(rule -> rule.settings().contains(setting))
            .map(RuleSpec::name)
            .toList();
    return new SettingException(
        setting,
        notUsed + ". It applies to " + Words.list(users),
        rules.isEmpty()
            ? "."
            : Message.of(", and with ", Rules.RULE, " " + Words.list(rules) + "."));
  }

  /** The settings that this method reads by default, other than {@link Settings#GENERAL}. */
  public static List<Setting<?>> ownSettings(MethodSpec spec) {
    var reader = new SettingsReader(Settings.NONE.with(Settings.K, 2), spec.defaults());
    spec.encoder(reader);
    spec.build(reader);
    return Catalogue.ownSettings().stream().filter(reader.read()::contains).toList();
  }

  /** Those of a setting's choices that this method does not refuse. */
  public static List<String> choices(MethodSpec spec, Setting<?> setting) {
    // The method double takes the entropy rule only with a temperature for its columns.
    Settings usual = Settings.NONE.with(Settings.K, 2).with(Settings.COLUMN_TEMPERATURE, 1.0);
    return setting.choices().stream()
        .filter(choice -> builds(spec, usual.with(setting, choice)))
        .toList();
  }

  private static boolean builds(MethodSpec spec, Settings settings) {
    try {
      spec.build(new SettingsReader(settings, spec.defaults()));
      return true;
    } catch (SettingException refused) {
      return false;
    }
  }

  public int k() {
    return settings.get(Settings.K);
  }

  public int maxK() {
    return settings.given(Settings.MAX_K).orElse(k());
  }

  /** The same method for one k of the range. */
  public ResolvedMethod withK(int k) {
    return of(given.without(Settings.MAX_K).with(Settings.K, k));
  }

  public ResolvedMethod with(Setting<?> setting, Object value) {
    return of(given.with(setting, value));
  }

  /** The fuzzifiers that the fit may lower: those that the method uses and the user did not set. */
  public List<Setting<Double>> freeFuzzifiers() {
    boolean mayChoose = !settings.get(Settings.AS_PUBLISHED) && settings.get(Settings.MAX_ITER) > 0;
    return FUZZIFIERS.stream()
        .filter(setting -> mayChoose && settings.has(setting) && !given.has(setting))
        .toList();
  }

  /** What the input's columns must be. */
  public Layout.Kind kind() {
    return encoder.takes();
  }

  /** What rows of these columns must satisfy. */
  public RowRules rules(Layout layout) {
    return new RowRules(layout, missing(), encoder.rowCheck());
  }

  public Missing missing() {
    return settings.get(Settings.MISSING, Missing.class);
  }

  /** Refuses, before any row is read, what the method cannot take. */
  public void check(Layout layout) {
    if (encoder.isPlain()) {
      method.check(maxK(), layout, missing());
    }
  }

  /** Refuses what the method cannot take, once the rows are encoded as these columns. */
  public void checkCoded(Layout coded) {
    method.check(maxK(), coded, encoder.keepsMissing() ? missing() : Missing.SKIP);
  }
}
