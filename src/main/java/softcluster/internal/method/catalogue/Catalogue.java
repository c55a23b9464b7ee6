package softcluster.internal.method.catalogue;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import softcluster.internal.method.curves.CurveEncoder;
import softcluster.internal.settings.JobSettings;
import softcluster.internal.settings.Setting;
import softcluster.internal.settings.Settings;
import softcluster.internal.util.SettingException;
import softcluster.internal.util.Words;

/** Every named method, and every setting that a method or one of its parts declares. */
public final class Catalogue {

  private static final List<MethodSpec> METHODS =
      Stream.of(
              MethodSpec.Family.CHOOSING.of(AutoMethod.SPEC),
              Rules.ALL.stream().flatMap(rule -> Stream.ofNullable(rule.method())).toList(),
              NumberMethods.ADAPTIVE,
              NumberMethods.PER_VARIABLE,
              NumberMethods.WEIGHTING,
              NumberMethods.DISTANCES,
              NumberMethods.POSSIBILISTIC,
              IntervalMethods.INTERVAL,
              IntervalMethods.FUZZY_NUMBERS,
              OtherDataMethods.CATEGORICAL,
              OtherDataMethods.CURVES,
              OtherDataMethods.RELATIONAL,
              OtherDataMethods.TWO_MODE)
          .flatMap(List::stream)
          .sorted(Comparator.comparing(MethodSpec::family))
          .toList();

  private static final List<Setting<?>> SETTINGS =
      Stream.of(
              Stream.of(
                  Settings.GENERAL,
                  List.of(Settings.M, Settings.PILOT_M),
                  MethodBuilder.PART_CHOICES,
                  CurveEncoder.SETTINGS),
              Rules.ALL.stream().map(RuleSpec::settings),
              METHODS.stream().map(MethodSpec::settings))
          .flatMap(lists -> lists)
          .<Setting<?>>flatMap(List::stream)
          .distinct()
          .toList();

  private Catalogue() {}

  public static List<Setting<?>> settings() {
    return SETTINGS;
  }

  /** The settings that only some methods read. */
  static List<Setting<?>> ownSettings() {
    return SETTINGS.stream().filter(setting -> !Settings.GENERAL.contains(setting)).toList();
  }

  /** The settings of a fit of an array: those of the methods, and the job's that apply. */
  public static List<Setting<?>> settingsOfArrays() {
    return Stream.concat(SETTINGS.stream(), JobSettings.OF_ARRAYS.stream()).toList();
  }

  public static Optional<Setting<?>> setting(String name) {
    return SETTINGS.stream().filter(setting -> setting.name().equals(name)).findFirst();
  }

  public static List<MethodSpec> methods() {
    return METHODS;
  }

  /** The method of this name or alias. */
  public static MethodSpec find(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    for (MethodSpec spec : METHODS) {
      if (spec.name().equals(wanted) || spec.aliases().contains(wanted)) {
        return spec;
      }
    }
    throw new SettingException(
        "There is no method " + Words.quote(name) + ". ",
        Words.didYouMean(name, METHODS.stream().map(MethodSpec::name).toList()),
        " The command 'softcluster methods' lists them all.");
  }
}
